import { FORMAT_TEST_NAMES, type FormatName } from '../../runtime/format-names.ts';
import { dividesBigints, valueMatchesNaN } from '../analysis/installed.ts';
import { type Plan, rowsFor } from '../analysis/plan.ts';
import { ARRAY, NUMBER, OBJECT, STRING } from '../analysis/value-types.ts';
import { and, type Code, call, equals, js, not, or, truthy } from '../emit/code.ts';
import type { Emitter, Subject } from '../emit/emitter.ts';
import { countBytes, countCodePoints, countSegments, describe, timeOf } from '../emit/helpers.ts';
import { FORMAT_FUNCTIONS } from './format-helpers.ts';
import { testPattern } from './patterns.ts';
import { holds } from './rule.ts';

/** A validation that raises one issue, at the value itself. */
export interface Check {
  readonly passes: Code;
  /** What its issue calls invalid. */
  readonly label: string;
  /** What its issue received, unless that is the value. */
  readonly received?: (() => Code) | undefined;
  /** Every release of Valibot words its issue just so, for a string, a number or an array. */
  readonly isStable?: boolean;
}

type Rule = (plan: Plan, subject: Subject, emit: Emitter) => Check;
type Measure = (value: Code, emit: Emitter, plan: Plan) => Code;

const segments =
  (options: (emit: Emitter, plan: Plan) => Code): Measure =>
  (value, emit, plan) => {
    const segmenter = emit.program.constant(js`() => new Intl.Segmenter(${options(emit, plan)})`);
    return call(emit.program.helper(countSegments), segmenter, value);
  };

const MEASURES: Readonly<Record<string, Measure>> = {
  length: (value) => js`${value}.length`,
  size: (value) => js`${value}.size`,
  entries: (value) => js`Object.keys(${value}).length`,
  bytes: (value, { program }) => call(program.helper(countBytes), value),
  code_points: (value, { program }) => call(program.helper(countCodePoints), value),
  graphemes: segments(() => js``),
  words: segments(
    ({ target }, { args }) => js`${target.value(args.locales)}, { granularity: "word" }`,
  ),
};

function countRule(measure: string, prefix: string): Rule {
  return (plan, { code: value, types }, emit) => {
    const count = (MEASURES[measure] as Measure)(value, emit, plan);
    const bound = plan.args.requirement as number;
    const limit = emit.target.value(bound);
    let passes = prefix === 'not_' ? not(equals(count, limit)) : equals(count, limit);
    // Valibot lets a value pass that has no such count, or a bound that is no number.
    const compares = (types === STRING || types === ARRAY) && measure !== 'size' && bound >= 0;
    if (prefix === 'min_')
      passes = compares ? js`${count} >= ${limit}` : not(js`${count} < ${limit}`);
    if (prefix === 'max_')
      passes = compares ? js`${count} <= ${limit}` : not(js`${count} > ${limit}`);
    // A code point is one unit or two, so the length alone settles most texts.
    if (measure === 'code_points' && types === STRING && typeof bound === 'number') {
      if (prefix === 'max_') passes = or(js`${value}.length <= ${bound}`, passes);
      if (prefix === 'min_')
        passes = or(js`${value}.length >= ${Math.ceil(bound) * 2 - 1}`, passes);
    }
    const label = measure.replace('_', ' ');
    return { passes, label, received: () => count, isStable: measure === 'length' };
  };
}

/** Valibot compares with `<=` and `>=`, so that two dates can be equal. */
function isEqualTo(value: Code, requirement: unknown, { target }: Emitter): Code {
  if (Number.isNaN(requirement) && valueMatchesNaN()) return call(js`Number.isNaN`, value);
  const other = target.value(requirement);
  return and(js`${value} >= ${other}`, js`${value} <= ${other}`);
}

function valueRule(test: (value: Code, requirement: unknown, emit: Emitter) => Code): Rule {
  return ({ args }, { code: value, types }, emit) => {
    // An invalid date has no JSON.
    const received = (): Code =>
      js`(${value} instanceof Date && ${value}.toJSON() || ${emit.program.helper(describe)}(${value}))`;
    return {
      passes: test(value, args.requirement, emit),
      label: 'value',
      received: types & OBJECT ? received : undefined,
      isStable: true,
    };
  };
}

function boundRule(operator: Code): Rule {
  return valueRule((value, bound, { target, program }) => {
    const side = (code: Code): Code =>
      bound instanceof Date ? call(program.helper(timeOf), code) : code;
    return js`${side(value)} ${operator} ${side(target.value(bound))}`;
  });
}

const isAmong = (value: Code, list: unknown, emit: Emitter): Code =>
  or(...(list as unknown[]).map((requirement) => isEqualTo(value, requirement, emit)));

/** A rule from a condition, and perhaps a text, on the value and the action's `requirement`. */
function simple(
  label: string,
  passes: (value: Code, requirement: Code) => Code,
  received?: (value: Code, requirement: Code, emit: Emitter) => Code,
): Rule {
  return ({ args }, { code: value }, emit) => {
    const requirement = emit.target.value(args.requirement);
    return {
      passes: passes(value, requirement),
      label,
      received: received && (() => received(value, requirement, emit)),
    };
  };
}

const numberRule =
  (label: string, test: Code): Rule =>
  (_, { code }) => ({ passes: call(test, code), label, isStable: true });

