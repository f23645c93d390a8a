import type { ActionNode, SchemaNode } from '../../../types/nodes.ts';
import { ruleVerdict } from '../analyze/verdict.ts';
import {
  ALL,
  ARRAY,
  BOOLEAN,
  isWithin,
  NULL,
  NUMBER,
  OBJECT,
  STRING,
  splitTypes,
  type Types,
} from '../json-types.ts';
import { derive, type Rule, type RuleOf, rulesOf, type Subschema } from '../rules.ts';
import { buildArray } from './array.ts';
import { buildBranchDefaults } from './branch-defaults.ts';
import type { Builder } from './builder.ts';
import { addsMembers, buildChoice, distribute } from './choice.ts';
import { withoutNegation } from './negations.ts';
import { joined, unionOf, withActions } from './nodes.ts';
import { noteActions } from './notes.ts';
import { buildObject } from './object.ts';
import { actionsOf, buildNumber, buildString, buildValues } from './scalars.ts';

type Shaping = RuleOf<'choice' | 'include' | 'override'>;
type Checking = RuleOf<'choice' | 'not' | 'if'>;

const TYPES_WITH_KEYWORDS = /* @__PURE__ */ new Map([
  [STRING, 'string'],
  [NUMBER, 'number'],
  [ARRAY, 'array'],
  [OBJECT, 'object'],
]);

/** Whether a rule applies other schemas to the value, whatever its type. */
function isLogic({ kind }: Rule): boolean {
  return (
    kind === 'choice' ||
    kind === 'not' ||
    kind === 'if' ||
    kind === 'include' ||
    kind === 'override'
  );
}

/** The node for a schema, with its annotations. */
export function buildSchema(builder: Builder, schema: Subschema): SchemaNode {
  const facts = builder.analysis.factsOf(schema);
  const { alias, types, rules, values } = facts;
  let node: SchemaNode;
  if (alias) node = builder.use(alias);
  else if (!types) node = { type: 'never' };
  else if (values) node = buildListed(builder, values, rules, types);
  else node = buildRules(builder, rules, types);
  return withActions(node, noteActions(facts, schema.position, builder.analysis.budget));
}

/** The rules that some value of these types breaks. */
function relevant({ analysis }: Builder, rules: readonly Rule[], types: Types): Rule[] {
  return rules.filter((rule) => !isWithin(types, analysis.uncheckedBy(rule)));
}

function buildListed(
  builder: Builder,
  values: readonly unknown[],
  all: readonly Rule[],
  types: Types,
): SchemaNode {
  const others = relevant(builder, all, types).filter(
    ({ kind }) => kind !== 'enum' && kind !== 'type',
  );
  // What can be settled now needs no check, and TypeScript would want a bound to be in the list.
  let left = values;
  const rules = others.filter((rule) => {
    if (!builder.analysis.budget.allows('proofs', left.length)) return true;
    const verdicts = left.map((value) => ruleVerdict(builder.analysis, rule, value));
    left = left.filter((_, index) => verdicts[index] !== false);
    return verdicts.includes(undefined);
  });
  const node = buildValues(builder, left);
  const isScalar = types === STRING || isWithin(types, NUMBER);
  if (!left.length || !rules.length) return node;
  if (isScalar && rules.every(({ kind }) => kind === 'action'))
    return withActions(node, actionsOf(rules));
  const schema = builder.test(derive(builder.current.schema.position, rules), types);
  return withActions(node, [{ type: 'matches', schema }]);
}

/** Builds rules for values of some types. */
function buildRules(builder: Builder, all: readonly Rule[], types: Types): SchemaNode {
  let rules = relevant(builder, all, types);
  // A choice of plain types says no more than `types` does, but has the names and the notes.
  if (!rules.length && types !== ALL) rules = rulesOf(all, 'choice').slice(0, 1);
  const parts = splitTypes(types);
  if (parts.length === 1) return buildLogic(builder, rules, types);

  const bound = parts.filter((part) => relevant(builder, rules, part).length);
  const buildPart = (part: Types): SchemaNode =>
    buildLogic(builder, relevant(builder, rules, part), part);
  const isChoice = rules.every(isLogic) && rules.some(({ kind }) => kind === 'choice');
  if (isChoice || (bound.length > 1 && rules.some(isLogic)))
    return buildLogic(builder, rules, types);
  if (types === ALL && bound.length <= 1) {
    const [part] = bound;
    if (part === undefined) return { type: 'unknown' };
    const jsonType = TYPES_WITH_KEYWORDS.get(part);
    return jsonType
      ? { type: 'if_type', jsonType, schema: buildPart(part) }
      : buildLogic(builder, rules, types);
  }
  const nullable = parts.includes(NULL) && !bound.includes(NULL);
  return unionOf(parts.filter((part) => !(nullable && part === NULL)).map(buildPart), nullable);
}

