export { type ConfigJob, defineConfig } from './config/define-config.ts';
export { generate } from './jobs/generate.ts';
export type { FileStatus, GeneratedFile, GenerateResult, Watcher } from './jobs/result.ts';
export type { GenerateOptions } from './options.ts';
