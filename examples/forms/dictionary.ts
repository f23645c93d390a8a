import { defineFactory } from 'belikto';
import * as v from 'valibot';

const Count = v.pipe(
  v.number(),
  v.integer(),
  v.minValue(1, 'Ask for one or more'),
  v.title('Words'),
);

/** The code that a stored form may use. A key must keep its meaning for as long as a form has it. */
export const dictionary = {
  notReserved: v.check(
    (name: string) => !['admin', 'root'].includes(name.toLowerCase()),
    'Reserved',
  ),
  minWords: defineFactory(v.pipe(v.tuple([Count]), v.title('Enough words')), (count) =>
    v.check(
      (text: string) => text.trim().split(/\s+/).length >= count,
      `Write ${count} words or more`,
    ),
  ),
};
