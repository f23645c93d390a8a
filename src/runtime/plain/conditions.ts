import * as v from 'valibot';
import { hasKey, isJsonObject, type Message, objectStep } from '../parts.ts';
import type { Evaluated } from '../properties.ts';
import { checkWith } from './parts.ts';

/** The value must also pass a schema, whose output is not used. */
export function matches<TInput>(schema: v.GenericSchema): v.GenericValidation<TInput> {
  return checkWith((input, parse) => parse(schema, input));
}

/** The value must fail a schema. */
export function not<TInput>(
  schema: v.GenericSchema,
  message: Message = 'Invalid input: This value is excluded',
): v.GenericValidation<TInput> {
  return v.check((input: TInput) => !v.is(schema, input), message);
}

/** The value must pass one of two schemas, picked by whether it passes a condition. */
export function ifThenElse<TInput>(
  condition: v.GenericSchema,
  consequent: v.GenericSchema = v.unknown(),
  alternative: v.GenericSchema = v.unknown(),
): v.GenericValidation<TInput> {
  return checkWith((input, parse) =>
    parse(v.is(condition, input) ? consequent : alternative, input),
  );
}

/** An object that has a key must also pass a schema. */
export function ifKey<TInput>(key: string, schema: v.GenericSchema): v.GenericValidation<TInput> {
  return checkWith(
    (input, parse) => isJsonObject(input) && hasKey(input, key) && parse(schema, input),
  );
}

/** The value of every key that matches a pattern must pass a schema. */
export function patternProperties<TInput>(
  pattern: RegExp,
  schema: v.GenericSchema,
): v.GenericValidation<TInput> {
  return checkWith((input, parse) => {
    if (!isJsonObject(input)) return;
    for (const key of Object.keys(input)) {
      if (pattern.test(key)) parse(schema, input[key], objectStep(input, key, 'value'));
    }
  });
}

/** The value of every key that no other rule covers must pass a schema. */
export function unevaluatedProperties<TInput>(
  schema: v.GenericSchema,
  evaluated: Evaluated[],
): v.GenericValidation<TInput> {
  return checkWith((input, parse) => {
    if (!isJsonObject(input)) return;
    const groups = evaluated.filter(({ when = [] }) => when.every((test) => v.is(test, input)));
    const keys = groups.flatMap((group) => group.keys ?? []);
    const patterns = groups.flatMap((group) => group.patterns ?? []);
    for (const key of Object.keys(input)) {
      if (keys.includes(key) || patterns.some((pattern) => pattern.test(key))) continue;
      parse(schema, input[key], objectStep(input, key, 'value'));
    }
  });
}

/** An array must have from `min` to `max` items that pass a schema. */
export function contains<TInput>(
  item: v.GenericSchema,
  min: number = 1,
  max: number = Infinity,
  message: Message = 'Invalid items: Too few or too many are of the kind that is asked for',
): v.GenericValidation<TInput> {
  return v.check((input: TInput) => {
    if (!Array.isArray(input)) return true;
    const count = [...input].filter((value) => v.is(item, value)).length;
    return count >= min && count <= max;
  }, message);
}
