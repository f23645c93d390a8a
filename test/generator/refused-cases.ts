import { V } from './support.ts';

/** `error` is the start of the message for src/a.ts, whose first line imports Valibot. */
export const refusedCases = [
  {
    name: 'state that other code changes',
    source: `let limit = 1;
      export function setLimit(next: number) { limit = next; }
      export const A = v.pipe(v.string(), v.check((text) => text.length > limit));`,
    error: 'src/a.ts:3: export A: a callback uses limit, which is state',
  },
  {
    name: 'a collection that other code fills, by way of a helper',
    source: `const names: string[] = [];
      const add = (list: string[], name: string) => list.push(name);
      export const register = (name: string) => add(names, name);
      export const A = v.custom((input) => names.includes(input as string));`,
    error: 'src/a.ts:4: export A: a callback uses names, which is state',
  },
  {
    name: 'a counter in a factory',
    source: `function counter() { let count = 0; return () => count++; }
      export const A = v.optional(v.number(), counter());`,
    error: 'src/a.ts:2: export A: a callback closes over count, which changes',
  },
  {
    name: 'an instance that a statement sets up',
    source: `const url = new URL('https://example.com');
      url.searchParams.append('a', 'b');
      export const A = v.custom((input) => input === url.href);`,
    error: 'src/a.ts:3: export A: a callback uses url, which is changed',
  },
  {
    name: 'a class whose instances other code makes',
    source: `class Money {}
      export const zero = () => new Money();
      export const A = v.instance(Money);`,
    error: 'src/a.ts:2: export A: a callback uses Money, which other code would tell',
  },
  {
    name: 'a list of objects that other code holds',
    source: `export const ADMIN = { name: 'admin' };
      const ROLES: unknown[] = [ADMIN];
      export const A = v.custom((input) => ROLES.includes(input));`,
    error: 'src/a.ts:3: export A: a callback uses ROLES, which other code would tell',
  },
  {
    name: 'a constant that is awaited',
    source: `const limit = await Promise.resolve(1);
      export const A = v.custom((input) => input === limit);`,
    error: 'src/a.ts:2: export A: a callback uses a value that is awaited',
  },
  {
    name: 'an assignment to an exported variable',
    source: `export let count = 0;
      export const A = v.optional(v.number(), () => count++);`,
    error: 'src/a.ts:3: export A: a callback assigns to count',
  },
  {
    name: 'a pattern that has been used',
    source: `const pattern = /a/g;
      pattern.test('a');
      export const A = v.custom((input) => pattern.test(input));`,
    error: 'src/a.ts:3: export A: a callback uses pattern, which is changed',
  },
  {
    name: 'what an iterator gave',
    source: `const ids = [1, 2].values(), first = ids.next().value, second = ids.next().value;
      export const A = v.custom((input) => input === second);`,
    error: 'src/a.ts:2: export A: a callback uses ids, which is changed',
  },
  {
    name: 'this',
    source: `class Rule { min = 1; action() { return v.check((text: string) => text.length > this.min); } }
      export const A = v.pipe(v.string(), new Rule().action());`,
    error: 'src/a.ts:2: export A: a callback uses this',
  },
  {
    name: 'arguments',
    source: `function rule() { return v.custom((input) => input === arguments[0]); }
      export const A = rule(1);`,
    error: 'src/a.ts:2: export A: a callback uses arguments',
  },
  {
    name: 'the place of the module',
    source: 'export const A = v.optional(v.string(), () => import.meta.url);',
    error: 'src/a.ts:2: export A: a callback uses import.meta',
  },
  {
    name: 'a global that the source makes',
    source: `globalThis.madeUpLimit = 3;
      export const A = v.custom((input) => input < madeUpLimit);`,
    error: 'src/a.ts:3: export A: a callback uses madeUpLimit, a global',
  },
  {
    name: 'a callback in another file',
    files: {
      'lib/b.ts': `${V}let count = 0;\nexport const B = v.optional(v.number(), () => count++);`,
    },
    source: `import { B } from '../lib/b.js';
      export const A = v.array(B);`,
    error: 'src/a.ts:3: export A: lib/b.ts:3: a callback uses count',
  },
];
