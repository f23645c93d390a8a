import { writeFileSync } from 'node:fs';
import { join, relative } from 'node:path';
import { describe, expect, test, vi } from 'vitest';
import { createProject, expectSameSchemas, V } from './support.ts';

const USE = 'export const A = v.pipe(v.string(), v.maxLength(MAX), v.check(isOk));';
const RULES = 'export const MAX: number = 7; export const isOk = (text: string) => !text;';
const tsconfig = (paths, rest = {}) => JSON.stringify({ ...rest, compilerOptions: { paths } });

test.each([
  {
    name: 'an alias, where the tsconfig extends what is not installed',
    files: { 'tsconfig.json': tsconfig({ '@/*': ['./lib/*'] }, { extends: '@gone/base.json' }) },
    from: '@/rules',
    to: '../../lib/rules',
  },
  {
    name: 'an alias from an extended tsconfig with comments',
    files: {
      'tsconfig.json': '{ /* base */ "extends": "./config/base.json", }',
      'config/base.json': tsconfig({ '~/*': ['../lib/*'] }),
    },
    from: '~/rules.js',
    to: '../../lib/rules.js',
  },
  {
    name: 'an alias in a referenced project',
    files: {
      'tsconfig.json': '{ "files": [], "references": [{ "path": "./tsconfig.app.json" }] }',
      'tsconfig.app.json': tsconfig({ '@/*': ['./lib/*'] }, { include: ['src'] }),
    },
    from: '@/rules',
    to: '../../lib/rules',
  },
  { name: 'a damaged tsconfig', files: { 'tsconfig.json': '{ "a' }, from: '../lib/rules.js' },
  {
    name: 'SvelteKit’s $lib before the first build',
    files: { 'src/lib/rules.ts': RULES },
    from: '$lib/rules',
    to: '../../src/lib/rules.js',
  },
  { name: 'no extension', from: '../lib/rules' },
  { name: 'the .ts extension', from: '../lib/rules.ts', to: '../../lib/rules.ts' },
  { name: 'a folder', files: { 'lib/index.ts': RULES }, from: '../lib', to: '../../lib/index.js' },
  {
    name: 'the imports of package.json',
    files: { 'package.json': '{ "type": "module", "imports": { "#rules": "./lib/rules.ts" } }' },
    from: '#rules',
    to: '#rules',
  },
  {
    name: 'a workspace package in TypeScript, with aliases of its own',
    files: {
      'tsconfig.json': tsconfig({ '@/*': ['./nowhere/*'] }),
      'rules/package.json': '{ "name": "@acme/rules", "exports": "./index.ts" }',
      'rules/tsconfig.json': tsconfig({ '@/*': ['./src/*'] }),
      'rules/index.ts': "export * from '@/all';",
      'rules/src/all.ts': RULES,
    },
    packages: { '@acme/rules': './rules' },
    from: '@acme/rules',
    to: '@acme/rules',
  },
  {
    name: 'a workspace package that has not been built',
    files: {
      'rules/package.json':
        '{ "exports": { "types": "./index.ts", "default": "./dist/index.js" } }',
      'rules/index.ts': RULES,
    },
    packages: { rules: './rules' },
    from: 'rules',
    to: 'rules',
  },
  {
    name: 'an installed package in TypeScript',
    files: {
      'node_modules/rules/package.json': '{ "main": "index.ts" }',
      'node_modules/rules/index.ts': RULES,
    },
    from: 'rules',
    to: 'rules',
  },
])('resolves $name', async ({ files, packages, from, to = '../../lib/rules.js' }) => {
  const source = `${V}import { MAX, isOk } from '${from}';\n${USE}`;
  const project = createProject({ 'lib/rules.ts': RULES, 'src/a.ts': source, ...files }, packages);
  const { code, errors } = await project.generate({ typescript: true });
  expect(errors).toEqual([]);
  expect(code['a.ts']).toContain('v.maxLength(7), v.check(isOk)');
  expect(code['a.ts']).toContain(`import { isOk } from "${to}";`);
});

test('a Deno project, with nothing installed', async () => {
  const imports = { '@valibot/valibot': 'jsr:@valibot/valibot@^1.0.0', '$lib/': './lib/' };
  const { code } = await createProject(
    {
      'deno.jsonc': `// Deno\n${JSON.stringify({ imports })}`,
      'lib/rules.ts': RULES,
      'src/a.ts': `import * as v from '@valibot/valibot';\nimport { MAX, isOk } from '$lib/rules.ts';\n${USE}`,
    },
    { valibot: false },
  ).generate();
  expect(code['a.ts']).toContain('import * as v from "@valibot/valibot";');
  expect(code['a.ts']).toContain('import { isOk } from "../../lib/rules.ts";');
});