const callbackRule =
  (label: string, use: (value: Code, callback: Code) => Code): Rule =>
  ({ item }, { code }, { target }) => ({
    passes: truthy(use(code, target.callback(item, 'requirement'))),
    label,
  });

/** Valibot keeps a label inside `~run`, so this makes the action fail and reads its message. */
function labelOf({ item }: Plan): string {
  let label = '';
  const message = (issue: { message: string }): string => {
    label = issue.message.replace(/^Invalid |: .*/gs, '');
    return label;
  };
  const requirement = Object.assign(() => false, { test: () => false });
  const failing = { ...item, requirement, message };
  failing['~run']?.({ typed: true, value: '' }, {});
  return label;
}

const patternRule: Rule = (plan, subject, emit) => ({
  passes: testPattern(plan.args.requirement, subject, emit),
  isStable: true,
  get label(): string {
    return labelOf(plan);
  },
});

const formatRule: Rule = (plan, { code }, { target, program }) => {
  const test = target.live(plan)
    ? target.callback(plan.item, 'requirement')
    : program.helper(FORMAT_FUNCTIONS[plan.type] as () => Code);
  return { passes: truthy(call(test, code)), label: labelOf(plan) };
};

const quoted = (text: Code): Code => js`'"' + ${text} + '"'`;

const RULES: Readonly<Record<string, Rule>> = {
  ...Object.fromEntries(
    Object.keys(MEASURES).flatMap((measure) =>
      ['', 'min_', 'max_', 'not_'].map((prefix) => [prefix + measure, countRule(measure, prefix)]),
    ),
  ),
  empty: simple(
    'length',
    (value) => not(js`${value}.length > 0`),
    (value) => js`${value}.length`,
  ),
  non_empty: (_, { code }) => ({
    passes: not(equals(js`${code}.length`, 0)),
    label: 'length',
    received: () => js`"0"`,
    isStable: true,
  }),
  min_value: boundRule(js`>=`),
  max_value: boundRule(js`<=`),
  gt_value: boundRule(js`>`),
  lt_value: boundRule(js`<`),
  value: valueRule(isEqualTo),
  not_value: valueRule((...args) => not(isEqualTo(...args))),
  values: valueRule(isAmong),
  not_values: valueRule((...args) => not(isAmong(...args))),
  integer: (plan, subject, emit) => {
    const { code, types } = subject;
    const check = numberRule('integer', js`Number.isInteger`)(plan, subject, emit);
    // The engine proves this of a small integer with no work at all.
    const isSmall = types === NUMBER && !emit.program.isPrinted && js`(${code} | 0) === ${code}`;
    return isSmall ? { ...check, passes: or(isSmall, check.passes) } : check;
  },
  safe_integer: numberRule('safe integer', js`Number.isSafeInteger`),
  finite: numberRule('finite', js`Number.isFinite`),
  multiple_of: ({ args: { requirement } }, { code }, { target }) => {
    const remainder = js`${code} % ${target.value(requirement)}`;
    const isBig = typeof requirement === 'bigint' && dividesBigints();
    return { passes: equals(isBig ? js`Number(${remainder})` : remainder, 0), label: 'multiple' };
  },
  decimal_multiple_of: ({ args }, { code }, { target }) => ({
    passes: call(target.runtime('isDecimalMultiple'), code, target.value(args.requirement)),
    label: 'multiple',
  }),
  string_format: ({ args }, { code }, { target }) => ({
    passes: call(target.runtime(FORMAT_TEST_NAMES[args.format as FormatName]), code),
    label: args.format as string,
  }),
  starts_with: simple(
    'start',
    (value, start) => call(js`${value}.startsWith`, start),
    (value, start) => quoted(js`${value}.slice(0, ${start}.length)`),
  ),
  ends_with: simple(
    'end',
    (value, end) => call(js`${value}.endsWith`, end),
    (value, end) => quoted(js`${value}.slice(-${end}.length)`),
  ),
  includes: simple(
    'content',
    (value, part) => call(js`${value}.includes`, part),
    (_, part, { program }) => js`"!" + ${program.helper(describe)}(${part})`,
  ),
  excludes: simple(
    'content',
    (value, part) => not(call(js`${value}.includes`, part)),
    (_, part, { program }) => call(program.helper(describe), part),
  ),
  trimmed: simple('whitespace', (value) => equals(value, js`${value}.trim()`)),
  non_trimmed: simple('whitespace', (value) => not(equals(value, js`${value}.trim()`))),
  mime_type: simple(
    'MIME type',
    (value, types) => call(js`${types}.includes`, js`${value}.type`),
    (value) => quoted(js`${value}.type`),
  ),
  ...rowsFor(Object.keys(FORMAT_FUNCTIONS), formatRule),
  ...rowsFor(
    ['check', 'partial_check', 'guard'],
    callbackRule('input', (value, test) => call(test, value)),
  ),
  rule: (plan, { code }, emit) => ({ passes: holds(plan, code, emit), label: 'input' }),
  every_item: callbackRule('item', (value, test) => call(js`${value}.every`, test)),
  some_item: callbackRule('item', (value, test) => call(js`${value}.some`, test)),
};

/** The check that an action stands for, if it is a simple one. A format's pattern is read from it. */
export function checkOf(plan: Plan, subject: Subject, emit: Emitter): Check | undefined {
  const { type, args } = plan;
  const isPattern = type === 'regex' || (type !== 'opaque' && args.requirement instanceof RegExp);
  return (RULES[type] ?? (isPattern ? patternRule : undefined))?.(plan, subject, emit);
}
