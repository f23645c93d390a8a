import { expect, test } from 'vitest';
import { createProject } from './support/project.ts';

const project = () =>
  createProject({
    'api.yaml': `openapi: 3.1.0
paths:
  /notes:
    post: { $ref: 'notes/add.yaml' }
components:
  schemas:
    Note: { properties: { text: { type: string } }, required: [text] }`,
    'notes/add.yaml': `operationId: addNote
parameters: [{ name: draft, in: query, schema: { type: boolean } }]
requestBody:
  content: { application/json: { schema: { $ref: '../api.yaml#/components/schemas/Note' } } }`,
    'broken.yaml': "openapi: 3.1.0\npaths: { /a: { get: { $ref: 'gone.yaml' } } }",
  });

test('openapi writes the operations, and reads leniently unless told not to', async () => {
  const { stdout, stderr } = await project().run('openapi api.yaml');
  expect(stdout).toMatch(/export const AddNoteQuery.*export const AddNoteBody = Note;/s);
  expect(stderr).toContain('1 × implied_type');
  expect((await project().run('openapi api.yaml --no-lenient')).stderr).toBe('');
});

test('openapi writes the plain style, and convert only if asked to', async () => {
  const commands = [
    'openapi api.yaml',
    'openapi api.yaml --definition AddNoteQuery',
    'convert api.yaml --to code --operations --style plain',
    'openapi api.yaml --style exact',
    'convert api.yaml --to code --operations',
  ];
  const outputs = [];
  for (const command of commands) outputs.push(await project().run(command));
  expect(outputs.map(({ stdout }) => stdout.includes('fromText(v.boolean(), asBoolean)'))).toEqual([
    true,
    true,
    true,
    false,
    false,
  ]);
  expect(outputs.map(({ stdout }) => stdout.includes('~run'))).toEqual([
    false,
    false,
    false,
    true,
    true,
  ]);
});

test('without --operations, a warning counts what is left out', async () => {
  const { stdout, stderr } = await project().run('convert api.yaml --to code');
  expect(stdout).not.toContain('AddNote');
  expect(stderr).toMatch(
    /1 request body, 1 parameter and 0 responses of 1 operation.*--operations/,
  );
});

test('validate checks data against a part of an operation', async () => {
  const command = 'validate api.yaml - --operations --definition AddNoteBody';
  expect((await project().run(command, { text: 'a' })).status).toBe(0);
  expect((await project().run(command, { text: 1 })).status).toBe(1);
});

test.each([
  ['openapi', 2, 'needs a description'],
  ['openapi broken.yaml --no-lenient', 1, 'there is no file gone.yaml'],
])('%s fails', async (command, status, words) => {
  expect(await project().run(command)).toMatchObject({
    status,
    stderr: expect.stringContaining(words),
  });
});
