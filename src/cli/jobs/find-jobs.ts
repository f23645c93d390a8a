import { existsSync, readFileSync } from 'node:fs';
import { basename, dirname, join, relative, resolve, sep } from 'node:path';
import type { BeliktoError } from '../../document/errors.ts';
import {
  ancestors,
  displayPath,
  isInside,
  isSourceModule,
  realPath,
} from '../../generator/paths.ts';
import { fileError } from '../../generator/place.ts';
import { CONFIG_NAMES } from '../config/find-config.ts';
import { matchPattern, type Pattern, parsePattern, splitList } from '../globs.ts';
import { readHeader } from '../header.ts';
import { listOf } from '../options.ts';
import { isDataFile } from '../read/input.ts';
import type { Settings } from './settings.ts';

/** An input, and where its output goes. Paths are absolute. */
export interface Job {
  readonly source: string;
  readonly output: string;
  /** The user named this very file, so it is an error if it holds no schema. */
  readonly named: boolean;
}

/** What a run works on. */
export interface Plan {
  readonly patterns: readonly Pattern[];
  readonly jobs: readonly Job[];
  /** The patterns that gave no input. */
  readonly unmatched: readonly Pattern[];
  /** Where the output of a source goes, whether or not the source exists. */
  outputOf(source: string): string;
}

/** Declarations cannot be run, and JSON Lines holds data. */
const NEVER_SCHEMAS = /\.(d\.[cm]?ts|jsonl|ndjson)$/i;
/** Tests throw when they are loaded without their runner. */
const TESTS = /\.(test|spec|test-d|bench|stories)\.[cm]?[jt]sx?$|(^|[/\\])__(tests|mocks)__[/\\]/;

/** Finds the inputs, and gives each its output. */
export function createPlan(settings: Settings): Plan {
  const { cwd, outDir } = settings;
  const globs = splitList(listOf(settings.include), cwd);
  const exclude = [
    ...splitList(listOf(settings.exclude), cwd),
    ...globs.filter(isNegated).map((glob) => glob.slice(1)),
  ];
  const patterns = [...listOf(settings.files), ...globs.filter((glob) => !isNegated(glob))].map(
    (text) => parsePattern(text, cwd),
  );
  const base = commonFolder(patterns.map((pattern) => pattern.base)) ?? cwd;
  const outputOf = (source: string): string => {
    const folder = outDir ? resolve(cwd, outDir, relative(base, dirname(source))) : dirname(source);
    const stem = basename(source).replace(/\.[^.]+$/, '') + (outDir ? '' : '.vs');
    return join(folder, stem + extensionFor(stem, folder, settings));
  };

  const jobs = new Map<string, Job>();
  const unmatched: Pattern[] = [];
  for (const pattern of patterns) {
    const sources = matchPattern(pattern, cwd, exclude).filter((file) =>
      isInput(file, pattern, settings),
    );
    // A shell that expands a glob names our output and excluded files too; those are no mistake.
    if (!sources.length && !(pattern.file && existsSync(pattern.file))) unmatched.push(pattern);
    for (const source of sources) {
      const real = realPath(source);
      if (!jobs.has(real))
        jobs.set(real, { source, output: outputOf(source), named: !!pattern.file });
    }
  }
  const sorted = [...jobs.values()].sort((a, b) => (a.source < b.source ? -1 : 1));
  return { patterns, jobs: sorted, unmatched: sorted.length ? unmatched : patterns, outputOf };
}

/** Our files whose source is gone: only those at the very place where this run would put them. */
export function findOrphans(plan: Plan, { cwd, outDir }: Settings): Job[] {
  const folders = plan.patterns.filter(({ file }) => !file).map(({ base }) => base);
  const places = outDir
    ? [{ base: resolve(cwd, outDir), rest: '**/*' }]
    : folders.map((base) => ({ base, rest: '**/*.vs.*' }));
  const current = new Set(plan.jobs.map(({ output }) => output));
  const candidates = new Set(places.flatMap((place) => matchPattern({ text: '', ...place }, cwd)));
  return [...candidates].flatMap((output) => {
    const source = current.has(output) ? undefined : readHeader(output)?.source;
    if (!source || existsSync(source) || plan.outputOf(source) !== output) return [];
    return folders.some((folder) => isInside(folder, source))
      ? { source, output, named: false }
      : [];
  });
}

/** Says why a pattern gave no input. */
export function noMatch(pattern: Pattern, cwd: string): BeliktoError {
  const { text, base, rest, file } = pattern;
  if (matchPattern(pattern, cwd).length) {
    const reason = `${file ? 'this is no input' : 'no file that matches is an input'}. Inputs are TypeScript, JavaScript, JSON and YAML files, apart from tests, declarations, excluded files and belikto's own output.`;
    return fileError(text, reason);
  }
  const cause = file ? 'there is no such file' : 'no file matches';
  if (sep === '/' && text.includes('\\'))
    return fileError(text, `${cause}. Separate folders with /.`);
  if (!existsSync(base))
    return fileError(text, `${cause}: there is no folder ${displayPath(base, cwd)} in ${cwd}.`);
  const [below] = matchPattern({ text, base, rest: file ? `${rest}.*` : `**/${rest}` }, cwd);
  if (!below) return fileError(text, `${cause}.`);
  const remedy = file
    ? `Did you mean ${displayPath(below, cwd)}?`
    : `Use **/${rest} to look in the folders below.`;
  return fileError(text, `${cause}. ${remedy}`);
}

function isNegated(glob: string): boolean {
  return /^!(?!\()/.test(glob);
}

function isInput(file: string, pattern: Pattern, { cwd, outDir }: Settings): boolean {
  if (NEVER_SCHEMAS.test(file) || !(isSourceModule(file) || isDataFile(file))) return false;
  if (!pattern.file) {
    if (CONFIG_NAMES.some((name) => name === basename(file))) return false;
    if (TESTS.test(relative(pattern.base, file)) && !TESTS.test(pattern.rest)) return false;
    // A barrel that the user keeps among the output is no input, unless the glob points there.
    const outputs = outDir && resolve(cwd, outDir);
    if (outputs && isInside(outputs, file) && !isInside(outputs, pattern.base)) return false;
  }
  const header = readHeader(file);
  // JSON that `convert` wrote names no source, and is a schema like any other.
  return !header || (isDataFile(file) && !header.source);
}

/** The innermost folder that holds all of these. */
export function commonFolder([first, ...others]: readonly string[]): string | undefined {
  return (
    first && ancestors(first).find((folder) => others.every((other) => isInside(folder, other)))
  );
}

/** An ending that makes Node and TypeScript read the output as the kind of module that it is. */
export function extensionFor(
  stem: string,
  folder: string,
  { emit, module, typescript }: Settings,
): string {
  if (emit === 'ast') return '.json';
  if (emit === 'json-schema') return stem.endsWith('.schema') ? '.json' : '.schema.json';
  if (module === 'cjs') return typescript ? '.cts' : '.cjs';
  if (typescript) return '.ts';
  const manifest = ancestors(folder)
    .map((above) => join(above, 'package.json'))
    .find(existsSync);
  return manifest && /"type"\s*:\s*"module"/.test(readFileSync(manifest, 'utf8')) ? '.js' : '.mjs';
}
