import type { Plan } from '../analysis/plan.ts';
import { tagsOf } from '../analysis/tags.ts';
import { and, type Code, call, equals, js, member, NOTHING, not, or, TRUE } from '../emit/code.ts';
import type { Emitter, Subject } from '../emit/emitter.ts';
import { owns } from '../emit/helpers.ts';
import { ITEM, subject as subjectOf, VALUE } from '../emit/names.ts';
import type { Program } from '../emit/program.ts';
import { uses } from '../emit/variables.ts';
import { callGuard, demandOf } from './functions.ts';
import { ruleOf } from './key-rules.ts';
import { isOneOf } from './leaves.ts';

// JSON Schemas are wide and their documents sparse, so this looks only at the keys that are there:
// one loop serves every rule on the object, and what is known of a declared key is settled now.

/** With more keys than this, a jump on the key's length comes before the comparisons. */
const NARROW = 12;

/** Up to this many optional keys are read by name, which is quicker than any loop. */
const FEW = 3;

/** A `switch` on `key` that goes on to the next key after a case. Equal cases are written once. */
function dispatch(cases: readonly (readonly [string, Code])[]): Code {
  const byBody = new Map<string, { labels: Code[]; body: Code }>();
  for (const [key, body] of cases) {
    const group = byBody.get(body.text) ?? { labels: [], body };
    group.labels.push(js`case ${key}:`);
    byBody.set(body.text, group);
  }
  const clauses = [...byBody.values()].map(
    ({ labels, body }) => js`${[...labels, body, js`continue;`]}`,
  );
  return cases.length
    ? js`switch (key) {
    ${clauses}
  }`
    : NOTHING;
}

function dispatchByLength(cases: readonly (readonly [string, Code])[]): Code {
  const lengths = [...new Set(cases.map(([key]) => key.length))].sort((a, b) => a - b);
  const clauses = lengths.map(
    (length) => js`case ${length}:
    ${dispatch(cases.filter(([key]) => key.length === length))}
    break;`,
  );
  return js`switch (key.length) {
    ${clauses}
  }`;
}

/** A loop over the own keys of an object, with statements for some keys and for all others. */
export function loopOverKeys(
  object: Code,
  cases: readonly (readonly [string, Code])[],
  others: Code,
  emit: Emitter,
): Code {
  return js`let key: any;
    for (key in ${object}) {
      if (!${emit.program.helper(owns)}(${object}, key)) continue;
      ${[cases.length > NARROW ? dispatchByLength(cases) : dispatch(cases), others]}
    }`;
}

/** As the runtime's `hasKey`. On objects of a usual size it is quicker than asking the engine. */
const listsKey = (program: Program): Code => js`function listsKey(object: any, key: any) {
  for (const other in object) if (other === key) return ${program.helper(owns)}(object, other);
  return false;
}`;

/** Whether a key is inherited matters only if its value fails, so that is tested last. */
function readByName(key: string, test: Code, { program }: Emitter): Code {
  const isAbsent = not(call(program.helper(listsKey), VALUE, js`${key}`));
  return demandOf(member(VALUE, key), uses(test, ITEM) ? or(test, isAbsent) : or(isAbsent, test));
}

/** A condition: a JSON object passes some rules on its keys, none of which calls a callback. */
export function testKeys(plans: readonly Plan[], subject: Subject, emit: Emitter): Code {
  const rules = plans.map((plan, index) => ruleOf(plan, emit, index));
  const required = new Set(rules.flatMap((rule) => rule.required ?? []));
  // As a condition or an option, an object mostly fails on its tag, which needs no loop.
  const [tag, values] = plans.flatMap((plan) => [...tagsOf(plan)])[0] ?? [];
  const tagTest = values ? isOneOf(values, subjectOf(ITEM), emit) : TRUE;
  const testOf = (key?: string): Code => {
    const tests = new Map(rules.map((rule) => rule.test(key)).map((test) => [test.text, test]));
    if (key === tag) tests.delete(tagTest.text);
    return and(...tests.values());
  };
  const others = testOf();
  const tests = [...new Set(rules.flatMap(({ declared }) => declared))]
    .map((key) => [key, testOf(key)] as const)
    .filter(([key, test]) => required.has(key) || test.text !== others.text);
  const setup = rules.flatMap((rule) => rule.setup ?? []);

  const isFew = tests.length <= FEW && tests.every(([key]) => !(key in Object.prototype));
  if (isFew && others === TRUE && !required.size) {
    return callGuard(emit, subject, [
      ...setup,
      ...tests.map(([key, test]) => readByName(key, test, emit)),
    ]);
  }
  const cases = tests.map(([key, test]) => {
    const check = demandOf(js`value[key]`, test);
    return [key, required.has(key) ? js`${[check, js`found++;`]}` : check] as const;
  });
  const body = [
    tag === undefined ? NOTHING : demandOf(member(VALUE, tag), tagTest),
    ...setup,
    required.size ? js`let found = 0;` : NOTHING,
    loopOverKeys(VALUE, cases, demandOf(js`value[key]`, others), emit),
  ];
  return callGuard(emit, subject, body, required.size ? equals(js`found`, required.size) : TRUE);
}
