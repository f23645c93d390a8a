import { encodeText } from '../../document/values.ts';
import { MIRRORED } from '../../types/comparison-operators.ts';
import type { LooseNode } from '../../types/nodes.ts';
import type { Holds } from './field-types.ts';
import { type Field, fieldAtKeys, keysFrom, type OwnedRule, readableFields } from './form.ts';
import { isSameJson } from './nodes.ts';
import { firstValue, valueInWords } from './values.ts';

export type Comparison = keyof typeof MIRRORED;
export type Test = Comparison | 'includes' | 'present' | 'absent';

export interface Condition {
  readonly field: Field;
  readonly test: Test;
  readonly value?: unknown;
}

/** A rule that ties a field to others. */
export type Relation =
  | { readonly type: 'compare'; readonly test: Comparison; readonly other: Field }
  | { readonly type: 'required'; readonly join: 'and' | 'or'; readonly when: readonly Condition[] };

type Words = Partial<Record<Test, string>>;

const SAME: Words = { '==': 'the same as', '!=': 'different from' };
const FILLED: Words = { present: 'filled in', absent: 'left blank' };

const COMPARISONS: Partial<Record<Holds, Words>> = {
  text: SAME,
  choice: SAME,
  number: { '>': 'more than', '>=': 'at least', '<': 'less than', '<=': 'at most', ...SAME },
  date: { '>': 'after', '>=': 'on or after', '<': 'before', '<=': 'on or before', ...SAME },
  time: { '>': 'after', '>=': 'at or after', '<': 'before', '<=': 'at or before', ...SAME },
};

/** The ways to compare a field with another, as they follow "must be". */
export function comparisonsFor({ type }: Field): Words {
  return COMPARISONS[type.holds] ?? {};
}

/** The tests that a condition can put to a field, as they follow its label. */
export function testsFor(field: Field): Words {
  const { holds } = field.type;
  if (holds === 'boolean') return { '==': 'is' };
  if (holds === 'choices') return { includes: 'includes' };
  const compares = holds in COMPARISONS ? { ...comparisonsFor(field), '==': '', '!=': 'not' } : {};
  const tests = holds === 'text' ? { ...FILLED, ...compares } : { ...compares, ...FILLED };
  return Object.fromEntries(
    Object.entries(tests).map(([test, words]) => [test, `is ${words}`.trim()]),
  );
}

export function takesValue(test: Test): boolean {
  return !(test in FILLED);
}

export function createCondition(field: Field): Condition {
  return { field, test: Object.keys(testsFor(field))[0] as Test, value: firstValue(field) };
}

/** The fields that a rule of a field may read, or only those that it can be compared with. */
export function partnersOf(field: Field, owner: Field, type: Relation['type']): Field[] {
  const { holds } = field.type;
  const others = readableFields(owner).filter((one) => one !== field);
  if (type === 'compare') {
    return others.filter((one) => one.type.holds === holds && holds in COMPARISONS);
  }
  // A box that is not checked counts as filled in, so this rule would never fail.
  return holds === 'boolean' || field.key === undefined ? [] : others;
}

/** A first rule, about the nearest field above that suits. */
export function createRelation(
  field: Field,
  owner: Field,
  type: Relation['type'],
): Relation | undefined {
  const partners = new Set(partnersOf(field, owner, type));
  const all = readableFields(owner);
  const above = all.slice(0, Math.max(0, all.indexOf(field))).reverse();
  const nearest = [...above, ...all].filter((one) => partners.has(one));
  const isApt = (one: Field): boolean =>
    type === 'compare' ? one.type === field.type : ['choice', 'boolean'].includes(one.type.holds);
  const other = nearest.find(isApt) ?? nearest[0];
  if (!other) return undefined;
  if (type === 'required') return { type, join: 'and', when: [createCondition(other)] };
  return { type, test: Object.keys(comparisonsFor(field))[0] as Comparison, other };
}

function operationIn(operand: unknown): unknown[] {
  return Array.isArray(operand) ? operand : [];
}

function fieldIn(operand: unknown, owner: Field): Field | undefined {
  const [name, ...keys] = operationIn(operand);
  return name === 'field' && keys.length ? fieldAtKeys(owner, keys) : undefined;
}

