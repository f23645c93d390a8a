import * as v from 'valibot';
import { addIssue, defineAction, isJsonObject, kind, type Message } from './parts.ts';

/** An array must have from `min` to `max` items that pass a schema: by default, at least one. */
export function contains<TInput>(
  item: v.GenericSchema,
  min?: number,
  max?: number,
  message?: Message,
): v.GenericValidation<TInput> {
  const properties = kind('contains', contains, { item, min, max, message });
  return defineAction(properties, (input, dataset, config, self) => {
    if (!Array.isArray(input)) return;
    // `filter` would skip holes, which array schemas read as `undefined`.
    const count = [...input].filter((value) => v.is(item, value)).length;
    const expected = count < (min ?? 1) ? `>=${min ?? 1}` : count > (max ?? count) && `<=${max}`;
    if (expected)
      addIssue(self, 'matching items', dataset, config, { expected, received: `${count}` });
  });
}

/** A text that two values share only if they are deeply equal. */
export function canonicalJson(value: unknown): string {
  if (Array.isArray(value)) return `[${Array.from(value, canonicalJson)}]`;
  if (!isJsonObject(value))
    return typeof value === 'string' ? JSON.stringify(value) : String(value);
  const members = Object.keys(value)
    .sort()
    .map((key) => canonicalJson([key, value[key]]));
  return `{${members}}${value.constructor === Object ? '' : hiddenContents(value)}`;
}

/** A text for what a date, a URL, a map, a set, a regex or a file holds outside its keys. */
export function hiddenContents(value: Record<string, unknown>): string {
  if (Object.prototype.toString.call(value) === '[object Object]') return '';
  if (value instanceof Map || value instanceof Set) return canonicalJson([...value]);
  return canonicalJson(
    typeof value.toJSON === 'function' ? `${value.toJSON()}` : [`${value}`, value.name, value.size],
  );
}

/** No two items of an array may be deeply equal. */
export function uniqueItems<TInput>(message?: Message): v.GenericValidation<TInput> {
  const properties = kind('unique_items', uniqueItems, { message, expects: 'no duplicate' });
  return defineAction(properties, (input, dataset, config, self) => {
    if (!Array.isArray(input)) return;
    const seen = new Set<string>();
    const key = input.findIndex((item) => seen.size === seen.add(canonicalJson(item)).size);
    if (key < 0) return;
    const path = [{ type: 'array', origin: 'value', input, key, value: input[key] }];
    addIssue(self, 'item', dataset, config, { input: input[key], path });
  });
}
