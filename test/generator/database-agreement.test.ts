import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { checkCases } from '../support/databases/check-cases.ts';
import { columnCases } from '../support/databases/column-cases.ts';
import { DRIZZLES, postgresEngine, sqliteEngine } from '../support/databases/engines.ts';
import { runTrial } from '../support/databases/trial.ts';
import { createRandom } from '../support/random.ts';

const SEED = Number(process.env.SEED ?? 1);
const SIZE = { combinations: Number(process.env.RUNS ?? 400) / 10, rows: 10 };

describe.each([
  ['PostgreSQL', postgresEngine],
  ['SQLite', sqliteEngine],
])('%s', (_, start) => {
  let engine: Awaited<ReturnType<typeof start>>;
  beforeAll(async () => {
    engine = await start();
  });
  afterAll(() => engine.close());

  describe.each(Object.entries(DRIZZLES))('through drizzle %s', (version, drizzle) => {
    const random = createRandom(SEED * 2 + Number.parseInt(version, 10));

    test.each([
      ['columns', () => columnCases(engine.dialect, version, random)],
      ['CHECKs', () => checkCases(engine.dialect, random, SIZE)],
    ])('agrees with the schemas on %s', async (_, cases) => {
      const { disagreements, warnings, stored, refused } = await runTrial(engine, drizzle, cases());
      expect([...warnings, ...disagreements]).toEqual([]);
      expect(Math.min(stored, refused)).toBeGreaterThan(20);
    });
  });
});
