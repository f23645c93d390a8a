import { expect, test } from 'vitest';
import { fromJsonSchema as convert, toModule } from '../../src/index.ts';
import { loadModule } from '../support/plain-forms.ts';
import { DECLARATIONS, SAME, typeErrors } from '../support/typescript.ts';

/** An object that a schema uses twice would become a definition, which a file's JSON never has. */
const fromJsonSchema = (json, options) => convert(JSON.parse(JSON.stringify(json)), options);
const range = (length, make) => Array.from({ length }, (_, index) => make(index));
const ref = (name) => ({ $ref: `#/$defs/${name}` });

/** An object of so many required fields. */
function objectOf(length, field, more = {}) {
  const properties = {
    ...Object.fromEntries(range(length, (index) => [`field${index}`, field])),
    ...more,
  };
  return {
    type: 'object',
    properties,
    required: Object.keys(properties),
    description: 'Described.',
  };
}

const text = { type: 'string', minLength: 1 };
const event = (index, length, field) =>
  objectOf(length, field, { kind: { const: `event${index}` } });

/** Forty objects that share components, each of which shares another. */
const shared = {
  oneOf: range(40, (index) => ref(`Event${index}`)),
  description: 'Any event.',
  $defs: {
    User: objectOf(25, text),
    Repository: objectOf(12, { ...ref('User'), description: 'Its owner.' }),
    ...Object.fromEntries(
      range(40, (index) => [`Event${index}`, event(index, 8, ref('Repository'))]),
    ),
  },
};

const usage = `import * as v from 'valibot';
  import { type Schema, type Event3, type User, Repository, schema } from './events.ts';
  ${SAME}
  declare const event: Schema;
  const narrowed: Event3 | undefined = event.kind === 'event3' ? event : undefined;
  const deep: Same<Schema['field0']['field0'], User> = true;
  const key: 'kind' = schema.key;
  export const First = v.pick(Repository.entries.field0, ['field0']);
  export const Events = v.array(schema.options[0]);`;

test.each(['exact', 'plain'])(
  'a large union compiles with declarations in the %s style',
  (style) => {
    const document = fromJsonSchema(shared, { style });
    // In the exact style the entry is a pipe, which Valibot does not pick from.
    const used = style === 'exact' ? usage.replace(/v\.pick\((.*), .*\)/, '$1') : usage;
    expect(typeErrors({ 'events.ts': toModule(document), 'usage.ts': used }, DECLARATIONS)).toEqual(
      [],
    );
    expect(Object.keys(loadModule(document))).toHaveLength(43);
  },
);

test('a schema that is too large by itself is cut into constants', () => {
  const options = range(30, (index) =>
    event(index, 5, objectOf(10, { ...text, description: 'Text. '.repeat(40) })),
  );
  const code = toModule(fromJsonSchema({ oneOf: options }));
  expect(code.match(/^export const/gm)).toHaveLength(1);
  expect(code.match(/^const schema_part\w*: /gm)).toHaveLength(30);
  expect(code).toMatch(/v\.variant\("kind", \[\s+schema_part,/);
});

test('a module of ordinary size has no types for the compiler alone', () => {
  expect(
    toModule(fromJsonSchema({ ...shared.$defs.Repository, $defs: { User: shared.$defs.User } })),
  ).not.toContain('interface');
});
