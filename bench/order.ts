import { isDeepStrictEqual } from 'node:util';
import { type } from 'arktype';
import Type from 'typebox';
import { Compile } from 'typebox/compile';
import * as v from 'valibot';
import { compile } from '../src/compile/index.ts';
import { asParsed, onEach, race } from './measure.ts';
import { range } from './own-samples.ts';
import { assertAgrees, printTable, times } from './report.ts';

// One schema in each library: 8 fields, of which one is an object and two are short lists.

const STATUSES = ['open', 'paid', 'sent'] as const;

const Order = v.object({
  id: v.pipe(v.number(), v.integer(), v.minValue(1)),
  status: v.picklist(STATUSES),
  total: v.pipe(v.number(), v.minValue(0)),
  gift: v.boolean(),
  customer: v.object({ name: v.pipe(v.string(), v.minLength(1)), city: v.string() }),
  tags: v.array(v.string()),
  lines: v.array(
    v.object({
      sku: v.string(),
      quantity: v.pipe(v.number(), v.integer(), v.minValue(1)),
      price: v.number(),
    }),
  ),
  note: v.optional(v.string()),
});

type Order = v.InferOutput<typeof Order>;

const ArkOrder = type({
  id: 'number.integer >= 1',
  status: type.enumerated(...STATUSES),
  total: 'number >= 0',
  gift: 'boolean',
  customer: { name: 'string >= 1', city: 'string' },
  tags: 'string[]',
  lines: type({ sku: 'string', quantity: 'number.integer >= 1', price: 'number' }).array(),
  'note?': 'string',
});

const BoxOrder = Type.Object({
  id: Type.Integer({ minimum: 1 }),
  status: Type.Union(STATUSES.map((status) => Type.Literal(status))),
  total: Type.Number({ minimum: 0 }),
  gift: Type.Boolean(),
  customer: Type.Object({ name: Type.String({ minLength: 1 }), city: Type.String() }),
  tags: Type.Array(Type.String()),
  lines: Type.Array(
    Type.Object({
      sku: Type.String(),
      quantity: Type.Integer({ minimum: 1 }),
      price: Type.Number(),
    }),
  ),
  note: Type.Optional(Type.String()),
});

const isRecord = (value: unknown): value is Record<string, unknown> =>
  typeof value === 'object' && value !== null;
const isCount = (value: unknown): value is number =>
  Number.isInteger(value) && (value as number) >= 1;

/** The floor for a parser: a check and a copy in one pass, which gives up without saying why. */
function copyByHand(input: unknown): Order | undefined {
  if (!isRecord(input)) return undefined;
  const { id, status, total, gift, customer, tags, lines, note } = input;
  if (!isCount(id) || (status !== 'open' && status !== 'paid' && status !== 'sent'))
    return undefined;
  if (typeof total !== 'number' || !(total >= 0) || typeof gift !== 'boolean') return undefined;
  if (!isRecord(customer) || !Array.isArray(tags) || !Array.isArray(lines)) return undefined;
  const { name, city } = customer;
  if (typeof name !== 'string' || !name || typeof city !== 'string') return undefined;
  if (note !== undefined && typeof note !== 'string') return undefined;
  const order: Order = {
    id,
    status,
    total,
    gift,
    customer: { name, city },
    tags: new Array(tags.length),
    lines: new Array(lines.length),
  };
  for (let index = 0; index < tags.length; index++) {
    if (typeof tags[index] !== 'string') return undefined;
    order.tags[index] = tags[index];
  }
  for (let index = 0; index < lines.length; index++) {
    if (!isRecord(lines[index])) return undefined;
    const { sku, quantity, price } = lines[index];
    if (typeof sku !== 'string' || !isCount(quantity)) return undefined;
    if (typeof price !== 'number' || Number.isNaN(price)) return undefined;
    order.lines[index] = { sku, quantity, price };
  }
  if (note !== undefined) order.note = note;
  return order;
}

function parseByHand(input: unknown): { success: boolean; output: unknown } {
  const output = copyByHand(input);
  return { success: output !== undefined, output };
}

function validOrder(index: number): Order {
  return {
    id: index + 1,
    status: STATUSES[index % 3] ?? 'open',
    total: 19.5 * index,
    gift: index % 5 === 0,
    customer: { name: `Customer ${index}`, city: 'Lisbon' },
    tags: range(1 + (index % 3), (tag) => `tag${tag}`),
    lines: range(1 + (index % 4), (line) => ({ sku: `A-${line}`, quantity: 1 + line, price: 9.5 })),
    ...(index % 2 ? { note: 'Leave it at the door' } : {}),
  };
}

const FAULTS = [
  { id: 0.5 },
  { status: 'lost' },
  { customer: { name: '', city: 'Lisbon' } },
  { tags: ['a', 1] },
  { lines: [{ sku: 'A', quantity: 0, price: 1 }] },
  { note: 1 },
];

/** A compiled `is` beside the quickest guards, and its `safeParse` beside a parser by hand. */
export function benchOrder(): void {
  const compiled = compile(Order);
  const box = Compile(BoxOrder);
  const valid = asParsed(range(24, validOrder));
  const invalid = asParsed(
    valid.map((one, index) => ({ ...one, ...FAULTS[index % FAULTS.length] })),
  );
  // ArkType compiles a type once it is in use, and then replaces `allows`.
  for (const order of range(1000, validOrder)) ArkOrder.allows(order);
  const guards = { belikto: compiled.is, ArkType: ArkOrder.allows, TypeBox: box.Check.bind(box) };
  const parsers = { belikto: (value: unknown) => v.safeParse(compiled, value), hand: parseByHand };

  const rows: string[][] = [];
  const raceGuards = (kind: string, values: unknown[]): void => {
    const tasks = Object.entries(guards).map(([name, is]) => {
      assertAgrees(
        values.every((value) => is(value) === (values === valid)),
        `${name} on ${kind} orders`,
      );
      return [name, onEach(is, values)];
    });
    const { belikto = 0, ...peers } = race<string>(Object.fromEntries(tasks));
    for (const [peer, time] of Object.entries(peers))
      rows.push([`Speed of \`is\`, ${kind} orders`, peer, times(time / belikto)]);
  };
  raceGuards('valid', valid);
  raceGuards('invalid', invalid);

  for (const [name, parse] of Object.entries(parsers)) {
    const copies = valid.every((order) => isDeepStrictEqual(parse(order).output, order));
    assertAgrees(copies && !invalid.some((order) => parse(order).success), `The parser of ${name}`);
  }
  const time = race({ belikto: onEach(parsers.belikto, valid), hand: onEach(parsers.hand, valid) });
  rows.push([
    'Time of `safeParse`, valid orders',
    'A check and a copy by hand',
    times(time.belikto / time.hand),
  ]);
  printTable('An order of 8 fields, compiled', ['Measure', 'Against', 'Ratio'], rows);
}
