// Uses every entry point of the installed package. It runs on Node, Deno and Bun alike.
import assert from 'node:assert/strict';

export function exerciseLibrary(entries) {
  const { v, main, utils, compiler, openapi, compat, cli, alias, loader, vite, builder } = entries;
  const isSlug = (text) => /^[a-z-]+$/.test(text);
  const dictionary = { isSlug };
  const Post = v.pipe(
    v.object({
      slug: v.pipe(v.string(), v.trim(), v.check(isSlug, 'Not a slug')),
      views: v.fallback(v.config(v.pipe(v.number(), v.minValue(0)), { lang: 'fr' }), 0),
      tags: v.config(v.array(v.string()), { abortEarly: true }),
      replies: v.optional(v.array(v.lazy(() => Post))),
    }),
    v.forward(v.partialCheck([['slug']], isSlug), ['slug']),
  );
  const document = JSON.parse(JSON.stringify(main.fromValibot(Post, { dictionary })));
  const copies = [
    main.toValibot(document, { dictionary }),
    new Function('v', 'dictionary', `return ${main.toCode(document)}`)(v, dictionary),
    compiler.compile(document, { dictionary }),
    compat.astToSchema(compat.schemaToAST(Post, { dictionary }).document, { dictionary }),
  ];
  const result = (schema, input) => {
    const { output, issues } = v.safeParse(schema, input);
    return [output, issues?.map((issue) => [v.getDotPath(issue), issue.message])];
  };
  for (const input of [
    { slug: ' a ', tags: [] },
    { slug: 'A', views: -1, tags: [1, 2], replies: [{}] },
  ]) {
    for (const copy of copies) assert.deepEqual(result(copy, input), result(Post, input));
  }

  const json = {
    type: 'object',
    properties: { a: { type: 'string', maxLength: 1 } },
    minProperties: 1,
  };
  const imported = main.fromJsonSchema(json);
  const verdicts = (schema) =>
    [{ a: '𝒳' }, { a: 'ab' }, {}, []].map((input) => v.is(schema, input));
  for (const schema of [
    main.toValibot(imported),
    new Function('v', `return ${main.toCode(imported)}`)(v),
    compiler.compile(imported),
    main.toValibot(main.fromJsonSchema(main.toJsonSchema(imported))),
  ]) {
    assert.deepEqual(verdicts(schema), [true, false, false, false]);
  }
  assert.ok(main.fromJsonSchema({ $ref: 'http://json-schema.org/draft-07/schema#' }).node);
  assert.match(compiler.toStandalone(imported), /export/);
  assert.equal(utils.diff(imported, imported).compatible, 'yes');
  assert.equal(utils.fingerprint(document), utils.fingerprint(main.migrate(document)));

  const info = { title: 'Posts', version: '1' };
  const description = openapi.toOpenApi({
    openapi: '3.1.0',
    info,
    components: { schemas: { A: imported } },
  });
  assert.ok(
    v.is(main.toValibot(openapi.fromOpenApi(description), { definition: 'A' }), { a: 'a' }),
  );

  const inOrder = main.rule(['<', ['field', 'low'], ['field', 'high']]);
  const range = main.fromValibot(v.pipe(v.object({ low: v.number(), high: v.number() }), inOrder));
  const { object, number, pipe } = v;
  const Range = loader.createLoader({ object, number, pipe, rule: loader.rule })(range);
  assert.deepEqual(
    [v.is(Range, { low: 1, high: 2 }), v.is(Range, { low: 2, high: 1 })],
    [true, false],
  );
  assert.throws(() => loader.createLoader({ object })(range), main.BeliktoError);

  assert.deepEqual(cli.defineConfig({ include: 'a.ts' }), { include: 'a.ts' });
  assert.equal(vite.default().name, 'belikto');
  // Without a DOM it defines no element, so that a server can import it.
  assert.equal(typeof builder.BeliktoBuilder, 'function');
  assert.throws(() => utils.fingerprint({}), main.BeliktoError);
  assert.equal(typeof cli.generate, 'function');
  assert.equal(alias.generate, cli.generate);
}
