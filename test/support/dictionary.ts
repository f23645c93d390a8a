import * as v from 'valibot';
import { factories } from './factories.ts';

export class Money {
  cents = 100;
}

export const callbacks = {
  isShort: (input) => String(input).length < 4,
  isShortAsync: async (input) => String(input).length < 4,
  isText: (input) => typeof input === 'string',
  describe: (input) => `<${typeof input}>`,
  describeAsync: async (input) => `<${typeof input}>`,
  wording: (issue) => `No ${issue.type}, ${issue.lang}`,
  makeText: () => 'made',
  makeTextAsync: async () => 'made',
  joinItems: (text, item) => `${text}${typeof item}`,
  backwards: (a, b) => (String(a) < String(b) ? 1 : -1),
  doubleNumbers: (_, value) => (typeof value === 'number' ? value * 2 : value),
  byInput: (input) => (typeof input === 'string' ? v.string() : v.number()),
  byInputAsync: async (input) => (typeof input === 'string' ? v.string() : v.number()),
};

const complain = ({ dataset, addIssue }) => {
  if (dataset.value !== 'a') addIssue({ message: `Not a, typed: ${dataset.typed}` });
};

/** Everything that the shared cases and generators use and JSON cannot hold. */
export const dictionary = {
  ...factories,
  ...callbacks,
  Money,
  marker: Symbol('marker'),
  rawCheck: v.rawCheck(complain),
  rawCheckAsync: v.rawCheckAsync(async (context) => complain(context)),
  rawTransform: v.rawTransform(({ dataset }) => [dataset.value]),
  rawTransformAsync: v.rawTransformAsync(async ({ dataset }) => [dataset.value]),
  forwardedAsync: v.forwardAsync(v.checkAsync(callbacks.isShortAsync), ['a']),
  wholeSchema: v.pipe(
    v.string(),
    v.check((text) => text.startsWith('a')),
  ),
};
