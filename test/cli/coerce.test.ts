import * as v from 'valibot';
import { expect, test } from 'vitest';
import { fromValibot } from '../../src/index.ts';
import { createProject, source } from './support/project.ts';

test('convert writes a profile, and warns of what that leaves out', async () => {
  const project = createProject({
    'tool.json': { type: 'object', properties: { n: { type: 'integer', not: { const: 1 } } } },
  });
  const run = await project.run('convert tool.json --to json-schema --profile openai-strict');
  expect(JSON.parse(run.stdout)).toMatchObject({ required: ['n'], additionalProperties: false });
  expect([run.status, run.stderr]).toEqual([0, expect.stringContaining('properties.n: ')]);
});

test('convert, validate and the generator take --coerce', async () => {
  const project = createProject({
    'event.ts': source({
      default: 'v.object({ id: v.pipe(v.bigint(), v.check((id) => id > 0n)) })',
    }),
    'page.json': { type: 'object', properties: { size: { type: 'integer' } } },
  });
  const statusOf = async (command) => (await project.run(command)).status;
  expect(await statusOf('validate event.ts {"id":"1"} --coerce json')).toBe(0);
  expect(await statusOf('validate event.ts {"id":"0"} --coerce json')).toBe(1);
  expect(await statusOf('validate page.json {"size":"1"} --coerce query')).toBe(0);
  expect((await project.run('convert event.ts --to code --coerce json')).stdout).toContain(
    'id: coerced(',
  );
  expect(await statusOf('page.json --outDir out --emit ast --coerce query')).toBe(0);
  expect(project.read('out/page.json')).toContain('coerce_form');
});

test('--coerce reads a schema from --dictionary, and warns without it', async () => {
  const Count = v.number();
  const project = createProject({
    'dictionary.ts': source({ default: '{ Count: v.number() }' }),
    'form.json': fromValibot(v.object({ count: Count }), { dictionary: { Count } }),
  });
  const given = '--coerce query --dictionary dictionary.ts';
  expect((await project.run(`validate form.json {"count":"1"} ${given}`)).status).toBe(0);
  expect((await project.run('convert form.json --to ast --coerce query')).stderr).toContain(
    'warning: form.json: node.entries.count: the schema "Count" from the dictionary is not coerced',
  );
});
