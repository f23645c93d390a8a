import * as v from 'valibot';
import {
  addIssue,
  type Config,
  type Dataset,
  defineSchema,
  hasKey,
  isJsonObject,
  objectStep,
  runInto,
} from './parts.ts';

/** What `jsonObject` reads of a loose object, a strict object, an object with rest or a record. */
export type ObjectParts = {
  type: string;
  entries?: Record<string, v.GenericSchema & { default?: unknown; fallback?: unknown }>;
  rest?: v.GenericSchema;
  key?: v.GenericSchema;
  value?: v.GenericSchema;
};

/** Makes an object schema follow JSON: it refuses arrays, and treats `constructor` as any key. */
export function jsonObject<
  TSchema extends {
    type: 'loose_object' | 'strict_object' | 'object_with_rest' | 'record';
    pipe?: never;
  },
>(schema: TSchema): TSchema {
  const wrapper = { type: 'json_object', reference: jsonObject };
  return defineSchema({ ...schema, wrapper }, runJsonObject);
}

/** Runs an object schema on the own keys of its input. */
export function runJsonObject(this: ObjectParts, dataset: Dataset, config: Config): Dataset {
  const input = dataset.value;
  if (!isJsonObject(input)) return addIssue(this, 'type', dataset, config);
  const { entries = {}, rest = this.value } = this;
  const output: Record<string, unknown> = {};
  dataset.typed = true;
  dataset.value = output;

  const parse = (
    schema: v.GenericSchema,
    key: string,
    origin: 'key' | 'value',
    value: unknown,
  ): unknown => {
    const step = (): v.IssuePathItem =>
      objectStep(input, key, origin, origin === 'key' ? input[key] : value);
    const result = runInto(dataset, schema, value, config, step);
    if (!result.typed || (result.issues && config.abortEarly)) dataset.typed = false;
    return result.value;
  };
  const refuse = (key: string, received: unknown, expected: string): Dataset =>
    addIssue(this, 'key', dataset, config, {
      input: received,
      expected,
      path: [objectStep(input, key, 'key')],
    });

  for (const key in entries) {
    const entry = entries[key] as NonNullable<ObjectParts['entries']>[string];
    const optional =
      entry.type === 'optional' || entry.type === 'exact_optional' || entry.type === 'nullish';
    // To JSON, a key that holds `undefined` is missing.
    const isRequired = !optional && entry.fallback === undefined;
    const present = hasKey(input, key) && !(isRequired && input[key] === undefined);
    if (present || (optional && entry.default !== undefined)) {
      setEntry(output, key, parse(entry, key, 'value', present ? input[key] : v.getDefault(entry)));
    } else if (entry.fallback !== undefined) setEntry(output, key, v.getFallback(entry));
    else if (!optional) refuse(key, undefined, `"${key}"`);
    if (dataset.issues && config.abortEarly) return dataset;
  }
  for (const key of Object.keys(input)) {
    if (hasKey(entries, key)) continue;
    if (this.type === 'strict_object') return refuse(key, key, 'never');
    if (this.key) parse(this.key, key, 'key', key);
    if (dataset.issues && config.abortEarly) break;
    setEntry(output, key, rest ? parse(rest, key, 'value', input[key]) : input[key]);
    if (dataset.issues && config.abortEarly) break;
  }
  return dataset;
}

/** Sets an own property. Plain assignment to `__proto__` would change the prototype instead. */
export function setEntry(target: Record<string, unknown>, key: string, value: unknown): void {
  if (key !== '__proto__') target[key] = value;
  else
    Object.defineProperty(target, key, {
      value,
      enumerable: true,
      writable: true,
      configurable: true,
    });
}
