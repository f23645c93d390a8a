import * as v from 'valibot';
import {
  addIssue,
  defineAction,
  hasKey,
  isJsonObject,
  kind,
  type Message,
  runInto,
} from './parts.ts';

/** The value must also pass a schema, whose output is not used. */
export function matches<TInput>(schema: v.GenericSchema): v.GenericValidation<TInput> {
  return defineAction(kind('matches', matches, { schema }), (input, dataset, config) => {
    runInto(dataset, schema, input, config);
  });
}

/** The value must fail a schema. */
export function not<TInput>(
  schema: v.GenericSchema,
  message?: Message,
): v.GenericValidation<TInput> {
  const properties = kind('not', not, { schema, message, expects: 'a value that is not excluded' });
  return defineAction(properties, (input, dataset, config, self) => {
    if (v.is(schema, input)) addIssue(self, 'input', dataset, config);
  });
}

/** The value must pass one of two schemas, picked by whether it passes a condition. */
export function ifThenElse<TInput>(
  condition: v.GenericSchema,
  consequent?: v.GenericSchema,
  alternative?: v.GenericSchema,
): v.GenericValidation<TInput> {
  const properties = kind('if_then_else', ifThenElse, { condition, consequent, alternative });
  return defineAction(properties, (input, dataset, config) => {
    const branch = v.is(condition, input) ? consequent : alternative;
    if (branch) runInto(dataset, branch, input, config);
  });
}

/** An object that has a key must also pass a schema. */
export function ifKey<TInput>(key: string, schema: v.GenericSchema): v.GenericValidation<TInput> {
  return defineAction(kind('if_key', ifKey, { key, schema }), (input, dataset, config) => {
    if (isJsonObject(input) && hasKey(input, key)) runInto(dataset, schema, input, config);
  });
}
