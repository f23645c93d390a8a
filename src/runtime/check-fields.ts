import * as v from 'valibot';
import type { Message } from './parts.ts';

/** `v.forward(v.partialCheck(…))` for paths that TypeScript cannot follow. Without any, `v.check`. */
export function checkFields<TInput>(
  paths: readonly (readonly (string | number)[])[],
  requirement: (input: TInput) => boolean,
  message?: Message,
  path?: readonly (string | number)[],
): v.GenericValidation<TInput> {
  const check = paths.length
    ? v.partialCheck(paths as never, requirement as never, message)
    : v.check(requirement, message);
  return (path?.length ? v.forward(check as never, path as never) : check) as never;
}
