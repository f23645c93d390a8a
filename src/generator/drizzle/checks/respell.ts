import type { Dialect } from '../database/columns.ts';

const QUOTED = String.raw`"(?:[^"]|"")*"|\x60[^\x60]*\x60|--.*|/\*[^]*?\*/`;
const STRING = "'(?:[^']|'')*'";
const ESCAPED_STRING = String.raw`'(?:[^'\\]|''|\\[^])*'`;

/** Stands between two `OR`s for `XOR`, which binds just more tightly than they do. */
export const XOR = 'belikto_xor';

/** What the parser does not know, or gives the wrong precedence, in words that it reads rightly. */
const RESPELLINGS: Readonly<Record<Dialect, readonly [string, string][]>> = {
  postgresql: [[String.raw`\bisnull\b`, 'IS NULL']],
  // SQLite has no ILIKE of its own.
  sqlite: [
    [String.raw`\bisnull\b`, 'IS NULL'],
    [String.raw`\bglob\b(?!\()`, 'ILIKE'],
  ],
  mysql: [
    ['&&', ' AND '],
    [String.raw`\|\|`, ' OR '],
    [String.raw`\bxor\b`, `OR ${XOR} OR`],
    [String.raw`\bmod\b(?!\()`, '%'],
    [
      String.raw`\bbinary\s+(\w+\b(?!\()|\x60[^\x60]*\x60|${ESCAPED_STRING})`,
      '$1 COLLATE `binary`',
    ],
  ],
};

export function respell(sql: string, dialect: Dialect): string {
  const strings = dialect === 'mysql' ? ESCAPED_STRING : `\\be${ESCAPED_STRING}|${STRING}`;
  return RESPELLINGS[dialect].reduce(
    (text, [from, to]) =>
      text.replace(new RegExp(`(${strings}|${QUOTED})|${from}`, 'gi'), (found, kept) =>
        kept ? found : found.replace(new RegExp(from, 'i'), to),
      ),
    sql,
  );
}
