import * as v from 'valibot';
import { expect, test } from 'vitest';
import { fromValibot, toModule } from '../../src/index.ts';
import { coerce } from '../../src/utils.ts';
import { expectExact } from '../support/round-trip.ts';
import { coerced } from './support.ts';

function helpersFor(entries, from) {
  const code = toModule(coerce(fromValibot(v.object(entries)), { from }));
  return [...code.matchAll(/^(?:function|type) (\w+)(?=[<(])/gm)].map(([, name]) => name).sort();
}

test('printed code carries only the readers that it uses', () => {
  expect(helpersFor({ at: v.date() }, 'json')).toEqual(['coerced', 'isDate', 'parseTimestamp']);
  expect(helpersFor({ id: v.bigint() }, 'json')).toEqual(['coerced', 'parseBigint']);
  expect(helpersFor({ page: v.number() }, 'query')).toEqual([
    'asFields',
    'asNumber',
    'coerced',
    'isBlank',
    'isPlainObject',
    'readFields',
  ]);
});

test('a printed variant still names the tags that it expects', async () => {
  const options = [1, 2].map((tag) => v.object({ tag: v.literal(tag) }));
  await expectExact(coerced(v.variant('tag', options), 'form'), [{ tag: '2' }, { tag: '3' }]);
});

test('an async form is printed exactly', async () => {
  const age = v.pipeAsync(v.number(), v.minValue(18));
  const schema = coerced(v.objectAsync({ age, others: v.arrayAsync(age) }), 'form');
  await expectExact(schema, [{ age: '18' }, { age: 'x', 'others[3]': '1' }, null]);
});
