import * as v from 'valibot';

/** What a schema or an action runs on. */
export type Dataset = { typed?: boolean; value: unknown; issues?: v.GenericIssue[] | undefined };

/** The settings of one call of `parse`. */
export type Config = v.Config<v.GenericIssue>;

/** A text, or a function that words an issue. */
export type Message = v.ErrorMessage<v.GenericIssue>;

/** Whether a value is an object as JSON sees it: not an array, and not `null`. */
export function isJsonObject(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

/** Whether an object has a key of its own that `Object.keys` would list. */
export function hasKey(object: object, key: string): boolean {
  return key in object && Object.prototype.propertyIsEnumerable.call(object, key);
}

/** Completes a schema from its properties and a function that fills in the dataset. */
export function defineSchema<TSchema>(
  properties: object,
  run: (this: never, dataset: Dataset, config: Config) => Dataset,
): TSchema {
  const validate = (value: unknown): Dataset => schema['~run']({ value }, v.getGlobalConfig());
  const schema = {
    ...properties,
    '~run': run as (dataset: Dataset, config: Config) => Dataset,
    '~standard': { version: 1, vendor: 'valibot', validate },
  };
  return schema as TSchema;
}

/** The properties that name a kind, so that `fromValibot` knows it again. */
export function kind(type: string, reference: unknown, fields: object): object {
  return { type, reference, library: 'belikto', ...fields };
}

/** Makes a validation action that runs on typed data, like Valibot's own. */
export function defineAction<TInput>(
  properties: object,
  check: (input: TInput, dataset: Dataset, config: Config, self: object) => void,
): v.GenericValidation<TInput> {
  const action = {
    kind: 'validation',
    async: false,
    expects: null,
    ...properties,
    '~run'(dataset: Dataset, config: Config): Dataset {
      if (dataset.typed) check(dataset.value as TInput, dataset, config, this);
      return dataset;
    },
  };
  return action as v.GenericValidation<TInput>;
}

/** Raises an issue through Valibot, so that its message settings apply. */
export function addIssue(
  source: object,
  label: string,
  dataset: Dataset,
  config: Config,
  details?: object,
): Dataset {
  v._addIssue(source as v.GenericSchema, label, dataset as v.UnknownDataset, config, details);
  return dataset;
}

/** Runs a schema on a value, and adds its issues to a dataset, below `step` if there is one. */
export function runInto(
  dataset: Dataset,
  schema: v.GenericSchema,
  value: unknown,
  config: Config,
  step?: () => v.IssuePathItem,
): Dataset {
  const result: Dataset = schema['~run']({ value }, config);
  if (result.issues) {
    dataset.issues ??= [];
    for (const issue of result.issues) {
      if (step) Object.assign(issue, { path: [step(), ...(issue.path ?? [])] });
      dataset.issues.push(issue);
    }
  }
  return result;
}

/** The step of an issue's path that leads to a key of an object, or to its value. */
export function objectStep(
  input: Record<string, unknown>,
  key: string,
  origin: 'key' | 'value',
  value: unknown = input[key],
): v.ObjectPathItem {
  return { type: 'object', origin, input, key, value };
}
