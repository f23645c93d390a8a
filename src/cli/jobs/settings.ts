import { resolve } from 'node:path';
import { describe } from '../../document/errors.ts';
import { resolveLimits } from '../../document/limits.ts';
import { isFolder, workingFolder } from '../../generator/paths.ts';
import { checkChoice } from '../arguments.ts';
import { HOOK_NAMES } from '../config/define-config.ts';
import { FILE_FLAGS, type Flag } from '../flags.ts';
import { type GenerateOptions, listOf } from '../options.ts';
import { flagsOf, GENERATOR_TOPICS } from '../topics.ts';
import { didYouMean, UsageError } from '../usage-error.ts';

type Defaulted = 'cwd' | 'emit' | 'formatter' | 'module' | 'typescript';

/** Where a job stands in a config file. */
interface JobPlace {
  readonly config: string;
  readonly index: number;
  /** How many jobs the file has. */
  readonly total: number;
  readonly hasHooks: boolean;
}

/** The files of a config's other jobs, which this one must neither overwrite nor remove. */
interface OtherJobs {
  /** All their inputs, each with the output that it has if it holds a schema. */
  readonly planned: readonly { source: string; output: string }[];
  /** Those that did hold one in their last run. */
  readonly generated: readonly { source: string; output: string }[];
}

/** The options of `generate`, checked and with their defaults. Plain data, for the worker. */
export type Settings = GenerateOptions &
  Required<Pick<GenerateOptions, Defaulted>> & { job?: JobPlace; otherJobs?: OtherJobs };

const OPTIONS = new Map<string, Flag>([
  ['files', FILE_FLAGS.include],
  ['cwd', FILE_FLAGS.outDir],
  ...Object.entries(flagsOf(GENERATOR_TOPICS)),
]);

/** What drizzle-kit and other generators call our options. */
const COUNTERPARTS = new Map([
  ['schema', 'include'],
  ['input', 'include'],
  ['inputs', 'include'],
  ['output', 'outDir'],
  ['ignore', 'exclude'],
]);

const EXPECTED: Record<Flag['type'], readonly [string, (value: unknown) => boolean]> = {
  boolean: ['true or false', (value) => typeof value === 'boolean'],
  string: ['a string that is not empty', isText],
  list: ['a string or an array of strings', (value) => [value].flat().every(isText)],
  limits: ['an object such as { depth: 1000 }', (value) => typeof value === 'object' && !!value],
};

/** Pairs of options of which only one can be on. */
export const EXCLUSIVE = [
  ['check', 'watch'],
  ['quiet', 'verbose'],
] as const;

/**
 * Checks each option, whatever its type claims: a build script is often plain JavaScript.
 * `otherNames` are the caller's own options, to suggest for a misspelt one.
 */
export function checkOptions(options: GenerateOptions, otherNames: readonly string[] = []): void {
  if (typeof options !== 'object' || !options || Array.isArray(options)) {
    throw new UsageError(
      `Expected options such as { include: 'src/schema/*.ts' }, got ${describe(options)}.`,
    );
  }
  for (const [name, value] of Object.entries(options)) checkOption(name, value, otherNames);
  for (const [one, other] of EXCLUSIVE) {
    if (options[one] && options[other])
      throw new UsageError(`--${one} and --${other} exclude each other.`);
  }
}

/** Whether the options say what to generate from. */
export function namesInputs({ files, include }: GenerateOptions): boolean {
  return [...listOf(files), ...listOf(include)].some((glob) => /^[^!,\s]|^!\(/.test(glob.trim()));
}

/** Checks the options of a run, and adds their defaults. */
export function toSettings(options: GenerateOptions): Settings {
  checkOptions(options);
  if (!namesInputs(options)) {
    throw new UsageError(
      "No input was given. Name files, or pass a glob: --include 'src/db/schema/*.ts'. Or write a config file with belikto init.",
    );
  }
  if (
    /\.([cm]?[jt]s|json)$/.test(options.outDir ?? '') &&
    !isFolder(resolve(options.cwd ?? '', options.outDir ?? ''))
  ) {
    throw new UsageError(
      '--outDir takes a folder. To write one file, use belikto convert <file> --to code -o <file>.',
    );
  }
  if (options.cwd && !isFolder(options.cwd))
    throw new UsageError(`cwd: there is no folder ${options.cwd}.`);
  return {
    ...options,
    cwd: workingFolder(options.cwd),
    limits: resolveLimits(options.limits),
    emit: options.emit ?? 'code',
    formatter: options.formatter ?? 'auto',
    module: options.module ?? 'esm',
    typescript: options.typescript ?? options.module !== 'cjs',
  };
}

/** Checks one option. See {@link checkOptions}. */
export function checkOption(name: string, value: unknown, otherNames: readonly string[]): void {
  const flag = OPTIONS.get(name);
  if (!flag) {
    const remedy = HOOK_NAMES.some((hook) => hook === name)
      ? ' Only a config file can hold a hook.'
      : didYouMean(COUNTERPARTS.get(name) ?? name, [...OPTIONS.keys(), ...otherNames]);
    throw new UsageError(`Unknown option ${name}.${remedy}`);
  }
  if (value === undefined) return;
  const [expected, isRight] = EXPECTED[flag.type];
  if (!isRight(value)) throw new UsageError(`${name} takes ${expected}, not ${describe(value)}.`);
  if (typeof value === 'string') checkChoice(flag, name, value);
}

function isText(value: unknown): boolean {
  return typeof value === 'string' && value !== '';
}
