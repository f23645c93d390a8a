import { encodeNumber, encodeText } from '../../../document/values.ts';
import { isJsonObject } from '../../../runtime/parts.ts';
import type { ActionNode, NodeOf, SchemaNode } from '../../../types/nodes.ts';
import { kindOf } from '../../../types/table.ts';
import type { StoredValues } from '../../../types/values.ts';
import { FORMAT_PATTERNS } from '../../format-patterns.ts';
import { INTEGER, isComposite, STRING, type Types } from '../json-types.ts';
import { derive, type Rule, rulesOf, type Subschema } from '../rules.ts';
import type { Builder } from './builder.ts';
import { storeRegex, unionOf, withActions } from './nodes.ts';

type Bound = NodeOf<'min_length'>;

/** The actions of some rules, each once. Of two bounds of one kind, the tighter stands for both. */
export function actionsOf(rules: readonly Rule[]): ActionNode[] {
  const actions = new Map<string, ActionNode>();
  for (const { action } of rulesOf(rules, 'action')) {
    const { type, requirement } = action as Bound;
    const bound = kindOf(action).counts?.[0] ?? kindOf(action).limits?.[0];
    const isLower = bound === 'min';
    const isBound = typeof requirement === 'number' && (isLower || bound === 'max');
    const text = isBound ? type : JSON.stringify(action);
    const other = (actions.get(text) as Bound | undefined)?.requirement;
    if (
      isBound &&
      typeof other === 'number' &&
      (isLower ? other > requirement : other < requirement)
    )
      continue;
    // A copy, as a rule may be merged into many schemas and a document shares no nodes.
    actions.set(text, isBound ? { ...action } : JSON.parse(text));
  }
  return [...actions.values()];
}

export function buildNumber(rules: readonly Rule[], types: Types): SchemaNode {
  const actions = actionsOf(rules);
  return withActions(
    { type: 'number' },
    types === INTEGER ? [{ type: 'integer' }, ...actions] : actions,
  );
}

/** A format's pattern is long, so it is written once, under the format's name. */
function formatSchema({ formats, current }: Builder, format: string): Subschema {
  let schema = formats.get(format);
  if (!schema) {
    const requirement = storeRegex(new RegExp(FORMAT_PATTERNS.get(format) as string, 'u'));
    const action: ActionNode = { type: 'regex', requirement, message: `Invalid ${format}` };
    const rules: Rule[] = [
      { kind: 'type', types: STRING },
      { kind: 'action', on: STRING, action },
    ];
    schema = { rules, position: current.schema.position, named: true, label: format };
    formats.set(format, schema);
  }
  return schema;
}

/** The length of a file is its size. No other rule of strings is about it. */
function buildBlob(rules: readonly Rule[]): SchemaNode {
  const sizes = actionsOf(rules).flatMap((action): ActionNode[] => {
    const bound = kindOf(action).counts?.[0];
    const { requirement } = action as Bound;
    return bound === 'min' || bound === 'max' ? [{ type: `${bound}_size`, requirement }] : [];
  });
  return withActions({ type: 'blob' }, sizes);
}

export function buildString(builder: Builder, rules: readonly Rule[]): SchemaNode {
  const binaries = rulesOf(rules, 'binary');
  if (!binaries.length) return buildText(builder, rules);
  const texts = binaries.some(({ mayBeText }) => mayBeText) ? [buildText(builder, rules)] : [];
  return unionOf([buildBlob(rules), ...texts], false);
}

function buildText(builder: Builder, rules: readonly Rule[]): SchemaNode {
  const formats = new Set(rulesOf(rules, 'format').map(({ format }) => format));
  const [node = { type: 'string' }, ...others] = [...formats].map((format) =>
    builder.use(formatSchema(builder, format)),
  );
  return withActions(node, [
    ...others.map((schema) => ({ type: 'matches', schema }) as const),
    ...actionsOf(rules),
  ]);
}

/** The schema of exactly one array or object. */
function buildComposite(builder: Builder, value: object): SchemaNode {
  const { position } = builder.current.schema;
  const exactly = (member: unknown): SchemaNode =>
    builder.use(derive(position, [{ kind: 'enum', values: [member] }]));
  if (!isJsonObject(value))
    return { type: 'strict_tuple', items: (value as unknown[]).map(exactly) };
  const entries = Object.entries(value).map(([key, member]) => ({
    key: encodeText(key),
    schema: exactly(member),
  }));
  return { type: 'json_object', schema: { type: 'strict_object', entries } };
}

/** The schema of exactly these values. */
export function buildValues(builder: Builder, values: readonly unknown[]): SchemaNode {
  const listed: StoredValues['string' | 'number'][] = [];
  const flags: boolean[] = [];
  builder.analysis.budget.spend(builder.current.schema.position, values.length / 4);
  for (const value of values) {
    if (typeof value === 'string') listed.push(encodeText(value));
    else if (typeof value === 'number') listed.push(encodeNumber(value === 0 ? 0 : value));
    else if (typeof value === 'boolean') flags.push(value);
  }
  const options: SchemaNode[] = [];
  const [[first], [flag]] = [listed, flags];
  if (first !== undefined)
    options.push(
      listed.length > 1
        ? { type: 'picklist', options: listed }
        : { type: 'literal', literal: first },
    );
  if (flag !== undefined)
    options.push(flags.length > 1 ? { type: 'boolean' } : { type: 'literal', literal: flag });
  for (const value of values.filter(isComposite)) options.push(buildComposite(builder, value));
  return unionOf(options, values.includes(null));
}
