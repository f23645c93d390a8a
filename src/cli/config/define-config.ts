import type { FromJsonSchemaOptions } from '../../json-schema/import/options.ts';
import type { GenerateOptions } from '../options.ts';

/** The options that are functions, so that no flag can carry them. */
export type Hooks = Pick<FromJsonSchemaOptions, 'preprocess' | 'override'>;

/** The names of the {@link Hooks}. */
export const HOOK_NAMES = ['preprocess', 'override'] as const;

/**
 * One job of a config file: the options of `generate`, and the hooks of `fromJsonSchema` for its
 * JSON Schemas and OpenAPI descriptions. Paths are relative to the config file.
 */
export interface ConfigJob extends GenerateOptions, Hooks {}

/**
 * Types the default export of `belikto.config.ts`: a job, or a list of jobs that run in order.
 *
 * @example
 * export default defineConfig({ include: 'src/db/schema.ts', outDir: 'src/generated', rules: 'database' });
 */
export function defineConfig(
  config: ConfigJob | readonly ConfigJob[],
): ConfigJob | readonly ConfigJob[] {
  return config;
}
