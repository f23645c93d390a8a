// What needs a browser, or another version of Vite, is in checks/vite.ts.
import { build, createServer } from 'vite';
import { expect, onTestFinished, test, vi } from 'vitest';
import { createProject, dist } from './support/project.ts';

const { default: belikto } = await import(`${dist()}/vite.js`);

const APP = {
  'index.html': '<script type="module" src="/main.js"></script>',
  'main.js': "import { NameSchema } from './gen/name.ts';\nconsole.log(NameSchema);",
  'name.json': { type: 'string', maxLength: 7331 },
};
const JOB = { include: 'name.json', outDir: 'gen' };

function setUp(options, files = {}) {
  const project = createProject({ ...APP, ...files });
  const { root } = project;
  const plugins = [belikto(options)];
  const cacheDir = project.path('cache');
  return { project, config: { root, cacheDir, plugins, configFile: false, logLevel: 'silent' } };
}

test('options with inputs are a job, and the plugin can serve a second build', async () => {
  const { project, config } = setUp(JOB, { 'belikto.config.ts': 'throw 1' });
  expect((await build(config)).output[0].code).toContain('7331');
  project.write('name.json', { type: 'string', maxLength: 7332 });
  expect((await build(config)).output[0].code).toContain('7332');
});

test.each([
  [{}, 'found no belikto.config.ts'],
  [{ config: 'other.ts' }, 'there is no such config file'],
  [{ ...JOB, check: true }, 'gen/name.ts: it is stale'],
  [{ include: 'none/*.json' }, 'no file matches'],
])('a build with %j fails', async (options, message) => {
  const { project, config } = setUp(options);
  await expect(build(config)).rejects.toThrow(message);
  expect(project.has('gen')).toBe(false);
});

test('a wrong option is refused at once', () => {
  expect(() => belikto({ confg: 'a.ts' })).toThrow('Did you mean config?');
  expect(() => belikto({ config: {} })).toThrow('config takes a path');
  expect(() => belikto([JOB])).toThrow('Expected options');
});

test('a server that watches nothing generates once, and stops on a failure', async () => {
  const server = { watch: null, middlewareMode: true, ws: false };
  const { project, config } = setUp(JOB);
  await (await createServer({ ...config, server })).close();
  expect(project.has('gen/name.ts')).toBe(true);
  project.write('name.json', '{');
  await expect(createServer({ ...config, server })).rejects.toThrow('name.json:1');
});

test('build --watch generates again when an input changes', async () => {
  const { project, config } = setUp(JOB);
  const watcher = await build({ ...config, build: { watch: {} } });
  onTestFinished(() => watcher.close());
  await new Promise((resolve) => watcher.on('event', ({ code }) => code === 'END' && resolve()));
  // The bundler's watcher does not say when it has started, so the edit is repeated.
  await vi.waitFor(
    () => {
      if (project.read('gen/name.ts').includes('7332')) return;
      project.write('name.json', { type: 'string', maxLength: 7332 });
      throw new Error('The output has not changed.');
    },
    { timeout: 100_000, interval: 1000 },
  );
  expect(project.read('gen/name.ts')).not.toContain('7331');
});
