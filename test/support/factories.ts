import * as v from 'valibot';
import { defineFactory } from '../../src/index.ts';

const count = v.tuple([v.pipe(v.number(), v.integer(), v.minValue(0))]);

const longerThan = defineFactory(count, (length) =>
  v.check((input) => input?.length > length, `Over ${length}`),
);

/** A factory for each sort of result. Frozen documents use their keys. */
export const factories = {
  longerThan,
  muchLongerThan: defineFactory(count, (length) => longerThan(length * 2)),
  padded: defineFactory(v.tuple([v.number(), v.optional(v.string(), ' ')]), (width, fill) =>
    v.pipe(
      v.string(),
      v.transform((text) => text.padStart(width, fill)),
    ),
  ),
  say: defineFactory(v.tuple([v.string()]), (text) => (issue) => `${text}: ${issue.received}`),
  between: defineFactory(v.tuple([v.object({ from: v.date(), to: v.bigint() })]), ({ from, to }) =>
    v.rawCheck(({ dataset: { value }, addIssue }) => {
      if (typeof value === 'number' && (value < from || value > to)) addIssue({ message: 'Out' });
    }),
  ),
  negated: defineFactory(v.tuple([v.function()]), (test) => (input) => !test(input)),
  matching: defineFactory(v.tuple([v.instance(RegExp)]), (pattern) => v.regex(pattern)),
};
