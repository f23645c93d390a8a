import type { VNode } from 'preact';
import type { Path } from '../../document/errors.ts';
import { encodeText } from '../../document/values.ts';
import { follow } from '../../edit/edit.ts';
import type { CatalogOperand, CatalogOperator } from '../../edit/operators.ts';
import type { LooseNode } from '../../types/nodes.ts';
import type { StoredValue, ValueType } from '../../types/values.ts';
import { AddButton, IconButton, Picker, Problems, Select } from '../controls.tsx';
import { allFields, keysFrom, readField } from '../model/form.ts';
import { isSameJson, textOf } from '../model/nodes.ts';
import type { Editor } from '../state/editor.ts';
import { useEditor } from '../state/hooks.ts';
import { reasonsOf } from './problems.tsx';
import { Scalar } from './value.tsx';

const CONSTANTS: Record<CatalogOperand['type'], { accepts: ValueType[]; first: unknown }> = {
  expression: { accepts: ['string', 'number', 'boolean', 'date', 'bigint', 'null'], first: null },
  key: { accepts: ['string', 'number'], first: 'key' },
  integer: { accepts: ['number'], first: 1 },
  pattern: { accepts: ['regexp'], first: { tagged: 'regexp', source: '^[a-z]+$', flags: 'u' } },
  unit: { accepts: ['string'], first: 'days' },
  zone: { accepts: ['string'], first: 'UTC' },
};

/** The stored keys of each field that the action around a path can name. */
export function pickableFields(editor: Editor, path: Path): unknown[][] {
  const ownerPath = path.slice(0, path.lastIndexOf('pipe'));
  const owner = readField(follow(editor.document, ownerPath) as LooseNode, ownerPath);
  return allFields(owner)
    .map((field) => keysFrom(owner, field)?.map(encodeText) ?? [])
    .filter((keys) => keys.length);
}

const nameOf = (keys: unknown): string => [keys].flat().map(textOf).join(' › ');

/** The field that an issue lands on. */
export function PathPicker(props: { value: unknown; path: Path; isOptional: boolean }): VNode {
  const { value, path, isOptional } = props;
  const editor = useEditor();
  const fields = pickableFields(editor, path);
  const options = fields.map((keys): [unknown, string] => [keys, nameOf(keys)]);
  return (
    <div class="argument">
      <span class="label">shown at</span>
      <Picker
        label="Shown at"
        value={fields.find((keys) => isSameJson(keys, value)) ?? value}
        name={nameOf(value)}
        options={isOptional ? [[undefined, 'the whole object'], ...options] : options}
        onChange={(keys) => editor.set(path, keys)}
      />
      <Problems reasons={reasonsOf(editor.problemsAt(path))} />
    </div>
  );
}

interface ExpressionProps {
  operators: readonly CatalogOperator[];
  value: unknown;
  path: Path;
  label: string;
}

function Operands({
  operators,
  value,
  path,
  operator,
}: ExpressionProps & { operator: CatalogOperator }): VNode {
  const editor = useEditor();
  const operands = (value as unknown[]).slice(1);
  const shapeAt = (index: number): CatalogOperand | undefined =>
    operator.operands[index] ?? operator.operands.find(({ repeats }) => repeats);
  const least = operator.operands.filter(({ required }) => required).length;
  const next = shapeAt(operands.length);
  return (
    <div class="operands">
      {operands.map((operand, index) => {
        const { type = 'expression', choices } = shapeAt(index) ?? {};
        const own = {
          value: operand as StoredValue,
          path: [...path, index + 1],
          label: `Operand ${index + 1} of ${operator.name}`,
        };
        return (
          <div key={index} class="line">
            {type === 'expression' ? (
              <Expression {...own} operators={operators} />
            ) : (
              <Scalar
                {...own}
                shape={{ type: 'value', accepts: CONSTANTS[type].accepts, choices }}
              />
            )}
            {operands.length > least && (
              <IconButton
                icon="remove"
                label={`Remove ${own.label}`}
                onClick={() => editor.remove(own.path)}
              />
            )}
          </div>
        );
      })}
      {next && (
        <AddButton
          what="operand"
          onClick={() => editor.insert([...path, operands.length + 1], CONSTANTS[next.type].first)}
        />
      )}
    </div>
  );
}

/** A rule's expression, or an operand in it: a field, a value, or an operator with its operands. */
export function Expression(props: ExpressionProps): VNode {
  const { operators, value, path, label } = props;
  const editor = useEditor();
  const fields = pickableFields(editor, path);
  const [name, ...operands] = Array.isArray(value) ? value : [];
  const field = name === 'field' ? fields.findIndex((keys) => isSameJson(keys, operands)) : -1;
  const operator = field < 0 && operators.find((one) => one.name === name);

  const pick = (picked: string): void => {
    const chosen = operators.find((one) => one.name === picked);
    if (!chosen) {
      editor.set(path, picked === 'value' ? '' : ['field', ...(fields[Number(picked)] ?? [])]);
      return;
    }
    // What was here becomes the operands, as far as it fits.
    const kept = operator && name !== 'field' ? operands : [value];
    const made = chosen.operands
      .filter(({ required }) => required)
      .map(({ type }, at) => (type === 'expression' && kept[at]) || CONSTANTS[type].first);
    editor.set(path, [picked, ...made]);
  };
  const own = editor
    .problemsAt(path)
    .filter((one) => one.path.length <= path.length + (operator ? 0 : Infinity));
  return (
    <>
      <Select
        class="kind"
        label={label}
        value={field < 0 ? (name ?? 'value') : `${field}`}
        onChange={pick}
      >
        <option value="value">a value</option>
        {fields.length > 0 && (
          <optgroup label="Fields">
            {fields.map((keys, index) => (
              <option key={index} value={index}>
                {nameOf(keys)}
              </option>
            ))}
          </optgroup>
        )}
        <optgroup label="Operators">
          {operators.map((one) => (
            <option key={one.name}>{one.name}</option>
          ))}
        </optgroup>
      </Select>
      {name === undefined ? (
        <Scalar
          shape={{ type: 'value', accepts: CONSTANTS.expression.accepts }}
          value={value as StoredValue}
          path={path}
          label={`Value of ${label}`}
        />
      ) : (
        <Problems reasons={reasonsOf(own)} />
      )}
      {operator && <Operands {...props} operator={operator} />}
    </>
  );
}
