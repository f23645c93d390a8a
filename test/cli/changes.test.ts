import { renameSync, utimesSync } from 'node:fs';
import { setTimeout } from 'node:timers/promises';
import { describe, expect, test } from 'vitest';
import { ChangeDetector } from '../../src/cli/jobs/changes.ts';
import { runGenerator } from '../../src/cli/jobs/run.ts';
import { toSettings } from '../../src/cli/jobs/settings.ts';
import { createProject, source } from './support/project.ts';

const FILES = {
  'src/a.ts': source({ A: 'v.literal(MAX)' }, "import { MAX } from '../lib/max.ts';"),
  'lib/max.ts': 'export const MAX = 1;',
  'spare/max.ts': 'export const MAX = 2;',
};

/** A file system's clock moves in ticks. A real run is far longer, as it starts a process. */
const nextTick = () => setTimeout(25);

function watched(files) {
  const project = createProject(files);
  const settings = toSettings({ cwd: project.root, include: 'src/**/*', watch: true });
  const changes = new ChangeDetector(settings);
  /** `edit` comes when the run has read everything, and before it is known what that was. */
  async function run(edit = () => {}) {
    changes.beforeRun();
    const result = await runGenerator(settings);
    await nextTick();
    edit(project);
    changes.afterRun(result);
    return result;
  }
  return { project, changes, run };
}

const EDITS = Object.entries({
  'an input is edited': ({ write }) => write('src/a.ts', source({ A: 'v.null()' })),
  'an input is added': ({ write }) => write('src/new/b.json', { type: 'null' }),
  'an input is deleted': ({ remove }) => remove('src/a.ts'),
  'a folder of old files is moved in': ({ path }) => renameSync(path('spare'), path('src/spare')),
  'an import is edited': ({ write }) => write('lib/max.ts', 'export const MAX = 3;'),
  'an import is deleted': ({ remove }) => remove('lib'),
  'an import is replaced by an older file'({ path }) {
    utimesSync(path('spare/max.ts'), 1, 1);
    renameSync(path('spare/max.ts'), path('lib/max.ts'));
  },
});

describe.each(EDITS)('a run is due when %s', (_, edit) => {
  test('during the first run', async () => {
    const { changes, run } = watched(FILES);
    await run(edit);
    expect(changes.hasChanges()).toBe(true);
  });

  test('during a run that fails', async () => {
    const { changes, run } = watched({ ...FILES, 'src/z.ts': 'throw new Error();' });
    await run(edit);
    expect(changes.hasChanges()).toBe(true);
  });

  test('during a later run', async () => {
    const { changes, run } = watched(FILES);
    await run();
    await run(edit);
    expect(changes.hasChanges()).toBe(true);
  });

  test('after a run, and then only once', async () => {
    const { project, changes, run } = watched(FILES);
    await run();
    expect(changes.hasChanges()).toBe(false);
    edit(project);
    expect(changes.hasChanges()).toBe(true);
    await run();
    expect(changes.hasChanges()).toBe(false);
  });
});

test('a missing import is noticed when it appears outside the inputs', async () => {
  const { project, changes, run } = watched({ 'src/a.ts': FILES['src/a.ts'] });
  expect(await run()).toMatchObject({ ok: false });
  expect(changes.hasChanges()).toBe(false);
  project.write('lib/max.ts', FILES['lib/max.ts']);
  expect(changes.hasChanges()).toBe(true);
});

test('neither outputs nor unrelated files call for a run, even after a failure', async () => {
  const { project, changes, run } = watched({ ...FILES, 'src/b.ts': 'throw new Error();' });
  expect(await run()).toMatchObject({ ok: false });
  expect(project.has('src/a.vs.ts')).toBe(true);
  project.write('src/notes.md', 'unrelated');
  expect(changes.hasChanges()).toBe(false);
});
