import { expect, test } from 'vitest';
import { integer, listOf, objectOf, read, text, withOperation } from './operations-support.ts';
import { describing, exchange, json, ref } from './support.ts';

const id = { ...integer, readOnly: true };
const User = objectOf({ id, name: ref('Name'), password: { ...text, writeOnly: true } });
const schemas = { User, Name: text };
const exchanging = (schema, others) =>
  read(withOperation(exchange(schema).post, { ...schemas, ...others }));
const [sent, received] = [
  { name: 'a', password: 'b' },
  { id: 1, name: 'a' },
];

test('each side goes without its fields at any depth, and only what differs is split', () => {
  const Team = objectOf({ users: listOf(ref('User')), parent: ref('Team') }, ['users']);
  const { names, verdicts } = exchanging(ref('Team'), { Team, Unused: listOf(ref('User')) });
  expect(names).toEqual([
    'GoBody',
    'GoResponse',
    'Name',
    'Team',
    'TeamWritable',
    'Unused',
    'User',
    'UserWritable',
  ]);
  const teams = [sent, received].map((user) => ({ users: [], parent: { users: [user] } }));
  expect(verdicts('GoBody', ...teams)).toEqual([true, false]);
  expect(verdicts('GoResponse', ...teams)).toEqual([false, true]);
  expect(verdicts('UserWritable', sent, received)).toEqual([true, false]);
  expect(verdicts('Unused', [sent], [received])).toEqual([false, true]);
});

test('a component that one side uses keeps its name, and one that none uses its fields', () => {
  const used = read(withOperation({ requestBody: json(ref('User')) }, schemas));
  expect([used.names, used.verdicts('User', sent, received)]).toEqual([
    ['GoBody', 'Name', 'User'],
    [true, false],
  ]);
  const unused = read(withOperation({}, schemas));
  expect(unused.verdicts('User', sent, received, { ...sent, id: 1 })).toEqual([false, false, true]);
});

test.each([
  ['behind a reference', objectOf({ id: ref('Id') })],
  ['beside a reference', objectOf({ id: { ...ref('Count'), readOnly: true } })],
  ['beside null', objectOf({ id: { anyOf: [ref('Id'), { type: 'null' }] } })],
  ['required by a child', { allOf: [objectOf({ id }, []), { required: ['id'] }] }],
  ['marked by a child', { allOf: [ref('Base'), { properties: { id: { readOnly: true } } }] }],
  ['required by an option', { ...objectOf({ id }, []), anyOf: [{ required: ['id'] }] }],
  ['in every option', { required: ['id'], oneOf: [objectOf({ id }), objectOf({ id, b: text })] }],
])('a readOnly field %s', (_, schema) => {
  const { verdicts } = exchanging(schema, {
    Id: id,
    Count: integer,
    Base: objectOf({ id: integer }),
  });
  expect([...verdicts('GoBody', {}), ...verdicts('GoResponse', {}, { id: 1 })]).toEqual([
    true,
    false,
    true,
  ]);
  expect(verdicts('Base', {})).toEqual([false]);
});

test('options that only a readOnly field tells apart still pass', () => {
  const option = (kind) => objectOf({ kind: { const: kind, readOnly: true }, name: text });
  const { verdicts } = exchanging({ oneOf: [option('a'), option('b')] });
  expect(verdicts('GoBody', { name: '' }, {})).toEqual([true, false]);
});

test('a parameter stays though its schema is readOnly', () => {
  const parameters = [{ name: 'id', in: 'query', required: true, schema: id }];
  expect(read(withOperation({ parameters })).verdicts('GoQuery', { id: '1' }, {})).toEqual([
    true,
    false,
  ]);
});

test('the API sends the request of a webhook', () => {
  const spec = describing(
    {},
    { webhooks: { user: exchange(ref('User')) }, components: { schemas } },
  );
  expect(read(spec).verdicts('PostUserBody', sent, received)).toEqual([false, true]);
});
