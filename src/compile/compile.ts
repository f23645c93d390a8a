import * as v from 'valibot';
import { readDictionary } from '../document/dictionary.ts';
import type { SerializedSchema } from '../document/envelope.ts';
import { BeliktoError } from '../document/errors.ts';
import { withinStack } from '../document/limits.ts';
import {
  type AnySchema,
  COMPILED,
  isValibotSchema,
  type LiveItem,
  uncompiled,
} from '../valibot/live.ts';
import { type SchemaFor, type ToValibotOptions, toValibot } from '../valibot/to-valibot.ts';
import type { Plan } from './analysis/plan.ts';
import { planSchemas, type ShouldFollow } from './analysis/planner.ts';
import { type Code, js } from './emit/code.ts';
import type { Emitter } from './emit/emitter.ts';
import { subject, VALUE } from './emit/names.ts';
import { evaluate } from './evaluate.ts';
import { guardOf } from './guard/functions.ts';

/** Options of {@link compile}. They say how a document is read. */
export type CompileOptions = ToValibotOptions;

/** A schema as {@link compile} returns it. An asynchronous one has no verdict to give at once. */
export type CompiledSchema<TSchema extends AnySchema = v.GenericSchema> = TSchema extends {
  async: true;
}
  ? TSchema
  : TSchema & {
      /** Whether a value passes. It builds no output and no issues where it need not. */
      readonly is: (value: unknown) => value is v.InferInput<TSchema>;
    };

type Run = (this: unknown, dataset: object, config: object) => unknown;

/** A getter may build a new schema on every call. Past these bounds, getters stay as they are. */
const LAZY_BOUNDS = { depth: 16, count: 1000 };

function lazyPolicyFor(isLive: boolean, dictionary: ReadonlyMap<string, unknown>): ShouldFollow {
  // The getters that a document is decoded with are finite in number.
  if (!isLive && !dictionary.size) return () => true;
  // A getter that is stored by key may give another answer each time.
  const stored = new Set(dictionary.values());
  let count = 0;
  return (getter, depth) =>
    !stored.has(getter) && depth < LAZY_BOUNDS.depth && count++ < LAZY_BOUNDS.count;
}

/** Gives nothing where code may not be evaluated, or is too deep or too long for the engine. */
function attempt<TResult>(make: () => TResult): TResult | undefined {
  try {
    return withinStack(make);
  } catch (error) {
    if (error instanceof EvalError || (error as BeliktoError).code === 'limit_exceeded')
      return undefined;
    throw error;
  }
}

/** Runtimes forbid `new Function` in different ways, and a page reports each attempt, so it is tried once. */
let mayEvaluate: boolean | undefined;

function canEvaluate(): boolean {
  try {
    mayEvaluate ??= evaluate(() => js`true`) === true;
  } catch {
    mayEvaluate = false;
  }
  return mayEvaluate;
}

function refuseVerdict(): never {
  const reason =
    'this schema is asynchronous, so is() cannot give its verdict. Use v.safeParseAsync().';
  throw new BeliktoError('invalid_argument', ['schema'], reason);
}

/** What the `~run` of a compiled schema hands its work to. */
interface Link {
  compiled?: object;
  parse: Run;
  readonly ownRun: Run;
}

/**
 * `pick`, `partial` and their like copy `~run` to a schema with other entries, which its own must run.
 * Each schema gets the function as new code, so that the engine learns which parser it calls.
 */
const writeRun = (): Code => js`(link) => function run(dataset, config) {
  return this === link.compiled ? link.parse(dataset, config) : link.ownRun.call(this, dataset, config);
}`;

function linkRun(link: Link): Run {
  return function run(dataset, config) {
    if (this === link.compiled) return link.parse(dataset, config);
    return link.ownRun.call(this, dataset, config);
  };
}

function createCompiled(original: LiveItem, plan: Plan | undefined): object {
  const generate = <TResult>(write: (root: Plan, emit: Emitter) => Code): TResult | undefined =>
    plan && attempt(() => evaluate((emit) => write(plan, emit)) as TResult);
  const [guard, createRun] = generate<[(value: unknown) => boolean, typeof linkRun]>(
    (root, emit) => js`[${guardOf(emit.test(root, subject(VALUE)))}, ${writeRun()}]`,
  ) ?? [(value: unknown) => v.is(original as unknown as v.GenericSchema, value), linkRun];

  const link: Link = {
    ownRun: original['~run'] as Run,
    // Many callers only ever use `is`, so the parser is written when it is first needed.
    parse(dataset, config) {
      link.parse =
        generate((root, emit) => js`(dataset, config) => ${emit.run(root)}`) ??
        link.ownRun.bind(original);
      return link.parse(dataset, config);
    },
  };
  const run = createRun(link);
  const validate = (value: unknown): unknown => link.parse({ value }, v.getGlobalConfig());
  // A tool's schema reads JSON as it has described it, which its `~run` does not.
  const standard = original['~standard'] as { jsonSchema?: unknown } | undefined;
  const compiled = {
    ...original,
    '~run': run,
    '~standard': standard?.jsonSchema ? standard : { version: 1, vendor: 'valibot', validate },
  };
  link.compiled = compiled;
  // On the schema too, where the copy that a wrapper such as `fallback` makes keeps it.
  for (const holder of [run, compiled])
    Object.assign(holder, { [COMPILED]: { compiled, original } });

  // Not enumerable, or `pipe` would copy it to a schema that has further rules.
  return Object.defineProperty(compiled, 'is', { value: original.async ? refuseVerdict : guard });
}

/**
 * Compiles a schema to code. The result is a Valibot schema with the same outputs and issues, and
 * has `is(value)`. Where a runtime forbids evaluating code, it works too, uncompiled.
 *
 * @example
 * const User = compile(v.object({ name: v.string() }));
 * if (User.is(body)) greet(body.name);
 */
export function compile<TSchema extends AnySchema>(
  schema: TSchema,
  options?: CompileOptions,
): CompiledSchema<TSchema>;
/** Compiles a document. The type arguments are those of `toValibot`. */
export function compile<T = unknown, TInput = unknown>(
  document: SerializedSchema,
  options?: CompileOptions,
): CompiledSchema<SchemaFor<T, TInput>>;
/** Compiles what may be either. */
export function compile(
  source: SerializedSchema | v.GenericSchema,
  options?: CompileOptions,
): CompiledSchema;
export function compile(source: SerializedSchema | AnySchema, options?: CompileOptions): object {
  const isLive = isValibotSchema(source);
  const original = uncompiled(
    (isLive ? source : toValibot(source, options)) as unknown as LiveItem,
  );
  const shouldFollow = lazyPolicyFor(isLive, readDictionary(options?.dictionary));
  const plan =
    canEvaluate() && !original.async
      ? attempt(() => planSchemas([original], shouldFollow)[0])
      : undefined;
  return createCompiled(original, plan);
}
