import type { VNode } from 'preact';
import type { Path } from '../../document/errors.ts';
import { storedType } from '../../document/values.ts';
import type { ArgumentShape } from '../../edit/catalog.ts';
import { createArgument } from '../../edit/create-argument.ts';
import { toStoredValue } from '../../edit/values.ts';
import type { LooseNode } from '../../types/nodes.ts';
import type { StoredValue, ValueType } from '../../types/values.ts';
import { Choice, Problems } from '../controls.tsx';
import { TextInput } from '../inputs.tsx';
import { firstArguments } from '../model/dictionary-rules.ts';
import { textOf } from '../model/nodes.ts';
import { FactoryArguments } from '../simple/check-words.tsx';
import { useEditor } from '../state/hooks.ts';
import { fieldOf } from './nodes.ts';
import { problemIdOf, reasonsOf } from './problems.tsx';

export interface ValueProps {
  shape: Extract<ArgumentShape, { type: 'value' }>;
  value: StoredValue;
  path: Path;
  label: string;
}

/** Picks among the types that an argument accepts, if there are several. */
export function TypeSelect({ shape: { accepts }, value, path, label }: ValueProps): VNode | null {
  const editor = useEditor();
  if (accepts.length < 2) return null;
  const type = storedType(value);
  return (
    <Choice
      class="quiet"
      label={`Type of ${label}`}
      names={accepts}
      value={accepts.includes(type) ? type : 'function'}
      onChange={(picked) =>
        editor.set(path, createArgument({ type: 'value', accepts: [picked as ValueType] }))
      }
    />
  );
}

/** Picks an entry of the host's dictionary. A factory shows its arguments. */
export function EntryPicker({
  use,
  path,
  label,
}: {
  use: LooseNode;
  path: Path;
  label: string;
}): VNode {
  const editor = useEditor();
  const { dictionary } = editor;
  const pick = (key: string): void => {
    const { arguments: _earlier, ...rest } = use;
    const values = firstArguments(dictionary.get(key), dictionary);
    editor.set(path, { ...rest, key, ...(values && { arguments: values }) });
  };
  const key = textOf(use.key);
  return (
    <>
      <Choice label={label} names={[...dictionary.keys()]} value={key} onChange={pick} />
      <FactoryArguments node={use} path={path} />
      <Problems
        reasons={dictionary.has(key) ? [] : ["Pick an entry of this application's dictionary."]}
      />
    </>
  );
}

function Control(props: ValueProps & { problemId: string | undefined }): VNode | null {
  const { shape, value, path, label, problemId } = props;
  const editor = useEditor();
  const input = (text: string, onInput: (text: string) => unknown, name = label): VNode => (
    <TextInput label={name} value={text} problemId={problemId} onInput={onInput} />
  );
  const part = (field: string, name = label): VNode =>
    input(textOf(fieldOf(value, field) ?? ''), (text) => editor.type([...path, field], text), name);
  const choice = (
    names: readonly string[],
    current: string,
    store: (name: string) => unknown,
  ): VNode => (
    <Choice
      label={label}
      names={names}
      value={current}
      onChange={(name) => editor.set(path, store(name))}
    />
  );
  const typeNumber = (text: string): string => {
    const isNumber = text === 'NaN' || (text.trim() !== '' && !Number.isNaN(Number(text)));
    // What is no number yet stays in the draft as it was typed.
    const stored = isNumber ? toStoredValue(Number(text)) : { tagged: 'number', value: text };
    editor.type(path, stored);
    return `${fieldOf(stored, 'value') ?? stored}`;
  };

  switch (storedType(value)) {
    case 'string':
      if (shape.choices) return choice(shape.choices, textOf(value), (name) => name);
      return input(textOf(value), (text) => editor.type(path, toStoredValue(text)));
    case 'number':
      return input(`${fieldOf(value, 'value') ?? value}`, typeNumber);
    case 'bigint':
    case 'date':
      return part('value');
    case 'regexp':
      return (
        <span class="pattern">
          /{part('source', 'Pattern')}/{part('flags', 'Flags')}
        </span>
      );
    case 'boolean':
      return choice(['true', 'false'], `${value}`, (name) => name === 'true');
    case 'class':
      return choice(shape.choices ?? [], fieldOf(value, 'name'), (name) => ({
        tagged: 'class',
        name,
      }));
    case 'dictionary':
      return <EntryPicker use={value as unknown as LooseNode} path={path} label={label} />;
    default:
      return null;
  }
}

/** A value that holds no others, with its problems. */
export function Scalar(props: ValueProps): VNode {
  const { value, path } = props;
  const type = storedType(value);
  const reasons = reasonsOf(useEditor().problemsAt(path)).map((reason) =>
    type === 'number' ? 'Enter a number.' : reason,
  );
  const problemId = problemIdOf(path, reasons);
  return (
    <>
      <Control {...props} problemId={problemId} />
      <TypeSelect {...props} />
      <Problems id={problemId} reasons={reasons} />
    </>
  );
}

/** The key of an entry. */
export function KeyInput(props: { path: Path; value: unknown; label: string }): VNode {
  const editor = useEditor();
  const problems = editor.problemsAt(props.path);
  const problemId = problemIdOf(props.path, problems);
  return (
    <>
      <TextInput
        class="name"
        label={props.label}
        value={textOf(props.value)}
        problemId={problemId}
        onInput={(text) => editor.type(props.path, toStoredValue(text))}
      />
      <Problems id={problemId} reasons={reasonsOf(problems)} />
    </>
  );
}
