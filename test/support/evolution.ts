// Random documents and edits of them. Everything is drawn from a few keys and
// values, so that schemas overlap and inputs land on their edges.

import { KEYS, TEXTS } from './document-inputs.ts';
import { documentOf, entry, isSound, lazyRef, ref, storedObject } from './documents.ts';
import { placesIn } from './random.ts';

const LITERALS = ['a', 'b', '', '1', 0, 1, 2, true, null];
const DEFAULTS = [
  ...LITERALS,
  'abc',
  [],
  storedObject({}),
  { tagged: 'undefined' },
  entry('makeTwo'),
];
const WRAPPERS = 'optional optional exact_optional nullable nullish undefinedable';
const OBJECTS = 'object loose_object strict_object object_with_rest';
const TUPLES = 'tuple loose_tuple strict_tuple tuple_with_rest';

/** Callbacks that notice any difference in what they are given. */
const shown = (input) =>
  JSON.stringify(input, (_, part) =>
    (part ?? null) === null || typeof part === 'bigint' ? `${part}` : part,
  );
const digest = (input) =>
  [...`${shown(input)}`].reduce((sum, letter) => (sum * 31 + letter.charCodeAt(0)) % 1009, 0);
export const dictionary = {
  often: (input) => digest(input) % 4 > 0,
  mostly: (input) => digest(input) % 5 > 0,
  scramble: (input) => [null, undefined, 'a', 1, input][digest(input) % 5],
  makeTwo: () => 'ab',
};

