import * as v from 'valibot';
import { type Plan, rowsFor, TYPE_ONLY } from '../analysis/plan.ts';
import { type Code, call, choose, js, member, NOTHING, when } from '../emit/code.ts';
import type { Details, Emitter } from '../emit/emitter.ts';
import { CURRENT } from '../emit/names.ts';
import { changeCase } from './format-helpers.ts';

type Rule = (plan: Plan, emit: Emitter) => Code;

const becomes =
  (result: Rule): Rule =>
  (plan, emit) =>
    js`${CURRENT} = ${result(plan, emit)};`;

/** Calls a method of the value, with some of the action's arguments. */
const method = (name: string, ...fields: string[]): Rule =>
  becomes(({ args }, { target }) =>
    call(member(CURRENT, name), ...fields.map((field) => target.value(args[field]))),
  );

const clamp = (isBeyond: (bound: Code) => Code): Rule =>
  becomes(({ args }, { target }) => {
    const bound = target.value(args.requirement);
    return choose(isBeyond(bound), bound, CURRENT);
  });

/** The transformations that are the same in every release of Valibot, and raise no issue. */
const PLAIN: Readonly<Record<string, Rule>> = {
  ...rowsFor(TYPE_ONLY, () => NOTHING),
  transform: becomes(({ item }, { target }) => call(target.callback(item, 'operation'), CURRENT)),
  trim: method('trim'),
  trim_start: method('trimStart'),
  trim_end: method('trimEnd'),
  to_lower_case: method('toLowerCase'),
  to_upper_case: method('toUpperCase'),
  normalize: method('normalize', 'form'),
  filter_items: method('filter', 'operation'),
  find_item: method('find', 'operation'),
  map_items: method('map', 'operation'),
  sort_items: method('sort', 'operation'),
  reduce_items: method('reduce', 'operation', 'initial'),
  to_boolean: becomes(() => js`!!${CURRENT}`),
  to_min_value: clamp((bound) => js`${CURRENT} < ${bound}`),
  to_max_value: clamp((bound) => js`${CURRENT} > ${bound}`),
};

function failToTransform(plan: Plan, { target }: Emitter, label: string, details?: Details): Code {
  return js`${target.raise(plan, label, details)};
    dataset.typed = false;`;
}

const toCase = (separator: string, firstCapital: number): Rule =>
  becomes(
    (_, { program }) =>
      js`${program.helper(changeCase)}(${CURRENT}, ${separator}, ${firstCapital})`,
  );

/** A conversion that may throw or, if `checksNaN`, give something that is not a number. */
const convert =
  (label: string, converter: Code, checksNaN = false): Rule =>
  (plan, emit) => {
    const details = label === 'date' ? { received: js`'"Invalid Date"'` } : undefined;
    const check = when(js`Number.isNaN(+${CURRENT})`, failToTransform(plan, emit, label, details));
    return js`try {
      ${[js`${CURRENT} = ${converter}(${CURRENT});`, checksNaN ? check : NOTHING]}
    } catch {
      ${failToTransform(plan, emit, label)}
    }`;
  };

const withJsonErrors =
  (body: (settings: Code, fail: Code) => Code): Rule =>
  (plan, emit) =>
    js`try {
    ${body(emit.target.value(plan.args.config ?? {}), failToTransform(plan, emit, 'JSON'))}
  } catch (error) {
    if (!(error instanceof Error)) throw error;
    ${failToTransform(plan, emit, 'JSON', { received: js`'"' + error.message + '"'` })}
  }`;

/** The words that `parseBoolean` knows by default. Only its `expects` shows them. */
function defaultWords(verdict: 'truthy' | 'falsy'): unknown[] {
  const { parseBoolean }: Partial<typeof v> = { ...v };
  const words = parseBoolean?.({ [verdict === 'truthy' ? 'falsy' : 'truthy']: [] }).expects ?? '';
  return words
    .slice(1, -1)
    .split(' | ')
    .map((word) => JSON.parse(word));
}

const parseBoolean: Rule = (plan, emit) => {
  const lower = (word: unknown): unknown => (typeof word === 'string' ? word.toLowerCase() : word);
  const includes = (verdict: 'truthy' | 'falsy'): Code => {
    const words = (plan.args.config as Record<string, unknown[]> | undefined)?.[verdict];
    return js`${emit.target.value((words ?? defaultWords(verdict)).map(lower))}.includes(word)`;
  };
  const otherwise = when(
    includes('falsy'),
    js`${CURRENT} = false;`,
    failToTransform(plan, emit, 'boolean'),
  );
  return js`{
    const word = typeof ${CURRENT} === "string" ? ${CURRENT}.toLowerCase() : ${CURRENT};
    ${when(includes('truthy'), js`${CURRENT} = true;`, otherwise)}
  }`;
};

/** Gives the output of a dataset, or throws its issues. */
const outputOf = (): Code => js`function outputOf({ value, issues }: any) {
  if (issues) throw Object.assign(new Error(issues[0].message), { name: "ValiError", issues });
  return value;
}`;

const wrapFunction =
  (body: (parse: (value: Code) => Code) => Code): Rule =>
  ({ parts }, emit) => {
    const parse = (value: Code): Code =>
      call(emit.program.helper(outputOf), emit.parse(parts.schema, value));
    return js`${CURRENT} = ((inner: any) => (...args: any) => ${body(parse)})(${CURRENT});`;
  };

/** The transformations that `compile` leaves to Valibot, and a standalone module writes out. */
const STANDALONE: Readonly<Record<string, Rule>> = {
  to_camel_case: toCase('', 1),
  to_pascal_case: toCase('', 0),
  to_kebab_case: toCase('-', Number.POSITIVE_INFINITY),
  to_snake_case: toCase('_', Number.POSITIVE_INFINITY),
  to_string: convert('string', js`String`),
  to_bigint: convert('bigint', js`BigInt`),
  to_number: convert('number', js`Number`, true),
  to_date: convert('date', js`new Date`, true),
  parse_boolean: parseBoolean,
  parse_json: withJsonErrors(
    (settings) => js`${CURRENT} = JSON.parse(${CURRENT}, ${settings}.reviver);`,
  ),
  stringify_json: withJsonErrors(
    (
      settings,
      fail,
    ) => js`const text = JSON.stringify(${CURRENT}, ${settings}.replacer, ${settings}.space);
      ${when(js`text === undefined`, fail, js`${CURRENT} = text;`)}`,
  ),
  args: wrapFunction((parse) => js`inner(...${parse(js`args`)})`),
  returns: wrapFunction((parse) => parse(js`inner(...args)`)),
};

/** The statements of a transformation, unless its own `~run` is to be used. */
export function transformationOf(plan: Plan, emit: Emitter): Code | undefined {
  const rule = PLAIN[plan.type] ?? (emit.target.live(plan) ? undefined : STANDALONE[plan.type]);
  return rule?.(plan, emit);
}
