import { expect, test } from 'vitest';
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
    'id: coerceJson(',
  );
  expect(await statusOf('page.json --outDir out --emit ast --coerce query')).toBe(0);
  expect(project.read('out/page.json')).toContain('coerce_form');
});
