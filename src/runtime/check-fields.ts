import * as v from 'valibot';
import type { Config, Dataset, Message } from './parts.ts';

/** An issue's path as `v.forward` writes it, which ends at the first value that is empty. */
export function forwardedPath(input: unknown, keys: readonly (string | number)[]): object[] {
  const [key = '', ...rest] = keys;
  const value = (input as Record<string, unknown> | undefined)?.[key];
  const step = { type: 'unknown', origin: 'value', input, key, value };
  return value && rest.length ? [step, ...forwardedPath(value, rest)] : [step];
}

/**
 * `v.forward(v.partialCheck(…))` for fields that may be out of reach, such as those of an optional
 * object. Without `paths`, it waits for the whole input as `v.check` does.
 */
export function checkFields<TInput>(
  paths: readonly (readonly (string | number)[])[],
  requirement: (input: TInput) => boolean,
  message?: Message,
  path?: readonly (string | number)[],
): v.GenericValidation<TInput> {
  const check = paths.length
    ? v.partialCheck(paths as never, requirement as never, message)
    : v.check(requirement, message);
  const run = (dataset: Dataset, config: Config): Dataset => {
    const count = dataset.issues?.length ?? 0;
    check['~run'](dataset as never, config);
    const issue = dataset.issues?.[count];
    if (issue && path?.length) Object.assign(issue, { path: forwardedPath(dataset.value, path) });
    return dataset;
  };
  return { ...check, '~run': run } as never;
}