test('the oldest Valibot, and imports by name', async () => {
  const project = createProject(
    {
      'src/a.ts': `import { check, forward, is, object, pipe, string } from 'valibot';
        export const A = pipe(object({ a: string() }), forward(check(({ a }) => !is(string(), a)), ['a']));`,
    },
    { valibot: 'valibot-v1.0' },
  );
  await project.generate();
  await expectSameSchemas(...project.evaluate('src/a.ts', 'out/deep/a.ts'), [{ a: '' }, {}]);
});

describe.each([
  { extension: 'ts', options: {} },
  { extension: 'js', options: { typescript: false } },
  { extension: 'cjs', options: { typescript: false, module: 'cjs' } },
])('CommonJS to .$extension', ({ extension, options }) => {
  const files = {
    'lib/rules.cjs': 'module.exports = { isShort: (text) => text.length < 3 };',
    'lib/trim.cjs': 'module.exports = function (text) { return text.trim(); };',
    'src/a.cjs': `const v = require('valibot');
      const { isShort } = require('../lib/rules.cjs');
      const trim = require('../lib/trim.cjs');
      const { Word } = require('./b.cts');
      function isLong(text) { return v.is(Word, text) && text.length > 1; }
      exports.A = v.pipe(require('./c.cjs'), v.transform(trim), v.check(isShort), v.check(isLong));`,
    'src/b.cts':
      "import v = require('valibot'); export = { Word: v.pipe(v.string(), v.regex(/^\\w+$/)) };",
    'src/c.cjs': "module.exports = require('valibot').string('text');",
  };

  test('behaves as its source does', async () => {
    const project = createProject(files);
    const { errors, files: results } = await project.generate(options);
    expect(errors).toEqual([]);
    expect(results.map(({ exports }) => exports)).toEqual([['A'], ['Word'], ['default']]);
    const [{ A }, generated] = project.evaluate('src/a.cjs', `out/deep/a.${extension}`);
    await expectSameSchemas({ A }, generated, [1, 'a', ' ab ', 'abc', '..']);
    if (extension !== 'ts') {
      expect(project.run(`console.log((await import('./out/deep/a.${extension}')).A.kind)`)).toBe(
        'schema',
      );
    }
  });
});

test.each([
  ['top-level await', 'a.ts', 'const MAX = await Promise.resolve(7);'],
  ['import()', 'a.mts', "const { MAX } = await import('../lib/rules.js');"],
  [
    'createRequire',
    'a.mjs',
    "import { createRequire } from 'node:module';\nconst require = createRequire(import.meta.url);\nconst MAX = require('../lib/max.json');",
  ],
  [
    'decorators',
    'a.ts',
    'const mark = (..._: unknown[]) => {};\n@mark class K { @mark static max = 7 }\nconst MAX = K.max;',
  ],
  [
    'namespaces and const enums',
    'a.ts',
    'const enum E { A = 7 }\nnamespace N { export const max = E.A; }\nconst MAX = N.max;',
  ],
  [
    'JSX',
    'a.tsx',
    "import './style.css';\nexport const View = () => <p>{MAX}</p>;\nconst MAX = 7;",
  ],
  [
    'optional chains',
    'a.ts',
    'const none: any = undefined;\nconst MAX = [none?.a()!.b, none?.a?.()].length + 5;',
  ],
  [
    'code without semicolons',
    'a.js',
    'const f = () => {\n  return(g())\n  function g() { return 7 }\n}\nconst MAX = f()\nexport default () => {}\n;[1].map((n) => n)',
  ],
  ['a package with top-level await', 'a.TS', "import { MAX } from 'waits';"],
  ['a hashbang and a byte-order mark', 'a.ts', 'const MAX = 7;', '\ufeff#!/usr/bin/env node\n'],
])('loads %s', async (_, name, code, head = '') => {
  const result = await createProject({
    'lib/rules.ts': RULES,
    'lib/max.json': '7',
    'node_modules/waits/package.json': '{ "main": "index.mjs" }',
    'node_modules/waits/index.mjs': 'export const MAX = await 7;',
    [`src/${name}`]: `${head}${V}${code}\nexport const A = v.pipe(v.string(), v.maxLength(MAX));`,
  }).generate();
  expect(result.errors).toEqual([]);
  expect(result.code['a.ts']).toContain('v.maxLength(7)');
});

