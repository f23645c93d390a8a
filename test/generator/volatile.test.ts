import { afterEach, describe, expect, test, vi } from 'vitest';
import { expectSameBehaviour } from '../support/behaviour.ts';
import { createProject, DRIZZLE_0, expectTypesToCheck, V } from './support.ts';

afterEach(() => vi.unstubAllEnvs());

/** Message functions in the project and in a package. lib/german.ts changes the language of both. */
const I18N = {
  'lib/runtime.ts': `let read = (): string => 'en';
    export const getLocale = (): string => read();
    export const overwrite = (next: () => string): void => { read = next; };`,
  'lib/all.ts': `import { getLocale } from './runtime.js';
    export const required = (): string => (getLocale() === 'de' ? 'Pflicht' : 'Required');
    export const long = ({ max }: { max: number }): string => \`\${getLocale()} \${max}\`;`,
  'lib/messages.ts': "export * as m from './all.js'; export * from './all.js';",
  'lib/german.ts': `import { overwrite } from './runtime.js'; import { use } from 'i18n';
    overwrite(() => 'de'); use('de');`,
  'node_modules/i18n/package.json': '{ "main": "index.mjs", "types": "index.d.ts" }',
  'node_modules/i18n/index.mjs': `let language = 'en';
    export const use = (next) => { language = next; };
    export const t = (key) => language + ':' + key;`,
  'node_modules/i18n/index.d.ts':
    'export function use(next: string): void; export function t(key: unknown): string;',
};
const M = "import { m } from '../lib/messages.js'; import { t } from 'i18n';\n";
const INPUTS = [undefined, 1, '', 'abcdef', {}, { a: '' }, { a: 'abcdef', b: 1 }];

describe('a message is asked for where the output runs', () => {
  test.each([
    ['an argument', 'export const A = v.pipe(v.string(), v.nonEmpty(m.required()));'],
    ['a package', "export const A = v.string(t('text'));"],
    ['a tagged template', 'export const A = v.string(t`text`);'],
    ['a module with statements', "export const A = v.string(t('text')); Object.freeze(A);"],
    ['a template', `export const A = v.string(\`\${m.required()}!\`);`],
    ['a wrapper', 'export const A = v.message(v.string(), m.required());'],
    ['a typed action', 'export const A = v.custom<string>((input) => !input, m.required());'],
    ['a copy', "export const A = v.omit(v.object({ a: v.string(), b: v.null() }, t('o')), ['b']);"],
    ['a getter', 'export const A = v.lazy(() => v.string(m.required()));'],
    ['a constant', 'const text = m.required(); export const A = v.string(text);'],
    [
      'a member',
      'const { a } = { a: m.required() }, all = { a }; export const A = v.string(all.a);',
    ],
    [
      'a helper',
      'const long = (max: number) => m.long({ max }); export const A = v.string(long(3));',
    ],
    [
      "a factory's argument",
      'const text = (why: string) => v.string(why); export const A = v.object({ a: text(m.required()), b: text(t(1)) });',
    ],
    [
      "a factory's option, through another",
      `const text = ({ why = t('default') }: { why?: string }) => v.string(why);
      const outer = (why: string) => text({ why: \`\${why}.\` });
      export const A = v.object({ a: outer(m.required()), b: text({}) });`,
    ],
    [
      "a factory's number",
      `const short = (max: number) => v.pipe(v.string(), v.maxLength(max, max === 1 ? t(max) : m.long({ max })));
      export const A = v.object({ a: short(3), b: short(1) });`,
    ],
    [
      "a factory's function",
      'const text = (why: () => string) => v.string(why()); export const A = text(m.required);',
    ],
    [
      'a loop',
      "export const A = v.union(['a', 'b'].map((key) => v.literal(key, t(key))), t('u'));",
    ],
  ])('in %s', async (_, source) => {
    const project = createProject({ ...I18N, 'src/a.ts': V + M + source });
    const { errors, warnings, code } = await project.generate();
    expect([errors, warnings]).toEqual([[], []]);
    expect(code['a.ts']).not.toMatch(/Required|Pflicht|en[: ]/);
    const [, original, generated] = project.evaluate('lib/german.ts', 'src/a.ts', 'out/deep/a.ts');
    await expectSameBehaviour(original.A, generated.A, INPUTS);
  });

  test('in a description, from another file', async () => {
    const project = createProject({
      ...I18N,
      'lib/texts.ts': `${M}export default { name: m.required() };`,
      'src/a.ts': `${V}import texts from '../lib/texts.js';
        export const A = v.pipe(v.string(), v.description(texts.name));`,
    });
    expect((await project.generate()).warnings).toEqual([]);
    const [, { A }] = project.evaluate('lib/german.ts', 'out/deep/a.ts');
    expect(A.pipe[1].description).toBe('Pflicht');
  });

  test.each(["import * as m from '../lib/messages.js';", M])(
    'and a function behind export * is imported: %s',
    async (head) => {
      const source = `${V}${head}export const A = v.string(m.required);`;
      const { code } = await createProject({ ...I18N, 'src/a.ts': source }).generate();
      expect(code['a.ts']).toContain('v.string(m.required)');
      expect(code['a.ts']).not.toContain('Pflicht');
    },
  );
});

