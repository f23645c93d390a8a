import { toJsonSchema } from '@valibot/to-json-schema';
import { fromValibot, toValibot } from '../src/index.ts';
import { race } from './measure.ts';
import { assertAgrees, printTable, times } from './report.ts';
import { buildTables, TABLES, type Table } from './tables.ts';

const FEW = 200;
const MANY = 2000;
const TURN_MILLISECONDS = 100;

function storing(table: Table): string {
  const schema = buildTables(table, FEW);
  const time = race(
    {
      ours: () => JSON.stringify(fromValibot(schema)),
      official: () => JSON.stringify(toJsonSchema(schema)),
    },
    TURN_MILLISECONDS,
  );
  return times(time.ours / time.official);
}

function loading(table: Table, count: number): string {
  const text = JSON.stringify(fromValibot(buildTables(table, count)));
  assertAgrees(JSON.stringify(fromValibot(toValibot(JSON.parse(text)))) === text, 'toValibot');
  const time = race(
    {
      ours: () => toValibot(JSON.parse(text)),
      direct: () => [JSON.parse(text), buildTables(table, count)],
    },
    TURN_MILLISECONDS,
  );
  return times(time.ours / time.direct);
}

/** The time to store and to load a schema, over that of the nearest thing. */
export function benchDocuments(): void {
  const tables = Object.values(TABLES);
  printTable(
    'Time to store and load (lower is better)',
    ['Work', 'Compared with', ...Object.keys(TABLES)],
    [
      [
        `fromValibot and JSON.stringify, ${FEW} tables`,
        '@valibot/to-json-schema and JSON.stringify',
        ...tables.map(storing),
      ],
      ...[FEW, MANY].map((count) => [
        `JSON.parse and toValibot, ${count} tables`,
        'JSON.parse and calling the builders',
        ...tables.map((table) => loading(table, count)),
      ]),
    ],
  );
}