describe('stubs', () => {
  const files = {
    'lib/db.ts': "throw new Error('no DATABASE_URL');",
    'src/a.ts': `${V}import 'server-only';
      import { env } from '$env/static/private';
      import { db } from '../lib/db.js';
      import Client from '@cloud/sdk/client';
      export const client = new Client(\`\${env.URL}\`).connect(db);
      export class Mine extends Client {}
      export const A = v.string();`,
  };

  test('stand in for modules that the schemas do not need', async () => {
    const {
      files: [file],
    } = await createProject(files).generate({ stubs: ['lib/db.ts', '@cloud/*'] });
    expect(file).toMatchObject({ errors: [], exports: ['A'] });
  });

  test('stand in behind a barrel', async () => {
    const { errors } = await createProject({
      'lib/index.ts': "export * from 'pg'; export const MAX = 1;",
      'src/a.ts': `${V}import { Pool, MAX } from '../lib/index.js'; new Pool();
        export const A = v.literal(MAX);`,
    }).generate({ stubs: ['pg'] });
    expect(errors).toEqual([]);
  });

  test.each([
    'v.literal(String(env.A))',
    'v.pipe(v.number(), v.maxValue(Number(env.A)))',
    'v.string(env.A)',
    'v.object({ a: env.A })',
    'v.object({ ...env.entries })',
    "v.pick(v.object({ ...env.entries, a: v.null() }), ['id'])",
    'v.picklist(Object.values(env))',
    "v.picklist(Object.values(env).filter((one) => typeof one === 'string'))",
    'v.picklist([...env.roles])',
    'v.union(Array.from(env.roles, (role) => v.literal(role)))',
    'v.pipe(v.string(), v.maxLength(Object.keys(env).length))',
    'v.object(Object.fromEntries(Object.keys(env).slice(1).map((key) => [key, v.null()])))',
    'v.object(v.entriesFromList(env.keys, v.string()))',
    'v.enum(env.Role)',
    'v.keyof(env.Row)',
    "v.omit(env.Row, ['id'])",
    'v.partial(env.Row)',
    'v.unwrap(env.Row)',
    'v.pipe(env.Row, v.readonly())',
    "v.message(env.Row, 'text')",
    "v.array(v.pick(env.Row, ['id']))",
  ])('never reach a schema, as in %s', async (schema) => {
    const source = `${V}import { env } from 'config'; export const A = ${schema};`;
    const { errors } = await createProject({ 'src/a.ts': source }).generate({ stubs: ['config'] });
    expect(errors).toEqual([expect.stringMatching(/^src\/a.ts:2: export A: .*stub/)]);
  });

  test('may be spread and listed beside the schemas, and are named if they decide a branch', async () => {
    const source = `${V}import { env } from 'config';
      export const options = { ...env, keys: Object.keys(env) };
      export const A = v.string();
      export const B = env.strict ? v.string() : v.any();`;
    const { errors, warnings } = await createProject({ 'src/a.ts': source }).generate({
      stubs: ['config'],
    });
    expect(errors).toEqual([]);
    expect(warnings).toEqual([
      expect.stringContaining('src/a.ts:5: export B depends on a stubbed module'),
    ]);
  });

  test.each([
    ['pg', true],
    ['server-only', true],
    ['$env/static/private', true],
    ['$env/static/public', false],
    ['./style.css', false],
  ])('behind the import of a callback, as %s is', async (specifier, isForServers) => {
    const { warnings } = await createProject({
      'lib/rules.ts': `import '${specifier}'; ${RULES}`,
      'src/a.ts': `${V}import { MAX, isOk } from '../lib/rules.js';\n${USE}`,
    }).generate({ stubs: ['pg'] });
    const warning = expect.stringContaining(`which pulls in the stubbed "${specifier}"`);
    expect(warnings).toEqual(isForServers ? [warning] : []);
  });
});

test.each([
  ['export const a = ;', /^src\/a.ts: lib\/b.ts:2: .*Correct the syntax/],
  [
    "import 'gone';",
    /^src\/a.ts: lib\/b.ts:2: cannot find "gone". Install it, or pass --stub gone/,
  ],
  [
    "interface I {\n}\nthrow new Error('no key');",
    /^src\/a.ts: lib\/b.ts:4: Error: no key\. .*--stub/,
  ],
  ['process.exit(3);', /lib\/b.ts:2: .*process.exit\(3\)/],
  [Buffer.from('// caf\xe9', 'latin1'), /lib\/b.ts:2: this is not UTF-8/],
  ['throw null;', /lib\/b.ts: it threw null/],
  ["import { typo } from './c.js'; typo();", /lib\/b.ts:2: .*does not export typo/],
  ["import { A } from '../src/a.js'; A.type;", /lib\/b.ts:2: .*'A' before initialization.*v\.lazy/],
])('reports %s, and loads the other files', async (code, message) => {
  const project = createProject({
    'lib/b.ts': Buffer.concat(['export const b = 1;\n', code].map((part) => Buffer.from(part))),
    'lib/c.ts': 'export const c = 1;',
    'src/a.ts': `${V}import { b } from '../lib/b.js'; export const A = v.literal(b);`,
    'src/z.ts': `${V}export const Z = v.string();`,
  });
  const { errors, code: written, dependencies } = await project.generate();
  expect(errors).toEqual([expect.stringMatching(message)]);
  expect(Object.keys(written)).toEqual(['z.ts']);
  expect(dependencies.map((file) => relative(project.cwd, file))).toContain(join('lib', 'b.ts'));
});

