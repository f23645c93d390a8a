import { setFlagsFromString } from 'node:v8';
import type { Dialect } from '../database/columns.ts';
import { respell } from './respell.ts';
import { convert, type Node, type Syntax } from './syntax.ts';
import { refuse } from './terms.ts';

/** Parses one expression, or throws `Untranslatable`. */
export type Parser = (sql: string, dialect: Dialect) => Syntax;

/** Loads the parser, which is WebAssembly and takes a moment. */
export async function loadParser(): Promise<Parser> {
  // V8 would spend most of a second on optimizing a parser that runs for a few milliseconds.
  if (!('Bun' in globalThis || 'Deno' in globalThis))
    setFlagsFromString('--wasm-tiering-budget=2000000000');
  const { init, parse } = await import('@guanmingchiu/sqlparser-ts');
  await init();
  const parseAnew: Parser = (sql, dialect) => {
    let statements: Node[];
    try {
      statements = parse(`SELECT (${respell(sql, dialect)}\n)`, dialect);
    } catch (error) {
      const reason = (error as Error).message.replace(/^sql parser error: | at Line.*/g, '');
      return refuse(`it cannot be parsed (${reason})`);
    }
    const [only, ...others] = statements[0]?.Query?.body.Select?.projection ?? [];
    const isOne = statements.length === 1 && !others.length && only?.UnnamedExpr;
    return isOne ? convert(only.UnnamedExpr) : refuse('it is not one expression');
  };
  // Tables often have CHECKs in common.
  const known = new Map<string, Syntax>();
  return (sql, dialect) => {
    const key = `${dialect} ${sql}`;
    const syntax = known.get(key) ?? parseAnew(sql, dialect);
    known.set(key, syntax);
    return syntax;
  };
}
