import type { Keys } from '../operators.ts';
import type { JsonSchema } from './json-schema.ts';
import type { RuleContext } from './rule.ts';
import { hasChange, type Shape } from './shape.ts';
import { ALL, atKey, both, opposite, type Test, testOf } from './tests.ts';

/** Ends the conversion of an expression. Without a message, it has been reported already. */
export class Inexact extends Error {}

/** Whether a condition is exactly true, or exactly false. */
export type Verdicts = (verdict: boolean) => Test;

export interface Scope {
  readonly context: RuleContext;
  readonly shape: Shape;
}

export const JSON_TYPES: readonly string[] = [
  'string',
  'number',
  'boolean',
  'array',
  'object',
  'null',
  'undefined',
];

function pathOf(operand: unknown): Keys {
  const [name, ...keys] = Array.isArray(operand) ? operand : [];
  if (name === 'field' || name === 'input') return keys;
  throw new Inexact(name ? `computes a value with ${name}` : 'has a test that reads no field');
}

/** What the conversion knows of a field. */
interface Field {
  readonly shape: Shape;
  /** Lifts a test of its value to a test of the input. A missing field fails, but for its default. */
  lift(test: Test, takes: (value: unknown) => boolean): Test;
}

export function fieldOf(operand: unknown, { context, shape }: Scope, needsValue: boolean): Field {
  const path = pathOf(operand);
  const shapes = [shape];
  const assertUnchanged = (one: Shape, ...changes: Parameters<typeof hasChange>[1][]): void => {
    if (context.seesChange(one, ...changes)) throw new Inexact();
  };
  for (const key of path) {
    if (typeof key !== 'string') throw new Inexact('reads an item by its index');
    const owner = shapes.at(-1) as Shape;
    assertUnchanged(owner, 'replaced');
    const entry = owner.entries?.get(key);
    if (!entry) assertUnchanged(owner, 'partReplaced', 'stripped', 'filled');
    shapes.push(entry ?? { json: {} });
  }
  const own = shapes.at(-1) as Shape;
  // Text that is trimmed, say, is still there.
  const staysPresent =
    own.json.type === 'string' &&
    own.types?.includes('string') &&
    own.types.every((type) => type === 'string' || type === 'undefined');
  if (needsValue || !staysPresent) assertUnchanged(own, 'replaced');
  if (needsValue && own.types?.some((type) => !JSON_TYPES.includes(type))) {
    throw new Inexact('tests a value whose JSON form has another type');
  }
  const lift: Field['lift'] = (test, takes) =>
    path.reduceRight((inner, key, index) => {
      const [owner, entry] = [shapes[index] as Shape, shapes[index + 1] as Shape];
      const isFilled = entry.absent === 'filled' && context.settings.typeMode !== 'output';
      const fill = entry.json.default;
      if (isFilled && (entry !== own || fill === undefined || hasChange(entry, 'filled'))) {
        throw new Inexact('looks into a default');
      }
      return atKey(key as string, inner, {
        whenMissing: isFilled && takes(fill),
        isObject: owner.json.type === 'object',
      });
    }, test);
  return { shape: own, lift };
}

/** A test of one field, which is unknown unless the field has the JSON type `on` (any, without it). */
export function ofField(
  operand: unknown,
  scope: Scope,
  passes: JsonSchema,
  run: (value: unknown) => unknown,
  on?: JsonSchema['type'] & string,
): Verdicts {
  const { shape, lift } = fieldOf(operand, scope, true);
  const isKnown = on ? shape.json.type === on : !!shape.types && !shape.types.includes('null');
  const applies = isKnown ? ALL : on ? testOf({ type: on }) : opposite(testOf({ type: 'null' }));
  return (verdict) => {
    const test = verdict ? testOf(passes) : opposite(testOf(passes));
    return lift(both(verdict && !on ? [test] : [applies, test]), (value) => run(value) === verdict);
  };
}
