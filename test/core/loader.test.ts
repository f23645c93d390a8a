import * as v from 'valibot';
import { describe, expect, test } from 'vitest';

import {
  fromJsonSchema,
  fromValibot,
  rule as fullRule,
  migrate,
  toValibot,
} from '../../src/index.ts';
import { coercionBuilders, createLoader, jsonSchemaBuilders, rule } from '../../src/loader.ts';
import { coerce, validateDocument } from '../../src/utils.ts';
import { expectSameBehaviour } from '../support/behaviour.ts';
import { dictionary } from '../support/dictionary.ts';
import { documentOf } from '../support/documents.ts';
import { everyKind } from '../support/every-kind.ts';
import { ast, format1, schema } from '../support/older-documents.ts';
import { refusal } from '../support/round-trip.ts';

const { object, string, number, pipe, minLength, optional } = v;
const load = createLoader({ object, string, pipe, minLength, rule });

describe('a loader', () => {
  test('builds every kind as toValibot does, given the builders', async () => {
    const loadAll = createLoader({
      ...v,
      rule: fullRule,
      ...coercionBuilders,
      ...jsonSchemaBuilders,
    });
    for (const { schema, inputs } of everyKind) {
      const loaded = loadAll(fromValibot(schema, { dictionary }), { dictionary });
      await expectSameBehaviour(schema, loaded, inputs.slice(0, 8));
    }
  });

  test.each([
    [v.object({ a: v.number() }), 'node.entries.a: number() is not among'],
    [v.pipe(v.string(), v.regex(/a/)), 'node.pipe[0]: regex() is not among'],
    [v.objectAsync({}), 'objectAsync() is not among'],
    [v.pipeAsync(v.string(), v.minLength(1)), 'pipeAsync() is not among'],
    // Every object inherits a function of this name.
    [v.pipe(v.string(), v.toString()), 'toString() is not among'],
  ])('refuses a builder that it was not given (%#)', (schema, text) => {
    const error = refusal(() => load(fromValibot(schema)));
    expect(error.code).toBe('unsupported_runtime');
    expect(error.message).toContain(text);
  });

  test('refuses what stands in a lazy schema before the first parse', () => {
    const loadLazy = createLoader({ lazy: v.lazy });
    expect(refusal(() => loadLazy(fromValibot(v.lazy(() => v.number())))).message).toContain(
      'number()',
    );
  });

  test('has the same checks, limits and options', () => {
    const damaged = documentOf({
      type: 'string',
      pipe: [{ type: 'min_length', requirement: 'x' }],
    });
    expect(refusal(() => load(damaged)).message).toBe(refusal(() => toValibot(damaged)).message);
    const Name = v.pipe(v.string(), v.minLength(2));
    const document = fromValibot(v.object({ Name }), { definitions: { Name } });
    expect(refusal(() => load(document, { limits: { nodes: 2 } })).code).toBe('limit_exceeded');
    expect(v.is(load(document, { definition: 'Name' }), 'ab')).toBe(true);
  });

  test('sends the older formats to migrate', () => {
    for (const document of [format1({ type: 'string' }), ast(schema('string'))]) {
      expect(refusal(() => load(document))).toMatchObject({
        code: 'unsupported_format',
        message: expect.stringContaining('migrate()'),
      });
    }
  });

  test('takes coerced and imported documents with their builders', () => {
    const form = coerce(fromValibot(v.object({ age: v.number() })), { from: 'form' });
    const loadForm = createLoader({ object, number, optional, ...coercionBuilders });
    expect(v.parse(loadForm(form), new URLSearchParams('age=3'))).toEqual({ age: 3 });
    const imported = fromJsonSchema({ type: 'string', format: 'date' });
    expect(refusal(() => load(imported)).message).toContain('...jsonSchemaBuilders');
    const day = createLoader({ string, pipe, ...jsonSchemaBuilders })(imported);
    expect([v.is(day, '2030-02-28'), v.is(day, '2030-02-30')]).toEqual([true, false]);
  });

  test('needs its builders by name', () => {
    expect(refusal(() => createLoader([object, string])).message).toContain('{ object, string }');
  });
});

describe('what is passed in the place of a document', () => {
  const document = fromValibot(v.string());

  test.each([
    [{ type: 'object', properties: {} }, 'a JSON Schema. Read it with fromJsonSchema'],
    [{ $ref: '#/$defs/a', $defs: {} }, 'a JSON Schema. Read it with fromJsonSchema'],
    [{ type: 'string', format: 'email' }, 'a JSON Schema. Read it with fromJsonSchema'],
    [{ openapi: '3.1.0', paths: {} }, 'fromOpenApi'],
    [{ id: 1, type: 'form', body: document }, 'holds one. Pass its "body"'],
    [{ id: 1, json: JSON.stringify(document) }, 'holds one. Pass its "json"'],
    [{ type: 'object', entries: [] }, '"format":2,"node":'],
    [{ id: 1 }, 'Make one with fromValibot'],
    [JSON.stringify(document), 'JSON.parse'],
  ])('is named, with what to call (%#)', (input, text) => {
    for (const read of [toValibot, migrate])
      expect(refusal(() => read(input)).message).toContain(text);
    expect(refusal(() => load(input))).toMatchObject({
      code: 'invalid_document',
      message: expect.stringContaining('migrate()'),
    });
    expect(validateDocument(input)).toHaveLength(1);
  });

  test('is still checked field by field if it is a damaged document', () => {
    const { kind, ...rest } = document;
    expect(refusal(() => toValibot(rest)).path).toEqual(['kind']);
    expect(refusal(() => toValibot({ node: document.node })).path).toEqual(['kind']);
    expect(refusal(() => toValibot({ ...document, type: 'string' })).path).toEqual(['type']);
  });
});

test.each([
  [{ type: 'minLength', requirement: 1 }, 'Write "min_length"'],
  [{ type: 'checkAsync' }, 'Write "check"'],
  [{ type: 'hologram' }, 'upgrade belikto'],
  [{ type: 'metadata', metadata: { rows: 2 } }, 'toStoredValue()'],
  [{ type: 'min_value', requirement: 2n }, 'toStoredValue()'],
])('a slip in a node gets its remedy (%#)', (action, text) => {
  const document = documentOf({ type: 'string', pipe: [action] });
  expect(refusal(() => toValibot(document)).message).toContain(text);
});
