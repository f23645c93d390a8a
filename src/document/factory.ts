import type { GenericSchema, InferInput, InferOutput, StandardProps } from 'valibot';
import { BeliktoError, describe, type ErrorCode, type Path } from './errors.ts';

/** A schema for a list of arguments, such as `v.tuple([v.number()])`. */
export type ArgumentsSchema = GenericSchema<readonly unknown[], readonly unknown[]>;

/** A list of arguments whose last ones may be left out if they take `undefined`. */
type Arguments<TList extends readonly unknown[]> = TList extends readonly [
  ...infer TFirst,
  infer TLast,
]
  ? undefined extends TLast
    ? TList | Arguments<TFirst>
    : TList
  : TList;

/** A dictionary entry that takes arguments. {@link defineFactory} makes one. */
export interface Factory<
  TSchema extends ArgumentsSchema = ArgumentsSchema,
  TMade extends object = object,
> {
  (...args: Arguments<InferInput<TSchema>>): TMade;
  /** The schema of its arguments, from which an editor can build their controls. */
  readonly argumentsSchema: TSchema;
}

/** One call of a factory. */
export interface FactoryCall {
  readonly factory: Factory;
  readonly args: readonly unknown[];
  readonly made: object;
}

/** Throws an error at the place in a document where a factory is used. */
type Refuse = (code: ErrorCode, reason: string, below?: Path) => never;

/** Calls a factory for a document, which has it under `name`. */
type LoadCall = (name: string, args: unknown, refuse: Refuse) => object;

// Registered symbols, as a dictionary may come from another copy of this library.
export const LOAD_CALL: unique symbol = /* @__PURE__ */ Symbol.for('belikto.factory');
const CALLS = /* @__PURE__ */ Symbol.for('belikto.factoryCalls');

const NO_CALLS: readonly FactoryCall[] = [];

export function isFactory(entry: unknown): entry is Factory & { [LOAD_CALL]: LoadCall } {
  return typeof entry === 'function' && LOAD_CALL in entry;
}

/**
 * The calls that made a value or, as `pipe` and `forward` copy properties, the item inside it.
 * Where one factory returns what another made, the outer comes first.
 */
export function factoryCallsIn(value: unknown): readonly FactoryCall[] {
  // Quicker than brackets on pipes, which have a shape each.
  return Reflect.get(Object(value), CALLS) ?? NO_CALLS;
}

function parseArguments(schema: ArgumentsSchema, args: readonly unknown[]): readonly unknown[] {
  type Result = Awaited<ReturnType<StandardProps<unknown, unknown[]>['validate']>>;
  const result = schema['~standard'].validate(args) as Result;
  if (!result.issues) return result.value;
  const { message, path = [] } = result.issues[0] as (typeof result.issues)[number];
  const keys = path.map((step) => (typeof step === 'object' ? step.key : step) as string | number);
  const reason = `${message.replace(/\.$/, '')}. Correct the factory's argument.`;
  throw new BeliktoError('invalid_argument', ['arguments', ...keys], reason);
}

/** A factory brings this along, so that a bundle without factories does without it. */
function loadCallOf(factory: (...args: unknown[]) => object): LoadCall {
  return (name, args, refuse) => {
    if (!Array.isArray(args)) {
      const fault = 'is a factory, but is not called. Give it a list of arguments';
      return refuse('wrong_dictionary_entry', `the dictionary entry ${name} ${fault}.`);
    }
    try {
      return factory(...args);
    } catch (error) {
      // By its fields, as `make` may call a factory of another copy of this library.
      const { path, reason } = Object(error) as BeliktoError;
      if (path?.[0] === 'arguments') {
        const fault = `does not suit the factory ${name}. ${reason}`;
        return refuse('invalid_document', fault, path.slice(0, 2));
      }
      const fault = `the factory ${name} threw (${error}). Correct it, or its arguments.`;
      return refuse('wrong_dictionary_entry', fault);
    }
  };
}

/**
 * Makes a dictionary entry that takes arguments. What it returns is stored as its key and those
 * arguments, which are checked against `argumentsSchema` before each call of `make`.
 *
 * @example
 * const minWords = defineFactory(v.tuple([v.number()]), (count) =>
 *   v.check((text: string) => text.split(' ').length >= count),
 * );
 * fromValibot(v.pipe(v.string(), minWords(3)), { dictionary: { minWords } });
 */
export function defineFactory<TSchema extends ArgumentsSchema, TMade extends object>(
  argumentsSchema: TSchema,
  make: (...args: InferOutput<TSchema>) => TMade,
): Factory<TSchema, TMade> {
  const refuse = (name: string, found: unknown, remedy: string): never => {
    throw new BeliktoError('invalid_argument', [name], `got ${describe(found)}. ${remedy}.`);
  };
  if (argumentsSchema?.kind !== 'schema' || argumentsSchema.async) {
    refuse('argumentsSchema', argumentsSchema, 'Pass a synchronous schema such as v.tuple([…])');
  }
  if (typeof make !== 'function') refuse('make', make, 'Pass a function');

  const factory = (...args: readonly unknown[]): TMade => {
    const made = make(...(parseArguments(argumentsSchema, args) as InferOutput<TSchema>));
    if (typeof made !== 'function' && !(made as { kind?: string } | undefined)?.kind) {
      refuse('make', made, 'Let it return an action, a schema or a function');
    }
    const others = factoryCallsIn(made).filter((call) => call.factory !== (factory as unknown));
    // A frozen result stays unmarked, and is stored like any other value.
    Reflect.set(made, CALLS, [{ factory, args, made }, ...others]);
    return made;
  };
  return Object.assign(factory, { argumentsSchema, [LOAD_CALL]: loadCallOf(factory) });
}
