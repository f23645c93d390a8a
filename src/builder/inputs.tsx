import type { VNode } from 'preact';
import { useId, useState } from 'preact/hooks';
import { Problems } from './controls.tsx';

interface InputProps {
  label: string;
  value: string;
  class?: string;
  placeholder?: string;
}

interface TextInputProps extends InputProps {
  type?: 'text' | 'number' | 'date' | 'time';
  /** The id of the element that says what is wrong, if anything is. */
  problemId?: string | undefined;
  /** Returns how the document now spells the text, if that differs: `1.` is `1` there. */
  onInput(text: string): unknown;
  onLeave?(): void;
}

/** An input whose every keystroke is an edit. */
export function TextInput({
  label,
  value,
  problemId,
  onInput,
  onLeave,
  ...rest
}: TextInputProps): VNode {
  const [typed, setTyped] = useState<{ text: string; standsFor: unknown }>();
  // An `input` would drop the line breaks of imported text.
  const [Tag] = useState(value.includes('\n') ? ('textarea' as 'input') : 'input');
  return (
    <Tag
      {...(rest as object)}
      {...(rest.type === 'number' && { step: 'any' })}
      value={typed?.standsFor === value ? typed.text : value}
      aria-label={label}
      aria-invalid={!!problemId}
      aria-describedby={problemId}
      autocomplete="off"
      onInput={({ currentTarget: { value: text } }) => setTyped({ text, standsFor: onInput(text) })}
      onChange={onLeave}
      onBlur={() => setTyped(undefined)}
    />
  );
}

interface NameInputProps extends InputProps {
  /** Returns why the text is refused, if it is. */
  onCommit(text: string): string | undefined;
  onEnter?(): void;
}

/**
 * An input whose text is taken when it is left, or on Enter. It suits a name that others refer to,
 * as typing may pass through a name that is taken.
 */
export function NameInput({ label, value, onCommit, onEnter, ...rest }: NameInputProps): VNode {
  const [typed, setTyped] = useState<{ text: string; over: string; refusal?: string }>();
  const id = useId();
  const pending = typed?.over === value ? typed : undefined;
  const commit = (): boolean => {
    const refusal = pending && pending.text !== value ? onCommit(pending.text) : undefined;
    setTyped(pending && refusal ? { ...pending, refusal } : undefined);
    return !refusal;
  };
  const onKeyDown = (event: KeyboardEvent): void => {
    // While there is text that the document lacks, undo is the input's own.
    if (pending) event.stopPropagation();
    if (event.key === 'Escape') setTyped(undefined);
    if (event.key === 'Enter' && !event.isComposing && commit()) onEnter?.();
  };
  return (
    <>
      <input
        {...rest}
        value={pending?.text ?? value}
        aria-label={label}
        aria-invalid={!!pending?.refusal}
        aria-describedby={pending?.refusal && id}
        autocomplete="off"
        spellcheck={false}
        onInput={(event) => setTyped({ text: event.currentTarget.value, over: value })}
        onBlur={commit}
        onKeyDown={onKeyDown}
      />
      <Problems id={id} reasons={pending?.refusal ? [pending.refusal] : []} />
    </>
  );
}
