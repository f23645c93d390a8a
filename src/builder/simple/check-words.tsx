import type { VNode } from 'preact';
import { listOf } from '../../analysis/draft.ts';
import { encodeText } from '../../document/values.ts';
import { Picker, Problems } from '../controls.tsx';
import { NameInput } from '../inputs.tsx';
import { type Check, FILE_TYPES, MEGABYTE, nameOfFileTypes, withValue } from '../model/checks.ts';
import { argumentsProblem, parametersOf } from '../model/dictionary-rules.ts';
import type { Field } from '../model/form.ts';
import { isSameJson, type Located, textOf } from '../model/nodes.ts';
import { inputText } from '../model/values.ts';
import { useEditor } from '../state/hooks.ts';
import { NumberInput, ValueInput } from './value-input.tsx';

const LEFT_OUT = { tagged: 'undefined' };

interface CheckProps {
  field: Field;
  rule: Located;
  check: Check;
}

function Blank({ field, rule: { node, path }, check }: CheckProps): VNode | null {
  const editor = useEditor();
  const [label, value] = [check.words, check.read(node)];
  const change = (next: unknown): void => editor.type(path, withValue(node, check, field, next));
  const commitPattern = (source: string): string | undefined => {
    const { flags } = value as { flags: string };
    try {
      RegExp(source, flags);
    } catch (error) {
      return `This is not a pattern: ${(error as Error).message.split(': ').at(-1)}.`;
    }
    change({ tagged: 'regexp', source: encodeText(source), flags });
    return undefined;
  };
  switch (check.blank) {
    case 'count': {
      const isCount = (count: number): boolean => Number.isSafeInteger(count) && count > 0;
      return (
        <NumberInput label={label} value={value as number} accepts={isCount} onChange={change} />
      );
    }
    case 'megabytes':
      return (
        <NumberInput
          label={label}
          value={Number(((value as number) / MEGABYTE).toPrecision(6))}
          accepts={(size) => size > 0}
          onChange={(size) => change(Math.round(size * MEGABYTE))}
        />
      );
    case 'fileTypes':
      return (
        <Picker
          label={label}
          value={nameOfFileTypes(value) as string}
          options={[...FILE_TYPES.keys()].map((name) => [name, name])}
          onChange={(name) => change(FILE_TYPES.get(name))}
        />
      );
    case 'pattern':
      return (
        <NameInput class="code" label={label} value={inputText(value)} onCommit={commitPattern} />
      );
    case 'value':
      return <ValueInput label={label} field={field} value={value} onChange={change} />;
    default:
      return null;
  }
}

/** A check's words, with a control in their blank. */
export function CheckWords(props: CheckProps): VNode {
  const [before, after] = props.check.words.split('…');
  return (
    <>
      {before} <Blank {...props} /> {after}
    </>
  );
}

/** A control for each argument, if a use of a dictionary entry calls a factory. */
export function FactoryArguments({ node, path }: Located): VNode {
  const editor = useEditor();
  const { dictionary } = editor;
  const key = textOf(node.key);
  const values = listOf(node.arguments as unknown[]);
  const parameters = parametersOf(dictionary.get(key), dictionary);
  const change = (index: number, value: unknown): void => {
    const next = [...values];
    while (next.length < index) next.push(LEFT_OUT);
    next[index] = value ?? LEFT_OUT;
    editor.type([...path, 'arguments'], next, `${index}`);
  };
  const problem = argumentsProblem(dictionary.get(key), [...values], dictionary);
  return (
    <>
      {parameters.map((parameter, index) => (
        <span key={index} class="parameter">
          <span class="hint">{parameter.label}</span>
          <ValueInput
            label={parameter.label}
            field={parameter}
            value={isSameJson(values[index], LEFT_OUT) ? undefined : values[index]}
            isOptional={parameter.parts.wrappers.length > 0}
            onChange={(value) => change(index, value)}
          />
        </span>
      ))}
      <Problems reasons={problem ? [problem] : []} />
    </>
  );
}
