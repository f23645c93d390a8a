import { setOwn } from '../../document/values.ts';
import { asDate, fieldAt, isNumeric, shiftDate } from '../../runtime/operations.ts';
import {
  type Keys,
  type Operation,
  operationsOf,
  operators,
  pathsOf,
} from '../../types/operators.ts';
import { prepare } from '../../valibot/evaluate.ts';
import { conjunctsOf } from './required.ts';

/** What a search for an input needs to know of the schema that the rules follow. */
export interface Search {
  /** The schema's output for an input. Nothing if it fails, or the search is to end. */
  parse(input: unknown): { output: unknown } | undefined;
  /** Some values that the schema may take at a path. */
  optionsAt(path: Keys): Iterable<unknown>;
  /** A key whose value is to stay. */
  readonly fixed?: string | undefined;
}

const MOST_TRIES = 600;
const LONGEST_TEXT = 1000;

/** These come before dates near the present, so that a result seldom changes with the day. */
const YEARS = [2000, 1980, 2060];

/** A copy of an input with another value at a path. `undefined` leaves the key out. */
export function withValue(input: unknown, [key, ...rest]: Keys, value: unknown): unknown {
  if (key === undefined) return value;
  const copy = (Array.isArray(input) ? [...input] : { ...Object(input) }) as Record<
    string,
    unknown
  >;
  const member = withValue(fieldAt(input, [key]), rest, value);
  if (member === undefined) delete copy[key];
  else setOwn(copy, `${key}`, member);
  return copy;
}

/** A value, and those just beside it and further off. */
function around(value: unknown): unknown[] {
  if (typeof value === 'bigint') return [value, value + 1n, value - 1n];
  if (typeof value === 'number') return [value, value + 1, value - 1, value * 2, value / 2];
  if (typeof value === 'boolean') return [value, !value];
  if (!(value instanceof Date)) return typeof value === 'string' ? [value, `${value}a`, ''] : [];
  const shifted = ['days', 'years', 'minutes'].flatMap((unit) =>
    [1, -1].map((by) => shiftDate(value, by, unit)),
  );
  return [...YEARS.map((year) => new Date(Date.UTC(year, 0, 15))), ...shifted, value];
}

/** A value in the form in which an input holds another: a date as ISO text, say. */
function likeInput(value: unknown, model: unknown): unknown {
  if (typeof model === 'bigint' && Number.isInteger(value)) return BigInt(value as number);
  if (typeof model === 'number' && (isNumeric(value) || value instanceof Date))
    return Number(value);
  if (typeof model !== 'string') return value;
  if (!(value instanceof Date)) return isNumeric(value) ? `${value}` : value;
  const text = value.toJSON() ?? '';
  return model.endsWith('Z') ? text : text.slice(0, Math.max(model.length, 10));
}

function resized(model: unknown, length: unknown): unknown {
  if (!Number.isInteger(length) || Math.abs(length as number) > LONGEST_TEXT) return model;
  const size = Math.max(length as number, 0);
  if (Array.isArray(model)) return Array.from({ length: size }, (_, at) => model[at] ?? model[0]);
  return typeof model === 'string' ? model.padEnd(size, 'a').slice(0, size) : model;
}

/** The values that a field is compared with, and so the ones at which a verdict may turn. */
function* targetsFor(
  expression: unknown,
  path: Keys,
  output: unknown,
  model: unknown,
): Generator<unknown> {
  const reads = (operand: unknown): boolean =>
    pathsOf(operand).some((one) => `${one}` === `${path}`);
  const evaluate = (operand: unknown): unknown => prepare(operand)(output);
  const own = fieldAt(output, path);
  for (const [name, ...operands] of operationsOf(expression)) {
    const side = operands.find(reads) as Operation | undefined;
    if (!side || !(operators[name].compares || name === 'includes')) continue;
    const current = evaluate(side);
    for (const other of operands
      .filter((one) => one !== side)
      .slice(0, 10)
      .map(evaluate)) {
      const date = asDate(other);
      const target = date && !Number.isNaN(+date) ? date : other;
      if (name === 'includes') yield Array.isArray(model) ? [other] : `${model ?? ''}${other}`;
      else if (typeof current === 'number' && !isNumeric(own)) {
        yield* around(target).map((length) => resized(model, length));
      } else {
        yield* around(target);
        // In a sum or a shift, the field is as far off as the result is.
        const [from, to] = [current, own].map((one) =>
          Number(asDate(one) ?? (isNumeric(one) ? one : Number.NaN)),
        );
        const moved =
          (to as number) +
          Number(target instanceof Date || isNumeric(target) ? target : Number.NaN) -
          (from as number);
        if (from !== to && Number.isFinite(moved))
          yield* around(target instanceof Date ? new Date(moved) : moved);
      }
    }
  }
}

/**
 * Looks for an input near a valid one for which some rules hold. It changes one field at a time,
 * of a rule that fails, and goes on from the input that fails fewest.
 */
export function solve(
  expressions: readonly unknown[],
  start: unknown,
  search: Search,
): { input: unknown } | undefined {
  const parts = expressions
    .flatMap(conjunctsOf)
    .map((expression) => ({ expression, evaluate: prepare(expression) }));
  type State = { input: unknown; output: unknown; failing: typeof parts };
  const open: State[] = [];
  let tries = 0;
  const consider = (input: unknown): boolean => {
    tries++;
    const parsed = search.parse(input);
    const failing = parsed && parts.filter(({ evaluate }) => evaluate(parsed.output) === false);
    if (failing) open.push({ input, output: parsed.output, failing });
    return failing?.length === 0;
  };
  if (consider(start)) return { input: start };
  const budget = MOST_TRIES + 100 * Math.min(parts.length, 100);
  while (open.length && tries < budget) {
    const fewest = Math.min(...open.map(({ failing }) => failing.length));
    const best = open.findIndex(({ failing }) => failing.length === fewest);
    const [{ input, output, failing }] = open.splice(best, 1) as [State];
    const { expression } = failing[0] as (typeof parts)[number];
    // A later field is more often the one that depends on the other. Leaving one out comes last.
    const paths = pathsOf(expression)
      .filter(([key]) => key === undefined || key !== search.fixed)
      .reverse()
      .slice(0, 20);
    const changes = paths.flatMap((path) => {
      const options = [...search.optionsAt(path)];
      const model = fieldAt(input, path) ?? options[0];
      const values = [...targetsFor(expression, path, output, model), ...options, ...around(model)];
      return [...new Set(values.map((value) => likeInput(value, model)))].map(
        (value) => [path, value] as const,
      );
    });
    const removals = paths.flatMap((path) =>
      [undefined, null].map((value) => [path, value] as const),
    );
    for (const [path, value] of [...changes, ...removals]) {
      if (value === fieldAt(input, path)) continue;
      const changed = withValue(input, path, value);
      if (consider(changed)) return { input: changed };
      if ((open.at(-1)?.failing.length ?? fewest) < fewest) break;
    }
  }
  return undefined;
}
