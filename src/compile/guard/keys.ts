import type { Plan } from '../analysis/plan.ts';
import { tagsOf } from '../analysis/tags.ts';
import {
  and,
  type Code,
  call,
  equals,
  FALSE,
  identifier,
  js,
  member,
  NOTHING,
  not,
  or,
  TRUE,
  when,
} from '../emit/code.ts';
import type { Emitter, Subject } from '../emit/emitter.ts';
import { owns } from '../emit/helpers.ts';
import { loopOverKeys } from '../emit/key-loop.ts';
import { ITEM, KEY, subject as subjectOf, VALUE } from '../emit/names.ts';
import type { Program } from '../emit/program.ts';
import { uses, usesDeclaration } from '../emit/variables.ts';
import { callGuard, demand, demandOf } from './functions.ts';
import { requiredKeys, ruleOf } from './key-rules.ts';
import { isOneOf } from './leaves.ts';

// All rules on the keys of a JSON object are tested together, in one of two ways. To read a key by
// name costs next to nothing while the engine has seen at most four layouts, and then several times
// as much as a loop over the keys that are there. Each optional key can double the layouts.

/** Up to this many optional keys are read by name, or one more where that saves the whole loop. */
const MOST_OPTIONAL = 2;

/** A closed object with up to this many keys has all its names tested before any slow value. */
const MOST_DEFERRED = 12;

/** What some rules ask of an object. The conditions are on `key`, `item` and `value`. */
interface Demands {
  readonly declared: readonly (readonly [key: string, test: Code])[];
  /** The condition for all other keys. */
  readonly others: Code;
  /** The keys that it is known to have, or must have. */
  readonly present: ReadonlySet<string>;
  /** Those of them that no earlier test has found. */
  readonly sought: readonly string[];
}

/** As the runtime's `hasKey`. On objects of a usual size it is quicker than asking the engine. */
const listsKey = (program: Program): Code => js`function listsKey(object: any, key: any) {
  for (const other in object) if (other === key) return ${program.helper(owns)}(object, other);
  return false;
}`;

/** One loop over the own keys, with the statements that `check` gives for each declared one. */
function loopWith(
  { declared, others, sought }: Demands,
  program: Program,
  check: (test: Code) => Code,
): Code {
  const counted = new Set(sought);
  const cases = declared.map(
    ([key, test]) =>
      [key, js`${[check(test), counted.has(key) ? js`found++;` : NOTHING]}`] as const,
  );
  return counting(sought, loopOverKeys(VALUE, cases, demandOf(js`value[key]`, others), program));
}

/** Tests each value as the loop meets it, or keeps it for afterwards if an unknown key may come. */
function testInLoop(demands: Demands, program: Program): Code[] {
  const { declared, others } = demands;
  const defers = others === FALSE && declared.length <= MOST_DEFERRED && !program.isPrinted;
  const [before, after]: [Code[], Code[]] = [[], []];
  const loop = loopWith(demands, program, (test) => {
    if (!defers || !usesDeclaration(test) || uses(test, KEY)) return demandOf(js`value[key]`, test);
    const [part, isMet] = [identifier(`part${after.length}`), identifier(`met${after.length}`)];
    before.push(js`let ${part}, ${isMet} = false;`);
    after.push(when(isMet, demandOf(part, test)));
    return js`${part} = value[key];
      ${isMet} = true;`;
  });
  return [...before, loop, ...after];
}

/** Statements around a loop that counts in `found` how many of some keys it meets. */
function counting(keys: readonly string[], loop: Code): Code {
  if (!keys.length) return loop;
  return js`${[js`let found = 0;`, loop, demand(equals(js`found`, keys.length))]}`;
}

/** A read also finds inherited and hidden keys, and only a loop tells those apart quickly. */
function demandListed(keys: readonly string[], program: Program): Code {
  if (!keys.length) return NOTHING;
  const isSought = or(...keys.map((key) => equals(KEY, key)));
  const isLast = js`${program.helper(owns)}(value, key) && ++found === ${keys.length}`;
  return counting(keys, js`for (const key in value) if (${and(isSought, isLast)}) break;`);
}

/** Whether an optional key is inherited or hidden matters only if its value fails. */
function orAbsent(key: string, test: Code, program: Program): Code {
  const isListed = call(program.helper(listsKey), VALUE, js`${key}`);
  const isAbsent = or(not(js`${key} in value`), not(isListed));
  return uses(test, VALUE) ? or(isAbsent, test) : or(test, isAbsent);
}

/** Quick tests come first, then the names of the keys, and last the patterns and nested values. */
function testByName(demands: Demands, program: Program): Code[] {
  const { declared, others, present, sought } = demands;
  const [quick, slow]: [Code[], Code[]] = [[], []];
  for (const [key, test] of declared) {
    const passes = present.has(key) ? test : orAbsent(key, test, program);
    (usesDeclaration(test) ? slow : quick).push(demandOf(member(VALUE, key), passes));
  }
  return others === TRUE
    ? [...quick, ...slow, demandListed(sought, program)]
    : [...quick, loopWith(demands, program, () => NOTHING), ...slow];
}

function readsByName({ declared, others, present, sought }: Demands, program: Program): boolean {
  const optional = declared.filter(([key]) => !present.has(key)).length;
  const savesLoop = others === TRUE && !sought.length;
  // In a printed module, keys that are both read and looped over would take too much room.
  const isFew = savesLoop
    ? optional <= MOST_OPTIONAL + 1
    : optional <= MOST_OPTIONAL && !program.isPrinted;
  return isFew && !declared.some(([key, test]) => key in Object.prototype || uses(test, KEY));
}

/** A condition: a JSON object passes some rules on its keys, none of which calls a callback. */
export function testKeys(plans: readonly Plan[], subject: Subject, emit: Emitter): Code {
  const rules = plans.map((plan, index) => ruleOf(plan, emit, index));
  const known = subject.ownKeys ?? [];
  const present = new Set([...known, ...plans.flatMap(requiredKeys)]);
  // As a condition or an option, an object mostly fails on its tag, so that is tested first.
  const [tag, values] =
    plans
      .map(tagsOf)
      .find(({ size }) => size)
      ?.entries()
      .next().value ?? [];
  const tagTest = values ? isOneOf(values, subjectOf(ITEM), emit) : TRUE;
  const testOf = (key?: string): Code => {
    const tests: Code[] = [];
    for (const rule of rules) {
      const test = rule.test(key);
      const isDone = key === tag && test.text === tagTest.text;
      if (!isDone && !tests.some(({ text }) => text === test.text)) tests.push(test);
    }
    return and(...tests);
  };
  const others = testOf();
  const demands: Demands = {
    declared: [...new Set(rules.flatMap(({ declared }) => declared))]
      .map((key) => [key, testOf(key)] as const)
      .filter(([key, test]) => present.has(key) || test.text !== others.text),
    others,
    present,
    sought: [...present].slice(known.length),
  };
  const { program } = emit;
  return callGuard(emit, subject, [
    tag === undefined ? NOTHING : demandOf(member(VALUE, tag), tagTest),
    ...rules.flatMap((rule) => rule.setup ?? []),
    ...(readsByName(demands, program)
      ? testByName(demands, program)
      : testInLoop(demands, program)),
  ]);
}
