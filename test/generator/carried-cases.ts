import { V } from './support.ts';

const HELPERS = `
export const isSlug = (text: string): boolean => /^[a-z-]+$/.test(text);
export default function shout(text: string): string { return text.toUpperCase(); }
export const rules = { short(text: string): boolean { return text.length < 4; } };
export const atLeast = (min: number) => (text: string): boolean => text.length >= min;
export interface Tagged { tag: string }
export class Money { constructor(readonly cents: number) {} }
export enum Size { Small = 'a', Large = 'abc' }
export const label = (size: Size): string => size.toUpperCase();`;

const PACKAGE = {
  'node_modules/rules/package.json': '{ "name": "rules", "type": "module", "main": "index.js" }',
  'node_modules/rules/index.js': `${V}
    export const isShort = (text) => text.length < 3;
    export const longerThan = (min) => (text) => text.length > min;
    export const words = (count) => v.check((text) => text.split(' ').length === count);
    export const Even = v.pipe(v.number(), v.check((number) => number % 2 === 0));
    export const Odd = v.custom((number) => number % 2 === 1);
    export const Plain = v.object({ a: v.string() });`,
  'node_modules/rules/index.d.ts': `${V}
    export function isShort(text: string): boolean;
    export function longerThan(min: number): (text: string) => boolean;
    export function words(count: number): v.GenericValidation<string>;
    export const Even: v.GenericSchema<number>;
    export const Odd: v.GenericSchema<number>;
    export const Plain: v.GenericSchema<{ a: string }>;`,
};

