import { asc, eq } from 'drizzle-orm';
import * as v from 'valibot';
import { afterAll, expect, test } from 'vitest';
import { connect } from '../../examples/forms/server/database.ts';
import { publish } from '../../examples/forms/server/forms.ts';
import { forms, submissions } from '../../examples/forms/server/tables.ts';
import { tour } from '../../examples/forms/tour.ts';
import { fromValibot, toValibot } from '../../src/index.ts';
import { fingerprint } from '../../src/utils.ts';
import { expectSameBehaviour } from '../support/behaviour.ts';
import { dictionary } from '../support/dictionary.ts';
import { documentOf, entry } from '../support/documents.ts';
import { everyKind } from '../support/every-kind.ts';

// Not DATABASE_URL, which may well name a database that is in use.
const { db, close } = await connect(process.env.BELIKTO_TEST_DATABASE_URL);
afterAll(close);
const run = crypto.randomUUID();

test('every kind comes back from a jsonb column with its behaviour', async () => {
  const name = `kinds ${run}`;
  const documents = everyKind.map(({ schema }) => fromValibot(schema, { dictionary }));
  await db
    .insert(forms)
    .values(documents.map((document, version) => ({ name, version, document })));
  const rows = await db
    .select()
    .from(forms)
    .where(eq(forms.name, name))
    .orderBy(asc(forms.version));
  expect(rows).toHaveLength(everyKind.length);
  for (const { version, document } of rows) {
    // The column has reordered the keys.
    expect(JSON.stringify(document)).not.toBe(JSON.stringify(documents[version]));
    expect(fingerprint(document)).toBe(fingerprint(documents[version]));
    const { schema, inputs } = everyKind[version];
    await expectSameBehaviour(schema, toValibot(document, { dictionary }), inputs);
  }
});

test('the example takes a safe update and refuses a breaking one', async () => {
  const form = `signup ${run}`;
  const lines = [];
  for await (const line of tour(db, form)) lines.push(line.replace(/ \{.*\}:/, ':'));
  expect(lines).toEqual([
    'The first form: published, version 1',
    'Submit: accepted',
    '  {"name":"sam","email":"sam@example.com","plan":"free"}',
    'Submit: rejected',
    '  name: Reserved',
    '  email: Not an address',
    'The same again: unchanged, version 1',
    'A wider form: published, version 2',
    '  safe   plan: added the option "school"',
    '  safe   newsletter: added an optional field',
    'A breaking form: refused',
    '  breaks plan: removed the option "free"',
    '  breaks phone: added a required field',
    'Submit: accepted',
    '  {"name":"kim","email":"kim@example.com","plan":"school","newsletter":false}',
  ]);
  const stored = await db
    .select()
    .from(submissions)
    .where(eq(submissions.form, form))
    .orderBy(asc(submissions.id));
  expect(stored.map(({ version }) => version)).toEqual([1, 2]);
});

test.each([
  ['invalid_document', documentOf({ type: 'nope' })],
  ['missing_dictionary_keys', documentOf({ type: 'string', message: entry('gone') })],
  ['unsupported_runtime', fromValibot(v.object({ id: v.bigint() }))],
  ['limit_exceeded', fromValibot(v.pipe(v.string(), v.regex(/(a+)+$/)))],
])('the example stores no form that would not load: %s', async (code, document) => {
  const name = `${code} ${run}`;
  await expect(publish(db, name, document)).rejects.toMatchObject({ code });
  expect(await db.select().from(forms).where(eq(forms.name, name))).toEqual([]);
});
