import * as v from 'valibot';
import { describe, expect, test } from 'vitest';
import { fromValibot, toValibot } from '../../src/index.ts';
import { createProject, source } from './support/project.ts';

const DOCUMENT = fromValibot(v.object({ email: v.pipe(v.string(), v.email()) }));
const JSON_SCHEMA = {
  $schema: 'https://json-schema.org/draft/2020-12/schema',
  type: 'object',
  properties: { email: { type: 'string', format: 'email' } },
  required: ['email'],
};

/** The schema that `convert --to ast` makes of an input. */
async function converted(project, line, input) {
  const { stdout, stderr } = await project.run(`convert ${line} --to ast`, input);
  expect(stderr).toBe('');
  return toValibot(JSON.parse(stdout));
}

test('tojson and tocode are short for convert', async () => {
  const project = createProject();
  const json = await project.run('tojson', DOCUMENT);
  expect(JSON.parse(json.stdout)).toEqual(JSON_SCHEMA);
  expect(
    (await project.run(['convert', JSON.stringify(DOCUMENT), '--to', 'json-schema'])).stdout,
  ).toBe(json.stdout);
  const code = await project.run('tocode --name User', DOCUMENT);
  expect(code.stdout).toContain(
    'export const User = v.object({ email: v.pipe(v.string(), v.email()) });',
  );
  expect((await project.run('convert - --to code --name User', DOCUMENT)).stdout).toBe(code.stdout);
});

test('an older document comes out in the current format', async () => {
  const old = {
    kind: 'schema',
    vendor: 'valibot',
    version: 1,
    format: 1,
    node: { type: 'string' },
  };
  expect(JSON.parse((await createProject().run('convert - --to ast', old)).stdout)).toEqual(
    fromValibot(v.string()),
  );
});

describe('a source module', () => {
  const exports = { Id: 'v.number()', default: 'v.array(Id)' };

  test('has its default export as the root, and cannot write into the result', () => {
    const prelude =
      "console.log('noise'); process.stdout.write('more'); setInterval(() => {}, 1000);";
    const { stdout, stderr, status } = createProject({ 'a.ts': source(exports, prelude) }).spawn(
      'convert a.ts --to ast',
    );
    const Id = v.number();
    expect([status, stderr]).toEqual([0, 'noise\nmore']);
    expect(JSON.parse(stdout)).toEqual(fromValibot(v.array(Id), { definitions: { Id } }));
  });

  test('becomes code with its callbacks, and a document with their keys', async () => {
    const project = createProject({
      'dictionary.js': 'export default { isEven: (n) => n % 2 === 0 };',
      'a.ts': source(
        {
          Even: 'v.pipe(v.number(), v.check(dictionary.isEven))',
          Odd: 'v.custom((n) => n % 2 === 1)',
        },
        "import dictionary from './dictionary.js';",
      ),
    });
    expect((await project.run('convert a.ts --to code')).stdout).toContain('(n) => n % 2 === 1');
    await project.run(
      'convert a.ts --to ast --definition Even --dictionary dictionary.js -o even.json',
    );
    await project.run('convert even.json --to code --dictionary dictionary.js -o out/even.js');
    const script = `import * as v from 'valibot'; import { schema } from './out/even.js';
      console.log(JSON.stringify([v.is(schema, 2), v.is(schema, 3)]))`;
    expect(project.evaluate(script)).toEqual([true, false]);
  });
});

describe('references', () => {
  test('lead to files beside, above and back', async () => {
    const project = createProject({
      'api/tree.json': {
        type: 'object',
        properties: {
          id: { $ref: '../común ids.yaml#/$defs/id' },
          kids: { $ref: 'parts/kids.json' },
        },
      },
      'api/parts/kids.json': { type: 'array', items: { $ref: '../tree.json' } },
      'común ids.yaml': '$defs:\n  id: { type: integer }',
    });
    const schema = await converted(project, 'api/tree.json');
    expect(
      [{ kids: [{ id: 1 }] }, { kids: [{ id: 'a' }] }].map((value) => v.is(schema, value)),
    ).toEqual([true, false]);
    expect((await project.run('convert api/tree.json --to code')).stdout).not.toContain(
      'belikto%20',
    );
  });

  test('under a published $id lead to the same place on disk', async () => {
    const project = createProject({
      'a.json': {
        $id: 'https://example.com/v1/a',
        prefixItems: [
          { $ref: 'id' },
          { $ref: 'https://example.com/v1/flag.json' },
          { $ref: 'urn:app:name' },
        ],
        examples: [{ $ref: 'broken.json' }],
      },
      'id.json': { $id: 'https://example.com/v1/id', type: 'integer' },
      'flag.json': { type: 'boolean' },
      'broken.json': '{',
      'vendor/x.json': { $id: 'urn:app:name', type: 'string' },
    });
    const schema = await converted(project, 'a.json --schemas vendor');
    const values = [[1, true, 'a'], ['a'], [1, 1], [1, true, 1]];
    expect(values.map((value) => v.is(schema, value))).toEqual([true, false, false, false]);
  });

  test.each([
    ['gone.json#/a', 'a.json: #/items/$ref: there is no file gone.json'],
    ['broken.json', 'a.json: #/items/$ref: broken.json:1:2: invalid JSON'],
    ['wrong.json', 'a.json: wrong.json#/type'],
    ['https://example.com/b.json', '--schemas'],
  ])('to %s are explained', async (reference, message) => {
    const project = createProject({
      'a.json': { type: 'array', items: { $ref: reference } },
      'broken.json': '{',
      'wrong.json': { type: 1 },
    });
    expect(await project.run('convert a.json --to code')).toMatchObject({
      status: 1,
      stdout: '',
      stderr: expect.stringContaining(message),
    });
  });
});