/** `source` is src/a.ts. `has` and `lacks` are about its TypeScript output. */
export const carriedCases = [
  {
    name: 'self-contained callbacks, with their annotations',
    source: `
      export const A = v.pipe(v.string(), v.check((text: string): boolean => text !== 'a', (issue) => \`not \${issue.input}\`));
      export const B = v.pipe(v.string(), v.transform(function (text) { return text.length; }));
      export const C = v.optional(v.array(v.string()), () => ['x']);
      export const D = v.fallback(v.number(), () => 7);
      export const E = v.pipeAsync(v.string(), v.checkAsync(async (text) => (await text) === 'a'));
      export const F = v.pipe(v.string(), v.transform((v) => ({ v })));`,
    has: ["(text: string): boolean => text !== 'a'"],
    lacks: ['from "..'],
  },
  {
    name: 'globals',
    source: `
      export const A = v.pipe(v.string(), v.transform(Number));
      export const F = v.pipe(v.unknown(), v.check(Number.isInteger));
      export const B = v.pipe(v.string(), v.transform(Date.parse));
      export const C = v.custom(Array.isArray);
      export const D = v.pipe(v.string(), v.transform(decodeURIComponent));
      export const E = v.literal(Symbol.for('x'));`,
    has: ['v.transform(Number)', 'v.check(Number.isInteger)', 'Date.parse'],
  },
  {
    name: 'what Valibot hides in closures',
    source: `
      export const A = v.pipe(v.string(), v.rawCheck(({ dataset, addIssue }) => { if (dataset.value === 'a') addIssue({ message: 'no' }); }));
      export const B = v.pipe(v.string(), v.rawTransform<string, number>(({ dataset }) => dataset.value.length));
      const Pair = v.object({ a: v.string() });
      export const C = v.pipeAsync(Pair, v.forwardAsync(v.checkAsync(async ({ a }) => a === 'b'), ['a']));
      export const D = v.pipe(Pair, v.forward(v.rawCheck(({ addIssue }) => addIssue()), ['a']));
      export const E = v.message(v.config(v.fallback(v.message(v.string(), 'in'), 'x'), { abortEarly: true }), () => 'out');`,
    has: ['v.rawTransform<string, number>('],
  },
  {
    name: 'type arguments, which later items need',
    source: `
      type Tagged = { tag: string };
      export const A = v.pipe(v.custom<Tagged>((input) => typeof input === 'object' && !!input, 'tag'), v.transform(({ tag }) => tag));`,
    has: ['v.custom<Tagged>(', 'type Tagged = { tag: string };'],
  },
  {
    name: 'constants, helpers and types of the module, and only those',
    source: `
      const UNUSED = 1, LIMIT = 2, PATTERN = new RegExp(\`^.{\${LIMIT},}$\`);
      interface Options { strict: boolean }
      const options: Options = { strict: true };
      function isLong(text: string): boolean;
      function isLong(text: unknown): boolean { return options.strict && isEven(2) && PATTERN.test(text as string); }
      function isEven(n: number): boolean { return n === 0 || isOdd(n - 1); }
      const isOdd = (n: number): boolean => n !== 0 && isEven(n - 1);
      const { low, high: top } = { low: 1, high: 3 };
      export const A = v.pipe(v.string(), v.check(isLong, isLong.name), v.check((text) => text.length >= low && text.length <= top));`,
    lacks: ['UNUSED'],
  },
  {
    name: 'imported helpers, types and JSON',
    files: { 'lib/helpers.ts': HELPERS, 'lib/list.json': '["a"]' },
    source: `
      import shout, { isSlug as slug, rules, atLeast, type Tagged } from '../lib/helpers.js';
      import * as helpers from '../lib/helpers.js';
      import list from '../lib/list.json' with { type: 'json' };
      export const A = v.pipe(v.string(), v.check(slug), v.check(rules.short), v.transform(shout));
      export const B = v.pipe(v.string(), v.check(atLeast(2)), v.transform((tag): Tagged => ({ tag: helpers.default(tag) })));
      export const C = v.pipe(v.string(), v.check((text) => list.includes(text)));
      export const D = v.pipeAsync(v.string(), v.checkAsync(async (text) => (await import('../lib/helpers.js')).isSlug(text)));`,
    has: [
      'from "../../lib/helpers.js"',
      'v.check(atLeast(2))',
      'v.check(rules.short)',
      'isSlug as slug',
    ],
  },
  {
    name: 'callbacks, actions and schemas from a package',
    files: PACKAGE,
    source: `
      import { isShort, longerThan, words, Even, Plain } from 'rules';
      export const A = v.pipe(v.string(), v.check(isShort), v.check(longerThan(1)), words(1));
      export const B = v.union([Even, Plain]);
      export { Odd } from 'rules';`,
    has: ['words(1)', 'a: v.string()'],
  },
  {
    name: 'the settled variables of a factory',
    copyClosures: true,
    source: `
      const between = (min: number, max?: number) => v.check((text: string) => text.length >= min && (max === undefined || text.length <= max));
      function oneOf<T extends string>(options: readonly T[], mode: 'in' | 'out' = 'in') {
        const set = new Set<string>();
        for (const option of options) set.add(option);
        return v.custom<T>(has);
        function has(input: unknown) { return set.has(input as T) === (mode !== 'out'); }
      }
      const unless = (schema: v.GenericSchema, test: (text: string) => boolean) => v.check((text: string) => !v.is(schema, text) && test(text));
      export const A = v.pipe(v.string(), between(1, 2), between(2));
      export const B = v.union([oneOf(['a']), oneOf(['a', 'abc'], 'out')]);
      export const C = v.pipe(v.string(), unless(v.literal('a'), (text) => text.length < 4));
      export const D = v.union([1, 3].map((n) => v.pipe(v.string(), v.check((text) => text.length === n))));`,
  },
  {
    name: 'what a factory spells out, and calls that are repeated',
    source: `
      function word() {
        const pattern = /^\\w+$/, banned = new Set(['ab']), limit = 2 * 2;
        function isShort(text: string) { return text.length < limit; }
        return v.pipe(v.string(), v.check((text) => pattern.test(text) && !banned.has(text) && isShort(text)));
      }
      const longerThan = (min: number) => (text: string) => text.length > min;
      const { LOW = '1' } = {} as { LOW?: string };
      export const A = word();
      export const B = v.pipe(v.string(), v.check(longerThan(Number(LOW))));`,
    has: ['longerThan(Number(LOW))', "{ LOW = '1' }"],
  },
  {
    name: 'what an imported counter gave',
    copyClosures: true,
    files: {
      'lib/ids.ts': 'let last = 0; const step = () => ++last; export const next = () => step();',
    },
    source: `
      import { next } from '../lib/ids.js';
      export const first = next(), second = next();
      export const A = v.custom((input) => input === second);`,
  },
  {
    name: 'a generic arrow function, in the form that .cts allows',
    source: `
      const unique = <T>(items: T[]) => [...new Set(items)], same = <T,>(item: T) => item;
      export const A = v.pipe(v.array(v.unknown()), v.transform(unique), v.transform(same));`,
    has: ['<T,>(items', '<T,>(item:'],
  },
  {
    name: 'a bound function',
    source: `
      const PATTERN = /^a/;
      export const A = v.pipe(v.string(), v.check(PATTERN.test.bind(PATTERN)));`,
  },
  {
    name: 'values that the module changes while it loads',
    copyClosures: true,
    source: `
      const allowed = new Set<string>();
      ['a', 'abc'].forEach((word) => allowed.add(word));
      let limit = 1;
      const doubled = limit * 2;
      limit = 3;
      const filled: string[] = [];
      Array.prototype.push.call(filled, 'ab');
      export const A = v.pipe(v.string(), v.check((text) => allowed.has(text)));
      export const B = v.pipe(v.string(), v.check((text) => text.length === doubled || text.length === limit + 2));
      export const C = v.pipe(v.string(), v.check((text) => filled.includes(text)));`,
  },
  {
    name: 'state that only the schemas use',
    source: `
      let next = 0;
      const seen = new Set<string>();
      export const A = v.optional(v.number(), () => next++);
      export const B = v.pipe(v.string(), v.check((text) => !seen.has(text) && !!seen.add(text)));`,
    lacks: ['from "..'],
  },
  {
    name: 'classes',
    files: { 'lib/helpers.ts': HELPERS },
    source: `
      import { Money } from '../lib/helpers.js';
      class Point { static origin = new Point(); x = 0; static is(input: unknown) { return input instanceof Point; } }
      export const A = v.pipe(v.number(), v.transform((cents) => new Money(cents)), v.instance(Money));
      export const B = v.pipe(v.unknown(), v.transform((input) => (input ? Point.origin : input)), v.instance(Point), v.transform(({ x }) => x));
      export const C = v.custom(Point.is);`,
  },
  {
    name: 'TypeScript enums, which stay usable as such',
    files: { 'lib/helpers.ts': HELPERS },
    source: `
      import { Size, label } from '../lib/helpers.js';
      enum Level { Low, High = 2 }
      export const SizeSchema = v.enum(Size, 'size');
      export const A = v.pipe(SizeSchema, v.transform((size) => label(size)));
      export const B = v.pipe(v.enum(Level), v.transform((level: Level) => Level[level]));`,
  },
  {
    name: 'schemas that callbacks use',
    source: `
      const Short = v.pipe(v.string(), v.maxLength(2));
      export const Word = v.pipe(v.string(), v.regex(/^\\w+$/));
      const parse = v.safeParser(Word);
      export type Word = v.InferOutput<typeof Word>;
      export const A = v.pipe(v.string(), v.check((text: Word) => v.is(Short, text) && parse(text).success && v.is(Later, text)));
      export const Later = v.pipe(Short, v.minLength(2));
      type Tree = string | Tree[];
      export const Tree: v.GenericSchema<Tree> = v.lazy((input) => (Array.isArray(input) ? v.array(Tree) : Word));`,
    lacks: ['from "..'],
  },
  {
    name: 'a helper that is made by a call and uses its own schema',
    source: `
      const once = <T,>(work: (input: unknown) => T) => (input: unknown): T => work(input);
      const isNested = once((input): boolean => !Array.isArray(input) || input.every((item) => v.is(A, item)));
      export const B = v.custom((input) => isNested(input));
      export const A = v.pipe(v.unknown(), v.check(isNested));`,
  },
  {
    name: 'names that clash',
    files: {
      'lib/base.ts': `import * as valibot from 'valibot';
        const v = 1, LIMIT = 2, A = 'a';
        export const entries = { a: valibot.pipe(valibot.string(), valibot.transform((LIMIT2) => ({ v, LIMIT, A, LIMIT2, is: valibot.is(valibot.string(), v) }))) };`,
    },
    source: `
      import { entries } from '../lib/base.js';
      const LIMIT = 5;
      export const A = v.pipe(v.string(), v.transform((text) => text.length + LIMIT));
      export const B = v.object({ ...entries });
      const Numeric = v.pipe(v.string(), v.transform((text) => Number(text) + new Date(0).getTime()));
      export { Numeric as Number, A as Date, B as class };`,
  },
  {
    name: 'text in templates, and Windows line ends',
    source: `export const A = v.object({ b: v.optional(v.string()), c: v.optional(v.string()), a: v.pipe(v.string(), v.transform((text) => {\r\n\t\treturn \`é𝒳\0 \${text}\r\n\t\t  \${\`in\n   ner\`}\` + "a\\\n   b"; // end\r\n\t})) });`,
  },
  {
    name: 'a schema type of the user’s own',
    source: `
      function even(): v.GenericSchema<number> {
        return { ...v.number(), type: 'even', reference: even, '~run': (dataset) => ({ typed: true, value: Number(dataset.value) * 2 }) };
      }
      export const A = v.array(even());
      export const B = even();`,
  },
  {
    name: 'a helper that parses while the module loads',
    source: `
      export const Outer = v.object({ a: v.optional(v.lazy(() => Inner)) });
      export const A = v.optional(v.unknown(), () => DEFAULTS);
      export const Inner = v.pipe(v.string(), v.transform((text) => text + SUFFIX));
      const SUFFIX = '!';
      const DEFAULTS = v.parse(Outer, { a: 'a' });`,
  },
  {
    name: 'a call inside a getter that takes a later schema',
    source: `
      const fits = (schema: v.GenericSchema) => (input: unknown) => input === 1 || v.is(schema, input);
      export const A: v.GenericSchema = v.lazy(() => v.custom(fits(B)));
      export const B: v.GenericSchema = v.array(A);`,
  },
  {
    name: 'a var in a branch, and a value that a factory awaited',
    copyClosures: true,
    source: `
      if (Math.PI > 3) { var limit = 2; } else { var limit = 9; }
      const over = (min: number) => (text: string) => text.length > min;
      async function make() { return v.check(over(await 1)); }
      export const A = v.pipe(v.string(), v.check((text) => text.length < limit));
      export const B = v.lazyAsync(async () => v.pipe(v.string(), await make()));`,
  },
  {
    name: 'beside an object that throws on unknown properties',
    files: {
      'lib/env.ts': `export const env = new Proxy({ MAX: 2 }, { get(target, key) {
        if (!(key in target)) throw new Error('unknown');
        return target.MAX;
      } });`,
    },
    source: `
      import { env } from '../lib/env.js';
      export const A = v.pipe(v.string(), v.check((text) => text.length < env.MAX), v.check(/a/.test.bind(/b/)));`,
  },
  {
    name: 'a getter that builds without end',
    source: `
      const G = (): v.GenericSchema => v.object({ a: v.optional(v.union([v.string(), v.lazy(() => G())])) });
      export const A = G();
      export const B = v.lazyAsync(async () => v.string());`,
  },
];
