import * as v from 'valibot';
import { describe, expect, test } from 'vitest';
import { fromValibot, toModule, toValibot } from '../../src/index.ts';
import { onStrings, transformation } from '../../src/types/kind.ts';
import { describeRow, signatures } from '../../src/types/signatures.ts';
import { kinds } from '../../src/types/table.ts';
import { diff, suggestActions, validateDocument } from '../../src/utils.ts';
import { documentOf, lazyRef, objectOf, ref } from '../support/documents.ts';

const reasons = (document) => validateDocument(document).map(({ reason }) => reason);

describe('a made-up transformation, from its row alone', () => {
  const row = transformation({}, { ...onStrings, gives: 'number', neverFails: true });
  for (const table of [signatures, kinds])
    table.set('count_vowels', describeRow('count_vowels', row));
  const counted = (...more) => ({ type: 'string', pipe: [{ type: 'count_vowels' }, ...more] });
  const atLeast = (requirement) => ({ type: 'min_value', requirement });

  test('the checker knows what it takes and gives', () => {
    expect(reasons(documentOf(counted(atLeast(1))))).toEqual([]);
    expect(reasons(documentOf(counted({ type: 'trim' })))).toEqual([
      'trim would throw on every number. Remove it.',
    ]);
    expect(reasons(documentOf({ ...counted(), type: 'null' }))).toEqual([
      'count_vowels would throw on every null. Remove it.',
    ]);
  });

  test('the type printer tells its input from its output', () => {
    const Line = objectOf({ vowels: counted(), rest: { type: 'array', item: lazyRef('Line') } });
    const code = toModule(documentOf(ref('Line'), { Line }), { typescript: true });
    expect(code).toMatch(/type Line = \{\s+vowels: number/);
    expect(code).toMatch(/type LineInput = \{\s+vowels: string/);
  });

  test('suggestActions offers it for text, and actions on numbers after it', () => {
    const suggest = (node) => suggestActions(documentOf(node), ['node']).map(({ type }) => type);
    expect(suggest({ type: 'string' })).toContain('count_vowels');
    expect(suggest(counted())).toContain('integer');
    expect(suggest(counted())).not.toContain('count_vowels');
  });

  test('diff reasons through it', () => {
    const verdict = (before, after) => diff(documentOf(before), documentOf(after)).compatible;
    expect(verdict({ type: 'string' }, counted())).toBe('yes');
    expect(verdict(counted(), counted({ type: 'number' }, atLeast(1)))).not.toBe('yes');
    // Only for a number does the one bound imply the other.
    expect(verdict(counted(), counted(atLeast({ tagged: 'number', value: '-Infinity' })))).toBe(
      'yes',
    );
    expect(verdict(counted(atLeast(2)), counted(atLeast(1)))).toBe('yes');
    expect(verdict(counted(atLeast(1)), counted(atLeast(2)))).not.toBe('yes');
  });
});

test.each([
  ['trim', 'boolean', v.pipe(v.string(), v.parseBoolean(), v.trim()), 'true'],
  ['trim', 'number', v.pipe(v.number(), v.brand('n'), v.trim()), 1],
  ['map_items', 'string', v.pipe(v.any(), v.stringifyJson(), v.mapItems(String)), 1],
  ['to_lower_case', 'number', v.pipe(v.number(), v.toLowerCase()), 1],
  ['starts_with', 'blob', v.pipe(v.blob(), v.startsWith('a')), new Blob([])],
])('%s on a %s is listed, and its stored document still loads', (action, type, schema, input) => {
  const dictionary = { String };
  expect(() => v.safeParse(schema, input)).toThrow(TypeError);
  const document = fromValibot(schema, { dictionary });
  expect(reasons(document)).toEqual([`${action} would throw on every ${type}. Remove it.`]);
  expect(toValibot(document, { dictionary }).type).toBe(schema.type);
});

test('loading refuses such an action after a plain conversion', () => {
  const document = documentOf({ type: 'string', pipe: [{ type: 'to_boolean' }, { type: 'trim' }] });
  expect(() => toValibot(document)).toThrow('trim would throw on every boolean');
});
