import { expect, test } from 'vitest';
import { createProject } from './support/project.ts';

const nullable = { type: 'string', nullable: true };
const schemas = {
  Fine: { type: 'object', properties: { a: nullable, b: nullable, c: nullable, d: nullable } },
  Broken: { minimum: '1', items: { $ref: 'missing.json' } },
};
const project = () => createProject({ 'api.json': { openapi: '3.1.0', components: { schemas } } });

test('all problems are listed in one run', async () => {
  const { stdout, stderr } = await project().run('convert api.json --to code');
  expect(stdout).toBe('');
  expect(stderr).toMatch(
    /Broken\/minimum: .*\n.*there is no file missing.json.*\n.*2 problems.*--lenient/,
  );
});

test('--definition reads only what it uses, and warnings are counted by kind', async () => {
  const { stdout, stderr } = await project().run('convert api.json --to code --definition Fine');
  expect(stdout).toContain('export const Fine');
  expect(stderr).toMatch(
    /^warning: api.json: 4 × ignored_keyword.*(\n.*Pass --lenient.*){3}\n.*1 more/,
  );
});

test('--lenient converts the rest, and --verbose lists every liberty', async () => {
  const { stdout, stderr } = await project().run('convert api.json --to code --lenient --verbose');
  expect(stdout).toContain('d: v.optional(v.nullable(v.string()))');
  expect(stderr).toContain('Fine/properties/d/nullable');
  expect(stderr).toContain('2 × unreadable_rule');
});

test('the generator and validate take it too', async () => {
  const generated = await project().run('api.json --lenient --formatter none');
  expect(generated.stderr).toContain('warning: api.json: 4 × other_draft');
  const validated = await project().run('validate api.json - --definition Fine --lenient', {
    a: null,
  });
  expect(validated.stderr).toContain('4 × other_draft');
  expect(validated.stdout + validated.stderr).not.toContain('Invalid');
});
