import * as v from 'valibot';
import { describe, expect, test } from 'vitest';
import { fromValibot } from '../../src/index.ts';
import { createProject, source } from './support/project.ts';

const USER = { type: 'object', properties: { tags: { type: 'array', items: { type: 'string' } } } };

describe('validate', () => {
  test('gives a verdict on each value, and goes on after a file that cannot be read', async () => {
    const project = createProject({
      'user.json': USER,
      'data/a.json': '{',
      'data/b.yaml': 'tags: [a]',
      'data/c.jsonl': '{}\n{"tags":["a",1]}',
    });
    const { status, stdout, stderr } = await project.run('validate user.json data/* -', {});
    expect(stdout).toBe(
      'data/b.yaml: valid\ndata/c.jsonl:1: valid\ndata/c.jsonl:2: invalid\n  tags[1]: Invalid type: Expected string but received 1\nstdin: valid\n',
    );
    expect([status, stderr]).toEqual([
      1,
      expect.stringMatching(/data\/a\.json:1:2: .*\n5 values: 3 valid, 2 not/),
    ]);
    expect(await project.run('validate user.json data/b.yaml {} --quiet')).toMatchObject({
      status: 0,
      stdout: '',
      stderr: '',
    });
  });

  test("--json has the paths, also those inside a union's options", async () => {
    const schema = v.object({ pet: v.union([v.string(), v.object({ legs: v.number() })]) });
    const { stdout } = await createProject({ 'a.json': fromValibot(schema) }).run(
      'validate a.json {"pet":{"legs":"4"}} --json',
    );
    expect(JSON.parse(stdout)).toMatchObject([
      {
        input: 'inline JSON',
        valid: false,
        issues: [
          { path: ['pet'], type: 'union' },
          { path: ['pet', 'legs'], type: 'number' },
        ],
      },
    ]);
  });

  test("runs a source module's callbacks, async or throwing", async () => {
    const check = 'v.checkAsync(async (text) => JSON.parse(text) === 1, "not one")';
    const project = createProject({
      'a.ts': source({ One: `v.pipeAsync(v.string(), ${check})`, Other: 'v.null()' }),
    });
    expect((await project.run('validate a.ts null')).stderr).toContain(
      '--definition <name>: One, Other',
    );
    const { stdout, stderr } = await project.run('validate a.ts "1" "2" "x" --definition One');
    expect(stdout).toBe('inline JSON: valid\ninline JSON: invalid\n  not one\n');
    expect(stderr).toContain('the schema threw');
  });

  test("takes a document's functions from --dictionary", async () => {
    const isEven = (n) => n % 2 === 0;
    const project = createProject({
      'a.json': fromValibot(v.custom(isEven), { dictionary: { isEven } }),
      'functions.ts': `export default { isEven: ${isEven} };`,
    });
    expect((await project.run('validate a.json 2')).stderr).toMatch(/isEven.*--dictionary/s);
    expect((await project.run('validate a.json 2 3 --dictionary functions.ts')).stdout).toMatch(
      /^inline JSON: valid\ninline JSON: invalid/,
    );
  });

  test('says so if text only looks like what the schema asks for', async () => {
    const { status, stderr } = await createProject({
      'a.json': { required: ['thé'] },
      'b.json': { ['thé'.normalize('NFD')]: 1 },
    }).run('validate a.json b.json');
    expect([status, stderr]).toEqual([1, expect.stringContaining('NFD')]);
  });

  test('keeps control characters in data away from the terminal', async () => {
    const { stdout } = await createProject().run('validate {"type":"number"} "\\u001b[2J"');
    expect(stdout).toContain('"\\x1b[2J"');
  });
});

describe('diff', () => {
  const files = {
    'loose.json': USER,
    'strict.yaml': JSON.stringify({ ...USER, required: ['tags'] }),
  };

  test('exits with 0 only if everything is still accepted', async () => {
    const project = createProject(files);
    expect(await project.run('diff loose.json loose.json')).toMatchObject({
      status: 0,
      stdout: expect.stringContaining('No changes'),
    });
    expect(await project.run('diff strict.yaml loose.json')).toMatchObject({
      status: 0,
      stdout: expect.stringContaining('compatible: yes'),
    });
    expect(await project.run('diff loose.json strict.yaml')).toMatchObject({
      status: 1,
      stdout: expect.stringMatching(/tags.*compatible: no/s),
    });
  });

  test('--data stored asks about what was stored', async () => {
    const project = createProject({
      'a.ts': source({ default: 'v.object({})' }),
      'b.ts': source({ default: 'v.object({ note: v.optional(v.string()) })' }),
    });
    expect((await project.run('diff a.ts b.ts')).status).toBe(1);
    expect(await project.run('diff a.ts b.ts --data stored')).toMatchObject({
      status: 0,
      stdout: expect.stringContaining('yes (the edit breaks nothing that was stored)'),
    });
  });

  test('--json prints the result of diff()', async () => {
    const { stdout, status } = await createProject(files).run('diff loose.json strict.yaml --json');
    expect([status, JSON.parse(stdout)]).toMatchObject([
      1,
      { compatible: 'no', changes: [{ path: ['tags'] }] },
    ]);
  });

  test('compares the callbacks of source modules by their code', async () => {
    const module = (limit) =>
      source({ default: `v.pipe(v.number(), v.check((n) => n < ${limit}))` });
    const project = createProject({ 'a.ts': module(1), 'b.ts': module(1), 'c.ts': module(2) });
    expect((await project.run('diff a.ts b.ts')).status).toBe(0);
    expect(await project.run('diff a.ts c.ts')).toMatchObject({
      status: 1,
      stdout: expect.stringContaining('compatible: unknown'),
    });
  });
});
