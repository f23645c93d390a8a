import * as v from 'valibot';
import { expect, test, vi } from 'vitest';
import { usesOfField } from '../../src/analysis/rules/field-uses.ts';
import { fromJsonSchema, fromValibot, rule } from '../../src/index.ts';
import { coerce, insertAt, renameField, walk } from '../../src/utils.ts';
import { refusal } from '../support/round-trip.ts';
import { Booking, field } from '../support/rule-cases.ts';

const dictionary = { test: () => true, change: (input) => input };
const stored = (schema) => fromValibot(schema, { dictionary });

/** The path of the first entry with a key. */
function entryPath(document, wanted) {
  const found = [];
  walk(document, (_, { key, path }) => {
    if (key === wanted) found.push(path.slice(0, -1));
  });
  return found[0];
}

function rename(document, key = 'new') {
  const warnings = [];
  const onWarning = (warning) => warnings.push(warning);
  return {
    renamed: renameField(document, entryPath(document, 'old'), key, { onWarning }),
    warnings,
  };
}

const has = (...keys) => rule(['present', field(...keys)], { path: keys });
const holder = (key) => v.object({ [key]: v.optional(v.string()), other: v.number() });

/** Each makes a schema from the field's key. An `old` that is written out is another field. */
const SCHEMAS = {
  'rules, forward and partialCheck': (key) =>
    v.pipe(
      holder(key),
      rule(['or', ['==', field(key), 'old'], ['>', field('other'), 0]], {
        path: [key],
        message: 'old',
      }),
      v.forward(v.partialCheck([[key], ['other']], dictionary.test), [key]),
    ),
  'rules further up, but not those of a namesake': (key) =>
    v.pipe(
      v.object({ a: v.optional(holder(key)), b: holder('old'), old: holder('old') }),
      has('a', key),
      rule(['has', field('a'), key]),
      has('b', 'old'),
      has('old', 'old'),
    ),
  'a path that goes on below the field': (key) =>
    v.pipe(v.object({ [key]: holder('old') }), has(key, 'old')),
  'lists, tuples and records': (key) => {
    const Item = holder(key);
    return v.pipe(
      v.object({
        list: v.array(Item),
        pair: v.tuple([Item, holder('old')]),
        byId: v.record(v.string(), Item),
      }),
      has('list', 0, key),
      has('pair', 0, key),
      has('pair', 1, 'old'),
      has('byId', 'x', key),
      v.partialCheck([['list', '$', key]], dictionary.test),
    );
  },
  'a recursive definition': (key) => {
    const Tree = v.pipe(
      v.object({ [key]: v.number(), left: v.optional(v.lazy(() => Tree)) }),
      rule(['<', field('left', 'left', key), field(key)]),
    );
    return Tree;
  },
  "a variant's key, in every option": (key) =>
    v.variant(key, [
      v.object({ [key]: v.literal(1) }),
      v.variant('sub', [v.object({ [key]: v.literal(2), sub: v.literal(1) })]),
    ]),
  "one option's own field": (key) => v.union([holder(key), holder('old')]),
  'a field that a rule reads of every option': (key) =>
    v.pipe(v.union([holder(key), holder(key)]), has(key)),
  'each part of an intersection or a pipe': (key) =>
    v.pipe(v.intersect([holder(key), holder(key)]), holder(key)),
  'defaults, fallbacks and examples': (key) =>
    v.object({
      a: v.optional(
        v.array(v.fallback(v.pipe(holder(key), v.examples([{ [key]: 'old' }])), { [key]: 'x' })),
        [{ [key]: 'y' }],
      ),
    }),
  'nothing after a transformation': (key) =>
    v.pipe(holder(key), has(key), v.transform(dictionary.change), holder('old'), has('old')),
};

test.each(Object.entries(SCHEMAS))('renames %s', (_, make) => {
  const before = stored(make('old'));
  const frozen = JSON.stringify(before);
  const target = stored(make('new'));
  const path = entryPath(target, 'new');
  expect(renameField(before, path, 'new', { onWarning() {} })).toEqual(target);
  expect(JSON.stringify(before)).toBe(frozen);
});

