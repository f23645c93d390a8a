import { literalMatchesNaN } from '../analysis/installed.ts';
import { type Plan, rowsFor } from '../analysis/plan.ts';
import {
  ANY_TYPE,
  ARRAY,
  listedValues,
  NULL,
  NUMBER,
  OBJECT,
  TYPES_BY_NAME,
  typesOf,
  typesOfValues,
  UNDEFINED,
} from '../analysis/value-types.ts';
import {
  and,
  type Code,
  call,
  equals,
  FALSE,
  js,
  list,
  not,
  or,
  TRUE,
  truthy,
  unnarrowed,
} from '../emit/code.ts';
import type { Emitter, Subject } from '../emit/emitter.ts';
import { timeOf } from '../emit/helpers.ts';

/** A rule of a guard. It gives nothing if only a whole parse can tell the verdict. */
export type GuardRule = (plan: Plan, subject: Subject, emit: Emitter) => Code | undefined;

/** Up to this many values are compared one by one, which is quicker than a look-up in a set. */
const SHORT_LIST = 8;

const hasTypeName = (value: Code, name: string): Code =>
  equals(js`typeof ${unnarrowed(value)}`, name);

const typeTests = /* @__PURE__ */ new WeakMap<Code, Map<number, Code>>();

/** A condition: the subject has one of some types. `OTHER` cannot be among them. */
export function hasType(subject: Subject, wanted: number): Code {
  if (!(subject.types & ~wanted)) return TRUE;
  let tests = typeTests.get(subject.code);
  if (!tests) {
    tests = new Map();
    typeTests.set(subject.code, tests);
  }
  const key = subject.types * (ANY_TYPE + 1) + wanted;
  if (!tests.has(key)) tests.set(key, testType(subject, wanted));
  return tests.get(key) as Code;
}

function testType({ code, types }: Subject, wanted: number): Code {
  const open = types & wanted;
  const isArray = call(js`Array.isArray`, unnarrowed(code));
  const tests = Object.entries(TYPES_BY_NAME).map(([name, type]) => {
    if (!(open & type)) return FALSE;
    if (type === NULL) return equals(code, null);
    if (type === UNDEFINED) return equals(code, undefined);
    if (type === ARRAY) return open & OBJECT ? FALSE : isArray;
    if (type !== OBJECT) return hasTypeName(code, name);
    // In this order, the engine need not ask twice whether the value is `null`.
    return and(
      not(equals(code, null)),
      hasTypeName(code, name),
      types & ARRAY & ~wanted ? not(isArray) : TRUE,
    );
  });
  return or(...tests);
}

/** A condition: the subject is one of some values, as `includes` sees it. */
export function isOneOf(all: readonly unknown[], { code, types }: Subject, emit: Emitter): Code {
  const values = [...new Set(all)].filter((value) => types & typesOfValues([value]));
  if (values.length > SHORT_LIST) {
    const set = emit.program.constant(
      js`new Set([${list(values.map((value) => emit.target.value(value)))}])`,
    );
    return call(js`${set}.has`, code);
  }
  return or(
    ...values.map((value) =>
      Number.isNaN(value) ? call(js`Number.isNaN`, code) : equals(code, emit.target.value(value)),
    ),
  );
}

export const isInstance = (value: Code, type: Code): Code =>
  js`${unnarrowed(value)} instanceof ${type}`;

const ofList: GuardRule = (plan, subject, emit) =>
  plan.type === 'literal' && Number.isNaN(plan.args.literal) && !literalMatchesNaN()
    ? FALSE
    : isOneOf(listedValues(plan) ?? [], subject, emit);

/** The schemas that ask only for some types. */
export const TYPE_LEAVES: readonly string[] = [
  'any',
  'unknown',
  'never',
  'string',
  'boolean',
  'null',
  'undefined',
  'void',
];

/** The schemas that hold no other, and give back their input. */
export const LEAVES: Readonly<Record<string, GuardRule>> = {
  ...rowsFor<GuardRule>(TYPE_LEAVES, (plan, subject) => hasType(subject, typesOf(plan))),
  ...rowsFor<GuardRule>(['bigint', 'symbol', 'function'], ({ type }, { code }) =>
    hasTypeName(code, type),
  ),
  ...rowsFor(['literal', 'picklist', 'enum'], ofList),
  number: (_, subject) => and(hasType(subject, NUMBER), not(call(js`Number.isNaN`, subject.code))),
  nan: (_, { code }) => call(js`Number.isNaN`, code),
  date: (_, { code }, { program }) =>
    and(
      isInstance(code, js`Date`),
      not(call(js`Number.isNaN`, js`+${program.helper(timeOf)}(${code})`)),
    ),
  blob: (_, { code }) => isInstance(code, js`Blob`),
  file: (_, { code }) => isInstance(code, js`File`),
  promise: (_, { code }) => isInstance(code, js`Promise`),
  instance: ({ args }, { code }, { target }) => isInstance(code, target.value(args.class)),
  custom: ({ item }, { code }, { target }) => truthy(call(target.callback(item, 'check'), code)),
};
