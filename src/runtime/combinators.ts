import * as v from 'valibot';
import {
  addIssue,
  type Config,
  type Dataset,
  defineSchema,
  hasKey,
  isJsonObject,
  kind,
  type Message,
  runInto,
} from './parts.ts';

/** The input type that a list of schemas have in common. */
export type AllInputs<TOptions> = TOptions extends readonly [
  infer TFirst extends v.GenericSchema,
  ...infer TRest,
]
  ? v.InferInput<TFirst> & AllInputs<TRest>
  : unknown;

/** The output type that a list of schemas have in common. */
export type AllOutputs<TOptions> = TOptions extends readonly [
  infer TFirst extends v.GenericSchema,
  ...infer TRest,
]
  ? v.InferOutput<TFirst> & AllOutputs<TRest>
  : unknown;

/** Joins two outputs for the same input, which differ at most in their defaults. */
export function mergeOutputs(first: unknown, second: unknown): unknown {
  if (first === second) return first;
  if (Array.isArray(first) && Array.isArray(second)) {
    return first.map((item, index) => mergeOutputs(item, second[index]));
  }
  if (!isJsonObject(first) || !isJsonObject(second)) return first;
  if (Object.getPrototypeOf(first) !== Object.prototype) return first;
  return Object.fromEntries(
    Object.entries({ ...first, ...second }).map(([key, value]) => [
      key,
      hasKey(first, key) ? mergeOutputs(first[key], value) : value,
    ]),
  );
}

/** Takes what every option takes. Unlike `intersect`, it never fails to merge their outputs. */
export function allOf<const TOptions extends readonly v.GenericSchema[]>(
  options: TOptions,
): v.GenericSchema<AllInputs<TOptions>, AllOutputs<TOptions>> {
  const properties = kind('all_of', allOf, { options, expects: options[0]?.expects ?? 'unknown' });
  return defineSchema({ ...v.unknown(), ...properties }, (dataset: Dataset, config: Config) => {
    const input = dataset.value;
    dataset.typed = true;
    for (const [index, option] of options.entries()) {
      const result = runInto(dataset, option, input, config);
      const aborted = result.issues && config.abortEarly;
      if (!result.typed || aborted) dataset.typed = false;
      if (aborted) break;
      dataset.value = index ? mergeOutputs(dataset.value, result.value) : result.value;
    }
    return dataset;
  });
}

/** Takes what exactly one option takes. */
export function oneOf<const TOptions extends readonly v.GenericSchema[]>(
  options: TOptions,
  message?: Message,
): v.GenericSchema<v.InferInput<TOptions[number]>, v.InferOutput<TOptions[number]>> {
  const properties = { ...v.union(options, message), ...kind('one_of', oneOf, {}) };
  return defineSchema(properties, function (this: object, dataset: Dataset, config: Config) {
    const results: Dataset[] = options.map((option) =>
      option['~run']({ value: dataset.value }, config),
    );
    const valid = results.filter((result) => !result.issues);
    // The only option of the right type is the one that was meant, so its issues say the most.
    const meant = valid.length ? valid : results.filter((result) => result.typed);
    if (meant.length === 1) return meant[0] as Dataset;
    addIssue(this, 'input', dataset, config, {
      expected: 'exactly 1 matching option',
      received: `${valid.length}`,
      issues: valid.length ? undefined : results.flatMap((result) => result.issues),
    });
    if (!valid.length && !config.abortEarly) addNearestIssues(dataset, results);
    return dataset;
  });
}

/** What `addNearestIssues` reads of an issue. Standalone modules cannot name Valibot's type. */
export type WeighedIssue = { kind: string; type: string; path?: unknown[] | undefined };

/** Adds the issues that point into the value, of the option that came nearest to passing. */
export function addNearestIssues(
  dataset: { issues?: WeighedIssue[] | undefined },
  results: (typeof dataset)[],
): void {
  // A wrong type or tag says that another option was meant. Deep issues say that this one was.
  const weight = (issue: WeighedIssue): number => {
    const { type, path } = issue;
    if (!path) return issue.kind === 'schema' && type !== 'one_of' ? 1e6 : 1;
    const isTag = path.length === 1 && ['literal', 'picklist', 'variant'].includes(type);
    return isTag ? 1e3 : 1 / path.length;
  };
  const distances = results.map(({ issues = [] }) =>
    issues.reduce((sum, issue) => sum + weight(issue), 0),
  );
  for (const issue of results[distances.indexOf(Math.min(...distances))]?.issues ?? []) {
    // A copy, as the schemas around this one add to its path.
    if (issue.path) dataset.issues?.push({ ...issue, path: [...issue.path] });
  }
}

/** The values of each type of JSON that has keywords of its own. */
export type JsonTypes = {
  string: string;
  number: number;
  array: unknown[];
  object: { [key: string]: unknown };
};

/** The values of every type of JSON but one. */
export type OtherTypes<TType> = JsonTypes[Exclude<keyof JsonTypes, TType>] | boolean | null;

/** Holds values of one type to a schema, and takes all other values as they are. */
export function ifType<TType extends keyof JsonTypes, TSchema extends v.GenericSchema>(
  jsonType: TType,
  schema: TSchema,
): v.GenericSchema<
  v.InferInput<TSchema> | OtherTypes<TType>,
  v.InferOutput<TSchema> | OtherTypes<TType>
> {
  const other = v.unknown();
  const properties = { ...other, ...kind('if_type', ifType, { jsonType, schema }) };
  return defineSchema(properties, (dataset: Dataset, config: Config) => {
    const { value } = dataset;
    const actual = Array.isArray(value) ? 'array' : value === null ? 'null' : typeof value;
    const chosen: v.GenericSchema = actual === jsonType ? schema : other;
    return chosen['~run']({ value }, config);
  });
}