test.each([
  [
    'rules',
    { main: 'dist/index.js' },
    '"rules" is installed but not built: its package has no dist/index.js. Build it',
  ],
  [
    'rules/a',
    { exports: { './*': { import: './dist/*.js' } } },
    'not built: its package has no ./dist/',
  ],
  ['rules/typo', { main: 'index.ts' }, 'though its package is installed. Correct the path'],
  ['rules/typo', { main: 'built' }, 'though its package is installed'],
  ['rules/typo', { exports: './dist/index.js' }, 'is not exported'],
  ['$lib/paraglide/messages', {}, 'Correct the alias, or generate the file'],
])('says why %s is not found in a package with %j', async (specifier, manifest, message) => {
  const { errors } = await createProject(
    {
      'rules/package.json': `\ufeff${JSON.stringify(manifest)}`,
      'rules/built.js': '',
      [manifest.main === 'index.ts' ? 'rules/index.ts' : 'rules/src/index.ts']: RULES,
      'src/a.ts': `import '${specifier}';`,
    },
    { rules: './rules' },
  ).generate();
  expect(errors).toEqual([expect.stringContaining(message)]);
});

test('a cycle is entered at its barrel, and never reads a value that is not there yet', async () => {
  const { code, errors } = await createProject({
    'lib/index.ts': "export * from '../src/a.js'; export * from './b.js';",
    'lib/b.ts': `${V}import { MESSAGE } from './index.js'; export const B = v.string(MESSAGE);`,
    'src/a.ts': `${V}import { B } from '../lib/index.js';
      export const MESSAGE = 'text';
      export const A = v.lazy(() => B);`,
  }).generate();
  expect(errors).toEqual([]);
  expect(code['a.ts']).toContain('v.string("text")');
});

test('each run reads the files afresh', async () => {
  const project = createProject({
    'lib/max.json': '1',
    'src/a.js': `${V}import max from '../lib/max.json'; export const A = v.literal(max);`,
  });
  await project.generate();
  writeFileSync(join(project.cwd, 'lib/max.json'), '2');
  expect((await project.generate()).code['a.ts']).toContain('v.literal(2)');
});

test('a module that keeps waiting is given up, with all that import it', async () => {
  const project = createProject({
    'lib/db.ts': 'await new Promise(() => globalThis.onWaiting());',
    'src/a.ts': `${V}import '../lib/db.js'; export const A = v.string();`,
    'src/b.ts': `${V}import '../lib/db.js'; export const B = v.string();`,
    'src/c.ts': `${V}export const C = v.string();`,
  });
  vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout'] });
  vi.stubGlobal('onWaiting', () => setImmediate(() => vi.runAllTimers()));
  const { errors, code } = await project.generate().finally(() => vi.useRealTimers());
  const error = expect.stringMatching(/lib\/db\.ts: .*still waiting after 30 seconds.*--stub/);
  expect([errors, Object.keys(code)]).toEqual([[error, error], ['c.ts']]);
});

test('an error in a call that was given a stub names the stub', async () => {
  const project = createProject(
    {
      'lib/db.ts': "throw new Error('needs a server');",
      'src/a.ts': `import { createSelectSchema } from 'drizzle-valibot';
        import { users } from '../lib/db.js';
        export const User = createSelectSchema(
          users,
        );`,
    },
    { 'drizzle-orm': 'drizzle-orm', 'drizzle-valibot': 'drizzle-valibot' },
  );
  const { errors } = await project.generate({ stubs: ['lib/db.ts'] });
  expect(errors).toEqual([
    expect.stringMatching(/^src\/a\.ts:3: .*uses users from "\.\.\/lib\/db\.js", which is a stub/),
  ]);
});

test('an error in a chain of calls shows none of the hooks around them', async () => {
  const project = createProject({ 'src/a.ts': 'export const A = Object(Date).meta({});' });
  const { errors } = await project.generate();
  expect(errors).toEqual([expect.stringContaining('TypeError: (…).meta is not a function')]);
});
