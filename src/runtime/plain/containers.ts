import * as v from 'valibot';
import { canonicalJson } from '../items.ts';
import type { ObjectParts } from '../json-object.ts';
import { hasKey, isJsonObject, objectStep } from '../parts.ts';
import { type Like, type Parse, parserFor } from './parts.ts';

/** Makes an object schema follow JSON: it refuses arrays, and treats `constructor` as any key. */
export function jsonObject<TSchema extends v.GenericSchema & ObjectParts>(
  schema: TSchema,
): v.SchemaWithPipe<readonly [TSchema]> {
  const parser = v.pipe(
    v.custom<Record<string, unknown>>(isJsonObject, 'Invalid type: Expected Object'),
    v.rawTransform((context) => parseOwnKeys(schema, context.dataset.value, parserFor(context))),
  );
  // `v.variant` looks at the entries.
  return { ...parser, type: schema.type, entries: schema.entries } as never;
}

/** Runs the parts of an object schema on the own keys of an object. */
export function parseOwnKeys(
  { type, entries = {}, key: keys, value, rest = value }: ObjectParts,
  input: Record<string, unknown>,
  parse: Parse,
): Record<string, unknown> {
  const others = rest ?? (type === 'strict_object' ? v.never() : v.unknown());
  const output = new Map<string, unknown>();
  for (const key of new Set([...Object.keys(entries), ...Object.keys(input)])) {
    const entry = hasKey(entries, key) ? entries[key] : undefined;
    const schema = entry ?? others;
    const isPresent = hasKey(input, key);
    const given = isPresent ? input[key] : undefined;
    const step = objectStep(input, key, 'value');
    const isRequired = entry && !['optional', 'exact_optional', 'nullish'].includes(entry.type);
    if (keys) parse(keys, key, objectStep(input, key, 'key'));
    if (isRequired && given === undefined)
      parse(v.never(`Invalid key: Expected "${key}"`), given, step);
    else if (isPresent || v.getDefault(schema) !== undefined)
      output.set(key, parse(schema, given, step));
  }
  return Object.fromEntries(output);
}

/** Makes a tuple schema follow JSON: a short array is not padded with `undefined`. */
export function jsonTuple<TSchema extends v.GenericSchema>(schema: TSchema): Like<TSchema> {
  return v.lazy((input) =>
    v.pipe(
      schema,
      v.transform((items) => (items as unknown[]).slice(0, (input as unknown[]).length)),
    ),
  );
}

/** Whether no two items of an array are deeply equal. */
export function hasUniqueItems(input: unknown): boolean {
  return !Array.isArray(input) || new Set(Array.from(input, canonicalJson)).size === input.length;
}
