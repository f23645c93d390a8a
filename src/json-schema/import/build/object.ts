import { append } from '../../../document/graph.ts';
import { encodeText } from '../../../document/values.ts';
import type { ActionNode, NodeOf, SchemaNode } from '../../../types/nodes.ts';
import { kindOf } from '../../../types/table.ts';
import { requiredKeys } from '../analyze/disjoint.ts';
import { ALL, OBJECT, STRING } from '../json-types.ts';
import {
  ANYTHING,
  derive,
  type KeyGroup,
  type Rule,
  type RuleOf,
  rulesOf,
  type Subschema,
} from '../rules.ts';
import type { Builder } from './builder.ts';
import { storeRegex, withActions } from './nodes.ts';
import { noteDefault } from './notes.ts';
import { actionsOf } from './scalars.ts';

type Properties = RuleOf<'properties'>;

function takesAll({ analysis }: Builder, schema: Subschema): boolean {
  return analysis.factsOf(schema).unchecked === ALL;
}

function buildRecord(builder: Builder, names: readonly Subschema[], value: Subschema): SchemaNode {
  const { analysis } = builder;
  const key = builder.use(analysis.narrow(analysis.conjoin(names), STRING));
  return { type: 'json_object', schema: { type: 'record', key, value: builder.use(value) } };
}

/** "Every key matches this pattern" is a record, if nothing else describes the keys. */
function asRecord(
  builder: Builder,
  shapes: readonly Properties[],
): { name: Subschema; value: Subschema } | undefined {
  const [shape] = shapes;
  const [only, another] = shape?.patterns ?? [];
  if (shapes.length > 1 || !only || another || !shape?.additional) return undefined;
  if (builder.analysis.factsOf(shape.additional).types) return undefined;
  const [pattern, value] = only;
  const action: ActionNode = { type: 'regex', requirement: storeRegex(pattern) };
  return { name: derive(value.position, [{ kind: 'action', on: STRING, action }]), value };
}

function buildLeftovers(
  builder: Builder,
  schema: Subschema,
  groups: readonly KeyGroup[],
): ActionNode {
  const evaluated = groups
    .filter(({ keys, patterns }) => keys.length + patterns.length)
    .map(({ keys, patterns, when }) => ({
      ...(keys.length > 0 && { keys: keys.map(encodeText) }),
      ...(patterns.length > 0 && { patterns: patterns.map(storeRegex) }),
      ...(when.length > 0 && { when: when.map((condition) => builder.test(condition, OBJECT)) }),
    }));
  return { type: 'unevaluated_properties', schema: builder.use(schema), evaluated };
}

/** Checks the keys that a rule with patterns does not name. */
function checkPatterns(builder: Builder, rule: Properties, checks: ActionNode[]): void {
  const keys = [...rule.properties.keys()];
  for (const [pattern, schema] of rule.patterns) {
    if (takesAll(builder, schema)) continue;
    checks.push({
      type: 'pattern_properties',
      pattern: storeRegex(pattern),
      schema: builder.use(schema),
    });
  }
  if (rule.additional && !takesAll(builder, rule.additional)) {
    const patterns = rule.patterns.map(([pattern]) => pattern);
    checks.push(buildLeftovers(builder, rule.additional, [{ when: [], keys, patterns }]));
  }
}

function buildEntry(builder: Builder, schema: Subschema, isRequired: boolean): SchemaNode {
  const { analysis, current: owner } = builder;
  const firstUse = owner.uses.length;
  const wrapped = builder.use(schema);
  // Only an override is optional already. Another layer would hide its default.
  if (!isRequired && kindOf(wrapped).omissible) return wrapped;
  const entry: NodeOf<'optional'> = { type: 'optional', wrapped };
  const source = analysis.factsOf(schema).defaulted;
  if (source && !isRequired && analysis.mayDefault(schema)) {
    builder.defaults.push({
      entry,
      schema,
      source,
      value: source.notes?.default,
      owner,
      uses: owner.uses.slice(firstUse),
    });
  } else if (source) {
    noteDefault(wrapped, source, analysis.budget);
  }
  return isRequired ? wrapped : entry;
}

/** The schemas for each key that is declared or required. */
function schemasByKey(
  builder: Builder,
  shapes: readonly Properties[],
  required: ReadonlySet<string>,
): Map<string, Subschema[]> {
  const byKey = new Map<string, Subschema[]>();
  for (const { properties } of shapes)
    for (const [key, schema] of properties) append(byKey, key, schema);
  for (const key of required) if (!byKey.has(key)) byKey.set(key, []);
  for (const { properties, patterns, additional } of shapes) {
    if (!additional || patterns.length) continue;
    builder.analysis.budget.spend(additional.position, byKey.size - properties.size);
    for (const [key, schemas] of byKey) if (!properties.has(key)) schemas.push(additional);
  }
  return byKey;
}

function speaksOfOtherKeys(rule: Rule): boolean {
  if (rule.kind === 'properties') return !!rule.additional || rule.patterns.length > 0;
  return rule.kind === 'leftovers' || rule.kind === 'propertyNames';
}

/** Builds an object or a record, and adds to `checks` what its entries cannot say. */
export function buildObject(
  builder: Builder,
  rules: readonly Rule[],
  checks: ActionNode[],
): SchemaNode {
  const { analysis } = builder;
  const shapes = rulesOf(rules, 'properties');
  const required = requiredKeys(rules);
  const byKey = schemasByKey(builder, shapes, required);
  const names = rulesOf(rules, 'propertyNames')
    .map(({ schema }) => schema)
    .filter((schema) => !(analysis.factsOf(schema).unchecked & STRING));
  const record = byKey.size ? undefined : asRecord(builder, shapes);
  if (record) names.push(record.name);

  for (const rule of rules) {
    if (rule.kind === 'properties' && rule.patterns.length && !record) {
      checkPatterns(builder, rule, checks);
    }
    if (rule.kind === 'leftovers') checks.push(buildLeftovers(builder, rule.schema, rule.groups));
    if (rule.kind === 'dependent' && !(analysis.factsOf(rule.schema).unchecked & OBJECT)) {
      checks.push({
        type: 'if_key',
        key: encodeText(rule.key),
        schema: builder.test(rule.schema, OBJECT),
      });
    }
  }

  const rest =
    record?.value ??
    analysis.conjoin(
      shapes.flatMap(({ patterns, additional }) => (!patterns.length && additional) || []),
    );
  const isStrict = !analysis.factsOf(rest).types;
  if (!byKey.size && (names.length || !(isStrict || takesAll(builder, rest)))) {
    return withActions(buildRecord(builder, names, rest), actionsOf(rules));
  }
  if (names.length) checks.push({ type: 'matches', schema: buildRecord(builder, names, ANYTHING) });
  const entries = Array.from(byKey, ([key, schemas]) => ({
    key: encodeText(key),
    schema: buildEntry(builder, analysis.conjoin(schemas), required.has(key)),
  }));
  const schema: SchemaNode =
    isStrict || takesAll(builder, rest)
      ? { type: isStrict ? 'strict_object' : 'loose_object', entries }
      : { type: 'object_with_rest', entries, rest: builder.use(rest) };
  if (rules.some(speaksOfOtherKeys)) builder.open.add(schema);
  return withActions({ type: 'json_object', schema }, actionsOf(rules));
}
