// Checked by `tsc --strict` against the installed package, as ESM and as CommonJS.
import { fromValibot, type SchemaNode, toValibot } from 'belikto';
import type { generate as alias } from 'belikto/belikto';
import { defineConfig, type generate } from 'belikto/cli';
import { schemaToAST } from 'belikto/compat';
import { compile } from 'belikto/compile';
import { createLoader } from 'belikto/loader';
import { fromOpenApi } from 'belikto/openapi';
import { diff } from 'belikto/utils';
import belikto from 'belikto/vite';
import * as v from 'valibot';

type Same<A, B> = 0 extends 1 & A ? false : [A, B] extends [B, A] ? true : false;

const Slow = v.objectAsync({ a: v.pipe(v.string(), v.transform(Number)) });
const document = fromValibot(Slow, { definitions: { Text: v.string() } });
const plain = v.parse(toValibot(document), 1);
const typed = v.parse(toValibot<{ a: number }>(document), 1);
const same = toValibot<typeof Slow>(document);
const compiled = v.parse(compile(v.array(v.string())), []);
const { compatible } = diff(schemaToAST(Slow).document, fromOpenApi({ openapi: '3.1.0' }));
const loaded = v.parse(createLoader({ string: v.string })(document), 1);
// Vite is not installed here.
const plugin = belikto({ config: 'belikto.config.ts', rules: 'database' });

export const checks: [
  Same<typeof plain, unknown>,
  Same<typeof typed, { a: number }>,
  Same<typeof same, typeof Slow>,
  Same<typeof compiled, string[]>,
  Same<typeof compatible, 'yes' | 'no' | 'unknown'>,
  Same<typeof alias, typeof generate>,
  Same<typeof loaded, unknown>,
  Same<typeof plugin.name, string>,
] = [true, true, true, true, true, true, true, true];

export const inner = (node: SchemaNode): SchemaNode | undefined =>
  node.type === 'array' ? node.item : node.type === 'object' ? node.entries[0]?.schema : undefined;

defineConfig([
  { include: 'a.ts', rules: 'database' },
  {
    include: 'a.json',
    override: (_, { pointer }) => (pointer.endsWith('/id') ? v.string() : null),
  },
]);
// @ts-expect-error The option is outDir.
defineConfig({ include: 'a.ts', outdir: 'gen' });

// @ts-expect-error A string has no item.
export const wrong: SchemaNode = { type: 'string', item: { type: 'string' } };
