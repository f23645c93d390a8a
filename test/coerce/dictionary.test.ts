import * as v from 'valibot';
import { expect, test } from 'vitest';
import { defineFactory, fromValibot, toValibot } from '../../src/index.ts';
import { coerce } from '../../src/utils.ts';
import { resultOf } from './support.ts';

const oneNumber = v.tuple([v.number()]);
const isEven = (number) => number % 2 === 0;
const upTo = defineFactory(oneNumber, (most) => v.pipe(v.number(), v.maxValue(most, 'Too many')));
const step = defineFactory(oneNumber, (size) =>
  v.pipe(
    v.number(),
    v.check((number) => number % size === 0, 'Off step'),
  ),
);
const option = defineFactory(oneNumber, (tag) =>
  v.object({ tag: v.literal(tag), count: v.pipe(upTo(9), v.check(isEven, 'Odd')) }),
);
const stepped = defineFactory(oneNumber, (size) => v.object({ count: step(size) }));
const closed = defineFactory(oneNumber, (size) =>
  v.object({ count: v.number(() => `Not ${size}`) }),
);
const text = defineFactory(oneNumber, (most) => v.pipe(v.string(), v.maxLength(most)));
const Page = v.optional(v.number(), 1);
const dictionary = { isEven, upTo, step, option, stepped, closed, text, Page };

function read(schema, query, options = { dictionary }) {
  const warnings = [];
  const onWarning = ({ message }) => warnings.push(message);
  const stored = fromValibot(schema, { dictionary });
  const document = coerce(stored, { from: 'query', onWarning, ...options });
  const result = resultOf(toValibot(document, { dictionary }), new URLSearchParams(query));
  return { result, warnings, document };
}

test.each([
  [v.object({ a: upTo(3), page: Page }), 'a=2', { a: 2, page: 1 }],
  [v.object({ a: v.pipe(upTo(3), v.integer('Whole')) }), 'a=3.5', ['a: Too many', 'a: Whole']],
  [v.object({ a: v.array(step(5)) }), 'a=5&a=10', { a: [5, 10] }],
  [v.object({ a: v.message(step(5), 'Other') }), 'a=4', ['a: Off step']],
  [v.variant('tag', [option(1), option(2)]), 'tag=2&count=4', { tag: 2, count: 4 }],
  [v.variant('tag', [option(1), option(2)]), 'tag=1&count=3', ['count: Odd']],
  [v.object({ a: stepped(2) }), 'a.count=4', { a: { count: 4 } }],
])('a schema from the dictionary is coerced: case %#', (schema, query, result) => {
  expect(read(schema, query)).toMatchObject({ result, warnings: [] });
});

test('one that needs no coercion keeps its key', () => {
  const { document, warnings } = read(v.object({ a: text(3) }), 'a=x');
  expect(document.node.schema.entries[0].schema).toMatchObject({ key: 'text', arguments: [3] });
  expect(warnings).toEqual([]);
});

test('one that is not coerced is reported', () => {
  expect(read(v.object({ a: upTo(3) }), 'a=2', {}).warnings).toEqual([
    'node.entries.a: the schema "upTo" from the dictionary is not coerced. Pass the dictionary that has it.',
  ]);
  expect(read(v.object({ a: closed(3) }), 'a.count=2').warnings).toEqual([
    expect.stringContaining('Add its callbacks to the dictionary'),
  ]);
});
