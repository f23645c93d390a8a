import { resolve } from 'node:path';
import { BeliktoError, describe } from '../../document/errors.ts';
import { isJsonObject } from '../../runtime/parts.ts';
import { configFor } from '../config/config-jobs.ts';
import { ConfigWatcher } from '../config/config-watcher.ts';
import { checkOptions, namesInputs } from '../jobs/settings.ts';
import type { GenerateOptions } from '../options.ts';
import { UsageError } from '../usage-error.ts';
import { Overlay } from './overlay.ts';
import { loggingTo, messageOf, type Outcome, runOnce } from './run-jobs.ts';
import type { ViteConfig, VitePlugin } from './vite-types.ts';

/**
 * The plugin's options. They act as the flags of the same names do: they win over the config file,
 * and with `include` or `files` they are a job of their own. Paths are relative to Vite's root.
 */
export interface VitePluginOptions extends Omit<GenerateOptions, 'watch'> {
  /** The config file. Default: the nearest `belikto.config.ts`, from Vite's root upwards. */
  config?: string;
}

/**
 * Runs the jobs of `belikto.config.ts` before a build, which fails if they do, and on every change
 * in the development server, whose overlay shows their failures.
 *
 * @example
 * export default defineConfig({ plugins: [belikto()] });
 */
export default function belikto(options: VitePluginOptions = {}): VitePlugin {
  const { config: named, ...given } = options ?? {};
  checkOptions(isJsonObject(options) ? given : options, ['config']);
  if (named !== undefined && typeof named !== 'string')
    throw new UsageError(`config takes a path, not ${describe(named)}.`);
  let vite: ViteConfig;
  let build: Promise<Outcome> | undefined;
  // By the server's client environment. On a restart, the old server closes after the new one starts.
  const servers = new Map<object | undefined, { watcher: ConfigWatcher; overlay: Overlay }>();

  const findJobs = (): [config: string | undefined, flags: GenerateOptions] => {
    const flags = { ...given, cwd: resolve(vite.root, given.cwd ?? '') };
    const config = configFor(flags, named);
    if (config || namesInputs(flags)) return [config, flags];
    throw new UsageError(
      `belikto found no belikto.config.ts from ${flags.cwd}. Write one with npx belikto init, or name it: belikto({ config: '../db/belikto.config.ts' }).`,
    );
  };
  const logFailures = (failures: readonly unknown[]): void => {
    if (failures.length) vite.logger.error(`[belikto] ${messageOf(failures)}`);
  };

  return {
    name: 'belikto',
    // All the environments of a build then have this one plugin, and so share its one run.
    sharedDuringBuild: true,

    configResolved(config) {
      vite = config;
      build = undefined;
    },

    buildStart: {
      order: 'pre',
      sequential: true,
      async handler() {
        if (vite.command !== 'build') return;
        build ??= runOnce(...findJobs(), loggingTo(vite.logger));
        const { failures, dependencies } = await build;
        for (const file of dependencies) this.addWatchFile(file);
        if (failures.length) throw buildError(failures);
      },
    },

    watchChange() {
      build = undefined;
    },

    async configureServer(server) {
      const [config, flags] = findJobs();
      const runJob = loggingTo(vite.logger);
      // `vitest run` and some frameworks' builds start a server that watches nothing.
      if (vite.server.watch === null) {
        const { failures } = await runOnce(config, flags, runJob);
        if (failures.length) throw buildError(failures);
        return;
      }
      const overlay = new Overlay(server.ws);
      const watcher = new ConfigWatcher(
        config,
        { ...flags, check: false },
        {
          async run(settings, worker) {
            const result = await runJob(settings, worker);
            logFailures(result.files.flatMap(({ errors }) => errors));
            return result;
          },
          onError: (error) => logFailures([error]),
          onFailures: (failures) => overlay.set(messageOf(failures)),
        },
      );
      servers.set(server.environments.client, { watcher, overlay });
      await watcher.start();
    },

    hotUpdate() {
      for (const { overlay } of servers.values()) overlay.restore();
    },

    async buildEnd() {
      const closing = servers.get(this.environment);
      servers.delete(this.environment);
      await closing?.watcher.close();
    },
  };
}

/** Vite prints an error's stack, whose frames would only be belikto's own. */
function buildError(failures: readonly unknown[]): BeliktoError {
  const error = new BeliktoError('invalid_input', [], messageOf(failures));
  return Object.assign(error, { stack: `${error.name}: ${error.message}` });
}