const CLOCK = {
  'lib/time.ts': `export const now = (): Date => new Date();
    export const started = Date.now();
    export function yearsAgo(count: number): Date { const date = now(); date.setFullYear(date.getFullYear() - count); return date; }`,
  'node_modules/days/package.json': '{ "main": "index.mjs", "types": "index.d.ts" }',
  'node_modules/days/index.mjs': `export const today = () => ({ toDate: ((date) => () => date)(new Date()) });
    export const id = () => crypto.randomUUID();
    export const setting = (name) => process.env[name];
    export const double = (value) => value * 2;`,
  'node_modules/days/index.d.ts': `export function today(): { toDate(): Date };
    export function id(): string; export function setting(name: string): string; export function double(value: number): number;`,
};
const T =
  "import { now, started, yearsAgo } from '../lib/time.js'; import * as days from 'days';\n";

test.each([
  ['', 'new Date()'],
  ['', 'new Date(Date.now() + 1000)'],
  ['', 'new Date(2000, 0, 1)'],
  ['', 'new Date(started)'],
  ['', 'now()'],
  ['', 'yearsAgo(18)'],
  ['', 'days.today().toDate()'],
  ['const limits = { latest: now() };', 'limits.latest'],
])('the clock is read where the output runs: %s %s', async (before, date) => {
  const source = `${V}${T}${before}export const A = v.pipe(v.date(), v.maxValue(${date}));`;
  const { code, warnings } = await createProject({ ...CLOCK, 'src/a.ts': source }).generate();
  expect(warnings).toEqual([]);
  expect(code['a.ts']).toContain(`v.maxValue(${date})`);
});

test('an argument that a document holds only as data is repeated too', async () => {
  const project = createProject({
    'src/a.ts': `${V}export const A = v.pipe(v.string(), v.maxLength(new Date().getUTCFullYear(), 'long'));
      export const B = v.picklist([1, new Date().getUTCFullYear()]);
      export const C = v.optional(v.number(), Date.now());`,
  });
  const { code, warnings } = await project.generate();
  expect(warnings).toEqual([]);
  expect(code['a.ts']).not.toMatch(/\d{4}/);
  const [original, generated] = project.evaluate('src/a.ts', 'out/deep/a.ts');
  for (const name of ['A', 'B']) await expectSameBehaviour(original[name], generated[name], INPUTS);
});

test('the repeated arguments pass tsc --strict', () => expectTypesToCheck());

const SETTINGS = {
  ...I18N,
  ...CLOCK,
  'lib/config.js': 'export const config = { max: Number(process.env.MAX), min: 1 };',
  'lib/index.js': "export * from './config.js';",
  'lib/old.cjs': 'exports.max = Number(process.env.MAX); exports.min = 1;',
  'lib/server.js': "import 'node:fs'; export const now = () => new Date();",
  'node_modules/mode/index.js':
    "exports.max = Number(process.env.MAX); exports.Role = { admin: 'ADMIN' };",
};
const HEAD = `import * as v from 'valibot'; import { config } from '../lib/index.js'; import * as days from 'days'; import { t } from 'i18n';\n`;
const generate = (source, options) => {
  vi.stubEnv('MAX', '7');
  const project = createProject({ ...SETTINGS, 'src/a.js': HEAD + source });
  return project.generate({ typescript: false, ...options });
};
const literal = (value) => `export const A = v.literal(${value});`;