test("renames in JSON Schema's conditions", () => {
  const make = (key) =>
    fromJsonSchema(
      JSON.parse(`{
        "type": "object",
        "properties": { "${key}": { "type": "string" }, "b": { "type": "object", "required": ["old"] } },
        "if": { "properties": { "${key}": { "const": "old" } } },
        "then": { "required": ["b"] },
        "else": { "required": ["${key}"] },
        "anyOf": [{ "required": ["${key}"] }, { "required": ["c"] }],
        "dependentRequired": { "${key}": ["c"], "c": ["${key}"] },
        "unevaluatedProperties": false
      }`),
    );
  expect(rename(make('old')).renamed).toEqual(make('new'));
});

test('renames in a coerced document', () => {
  const make = (key) =>
    coerce(stored(v.pipe(v.object({ [key]: v.object({ on: v.boolean() }) }), has(key, 'on'))), {
      from: 'form',
    });
  expect(rename(make('old')).renamed).toEqual(make('new'));
});

test('warns of each callback that may use the old name, and of no other', () => {
  const check = v.check(dictionary.test);
  const document = stored(
    v.pipe(
      v.object({
        list: v.pipe(
          v.array(
            v.pipe(
              v.object({ old: v.pipe(v.string(), check), other: v.pipe(v.object({}), check) }),
              check,
            ),
          ),
          v.checkItems(dictionary.test),
        ),
        beside: v.pipe(v.object({}), check),
      }),
      v.partialCheck([['beside']], dictionary.test),
      v.partialCheck([['list', '$', 'other']], dictionary.test),
      v.forward(v.partialCheck([['list']], dictionary.test), ['list']),
      v.transform(dictionary.change),
    ),
  );
  const { warnings } = rename(document);
  expect(warnings.map(({ path }) => path.slice(1).join(' ')).sort()).toEqual([
    'entries 0 schema item pipe 0',
    'entries 0 schema pipe 0',
    'pipe 2 action',
    'pipe 3',
  ]);
  expect(warnings[0].message).toContain('check() may still use the name "old"');

  const warn = vi.spyOn(console, 'warn').mockImplementation(() => undefined);
  renameField(document, entryPath(document, 'old'), 'new');
  expect(warn).toHaveBeenCalledTimes(4);
  warn.mockRestore();
});

test('refuses a key that is taken, and a path to no entry', () => {
  const document = stored(
    v.intersect([holder('old'), v.object({ old: v.string(), taken: v.string() })]),
  );
  expect(refusal(() => rename(document, 'taken')).message).toContain('already has a field "taken"');
  for (const path of [['node'], ['node', 'options', 0, 'entries', 5], 'old']) {
    expect(refusal(() => renameField(document, path, 'new')).code).toBe('invalid_argument');
  }
  expect(rename(document, 'old').renamed).toEqual(document);
  expect(rename(stored(v.pipe(holder('old'), has('old'))), '\0').renamed).toEqual(
    stored(v.pipe(holder('\0'), has('\0'))),
  );
});

test('works in a draft', () => {
  const draft = (key) =>
    insertAt(
      stored(v.pipe(holder(key), has(key))),
      ['node', 'pipe', 0],
      { type: 'rule', expression: ['<', ['field'], null], path: 1 },
      { draft: true },
    );
  expect(renameField(draft('old'), ['node', 'entries', 0], 'new', { draft: true })).toEqual(
    draft('new'),
  );
});

test('the rules that use a field can be listed', () => {
  const { mentions } = usesOfField(stored(Booking), ['node', 'entries', 3]);
  expect(mentions.map(({ keyPath }) => keyPath.join(' '))).toEqual([
    'node pipe 1 expression 2 1 1',
    'node pipe 1 path 0',
  ]);
});

test('a coerced form refuses a key that it would read as a nested name', () => {
  const document = coerce(stored(v.object({ a: v.optional(v.number()) })), { from: 'form' });
  const path = entryPath(document, 'a');
  expect(refusal(() => renameField(document, path, 'a.b')).message).toContain('original document');
  expect(entryPath(renameField(document, path, 'b'), 'b')).toEqual(path);
});
