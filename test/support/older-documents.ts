import * as v from 'valibot';
import { dictionary as d } from './dictionary.ts';

export const format1 = (node) => ({
  kind: 'schema',
  vendor: 'valibot',
  version: 1,
  format: 1,
  node,
});
export const ast = (schema, rest = {}) => ({
  version: '0.1.0',
  library: 'valibot',
  schema,
  ...rest,
});

export const schema = (type, fields = {}) => ({ kind: 'schema', type, expects: type, ...fields });
export const check = (type, fields = {}) => ({ kind: 'validation', type, ...fields });
export const change = (type, fields = {}) => ({ kind: 'transformation', type, ...fields });

const [string, number] = [{ type: 'string' }, { type: 'number' }];
const epoch = '1970-01-01T00:00:00.005Z';

/** `[name, document, the schema that it means]` */
export const olderDocuments = [
  [
    'format 1: validations before transforms, whatever the order of the keys',
    format1({
      ...string,
      transforms: ['trim', 'toUpperCase'],
      maxLength: 3,
      pattern: '^a',
      minLength: 2,
      digits: true,
      url: false,
    }),
    v.pipe(
      v.string(),
      v.digits(),
      v.minLength(2),
      v.maxLength(3),
      v.regex(/^a/),
      v.trim(),
      v.toUpperCase(),
    ),
  ],
  [
    'format 1: bounds of zero',
    format1({
      type: 'union',
      options: [
        { ...number, lt: 4, min: 0, integer: true },
        { type: 'array', item: string, maxLength: 0 },
      ],
    }),
    v.union([
      v.pipe(v.number(), v.integer(), v.minValue(0), v.ltValue(4)),
      v.pipe(v.array(v.string()), v.maxLength(0)),
    ]),
  ],
  [
    'format 1: nested containers',
    format1({
      type: 'object',
      policy: 'strict',
      optionalKeys: ['b'],
      entries: {
        a: { type: 'lazy', base: { type: 'tuple', items: [string], rest: number } },
        b: {
          type: 'optional',
          base: { type: 'set', value: { type: 'literal', value: false }, minSize: 1 },
        },
      },
    }),
    v.strictObject({
      a: v.lazy(() => v.tupleWithRest([v.string()], v.number())),
      b: v.optional(v.pipe(v.set(v.literal(false)), v.minSize(1))),
    }),
  ],
  [
    'format 1: keys that are named like flags and prototypes',
    format1({
      type: 'object',
      entries: JSON.parse(
        '{"__proto__":{"type":"object","entries":{}},"type":{"type":"any"},"a\\u0000":{"type":"any"}}',
      ),
    }),
    v.object({ ['__proto__']: v.object({}), type: v.any(), 'a\0': v.any() }),
  ],
  [
    'format 1: defaults of any JSON',
    format1({
      type: 'undefinedable',
      base: { type: 'any' },
      hasDefault: true,
      default: { tagged: 'undefined', list: [null] },
    }),
    v.undefinedable(v.any(), { tagged: 'undefined', list: [null] }),
  ],
  [
    'format 1: an enum',
    format1({ type: 'enum', values: ['a', 2, '12', 1] }),
    v.enum({ A: 'a', B: 2, C: '12', D: 1 }),
  ],
  [
    'valibot-ast: actions in order, with messages and callbacks',
    ast(
      schema('string', {
        pipe: [
          change('trim'),
          check('email', { requirement: { source: '^other$', flags: 'u' }, message: 'No' }),
          check('check', { dictionaryKey: 'isShort' }),
          change('brand'),
        ],
      }),
    ),
    v.pipe(v.string(), v.trim(), v.email('No'), v.check(d.isShort), v.brand('Mail')),
  ],
  [
    'valibot-ast: dates that JSON made strings of',
    ast(
      schema('object', {
        entries: {
          a: schema('optional', {
            wrapped: schema('object', { entries: { at: schema('date') } }),
            default: { at: epoch },
          }),
          b: schema('number', {
            pipe: [change('to_date'), check('min_value', { requirement: epoch })],
          }),
        },
      }),
    ),
    v.object({
      a: v.optional(v.object({ at: v.date() }), { at: new Date(5) }),
      b: v.pipe(v.number(), v.toDate(), v.minValue(new Date(5))),
    }),
  ],
  [
    'valibot-ast: a timestamp that was a string',
    ast(schema('string', { pipe: [change('trim'), check('max_value', { requirement: epoch })] })),
    v.pipe(v.string(), v.trim(), v.maxValue(epoch)),
  ],
  [
    'valibot-ast: bigints and lists as requirements',
    ast(
      schema('bigint', {
        pipe: [check('values', { requirement: [{ __type: 'bigint', value: '2' }] })],
      }),
    ),
    v.pipe(v.bigint(), v.values([2n])),
  ],
  [
    'valibot-ast: several hashes',
    ast(
      schema('string', {
        pipe: [
          check('hash', { requirement: { source: '^[a-f0-9]{8}$|^[a-f0-9]{40}$', flags: 'iu' } }),
        ],
      }),
    ),
    v.pipe(v.string(), v.hash(['crc32', 'sha1'])),
  ],
  [
    'valibot-ast: an async pipe, whose callbacks are awaited',
    ast(
      schema('string', { async: true, pipe: [check('check', { dictionaryKey: 'isShortAsync' })] }),
    ),
    v.pipeAsync(v.string(), v.checkAsync(d.isShortAsync)),
  ],
  [
    'valibot-ast: callbacks of other kinds',
    ast(
      schema('array', {
        item: schema('union', {
          options: [
            schema('instance', { class: 'Money', dictionaryKey: 'Money' }),
            schema('lazy', { dictionaryKey: 'byInput' }),
          ],
        }),
        pipe: [
          check('every_item', { dictionaryKey: 'isShort' }),
          change('map_items', { dictionaryKey: 'describe' }),
        ],
      }),
    ),
    v.pipe(
      v.array(v.union([v.instance(d.Money), v.lazy(d.byInput)])),
      v.everyItem(d.isShort),
      v.mapItems(d.describe),
    ),
  ],
  [
    'valibot-ast 0.0.1: a pipe inside a pipe',
    ast(
      schema('unknown', {
        pipe: [schema('string', { pipe: [check('min_length', { requirement: 2 })] })],
      }),
      { version: '1.0.0' },
    ),
    v.pipe(v.unknown(), v.pipe(v.string(), v.minLength(2))),
  ],
  [
    'valibot-ast: a null that was no infinity',
    ast(
      schema('union', {
        options: [
          schema('literal', { literal: null, expects: 'null' }),
          schema('picklist', { options: [null, 'a'], expects: '(null | "a")' }),
          schema('array', {
            item: schema('any'),
            pipe: [check('includes', { requirement: null })],
          }),
        ],
      }),
    ),
    v.union([v.literal(null), v.picklist([null, 'a']), v.pipe(v.array(v.any()), v.includes(null))]),
  ],
  [
    "valibot-ast: the user's own __type",
    ast(schema('optional', { wrapped: schema('any'), default: { __type: 'date', value: '1' } })),
    v.optional(v.any(), { __type: 'date', value: '1' }),
  ],
  [
    'valibot-ast: dates in records, tuples, rests and unions',
    ast(
      schema('optional', {
        wrapped: schema('tuple_with_rest', {
          items: [
            schema('string'),
            schema('record', { key: schema('string'), value: schema('date') }),
            schema('object_with_rest', { entries: { a: schema('string') }, rest: schema('date') }),
          ],
          rest: schema('union', { options: [schema('number'), schema('date')] }),
        }),
        default: [epoch, { a: epoch }, { a: epoch, b: epoch }, epoch],
      }),
    ),
    v.optional(
      v.tupleWithRest(
        [v.string(), v.record(v.string(), v.date()), v.objectWithRest({ a: v.string() }, v.date())],
        v.union([v.number(), v.date()]),
      ),
      [epoch, { a: new Date(5) }, { a: epoch, b: new Date(5) }, new Date(5)],
    ),
  ],
  [
    'valibot-ast: a message function that only returned text, and text that looks like one',
    ast(
      schema('string', {
        message: '()=>"text"',
        pipe: [check('min_length', { requirement: 2, message: 'length => 2' })],
      }),
    ),
    v.pipe(v.string('text'), v.minLength(2, 'length => 2')),
  ],
];