function buildPlain(
  builder: Builder,
  rules: readonly Rule[],
  type: Types,
  checks: ActionNode[],
): SchemaNode {
  if (type === OBJECT) return buildObject(builder, rules, checks);
  if (type === ARRAY) return buildArray(builder, rules, checks);
  if (type === STRING) return buildString(builder, rules);
  if (type & NUMBER) return buildNumber(rules, type);
  return { type: type === BOOLEAN ? 'boolean' : 'null' };
}

function buildCheck(builder: Builder, rule: Checking, types: Types): ActionNode {
  if (rule.kind === 'not') return { type: 'not', schema: builder.test(rule.schema, types) };
  if (rule.kind === 'choice') {
    const options = rule.options.map((option) => builder.asTest(option, types));
    return { type: 'matches', schema: buildChoice(builder, { ...rule, options }) };
  }
  const restricts = (branch: Subschema | undefined): branch is Subschema =>
    !!branch && !isWithin(types, builder.analysis.factsOf(branch).unchecked);
  const { condition, consequent, alternative } = rule;
  return {
    type: 'if_then_else',
    condition: builder.test(condition, types),
    ...(restricts(consequent) && { consequent: builder.test(consequent, types) }),
    ...(restricts(alternative) && { alternative: builder.test(alternative, types) }),
  };
}

/** Sorts rules into those for one type, those whose output is used, and those that only check. */
function sortRules(
  builder: Builder,
  rules: readonly Rule[],
  types: Types,
): { plain: Rule[]; shaping: Shaping[]; checking: Checking[] } {
  let plain = rules.filter((rule) => !isLogic(rule));
  const [first, second] = rulesOf(rules, 'choice');
  const spread =
    first && !second && plain.length ? distribute(builder, first, plain, types) : undefined;
  if (spread) plain = [];
  const shaping: Shaping[] = [];
  const checking: Checking[] = [];
  for (const rule of rules) {
    if (rule.kind === 'not' || rule.kind === 'if') checking.push(rule);
    else if (rule.kind === 'include' || rule.kind === 'override') shaping.push(rule);
    else if (rule.kind !== 'choice') continue;
    else if (rule === first && !plain.length) shaping.push(spread ?? rule);
    else (addsMembers(builder.analysis, rule, plain) ? shaping : checking).push(rule);
  }
  return { plain, shaping, checking };
}

function buildShaping(builder: Builder, rule: Shaping, types: Types): SchemaNode {
  if (rule.kind === 'include') return builder.use(rule.schema);
  if (rule.kind === 'override') return builder.adopt(rule.document);
  const options = rule.options.map((option) => builder.analysis.narrow(option, types));
  return buildChoice(builder, { ...rule, options });
}

/** Builds the schemas that shape the output, and pipes them into checks for the other rules. */
function buildLogic(builder: Builder, rules: readonly Rule[], types: Types): SchemaNode {
  const { analysis } = builder;
  const { plain, shaping, checking } = sortRules(
    builder,
    rules.map((rule) => withoutNegation(analysis, rule, types)),
    types,
  );

  const members: SchemaNode[] = [];
  const checks: ActionNode[] = [];
  const fixesType = (rule: Shaping): boolean =>
    rule.kind === 'choice' ||
    (rule.kind === 'include' && isWithin(analysis.factsOf(rule.schema).types, types));
  if (plain.length || (types !== ALL && !shaping.some(fixesType))) {
    const isMixed = splitTypes(types).length > 1;
    members.push(
      isMixed ? buildRules(builder, plain, types) : buildPlain(builder, plain, types, checks),
    );
  }
  for (const rule of shaping) {
    // Of two outputs the first wins, and an override's is the one that was asked for.
    members[rule.kind === 'override' ? 'unshift' : 'push'](buildShaping(builder, rule, types));
  }
  for (const rule of checking) checks.push(buildCheck(builder, rule, types));
  const fillers = types === OBJECT ? buildBranchDefaults(builder, [...plain, ...checking]) : [];

  // Checks in a pipe see the output, which only an override can make differ in a way that counts.
  const checked =
    checks.length && rules.some((rule) => analysis.reachesOverride(rule))
      ? joined('all_of', [...members, withActions({ type: 'unknown' }, checks)])
      : withActions(joined('all_of', members), checks);
  const node = joined('all_of', [checked, ...fillers]);
  const countsKeys = rulesOf(plain, 'action').some(({ on }) => on === OBJECT);
  if (checks.length || countsKeys || node.type === 'all_of' || node.type === 'one_of') {
    builder.observed.push(node);
  }
  return node;
}
