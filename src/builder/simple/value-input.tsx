import type { VNode } from 'preact';
import { isRecord } from '../../document/checker.ts';
import type { Path } from '../../document/errors.ts';
import { encodeText } from '../../document/values.ts';
import { follow } from '../../edit/edit.ts';
import { Picker, Setting } from '../controls.tsx';
import { TextInput } from '../inputs.tsx';
import { isText, textOf } from '../model/nodes.ts';
import { inputText, optionsOf, storedDay, type Typed } from '../model/values.ts';
import { useEditor } from '../state/hooks.ts';

interface NumberInputProps {
  label: string;
  value: number;
  /** Whether a number makes sense here. Until one does, the document keeps its last. */
  accepts(number: number): boolean;
  onChange(number: number): void;
}

export function NumberInput({ label, value, accepts, onChange }: NumberInputProps): VNode {
  const type = (text: string): string => {
    const number = Number(text) + 0;
    if (!text || !Number.isFinite(number) || !accepts(number)) return `${value}`;
    onChange(number);
    return `${number}`;
  };
  return <TextInput type="number" label={label} value={`${value}`} onInput={type} />;
}

interface ValueInputProps {
  label: string;
  field: Typed;
  /** In its stored form. */
  value: unknown;
  isOptional?: boolean;
  onChange(value: unknown): void;
}

/** What a text that was typed stands for. Nothing while it is half a number or a date. */
function parse(text: string, field: Typed): unknown {
  const { holds } = field.type;
  if (holds === 'number') return text && Number.isFinite(+text) ? +text + 0 : undefined;
  if (holds === 'date') return /^\d{4}-/.test(text) ? storedDay(text, field) : undefined;
  return holds === 'time' && !text ? undefined : encodeText(text);
}

/** An input for one of the values that a field can hold. */
export function ValueInput({ label, field, value, isOptional, onChange }: ValueInputProps): VNode {
  const { holds } = field.type;
  if (
    Array.isArray(value) ||
    (isRecord(value) && !['string', 'date'].includes(`${value.tagged}`))
  ) {
    return <span class="hint">Set by a developer</span>;
  }
  if (holds === 'boolean') {
    const options = [true, false].map((one) => [one, one ? 'checked' : 'not checked'] as const);
    return <Picker label={label} value={value === true} options={options} onChange={onChange} />;
  }
  if (holds === 'choice' || holds === 'choices') {
    const options = optionsOf(field).map((one) => [one.value, one.label] as const);
    return (
      <Picker<string | undefined>
        label={label}
        value={isText(value) ? textOf(value) : undefined}
        name={`${textOf(value)} (no longer an option)`}
        options={isOptional ? [[undefined, 'None'], ...options] : options}
        onChange={(text) => onChange(text === undefined ? text : encodeText(text))}
      />
    );
  }
  const type = (text: string): string => {
    const parsed = isOptional && !text ? undefined : parse(text, field);
    if (parsed === undefined && !isOptional) return inputText(value);
    onChange(parsed);
    return inputText(parsed);
  };
  const control = holds === 'number' || holds === 'date' || holds === 'time' ? holds : 'text';
  return <TextInput type={control} label={label} value={inputText(value)} onInput={type} />;
}

/** What the person who fills in the form is told. A message that is a function stays. */
export function MessageInput({ label, path }: { label: string; path: Path }): VNode | null {
  const editor = useEditor();
  const message = follow(editor.document, path) ?? '';
  if (!isText(message)) return null;
  return (
    <Setting label={label}>
      <TextInput
        label={label}
        placeholder="A standard message"
        value={textOf(message)}
        onInput={(text) => editor.type(path, text ? encodeText(text) : undefined)}
      />
    </Setting>
  );
}
