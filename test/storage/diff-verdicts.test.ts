import { array, object, optional } from 'valibot';
import { describe, expect, test } from 'vitest';
import { fromValibot } from '../../src/index.ts';
import { diff } from '../../src/utils.ts';
import { cases } from '../support/cases.ts';
import { dictionary as d } from '../support/dictionary.ts';
import { equivalents, others, slug, widenings } from '../support/ordinary-changes.ts';

const store = (schema) => fromValibot(schema, { dictionary: d });

function verdict(before, after) {
  const { compatible, changes } = diff(store(before), store(after));
  if (compatible !== 'yes')
    expect(changes.map((change) => change.compatible)).toContain(compatible);
  return compatible;
}

describe('diff', () => {
  test.each(widenings)('is yes when %s, and no the other way', (_, narrow, wide) => {
    expect([verdict(narrow, wide), verdict(wide, narrow)]).toEqual(['yes', 'no']);
    const nest = (inner) => object({ slug, list: optional(array(object({ inner }))) });
    const nested = [verdict(nest(narrow), nest(wide)), verdict(nest(wide), nest(narrow))];
    expect(nested).toEqual(['yes', 'no']);
  });

  test.each(equivalents)('is yes both ways when %s', (_, one, other) => {
    expect([verdict(one, other), verdict(other, one)]).toEqual(['yes', 'yes']);
  });

  test.each(others)('decides when %s', (_, before, after, expected) => {
    expect(verdict(before, after)).toBe(expected);
  });

  test('finds no change between a schema of any kind and itself', () => {
    for (const { name, schema } of cases) {
      expect(diff(store(schema), store(schema)), name).toEqual({ compatible: 'yes', changes: [] });
    }
  });
});
