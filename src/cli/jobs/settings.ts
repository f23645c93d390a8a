import { resolve } from 'node:path';
import { describe } from '../../document/errors.ts';
import { resolveLimits } from '../../document/limits.ts';
import { isFolder, workingFolder } from '../../generator/paths.ts';
import { checkChoice } from '../arguments.ts';
import { FILE_FLAGS, type Flag } from '../flags.ts';
import { type GenerateOptions, listOf } from '../options.ts';
import { flagsOf, GENERATOR_TOPICS } from '../topics.ts';
import { didYouMean, UsageError } from '../usage-error.ts';

type Defaulted = 'cwd' | 'emit' | 'formatter' | 'module' | 'typescript';

/** The options of `generate`, checked and with their defaults. Plain data, for the worker. */
export type Settings = GenerateOptions & Required<Pick<GenerateOptions, Defaulted>>;

const OPTIONS = new Map<string, Flag>([
  ['files', FILE_FLAGS.include],
  ['cwd', FILE_FLAGS.outDir],
  ...Object.entries(flagsOf(GENERATOR_TOPICS)),
]);

const EXPECTED: Record<Flag['type'], readonly [string, (value: unknown) => boolean]> = {
  boolean: ['true or false', (value) => typeof value === 'boolean'],
  string: ['a string that is not empty', isText],
  list: ['a string or an array of strings', (value) => [value].flat().every(isText)],
  limits: ['an object such as { depth: 1000 }', (value) => typeof value === 'object' && !!value],
};

const EXCLUSIVE = [
  ['check', 'watch'],
  ['quiet', 'verbose'],
] as const;

/** Checks the options, whatever their types claim: a build script is often plain JavaScript. */
export function toSettings(options: GenerateOptions): Settings {
  if (typeof options !== 'object' || !options || Array.isArray(options)) {
    throw new UsageError(
      `Expected options such as { include: 'src/schema/*.ts' }, got ${describe(options)}.`,
    );
  }
  for (const [name, value] of Object.entries(options)) checkOption(name, value);
  for (const [one, other] of EXCLUSIVE) {
    if (options[one] && options[other])
      throw new UsageError(`--${one} and --${other} exclude each other.`);
  }
  if (
    ![...listOf(options.files), ...listOf(options.include)].some((glob) =>
      /^[^!,\s]|^!\(/.test(glob.trim()),
    )
  ) {
    throw new UsageError(
      "No input was given. Name files, or pass a glob: --include 'src/db/schema/*.ts'.",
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

function checkOption(name: string, value: unknown): void {
  const flag = OPTIONS.get(name);
  if (!flag)
    throw new UsageError(`Unknown option ${name}.${didYouMean(name, [...OPTIONS.keys()])}`);
  if (value === undefined) return;
  const [expected, isRight] = EXPECTED[flag.type];
  if (!isRight(value)) throw new UsageError(`${name} takes ${expected}, not ${describe(value)}.`);
  if (typeof value === 'string') checkChoice(flag, name, value);
}

function isText(value: unknown): boolean {
  return typeof value === 'string' && value !== '';
}