export function createGenerators({ below, pick, chance, word, some }) {
  const pattern = () => ({ tagged: 'regexp', source: pick(['^a', 'b$', '^\\d+$']), flags: '' });
  const count = (measures) => ({
    type: word('min_ min_ max_ max_ not_ ') + word(measures),
    requirement: pick([0, 1, 1, 2, 2, 3, 1.5]),
  });
  const bound = (requirement) => ({
    type: word('min_value max_value gt_value lt_value value not_value'),
    requirement,
  });
  const actionsFor = {
    string: [
      () => count('length length length bytes code_points'),
      () => ({ type: word('non_empty empty digits ip ipv6 trim trim to_upper_case to_number') }),
      () => ({
        type: word('starts_with ends_with includes excludes min_value max_value'),
        requirement: pick(TEXTS),
      }),
      () => ({ type: 'regex', requirement: pattern() }),
      () => ({ type: word('values not_values'), requirement: some(3, () => pick(LITERALS)) }),
    ],
    number: [
      () => bound(pick([0, 1, 2, 3, 0.5, 1.5])),
      () => bound(pick([0, 1, 2, 3])),
      () => ({ type: word('integer finite safe_integer to_string') }),
      () => ({ type: word('multiple_of to_min_value'), requirement: pick([0.5, 1, 2, 4]) }),
      () => ({ type: word('values not_values'), requirement: some(3, () => below(4)) }),
    ],
    bigint: [() => bound({ tagged: 'bigint', value: `${below(4)}` })],
    date: [() => bound({ tagged: 'date', value: new Date(below(4)).toJSON() })],
    list: [
      () => count('length'),
      () => count('length'),
      () => ({ type: 'unique_items' }),
      () => ({ type: 'contains', item: schema(0) }),
    ],
    sized: [() => count('size')],
    object: [
      () => count('entries'),
      () => ({ type: 'if_key', key: pick(KEYS), schema: schema(1) }),
      () => ({ type: 'pattern_properties', pattern: pattern(), schema: schema(0) }),
      () => ({
        type: 'unevaluated_properties',
        schema: schema(0),
        evaluated: [{ keys: ['a'], when: [schema(1)] }],
      }),
    ],
  };
  const anyAction = [
    () => ({ type: 'check', requirement: entry(word('often mostly')) }),
    () => ({ type: 'check', requirement: entry('often') }),
    () => ({ type: 'transform', operation: entry('scramble') }),
    () => ({ type: word('matches not'), schema: schema(0) }),
    () => ({ type: 'if_then_else', condition: schema(0), consequent: schema(0) }),
    () => ({ type: 'description', description: pick(TEXTS) }),
    () => schema(0),
  ];

  function action({ type }) {
    const family = /array|tuple/.test(type)
      ? 'list'
      : /object|record/.test(type)
        ? 'object'
        : /^(set|map)/.test(type)
          ? 'sized'
          : type;
    return pick(actionsFor[family] && chance(0.75) ? actionsFor[family] : anyAction)();
  }

  function object(depth, tag = undefined) {
    const keys = new Set([...(tag ? ['k'] : []), ...some(3, () => pick(KEYS))]);
    const entries = [...keys].map((key) => ({
      key,
      schema: key === 'k' && tag ? tag : field(depth),
    }));
    const node = { type: word(OBJECTS), entries };
    if (node.type === 'object_with_rest') node.rest = schema(depth);
    return node.type !== 'object' && chance(0.3) ? { type: 'json_object', schema: node } : node;
  }

  function tuple(depth) {
    const node = { type: word(TUPLES), items: some(2, () => field(depth)) };
    if (node.type === 'tuple_with_rest') node.rest = schema(depth);
    return node.type !== 'tuple' && chance(0.3) ? { type: 'json_tuple', schema: node } : node;
  }

  function wrap(node) {
    return pick([
      () => ({ type: word(WRAPPERS), wrapped: node }),
      () => ({ type: word(WRAPPERS), wrapped: node }),
      () => ({ type: word(WRAPPERS), wrapped: node, default: pick(DEFAULTS) }),
      () => ({ type: word('non_optional non_nullable non_nullish'), wrapped: node }),
      () => ({
        type: word('union union union one_of intersect all_of'),
        options: chance(0.5) ? [node, schema(1)] : [schema(1), node],
      }),
      () =>
        pick([
          { type: 'fallback', schema: node, fallback: pick(DEFAULTS) },
          { type: 'lazy', schema: node },
          { type: 'config', schema: node, config: { abortEarly: true } },
          { type: 'if_type', jsonType: word('string number array object'), schema: node },
        ]),
    ])();
  }

  const field = (depth) => (chance(0.4) ? wrap(schema(depth)) : schema(depth));
  const tag = () => (chance(0.8) ? { type: 'literal', literal: pick(['a', 'b', 1]) } : field(0));
  const variant = (depth) => ({
    type: 'variant',
    key: 'k',
    options: some(3, () => object(depth, tag()), 1),
  });
  const leaves = [
    () => ({ type: word('string string number') }),
    () => ({ type: word('string number number') }),
    () => ({ type: word('boolean null undefined unknown any never date bigint nan') }),
    () =>
      chance(0.5)
        ? { type: 'literal', literal: pick(LITERALS) }
        : { type: 'picklist', options: some(3, () => pick(LITERALS)) },
  ];
  const composites = [
    object,
    object,
    object,
    tuple,
    variant,
    (depth) => ({
      type: 'variant',
      key: 'k',
      options: [{ ...variant(depth), pipe: [pick(anyAction)()] }, object(depth, tag())],
    }),
    (depth) => ({ type: 'array', item: schema(depth) }),
    (depth) => ({
      type: 'array',
      item: lazyRef(word('A B')),
      ...(depth && { pipe: [count('length')] }),
    }),
    (depth) => ({
      type: word('record record map'),
      key: piped({ type: 'string' }),
      value: schema(depth),
    }),
    (depth) => ({ type: 'set', value: schema(depth) }),
    (depth) => ({ type: word('intersect all_of union'), options: [object(depth), object(depth)] }),
    (depth) => wrap(schema(depth)),
    (depth) => wrap(field(depth)),
  ];

  function piped(node) {
    return chance(0.4)
      ? { ...node, pipe: [...(node.pipe ?? []), ...some(2, () => action(node), 1)] }
      : node;
  }

  function schema(depth) {
    return piped(depth && chance(0.85) ? pick(composites)(depth - 1) : pick(leaves)());
  }

  /** Another kind with the same arguments. */
  function retype(node) {
    const families = [
      WRAPPERS,
      OBJECTS,
      TUPLES,
      'union one_of intersect all_of',
      'non_optional non_nullable non_nullish',
    ];
    const family = families.find((types) => types.split(' ').includes(node.type));
    if (node.type === 'variant') return { ...node, type: 'union', key: undefined };
    if (!family)
      return {
        ...node,
        type: node.type.replace(/^(min|max|gt|lt|not)_/, word('min_ max_ gt_ lt_')),
      };
    const type = word(family);
    return { ...node, type, rest: type.endsWith('rest') ? (node.rest ?? schema(0)) : undefined };
  }

  function editOnce(document) {
    const [owner, key] = pick(
      placesIn(document).filter(
        ([part, name]) => !part.tagged && !/^(kind|vendor|version|format|type|name)$/.test(name),
      ),
    );
    const old = owner[key];
    if (Array.isArray(old)) {
      const fresh =
        { pipe: () => action(owner), entries: () => ({ key: pick(KEYS), schema: field(0) }) }[
          key
        ] ??
        (() =>
          owner.type === 'variant'
            ? object(0, tag())
            : typeof old[0] === 'object'
              ? field(1)
              : pick(LITERALS));
      pick([
        () => old.splice(below(old.length), 1),
        () => old.splice(below(old.length + 1), 0, fresh()),
        () => old.reverse(),
      ])();
    } else if (old?.type) {
      const inner = old.wrapped ?? old.schema ?? old.options?.[0] ?? old;
      const json = {
        type: /tuple/.test(old.type) ? 'json_tuple' : 'json_object',
        schema: { ...old, pipe: undefined },
        pipe: old.pipe,
      };
      owner[key] = pick([
        wrap,
        wrap,
        retype,
        retype,
        piped,
        () => inner,
        () => json,
        () => schema(1),
        () => ({ ...old, pipe: undefined }),
      ])(old);
    } else {
      owner[key] =
        typeof old === 'number'
          ? old + pick([-1, 1, 0.5])
          : pick(key === 'key' ? KEYS : key === 'default' ? DEFAULTS : LITERALS);
    }
  }

  function untilSound(make) {
    for (;;) {
      const document = JSON.parse(JSON.stringify(make()));
      if (isSound(document)) return document;
    }
  }

  return {
    document: () =>
      untilSound(() => {
        const node = chance(0.2) ? ref('A') : schema(below(3));
        const definitions = { A: object(1), B: schema(1) };
        return documentOf(node, JSON.stringify(node).includes('"ref"') ? definitions : undefined);
      }),
    /** Another document that differs in one place. */
    edit: (document) =>
      untilSound(() => {
        const copy = structuredClone(document);
        editOnce(copy);
        return copy;
      }),
  };
}
