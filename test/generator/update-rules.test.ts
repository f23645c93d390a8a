import * as v from 'valibot';
import { expect, test } from 'vitest';
import { toValibot } from '../../src/valibot/to-valibot.ts';
import { createProject, expectTypesToCheck } from './support.ts';

const WAITING = [
  'low <= high',
  "kind <> 'firm' or tax is not null",
  '(tax is null) = (high is null)',
  'coalesce(high, 0) + step > low',
  "kind = 'firm' or step in (low, high)",
  // They fill more than one call of `v.pipe`.
  ...Array.from({ length: 18 }, (_, at) => `low + step <> ${at + 4}`),
];
/** It fails on `low` and `step` alone. */
const EAGER = '(low > 1 and high > 1) or (step > 1 and high < 9)';

const checks = [EAGER, ...WAITING].map((text, at) => `c.check('check${at}', sql\`${text}\`)`);
const FILES = {
  'src/a.ts': `import { sql } from 'drizzle-orm';
    import * as c from 'drizzle-orm/pg-core';
    export const rows = c.pgTable('rows', {
      low: c.smallint().notNull(), high: c.smallint(), step: c.smallint().notNull().default(2),
      kind: c.text().$type<'firm' | 'own'>().default('firm'), tax: c.text(),
    }, () => [${checks}]);`,
};

const numbers = [undefined, null, 1, 2, 12, 'x'];
const VALUES = {
  ...{ low: numbers, high: numbers, step: numbers },
  ...{ kind: [undefined, null, 'firm', 'own'], tax: [undefined, null, 'a'] },
};
const ROWS = Object.entries(VALUES).reduce(
  (rows, [key, values]) =>
    rows.flatMap((row) => values.map((one) => (one === undefined ? row : { ...row, [key]: one }))),
  [{}],
);

const issuesOf = (schema) =>
  ROWS.map((row) =>
    (v.safeParse(schema, row).issues ?? []).map((one) => `${v.getDotPath(one)}: ${one.message}`),
  );

test.each([
  ['ts', {}, 'valibot'],
  ['ts', { coerce: 'json' }, 'valibot'],
  ['js', { typescript: false }, 'valibot-v1.0'],
])(
  "an update reuses the insert's rules, to the same effect: %s %j %s",
  async (ending, given, valibot) => {
    const project = createProject(FILES, { 'drizzle-orm': 'drizzle-orm', valibot });
    const options = { rules: 'database', ...given };
    const { code, warnings } = await project.generate(options);
    expect(warnings).toEqual([]);
    const text = code[`a.${ending}`];
    const update = text.slice(text.indexOf('const rowsUpdate'), text.indexOf('function '));
    expect(update.match(/onceGiven\(/g).length).toBeGreaterThanOrEqual(WAITING.length);
    expect(update.match(/v\.partialCheck\(/g)).toHaveLength(1);

    const { files } = await project.generate({ ...options, emit: 'document' });
    const expected = issuesOf(toValibot(files[0].document, { definition: 'rowsUpdate' }));
    const [{ rowsUpdate }] = project.evaluate(`out/deep/a.${ending}`);
    expect(issuesOf(rowsUpdate)).toEqual(expected);
    expect(new Set(expected.flat()).size).toBeGreaterThan(10);
    if (ending === 'js') return;
    project.assertTypes(`import type * as v from 'valibot';
    import type { rows } from './src/a.js';
    import type { rowsUpdate } from './out/deep/a.js';
    type A = Assert<Same<v.InferOutput<typeof rowsUpdate>, Partial<typeof rows.$inferInsert>>>;`);
  },
);

test('the TypeScript passes tsc --strict', () => expectTypesToCheck({ typeSets: [[]] }));
