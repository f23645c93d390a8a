import * as v from 'valibot';
import * as z from 'zod';
import { range } from './own-samples.ts';

export interface Contest {
  readonly name: string;
  readonly schema: v.GenericSchema;
  readonly zod: z.ZodType;
  readonly valid: (index: number) => object;
  /** Each spoils a valid record. */
  readonly faults: readonly object[];
}

export const dictionary = {
  isEven: (value: number): boolean => value % 2 === 0,
  toCents: (value: number): number => Math.round(value * 100),
};

const ROLES = ['admin', 'editor', 'viewer'] as const;

export const CONTESTS: readonly Contest[] = [
  {
    name: 'table row, 10 columns',
    schema: v.object({
      id: v.pipe(v.number(), v.integer(), v.minValue(1)),
      name: v.pipe(v.string(), v.minLength(1), v.maxLength(80)),
      slug: v.pipe(v.string(), v.maxLength(40)),
      role: v.picklist(ROLES),
      active: v.boolean(),
      score: v.pipe(v.number(), v.minValue(0), v.maxValue(100)),
      bio: v.nullable(v.string()),
      team: v.optional(v.pipe(v.number(), v.integer())),
      locale: v.string(),
      visits: v.number(),
    }),
    zod: z.object({
      id: z.int().min(1),
      name: z.string().min(1).max(80),
      slug: z.string().max(40),
      role: z.enum(ROLES),
      active: z.boolean(),
      score: z.number().min(0).max(100),
      bio: z.string().nullable(),
      team: z.int().optional(),
      locale: z.string(),
      visits: z.number(),
    }),
    valid: (index) => ({
      id: index + 1,
      name: `Name ${index}`,
      slug: `name-${index}`,
      role: ROLES[index % 3],
      active: index % 2 === 0,
      score: index * 1.5,
      bio: index % 3 ? null : 'Text',
      ...(index % 2 ? { team: 4 } : {}),
      locale: 'en',
      visits: index,
    }),
    faults: [{ id: 0 }, { role: 'owner' }, { visits: '1' }, { name: '', score: 101 }],
  },
  {
    name: 'nested, with formats',
    schema: v.object({
      id: v.pipe(v.string(), v.uuid()),
      email: v.pipe(v.string(), v.email()),
      tags: v.array(v.string()),
      address: v.object({
        street: v.string(),
        city: v.string(),
        zip: v.pipe(v.string(), v.length(5)),
      }),
      lines: v.array(v.object({ sku: v.string(), quantity: v.pipe(v.number(), v.integer()) })),
    }),
    zod: z.object({
      id: z.uuid(),
      email: z.email(),
      tags: z.array(z.string()),
      address: z.object({ street: z.string(), city: z.string(), zip: z.string().length(5) }),
      lines: z.array(z.object({ sku: z.string(), quantity: z.int() })),
    }),
    valid: (index) => ({
      id: `123e4567-e89b-42d3-a456-4266141740${10 + index}`,
      email: `user${index}@example.com`,
      tags: ['a', 'b', 'c'],
      address: { street: `Street ${index}`, city: 'City', zip: '12345' },
      lines: range(3, (quantity) => ({ sku: 'ABC', quantity })),
    }),
    faults: [
      { email: 'nobody' },
      { tags: ['a', 1] },
      { address: {} },
      { lines: [{ sku: 'A', quantity: 0.5 }] },
    ],
  },
  {
    name: 'with callbacks and defaults',
    schema: v.object({
      name: v.pipe(v.string(), v.trim(), v.minLength(1)),
      seats: v.pipe(v.number(), v.check(dictionary.isEven)),
      price: v.pipe(v.number(), v.transform(dictionary.toCents)),
      role: v.optional(v.picklist(ROLES), 'viewer'),
      note: v.union([v.string(), v.number()]),
    }),
    zod: z.object({
      name: z.string().trim().min(1),
      seats: z.number().refine(dictionary.isEven),
      price: z.number().transform(dictionary.toCents),
      role: z.enum(ROLES).default('viewer'),
      note: z.union([z.string(), z.number()]),
    }),
    valid: (index) => ({
      name: ` Name ${index} `,
      seats: index * 2,
      price: 9.99,
      note: index % 2 ? 'Text' : index,
    }),
    faults: [{ name: ' ' }, { seats: 3 }, { note: null }, { role: 'owner' }],
  },
  {
    name: 'v.record, 10 keys',
    schema: v.record(v.string(), v.number()),
    zod: z.record(z.string(), z.number()),
    valid: (index) => Object.fromEntries(range(10, (key) => [`key${key}`, index])),
    faults: [{ key0: 'a' }, { key9: null }],
  },
];