test('an OpenAPI description gives one module, or one of its schemas', async () => {
  const project = createProject({
    'api.yaml': `openapi: 3.0.3
components:
  schemas:
    Pet: { type: object, properties: { tag: { $ref: '#/components/schemas/Tag' } } }
    Tag: { type: string, nullable: true, description: A label }
    Other: { type: number }`,
    'old.yaml': 'swagger: "1.2"\ndefinitions: {}',
  });
  expect((await project.run('convert api.yaml --to code')).stdout).toMatch(
    /\/\*\* A label \*\/\nexport const Tag.*export type Pet /s,
  );
  const pet = (await project.run('convert api.yaml --to code --definition Pet')).stdout;
  expect(pet.match(/(?<=export const )\w+/g)).toEqual(['Tag', 'Pet']);
  expect(await project.run('convert old.yaml --to code')).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('Set it to "2.0"'),
  });
});

test('options reach the library', async () => {
  const project = createProject({
    'a.json': { type: 'string', format: 'email', pattern: '^a+b?$' },
  });
  expect(v.is(await converted(project, 'a.json --formats ignore'), 'a')).toBe(true);
  expect(
    v.is(await converted(project, '- --draft draft-04', { minimum: 1, exclusiveMinimum: true }), 1),
  ).toBe(false);
  expect((await project.run('convert a.json --to ast --limits regex=false')).status).toBe(1);
  expect(
    JSON.parse(
      (
        await project.run(
          'tojson --target draft-07 --bigint-strategy integer',
          fromValibot(v.bigint()),
        )
      ).stdout,
    ),
  ).toMatchObject({
    $schema: 'http://json-schema.org/draft-07/schema#',
    type: 'integer',
  });
});

describe('-o', () => {
  test('takes the kind of module from the ending', async () => {
    const project = createProject({ 'a.json': DOCUMENT });
    expect(await project.run('convert a.json --to code -o out/a.cjs')).toMatchObject({
      status: 0,
      stdout: '',
    });
    const script = "import a from './out/a.cjs'; console.log(JSON.stringify(a.schema.type))";
    expect(project.evaluate(script)).toBe('object');
  });

  test("replaces no input, and no file of the user's", async () => {
    const project = createProject({
      'a.json': JSON_SCHEMA,
      'mine.ts': 'mine',
      'mine.json': { type: 'null' },
      'stored.json': fromValibot(v.null()),
    });
    const statuses = [];
    for (const rest of [
      'code -o mine.ts',
      'ast -o package.json',
      'json-schema -o a.json --force',
      'json-schema -o mine.json',
      'ast -o stored.json',
    ])
      statuses.push((await project.run(`convert a.json --to ${rest}`)).status);
    expect(statuses).toEqual([1, 1, 1, 1, 1]);
    expect([project.read('mine.ts'), project.read('a.json')]).toEqual([
      'mine',
      JSON.stringify(JSON_SCHEMA),
    ]);
  });

  test.each(['ast', 'json-schema', 'json-schema --target openapi-3.0'])(
    'replaces an earlier result as %s, which is an input like any other',
    async (form) => {
      const project = createProject({ 'a.json': { type: 'boolean' }, 'b.json': JSON_SCHEMA });
      for (const input of ['a.json', 'b.json'])
        expect((await project.run(`convert ${input} --to ${form} -o c.json`)).status).toBe(0);
      expect((await project.run('c.json --outDir out --emit json-schema')).status).toBe(0);
      expect(project.read('out/c.schema.json')).toContain('email');
      expect(project.read('out/c.schema.json').match(/Generated by/g)).toHaveLength(1);
    },
  );
});

describe('a pipe', () => {
  const large = fromValibot(
    v.picklist(Array.from({ length: 60_000 }, (_, index) => `option ${index}`)),
  );

  test('gets all of a large result', () => {
    expect(
      JSON.parse(createProject().spawn('convert - --to ast', JSON.stringify(large)).stdout),
    ).toEqual(large);
  });

  test('may be closed early', async () => {
    const running = createProject({ 'a.json': large }).start('convert a.json --to ast');
    running.child.stdout.once('data', () => running.child.stdout.destroy());
    expect([await running.exited, running.stderr]).toEqual([0, '']);
  });
});

test.each([
  ['gone.ts', 'gone.ts: cannot be read: there is no such file.'],
  ['package.json', 'package.json: #/type'],
  ['data.json', 'data.json: expected a document, a JSON Schema or an OpenAPI description'],
  ['damaged.json', 'damaged.json: node.type'],
])('%s is refused by name', async (file, message) => {
  const project = createProject({
    'data.json': { name: 'a' },
    'damaged.json': { ...DOCUMENT, node: { type: 'strng' } },
  });
  expect(await project.run(`convert ${file} --to code`)).toMatchObject({
    status: 1,
    stdout: '',
    stderr: expect.stringContaining(`error: ${message}`),
  });
});

test.each([
  ['pet-list', 'petList'],
  ['shop.v1.Pet', 'shopV1Pet'],
  ['404', '_404'],
])('--definition %s is exported as %s', async (definition, name) => {
  const project = createProject({
    'api.json': { openapi: '3.1.0', components: { schemas: { [definition]: { type: 'null' } } } },
  });
  const { stdout } = await project.run(`convert api.json --to code --definition ${definition}`);
  expect(stdout).toContain(`export const ${name} = v.null`);
});
