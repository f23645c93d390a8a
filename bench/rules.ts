import * as v from 'valibot';
import { compile } from '../src/compile/index.ts';
import { fromValibot, type RuleExpression, rule, toValibot } from '../src/index.ts';
import { onEach, race } from './measure.ts';
import { range } from './own-samples.ts';
import { assertAgrees, printTable, times } from './report.ts';

const Order = v.object({
  kind: v.picklist(['firm', 'home']),
  taxId: v.nullable(v.string()),
  email: v.string(),
  emailAgain: v.string(),
  placed: v.date(),
  shipped: v.nullable(v.date()),
  status: v.string(),
  quantity: v.number(),
  price: v.number(),
  discount: v.nullable(v.number()),
  total: v.number(),
  code: v.optional(v.string()),
});

type Order = v.InferOutput<typeof Order>;
type Key = keyof Order;

const of = (key: Key) => ['field', key] as const;

/** Each condition as a rule and as a function, with the fields that it reads. */
const CONDITIONS: [RuleExpression<Order>, (row: Order) => boolean, Key, ...Key[]][] = [
  [
    ['or', ['!=', of('kind'), 'firm'], ['present', of('taxId')]],
    (row) => row.kind !== 'firm' || row.taxId !== null,
    'taxId',
    'kind',
  ],
  [
    ['==', of('email'), of('emailAgain')],
    (row) => row.email === row.emailAgain,
    'emailAgain',
    'email',
  ],
  [
    ['<=', of('placed'), of('shipped')],
    (row) => row.shipped === null || row.placed <= row.shipped,
    'shipped',
    'placed',
  ],
  [
    ['in', of('status'), 'new', 'paid', 'sent'],
    (row) => ['new', 'paid', 'sent'].includes(row.status),
    'status',
  ],
  [
    ['==', ['==', of('status'), 'sent'], ['present', of('shipped')]],
    (row) => (row.status === 'sent') === (row.shipped !== null),
    'shipped',
    'status',
  ],
  [
    ['and', ['>', of('quantity'), 0], ['<=', of('quantity'), 100]],
    (row) => row.quantity > 0 && row.quantity <= 100,
    'quantity',
  ],
  [
    ['<', of('discount'), of('price')],
    (row) => row.discount === null || row.discount < row.price,
    'discount',
    'price',
  ],
  [
    ['==', of('total'), ['-', ['*', of('quantity'), of('price')], ['coalesce', of('discount'), 0]]],
    (row) => row.total === row.quantity * row.price - (row.discount ?? 0),
    'total',
    'quantity',
    'price',
    'discount',
  ],
  [['>', ['length', ['trim', of('email')]], 3], (row) => row.email.trim().length > 3, 'email'],
  [
    ['matches', of('code'), /^[A-Z]{2}\d+$/u],
    (row) => row.code === undefined || /^[A-Z]{2}\d+$/u.test(row.code),
    'code',
  ],
];

function validOrder(index: number): Order {
  const [quantity, price, discount] = [1 + index, 10 + index, index % 3 ? null : 2];
  const isSent = index % 2 === 0;
  return {
    kind: index % 4 ? 'home' : 'firm',
    taxId: index % 4 ? null : `T${index}`,
    email: `user${index}@example.com`,
    emailAgain: `user${index}@example.com`,
    placed: new Date(index),
    shipped: isSent ? new Date(index + 1000) : null,
    status: isSent ? 'sent' : 'paid',
    quantity,
    price,
    discount,
    total: quantity * price - (discount ?? 0),
    code: `AB${index}`,
  };
}

/** The time of a row with ten rules, over that of the same conditions as functions. */
export function benchRules(): void {
  const pipe = v.pipe as unknown as (...items: unknown[]) => v.GenericSchema<Order>;
  const document = fromValibot(
    pipe(
      Order,
      ...CONDITIONS.map(([expression, , key]) => rule<Order>(expression, { path: [key] })),
    ),
  );
  const partialChecks = CONDITIONS.map(([, holds, ...keys]) =>
    v.forward(
      v.partialCheck(keys.map((key) => [key]) as never, holds as never) as never,
      [keys[0]] as never,
    ),
  );
  const [loaded, compiled, plain] = [
    toValibot(document),
    compile(document),
    pipe(Order, ...partialChecks),
  ];
  const fields = compile(Order);
  // One function with all ten conditions written out, as a person who wants speed would write it.
  const holdsAll = new Function(
    `return (row) => ${CONDITIONS.map(([, holds]) => `(${holds})(row)`).join(' && ')}`,
  )() as (row: Order) => boolean;
  const contests: Record<string, Record<'rules' | 'hand', (row: unknown) => boolean>> = {
    'Loaded safeParse, over the same partialChecks': {
      rules: (row) => v.safeParse(loaded, row).success,
      hand: (row) => v.safeParse(plain, row).success,
    },
    'Compiled safeParse, over compiled fields and conditions by hand': {
      rules: (row) => v.safeParse(compiled, row).success,
      hand: (row) => {
        const result = v.safeParse(fields, row);
        return result.success && holdsAll(result.output);
      },
    },
    'Compiled is, over the same': {
      rules: (row) => compiled.is(row),
      hand: (row) => fields.is(row) && holdsAll(row),
    },
  };
  const orders = range(24, validOrder);
  const rows = Object.entries(contests).map(([name, { rules, hand }]) => {
    for (const passes of [rules, hand]) {
      assertAgrees(orders.every(passes) && !passes({ ...orders[0], total: 0 }), name);
    }
    const time = race({ rules: onEach(rules, orders), hand: onEach(hand, orders) });
    return [name, times(time.rules / time.hand)];
  });
  printTable('Time of a valid row with ten rules', ['Work', 'Time'], rows);
}
