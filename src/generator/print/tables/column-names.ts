import { toIdentifierName } from '../../../codegen/identifiers.ts';
import type { LooseNode } from '../../../types/nodes.ts';
import type { Holders } from '../../carry/holders.ts';
import { type DrizzleColumn, sqlNameOf } from '../../drizzle/entities.ts';

/** The schema of a column's value or, for an array, of an item, in one of a table's schemas. */
export interface Use {
  readonly node: LooseNode;
  readonly column: DrizzleColumn;
  readonly table: object;
  readonly key: string;
}

function camelCase(words: string): string {
  return toIdentifierName(words.replaceAll('_', ' '));
}

/** `usersAge`. */
export function nameOfColumn({ table, key }: Use): string {
  return camelCase(`${sqlNameOf(table)} ${key}`);
}

/** The words with which the keys of all the columns end: `By Id` for `madeById` and `paidById`. */
function commonEnding(uses: readonly Use[]): string {
  const [first = [], ...others] = uses.map(({ key }) =>
    key
      .split(/_|(?=\p{Lu})/u)
      .map((word) => word.toLowerCase())
      .reverse(),
  );
  const differing = first.findIndex((word, index) => others.some((words) => words[index] !== word));
  return first
    .slice(0, differing < 0 ? undefined : differing)
    .reverse()
    .join(' ');
}

/** The name of the one column that has a schema, or else what `describe` makes of their common ending. */
function nameOfColumns(uses: readonly Use[], describe: (ending: string) => string): string {
  const [first] = uses as [Use];
  const isOne = uses.every(({ table, key }) => table === first.table && key === first.key);
  return isOne ? nameOfColumn(first) : camelCase(describe(commonEnding(uses)));
}

/** `int32` or `uint8`, for a range that is all the whole numbers of a size. */
export function nameOfBits({ node: { type, pipe = [] } }: Use): string | undefined {
  const [min = 0, max = 0] = pipe.map(({ requirement }) =>
    Number(Object(requirement).value ?? requirement),
  );
  if (type !== 'bigint' && pipe.length < 3) return undefined;
  if (max === Number.MAX_SAFE_INTEGER && (!min || min === -max))
    return min ? 'safeInteger' : 'unsignedSafeInteger';
  const bits = [8, 16, 24, 32, 64].find((size) =>
    min ? min === -(2 ** (size - 1)) && max === -min - 1 : max === 2 ** size - 1,
  );
  return bits ? `${min ? 'int' : 'uint'}${bits}` : undefined;
}

export function nameOfRange(use: Use): string {
  return nameOfBits(use) ?? camelCase(use.column.getSQLType().replace(/\(.*\)/, ''));
}

/** The source's name for the enum or for its values. Otherwise that of the columns that have it. */
export function nameOfEnum(holders: Holders, uses: readonly Use[]): string {
  const [first] = uses as [Use];
  const { column } = first;
  const [holder] = [...holders.of(Reflect.get(column, 'enum')), ...holders.of(column.enumValues)];
  return holder?.name ?? nameOfColumns(uses, (ending) => `${ending || first.key} enum`);
}

/** For the schema of columns whose CHECKs come to the same. */
export function nameOfChecked(uses: readonly Use[]): string {
  const sqlType = uses[0]?.column.getSQLType().replace(/\(.*\)/, '');
  // `at` or `by` alone would say less than the type.
  return nameOfColumns(
    uses,
    (ending) => `checked ${ending.length > 2 || ending === 'id' ? ending : sqlType}`,
  );
}
