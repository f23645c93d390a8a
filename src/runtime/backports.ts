import type * as v from 'valibot';
import { addIssue, defineAction, type Message } from './parts.ts';

/** A bound on the code points of a string or the entries of an object, as newer Valibot has it. */
export function countBound<TInput>(
  bound: 'min' | 'max',
  measure: 'code_points' | 'entries',
  reference: unknown,
  requirement: number,
  message: Message | undefined,
): v.GenericValidation<TInput> {
  const isLower = bound === 'min';
  const expects = `${isLower ? '>=' : '<='}${requirement}`;
  return defineAction(
    { type: `${bound}_${measure}`, reference, requirement, message, expects },
    (input, dataset, config, self) => {
      const { length } =
        measure === 'entries' ? Object.keys(input as object) : [...(input as string)];
      if (isLower ? length < requirement : length > requirement) {
        addIssue(self, measure.replace('_', ' '), dataset, config, { received: `${length}` });
      }
    },
  );
}

/** Stands in for `v.minCodePoints`. */
export function minCodePoints<TInput extends string>(
  requirement: number,
  message?: Message,
): v.GenericValidation<TInput> {
  return countBound('min', 'code_points', minCodePoints, requirement, message);
}

/** Stands in for `v.maxCodePoints`. */
export function maxCodePoints<TInput extends string>(
  requirement: number,
  message?: Message,
): v.GenericValidation<TInput> {
  return countBound('max', 'code_points', maxCodePoints, requirement, message);
}

/** Stands in for `v.minEntries`. */
export function minEntries<TInput extends object>(
  requirement: number,
  message?: Message,
): v.GenericValidation<TInput> {
  return countBound('min', 'entries', minEntries, requirement, message);
}

/** Stands in for `v.maxEntries`. */
export function maxEntries<TInput extends object>(
  requirement: number,
  message?: Message,
): v.GenericValidation<TInput> {
  return countBound('max', 'entries', maxEntries, requirement, message);
}

/** Stands in for `v.examples`. */
export function examples<TInput>(values: readonly unknown[]): v.GenericMetadata<TInput> {
  const action = {
    kind: 'metadata',
    type: 'examples',
    reference: examples,
    examples: values,
  } as const;
  return action;
}

/** The actions that imported JSON Schemas use and Valibot 1.0 lacks, by the builder's name. */
export const backports: Readonly<Record<string, unknown>> = {
  minCodePoints,
  maxCodePoints,
  minEntries,
  maxEntries,
  examples,
};
