import { expect, onTestFinished, test, vi } from 'vitest';
import { runGenerator } from '../../src/cli/jobs/run.ts';
import { toSettings } from '../../src/cli/jobs/settings.ts';
import { WatchSession } from '../../src/cli/jobs/watch-session.ts';
import { createProject, source } from './support/project.ts';

// The sessions in this process hear of nothing, as on a drive that sends no events.
vi.mock('chokidar', () => ({
  watch: () => ({ once: (_, ready) => ready(), on() {}, add() {}, async close() {} }),
}));

const until = (check) => vi.waitFor(check, { timeout: 40_000, interval: 25 });

test('--watch follows imports, added and removed files, and survives errors', async () => {
  const project = createProject({
    'src/name.ts': source(
      { Name: 'v.pipe(v.string(), v.maxLength(MAX))' },
      "import { MAX } from '../lib/max.mjs';",
    ),
    'lib/max.mjs': 'export const MAX = 11;',
  });
  const watcher = project.start('--include src/**/* --outDir src/out --watch');
  await until(() => expect(watcher.stderr).toContain('Watching'));
  expect(project.read('src/out/name.ts')).toContain('maxLength(11)');

  project.write('lib/max.mjs', 'export const MAX = ;');
  await until(() => expect(watcher.stderr).toContain('lib/max.mjs:1'));
  expect(project.read('src/out/name.ts')).toContain('maxLength(11)');
  project.write(
    'lib/max.mjs',
    'console.log("stuck"); await new Promise(() => setInterval(() => {}, 1000));',
  );
  await until(() => expect(watcher.stderr).toContain('stuck'));
  project.write('lib/max.mjs', 'export const MAX = 22;');
  await until(() => expect(project.read('src/out/name.ts')).toContain('maxLength(22)'));

  project.write('src/new/id.json', { $ref: '../../shared/id.json' });
  await until(() => expect(watcher.stderr).toContain('there is no file shared/id.json'));
  project.write('shared/id.json', { type: 'boolean' });
  await until(() => expect(project.read('src/out/new/id.ts')).toContain('v.boolean()'));

  project.remove('src/name.ts');
  await until(() => expect(project.list('src/out')).toEqual(['new/id.ts']));
  project.remove('src/new');
  await until(() => expect(project.list('src/out')).toEqual([]));

  watcher.child.kill('SIGINT');
  expect(await watcher.exited).toBe(0);
});

test('--watch waits for a first file', async () => {
  const project = createProject();
  const watcher = project.start('--include src/*.* --watch');
  await until(() => expect(watcher.stderr).toContain('Watching'));
  project.write('src/id.json', { type: 'string' });
  await until(() => expect(watcher.stderr).toContain('1 written'));
  expect(project.read('src/id.vs.ts')).toContain('v.string()');
});

test('--watch can be stopped during its first run', async () => {
  const project = createProject({
    'a.ts': 'console.log("stuck"); await new Promise(() => setInterval(() => {}, 1000));',
  });
  const watcher = project.start('a.ts --watch');
  await until(() => expect(watcher.stderr).toContain('stuck'));
  watcher.child.kill('SIGTERM');
  expect(await watcher.exited).toBe(0);
});

test('--watch notices the correction of an import that hangs in the first run', async () => {
  const project = createProject({
    'src/a.ts': source({ A: 'v.literal(MAX)' }, "import { MAX } from '../lib/max.ts';"),
    'lib/max.ts':
      'console.log("stuck"); export const MAX = await new Promise(() => setInterval(() => {}, 1000));',
  });
  const watcher = project.start('src --watch');
  await until(() => expect(watcher.stderr).toContain('stuck'));
  project.write('lib/max.ts', 'export const MAX = 2;');
  await until(() => expect(watcher.stderr).toContain('Watching'));
  expect(project.read('src/a.vs.ts')).toContain('v.literal(2)');
});

test('an edit is not lost when no event tells of it', async () => {
  const project = createProject({ 'src/a.json': { $ref: '../lib/b.json' }, 'lib/b.json': {} });
  const settings = toSettings({ cwd: project.root, include: 'src/*.json', watch: true });
  const errors = [];
  const session = new WatchSession(settings, {
    run: () => runGenerator(settings),
    onError: (error) => errors.push(error),
  });
  onTestFinished(() => session.close());
  expect(await session.start()).toMatchObject({ ok: true });
  project.write('lib/b.json', { type: 'boolean' });
  await until(() => expect(project.read('src/a.vs.ts')).toContain('v.boolean()'));
  expect(errors).toEqual([]);
});
