import { traitsOf } from '../../types/table.ts';
import { type Plan, rowsFor } from '../analysis/plan.ts';
import { concernOf, typesOfValues } from '../analysis/value-types.ts';
import { substitute } from '../emit/absence.ts';
import { type Code, js, NOTHING, not, when } from '../emit/code.ts';
import type { Emitter } from '../emit/emitter.ts';
import { CURRENT, INPUT, subject, VALUE } from '../emit/names.ts';
import { onlyReadingOf, readingsOf } from '../emit/readings.ts';
import { withConstant } from '../emit/variables.ts';
import { hasType } from '../guard/leaves.ts';
import { DONE, markTyped, type ParserRule, raise } from './parts.ts';

function isEmpty(plan: Plan): Code {
  return hasType(subject(CURRENT), typesOfValues(traitsOf(plan).empty ?? []));
}

function handOver(plan: Plan, emit: Emitter, config?: Code): Code {
  return js`return ${emit.run(plan, config)};`;
}

/** Takes the input as it is, unless it meets a condition. */
function handOverIf(condition: Code, plan: Plan, emit: Emitter): Code {
  return js`${[when(condition, handOver(plan, emit)), markTyped(emit), DONE]}`;
}

const optional: ParserRule = (plan, emit) => {
  const fill = (): Code =>
    js`${CURRENT} = ${substitute(plan.item, 'default', emit, emit.arguments)};`;
  return js`${[
    plan.args.default === undefined ? NOTHING : when(isEmpty(plan), fill()),
    handOverIf(not(isEmpty(plan)), plan.parts.wrapped, emit),
  ]}`;
};

const required: ParserRule = (plan, emit) =>
  js`${[
    when(not(isEmpty(plan)), js`dataset = ${emit.run(plan.parts.wrapped)};`),
    when(isEmpty(plan), raise(plan, emit, 'type')),
    DONE,
  ]}`;

const lazy: ParserRule = ({ parts: { schema } }, emit) => {
  const run = emit.program.postpone(`${schema.id}`, 'run', emit.parameters, () =>
    handOver(schema, emit),
  );
  return js`return ${run}(${emit.arguments});`;
};

const fallback: ParserRule = ({ item, parts }, emit) => {
  const value = substitute(item, 'fallback', emit, emit.arguments);
  return js`dataset = ${emit.run(parts.schema)};
    return dataset.issues ? { typed: true, value: ${value} } : dataset;`;
};

/** Keeps the results for the inputs that were used last. An object equals only itself. */
const remember =
  (): Code => js`function remember(store: any, limits: any, dataset: any, config: any, run: any) {
  const key = [dataset.value, config.lang, config.message, config.abortEarly, config.abortPipeEarly].map((part: any) => {
    if (Object(part) !== part) return typeof part === "symbol" ? "symbol" : JSON.stringify([typeof part, String(part)]);
    if (!store.ids.has(part)) store.ids.set(part, store.count++);
    return store.ids.get(part);
  }).join();
  let entry = store.entries.get(key);
  store.entries.delete(key);
  if (!entry || Date.now() - entry.time > limits.maxAge) entry = { result: run(), time: Date.now() };
  store.entries.set(key, entry);
  if (store.entries.size > (limits.maxSize ?? 1000)) store.entries.delete(store.entries.keys().next().value);
  const issues = entry.result.issues?.map((issue: any) => ({ ...issue, path: issue.path?.slice() }));
  return { ...entry.result, issues };
}`;

const cache: ParserRule = (plan, emit) => {
  const { program, target } = emit;
  // A live cache is the user's to clear, so it stays in use.
  if (target.live(plan)) return undefined;
  const store = program.constant(js`{ count: 0, ids: new WeakMap(), entries: new Map() }`, plan);
  const limits = target.value(plan.args.config ?? {});
  return js`return ${program.helper(remember)}(${store}, ${limits}, dataset, config, () => ${emit.run(plan.parts.schema)});`;
};

const coercion: ParserRule = (plan, emit) => {
  const reading = onlyReadingOf(plan, CURRENT, emit);
  const readsList = plan.type === 'coerce_form' && (plan.args.to as string[]).includes('array');
  if (reading && !readsList) return js`return ${emit.parse(plan.parts.schema, reading)};`;
  const tries = js`for (const value of ${readingsOf(plan, CURRENT, emit)}) {
    dataset = ${emit.parse(plan.parts.schema, VALUE)};
    if (!dataset.issues) break;
  }`;
  const restore = readsList
    ? js`${emit.target.runtime('restoreIndexes')}(dataset, ${INPUT});`
    : NOTHING;
  return withConstant(INPUT, CURRENT, js`${[tries, restore, DONE]}`);
};

/** The schemas that hand their input to another schema. */
export const WRAPPERS: Readonly<Record<string, ParserRule>> = {
  ...rowsFor(['optional', 'undefinedable', 'nullable', 'nullish'], optional),
  ...rowsFor(['non_optional', 'non_nullable', 'non_nullish'], required),
  lazy,
  fallback,
  cache,
  coerce_json: coercion,
  coerce_form: coercion,
  coerce_parameters: coercion,
  if_type: (plan, emit) =>
    handOverIf(hasType(subject(CURRENT), concernOf(plan) as number), plan.parts.schema, emit),
  message: ({ args, parts }, emit) =>
    handOver(parts.schema, emit, js`{ ...config, message: ${emit.target.value(args.message)} }`),
  config: ({ args, parts }, emit) =>
    handOver(parts.schema, emit, js`{ ...config, ...${emit.target.value(args.config)} }`),
};