function readCondition(operand: unknown, owner: Field): Condition | undefined {
  const [name, first, value] = operationIn(operand);
  const isAbsent = name === 'not' && operationIn(first)[0] === 'present';
  const field = fieldIn(isAbsent ? operationIn(first)[1] : first, owner);
  const test = (isAbsent ? 'absent' : name) as Test;
  const isKnown = field && Object.hasOwn(testsFor(field), test);
  return isKnown && !Array.isArray(value) && value !== null ? { field, test, value } : undefined;
}

/** The condition in `if(c, present)`, and in the `or(not c, present)` that developers write. */
function premiseOf([name, first, second, ...rest]: unknown[], isAsked: (one: unknown) => boolean) {
  if (rest.length || !isAsked(second)) return undefined;
  if (name === 'if') return first;
  const [test, ...operands] = name === 'or' ? operationIn(first) : [];
  if (test === 'not') return operands[0];
  return test === '==' || test === '!=' ? [test === '==' ? '!=' : '==', ...operands] : undefined;
}

/** What a rule says of the field that its issue lands on, if the simple view can say all of it. */
export function readRelation({ node, owner }: OwnedRule, field: Field): Relation | undefined {
  const operation = operationIn(node.expression);
  const [name, first, second] = operation;
  const [left, right] = [fieldIn(first, owner), fieldIn(second, owner)];
  if (left && right && (left === field) !== (right === field)) {
    const test = (left === field ? name : MIRRORED[name as Comparison]) as Comparison;
    const other = left === field ? right : left;
    return Object.hasOwn(comparisonsFor(field), test)
      ? { type: 'compare', test, other }
      : undefined;
  }
  const premise = premiseOf(operation, (operand) => {
    const [test, asked] = operationIn(operand);
    return test === 'present' && fieldIn(asked, owner) === field;
  });
  const [join, ...parts] = operationIn(premise);
  const isJoined = join === 'and' || join === 'or';
  const when = (isJoined ? parts : [premise]).map((one) => readCondition(one, owner));
  if (!when.every((one) => !!one)) return undefined;
  return { type: 'required', join: isJoined ? join : 'and', when };
}

function conditionInWords({ field, test, value }: Condition): string {
  const words = `${field.label} ${testsFor(field)[test]}`;
  return takesValue(test) ? `${words} ${valueInWords(value, field)}` : words;
}

export function relationInWords(relation: Relation, field: Field): string {
  return relation.type === 'compare'
    ? `Must be ${comparisonsFor(field)[relation.test]} “${relation.other.label}”`
    : `Required when ${relation.when.map(conditionInWords).join(` ${relation.join} `)}`;
}

/** A relation as a rule of `owner`, with a message for the person who fills in the form. */
export function writeRelation(relation: Relation, field: Field, owner: Field): LooseNode {
  const keysOf = (one: Field): unknown[] => (keysFrom(owner, one) ?? []).map(encodeText);
  const read = (one: Field): unknown[] => ['field', ...keysOf(one)];
  const rule = (expression: unknown, message: string): LooseNode => ({
    type: 'rule',
    expression,
    path: keysOf(field),
    message: encodeText(message),
  });
  if (relation.type === 'compare') {
    const { test, other } = relation;
    return rule([test, read(field), read(other)], relationInWords(relation, field));
  }
  const tests = relation.when.map(({ field: tested, test, value }) => {
    if (takesValue(test)) return [test, read(tested), value];
    return test === 'present' ? [test, read(tested)] : ['not', ['present', read(tested)]];
  });
  const premise = tests.length > 1 ? [relation.join, ...tests] : tests[0];
  return rule(['if', premise, ['present', read(field)]], field.type.missing);
}

/** Whether a rule still has the message that it was given. */
export function hasFirstMessage(rule: OwnedRule, field: Field): boolean {
  const relation = readRelation(rule, field);
  const first = relation && writeRelation(relation, field, rule.owner);
  return !!first && isSameJson(first.message, rule.node.message);
}

/** A rule that says something else. A message that nobody has reworded follows. */
export function withRelation(rule: OwnedRule, field: Field, relation: Relation): LooseNode {
  const written = writeRelation(relation, field, rule.owner);
  return hasFirstMessage(rule, field) ? written : { ...rule.node, expression: written.expression };
}
