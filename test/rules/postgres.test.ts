import { PGlite } from '@electric-sql/pglite';
import * as v from 'valibot';
import { afterAll, expect, test } from 'vitest';
import { fromValibot, rule, toValibot } from '../../src/index.ts';
import { coerce, renameField, setAt } from '../../src/utils.ts';
import { field } from '../support/rule-cases.ts';

const database = await PGlite.create();
afterAll(() => database.close());

test('a form is stored as jsonb, edited as data, and puts each issue of a post on its field', async () => {
  const on = (key, expression) => rule(expression, { path: [key], message: `Check ${key}` });
  const SignUp = v.pipe(
    v.object({
      password: v.pipe(v.string(), v.minLength(8)),
      again: v.string(),
      from: v.date(),
      to: v.optional(v.date()),
      isFirm: v.boolean(),
      tax: v.optional(v.string()),
      born: v.pipe(v.string(), v.isoDate()),
    }),
    on('again', ['==', field('again'), field('password')]),
    on('to', ['<', field('from'), field('to')]),
    on('tax', ['if', field('isFirm'), ['present', field('tax')]]),
    on('born', ['<=', field('born'), ['shift', ['today'], -1, 'years']]),
  );
  const throughJsonb = async (document) =>
    (await database.query('select $1::jsonb as document', [document])).rows[0].document;

  const renamed = renameField(
    await throughJsonb(fromValibot(SignUp)),
    ['node', 'entries', 5],
    'vat',
  );
  const edited = setAt(renamed, ['node', 'pipe', 3, 'expression', 2, 2], -18);
  const schema = toValibot(coerce(await throughJsonb(edited), { from: 'form' }));
  const issuesOf = (fields) => {
    const form = new FormData();
    for (const [name, value] of Object.entries(fields)) form.append(name, value);
    return v.safeParse(schema, form).issues?.map((issue) => [v.getDotPath(issue), issue.message]);
  };

  const valid = {
    password: 'eight or more',
    again: 'eight or more',
    from: '2030-05-06',
    to: '',
    born: '1990-05-17',
  };
  expect(issuesOf(valid)).toBeUndefined();
  const child = `${new Date().getUTCFullYear() - 10}-01-01`;
  expect(
    issuesOf({ ...valid, again: 'other', to: '2030-05-05', isFirm: 'on', vat: '', born: child }),
  ).toEqual([
    ['again', 'Check again'],
    ['to', 'Check to'],
    ['vat', 'Check tax'],
    ['born', 'Check born'],
  ]);
});

test('dates are read and shifted as PostgreSQL does in UTC', async () => {
  await database.exec("set time zone 'UTC'");
  const { rows } = await database.query(`
    select text, amount, unit, text::timestamptz + (amount || ' ' || unit)::interval as shifted
    from unnest(array['2024-01-31', '2024-02-29T23:59', '2023-12-31 22:00:00.5-05', '2023-03-31T01:00:00+0530', '1999-08-31T10:00:00Z']) text,
      unnest(array[1, -1, 6, -13, 48]) amount,
      unnest(array['years', 'months', 'weeks', 'days', 'hours', 'minutes', 'seconds']) unit`);
  expect(rows).toHaveLength(175);
  expect(
    rows.filter(({ text, amount, unit, shifted }) =>
      v.is(v.pipe(v.null(), rule(['!=', ['shift', text, amount, unit], shifted])), null),
    ),
  ).toEqual([]);
});
