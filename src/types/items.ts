import { anyValue, callback, message, optional } from './fields.ts';
import { asyncToo, onArrays, sameRow, transformation, validation } from './kind.ts';
import type { JsonSchema } from './mapping/json-schema.ts';
import { type JsonSchemaRules, refuseCallback } from './mapping/rule.ts';
import type { Shape } from './mapping/shape.ts';
import { transformed } from './mapping/transformed.ts';

const predicate = { requirement: callback, message };
const operation = callback;
const arrayMethod = { ...onArrays, callsMethod: true } as const;
const toAnything = { ...arrayMethod, gives: 'any', reshapes: true } as const;

export const itemKinds = {
  check_items: validation(predicate, { ...onArrays, ...asyncToo }),
  ...sameRow(validation(predicate, arrayMethod), ['every_item', 'some_item']),
  filter_items: transformation({ operation }, { ...arrayMethod, gives: 'same' }),
  find_item: transformation({ operation }, toAnything),
  map_items: transformation({ operation }, { ...toAnything, gives: 'array' }),
  reduce_items: transformation({ operation, initial: anyValue }, toAnything),
  sort_items: transformation({ operation: optional(callback) }, { ...arrayMethod, gives: 'same' }),
};

/** The keywords of an array that still hold once its items have been moved or thinned out. */
function remaining({ json }: Shape, ...keywords: string[]): JsonSchema {
  const kept = Object.entries(json).filter(([keyword]) => keywords.includes(keyword));
  return { type: 'array', ...(!json.prefixItems && Object.fromEntries(kept)) };
}

export const itemToJsonSchema = {
  check_items: refuseCallback,
  every_item: refuseCallback,
  some_item: refuseCallback,
  filter_items: (_, context, shape) =>
    transformed(context, shape, { type: 'array', json: remaining(shape, 'items', 'maxItems') }),
  sort_items: (_, context, shape) =>
    transformed(context, shape, {
      type: 'array',
      json: remaining(shape, 'items', 'minItems', 'maxItems'),
    }),
  map_items: (_, context, shape) => transformed(context, shape, {}),
  find_item: (_, context, shape) => transformed(context, shape, {}),
  reduce_items: (_, context, shape) => transformed(context, shape, {}),
} satisfies JsonSchemaRules<typeof itemKinds>;