test.each([
  [literal('process.env.MAX'), 'an argument of literal() depends on the environment, and'],
  [literal('config.max'), 'the environment (lib/config.js:1)'],
  [`const { env: { MAX } } = globalThis.process; ${literal('MAX')}`, 'the environment'],
  [`import { env } from 'node:process'; ${literal('env.MAX')}`, 'the environment'],
  [`import old from '../lib/old.cjs'; ${literal('old.max')}`, 'the environment (lib/old.cjs:1)'],
  [`import { max } from 'mode'; ${literal('max')}`, 'the environment'],
  [literal("days.setting('MAX')"), 'the environment'],
  [`let n = 1; if (process.env.MAX) n = 2; ${literal('n')}`, 'the environment'],
  [
    `class C { constructor() { this.n = process.pid; } } ${literal('new C().n')}`,
    'the environment',
  ],
  [literal('Math.random()'), 'a random value'],
  [literal('days.id()'), 'a random value'],
  [`import { randomUUID } from 'node:crypto'; ${literal('randomUUID()')}`, 'a random value'],
  [
    `const all = []; const fill = (list) => { list.push(Math.random()); }; fill(all); ${literal('all[0]')}`,
    'a random value',
  ],
  [
    `const make = (n) => () => v.literal(n); export const A = make(Math.random())();`,
    'a random value',
  ],
  [`const d = new Date(); d.setUTCHours(0); ${literal('+d')}`, 'the clock'],
  [`import { now } from '../lib/server.js'; ${literal('+now()')}`, 'which pulls in node:fs'],
  [`import '../lib/german.js'; export const A = v.string(t('a'));`, 'it may need src/a.js:2'],
  [
    "export const A = v.object({ get a() { return v.string(t('a')); } });",
    'a getter makes it anew',
  ],
  ['export const A = v.string(process.env.MAX);', 'a browser has no process'],
  ["export const A = v.required(v.object({}), t('a'));", 'export A depends on a message function'],
  [
    'export const A = process.env.MAX ? v.string() : v.number();',
    'export A depends on the environment',
  ],
  [
    "export default typeof window === 'undefined' ? v.any() : v.file();",
    'export default depends on the runtime',
  ],
  ['export const A = v.object({ [days.id()]: v.string() });', 'export A depends on a random value'],
  ['export const A = v.custom(process.env.MAX ? Number.isNaN : Array.isArray);', 'the environment'],
  [
    'const make = () => { const all = {}; for (const key of ["a"]) { if (Date.now() % 2) continue; all[key] = v.null(); } all.b = v.null(); return v.object(all); }; export const A = make();',
    'export A depends on the clock',
  ],
  [
    'const B = process.env.MAX ? v.string() : v.null(); export const A = v.custom((input) => v.is(B, input));',
    'B depends on the environment',
  ],
])('what is fixed in the output gets a warning: %s', async (source, cause) => {
  const { errors, warnings } = await generate(source);
  expect(errors).toEqual([]);
  expect(warnings).toEqual([expect.stringContaining(cause)]);
  expect(warnings[0]).toMatch(
    /^src\/a\.js:2: .* the output is fixed at what this run gave.*\. \w.*\.$/,
  );
});

test.each([
  [literal('config.min'), 'v.literal(1)'],
  [`import old from '../lib/old.cjs'; ${literal('old.min')}`, 'v.literal(1)'],
  [`import { Role } from 'mode'; ${literal('Role.admin')}`, 'v.literal("ADMIN")'],
  [literal('days.double(2)'), 'v.literal(4)'],
  [literal("+new Date('1970-01-02')"), 'v.literal(86400000)'],
  [`const all = { a: 1 }; all.b = Date.now(); ${literal('all.a')}`, 'v.literal(1)'],
  [
    `const one = () => { const at = Date.now(); void at; return 1; }; ${literal('one()')}`,
    'v.literal(1)',
  ],
  ['const why = (name) => name.toUpperCase() + "?"; export const A = v.string(why("a"));', '"A?"'],
  ['const make = ({ min }) => v.literal(min); export const A = make(config);', 'v.literal(1)'],
  ['export const A = v.optional(v.number(), Date.now);', 'Date.now)'],
  ['export const A = v.instance(Date);', 'v.instance(Date)'],
  [
    'const f = () => Math.random(); export const A = v.optional(v.number(), f); v.parse(A, undefined);',
    'Math.random()',
  ],
])('what is the same in every run stays as it is: %s', async (source, text) => {
  const { code, warnings } = await generate(source);
  expect(warnings).toEqual([]);
  expect(code['a.js']).toContain(text);
});

test('a document cannot repeat a call', async () => {
  const { warnings } = await generate("export const A = v.string(t('a'));", { emit: 'document' });
  expect(warnings).toEqual([expect.stringMatching(/^src\/a.js:2: .*message function.*only data/)]);
});

test('a value that --copy-closures writes out', async () => {
  const source =
    'const is = (n) => v.custom((input) => input === n); export const A = is(Date.now());';
  const { warnings } = await generate(source, { copyClosures: true });
  expect(warnings).toEqual([expect.stringContaining('src/a.js:2: n depends on the clock')]);
});

test("a column's length counts, and its default and its table's name do not", async () => {
  vi.stubEnv('MAX', '7');
  const source = `import { pgTable, timestamp, varchar } from 'drizzle-orm/pg-core';
    export const a = pgTable(\`a\${process.env.MAX}\`, { at: timestamp().default(new Date()) });
    export const b = pgTable('b', { name: varchar({ length: Number(process.env.MAX) }) });`;
  const { warnings } = await createProject({ 'src/a.js': source }, DRIZZLE_0).generate({
    typescript: false,
  });
  expect(warnings).toEqual([
    expect.stringContaining('src/a.js:3: export b depends on the environment'),
  ]);
});
