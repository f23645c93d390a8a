import * as v from 'valibot';
import { expect, test } from 'vitest';
import { fromValibot, toModule } from '../../src/index.ts';
import { SAME, typeErrors } from '../support/typescript.ts';

const dictionary = {
  toCount: (text) => text.length,
  isText: (input) => typeof input === 'string',
  makeText: () => 'a',
};
const dictionaryModule = `export default {
  toCount: (text: string): number => text.length,
  isText: (input: unknown): input is string => typeof input === "string",
  makeText: (): string => "a",
};`;

const text = v.string();
const pair = {
  a: text,
  'b c': v.optional(v.number(), 1),
  d: v.nullish(text),
  e: v.exactOptional(text),
};
const members = [
  ...[
    v.any(),
    v.unknown(),
    v.bigint(),
    v.symbol(),
    v.null(),
    v.void(),
    v.never(),
    v.nan(),
    v.date(),
  ],
  ...[v.blob(), v.file(), v.function(), v.promise(), v.instance(URL), v.instance(Map)],
  ...[v.literal(-1n), v.picklist(['a', 1]), v.enum({ A: 'a', B: 2 }), v.custom(dictionary.isText)],
  ...[v.object(pair), v.looseObject(pair), v.strictObject({}), v.objectWithRest({ a: text }, text)],
  ...[v.record(text, v.number()), v.record(v.picklist(['a', 'b']), text), v.map(text, v.date())],
  ...[
    v.array(v.nullable(text)),
    v.array(v.function()),
    v.set(text),
    v.tuple([text, v.optional(text)]),
  ],
  ...[v.looseTuple([text]), v.tupleWithRest([text], v.union([text, v.number()]))],
  ...[v.optional(text), v.optional(text, 'a'), v.nullable(text, 'a'), v.nullish(text, null)],
  ...[v.undefinedable(text), v.nonOptional(v.optional(text)), v.nonNullish(v.nullish(text))],
  ...[v.fallback(v.optional(text), 'a'), v.message(v.optional(text), 'No'), v.cache(text)],
  v.intersect([v.object({ a: text }), v.union([v.object({ b: text }), v.object({ c: text })])]),
  v.intersect([v.object(pair), v.union([v.object(pair), v.date()])]),
  v.array(v.union([v.object(pair), v.number()])),
  v.pipe(text, v.brand('Id'), v.trim()),
  v.variant('kind', [v.object({ kind: v.literal('a') }), v.object({ kind: v.literal('b') })]),
  ...[
    v.trim(),
    v.toNumber(),
    v.toDate(),
    v.parseJson(),
    v.parseBoolean(),
    v.brand('Id'),
    v.flavor('Id'),
  ].map((action) => v.pipe(text, action)),
  v.pipe(text, v.transform(dictionary.toCount), v.minValue(1)),
  v.pipe(text, v.parseJson(), v.object(pair)),
  v.pipe(v.unknown(), v.guard(dictionary.isText)),
  v.pipe(v.array(text), v.readonly()),
  v.pipe(v.object(pair), v.readonly()),
  v.pipe(v.map(text, text), v.readonly()),
  v.pipe(v.union([text, v.set(text), v.tuple([text])]), v.readonly()),
  v.record(v.pipe(text, v.brand('Id')), text),
  v.pipe(v.array(text), v.mapItems(dictionary.toCount)),
  v.pipe(text, ...Array.from({ length: 25 }, () => v.trim()), v.toNumber()),
];

test('the type printed for a recursive schema is the one that Valibot infers', () => {
  const modules = { 'dictionary.ts': dictionaryModule };
  for (const [index, member] of members.entries()) {
    const Node = v.object({ member, next: v.optional(v.lazy(() => Node)) });
    const code = toModule(fromValibot(Node, { dictionary }), { name: 'Node' });
    const input = code.includes('NodeInput') ? 'NodeInput' : 'Node';
    modules[`${index}.ts`] = `${code}${SAME}
      type Shallow<T> = { [K in keyof T as Exclude<K, "next">]: 0 extends 1 & T[K] ? "any" : T[K] };
      export const output: Same<Shallow<Node>, Shallow<v.InferOutput<typeof Node>>> = true; // ${member.type}
      export const input: Same<Shallow<${input}>, Shallow<v.InferInput<typeof Node>>> = true;`;
  }
  expect(typeErrors(modules)).toEqual([]);
});

test('recursion of any shape has real types', () => {
  const self = v.lazy(() => Json);
  const Json = v.union([text, v.null(), v.array(self), v.record(text, self), v.map(text, self)]);
  const User = v.object({ age: v.pipe(text, v.toNumber()), posts: v.array(v.lazy(() => Post)) });
  const Post = v.object({
    author: User,
    data: Json,
    tag: v.optional(text, 'none'),
    extra: v.optional(Json, null),
  });
  const Slow = v.objectAsync({
    next: v.optionalAsync(v.lazyAsync(() => Slow)),
    id: v.pipeAsync(text),
  });
  const Outer = v.lazy(() => v.object({ inner: v.optional(Outer), id: v.number() }));
  const definitions = { Json, User, Post, Slow, Outer };
  const user = `import * as v from "valibot";
    import { Json, Outer, type Post, schema, Slow, type UserInput } from "./schemas.ts";
    ${SAME}
    const post = v.parse(schema, [])[0]!;
    export const age: Same<typeof post.author.posts[0]["author"]["age"], number> = true;
    export const tag: Same<Post["tag"], string> = true;
    export const input: UserInput = { age: "1", posts: [{ author: { age: "2", posts: [] }, data: null }] };
    export const id: Same<NonNullable<Slow["next"]>["id"], string> = true;
    export const outer: Same<NonNullable<Outer["inner"]>["id"], number> = true;
    export const json: Json = [{ a: ["b", null] }];
    // @ts-expect-error A number is not among the options.
    export const wrong: Json = [{ a: [1] }];`;
  const schemas = toModule(fromValibot(v.array(Post), { definitions }));
  expect(typeErrors({ 'schemas.ts': schemas, 'user.ts': user }, { declaration: true })).toEqual([]);
});

function recursive(make) {
  const schema = make(v.lazy(() => schema));
  return schema;
}

test('modules compile under the strictest settings', () => {
  const Json = recursive((self) => v.union([text, v.null(), v.array(self)]));
  const Key = recursive((self) => v.record(v.picklist(['a']), self));
  const schemas = [
    ...[v.nullable, v.nullish, v.exactOptional, v.optionalAsync, v.fallback].map((wrap) =>
      wrap(Json, null),
    ),
    v.optional(Json, dictionary.makeText),
    v.fallback(v.pipe(text, v.brand('Id')), 'none'),
    v.optional(v.set(text), new Set()),
    v.pipe(v.custom(dictionary.isText), v.minLength(1)),
    v.array(Key),
    recursive((self) => v.nullish(v.array(self), [])),
    recursive((self) => v.pipe(v.union([text, v.array(self), v.map(text, self)]), v.readonly())),
    recursive((self) => v.pipe(v.array(self), v.readonly(), v.brand('List'))),
    recursive((self) => v.union([v.number(), v.pipe(text, v.parseJson(), self)])),
  ];
  const modules = { 'dictionary.ts': dictionaryModule };
  for (const [index, schema] of schemas.entries()) {
    modules[`${index}.ts`] = toModule(fromValibot(schema, { dictionary, definitions: { Key } }));
  }
  const strictest = {
    declaration: true,
    exactOptionalPropertyTypes: true,
    noUnusedLocals: true,
    verbatimModuleSyntax: true,
  };
  expect(typeErrors(modules, strictest)).toEqual([]);
});

test('a default that compiles as it is gets no helper and no cast', () => {
  const Tree = recursive((self) => v.object({ children: v.optional(v.array(self), []) }));
  expect(toModule(fromValibot(Tree))).not.toMatch(/withDefault| as (never|v\.)/);
});
