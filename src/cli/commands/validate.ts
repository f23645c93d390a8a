import { existsSync } from 'node:fs';
import * as v from 'valibot';
import { BeliktoError, formatPath, type Path } from '../../document/errors.ts';
import { resolveLimits } from '../../document/limits.ts';
import { isSourceModule, workingFolder } from '../../generator/paths.ts';
import { fileError } from '../../generator/place.ts';
import type { AnySchema } from '../../valibot/live.ts';
import type { Arguments } from '../arguments.ts';
import type { Bounds } from '../read/bounds.ts';
import {
  argumentInput,
  fileInput,
  type Input,
  isDataFile,
  type NamedValue,
  readValues,
} from '../read/input.ts';
import { openSchema } from '../read/schema.ts';
import { reportError } from '../report-error.ts';
import { count, note, print, printable } from '../terminal.ts';
import { checkOneStdin } from '../usage-error.ts';

interface Issue {
  readonly path: Path;
  readonly type: string;
  readonly message: string;
}

/** What `--json` prints for each value. `error` says why there is no verdict. */
interface Verdict {
  readonly input: string;
  readonly valid: boolean;
  readonly issues: readonly Issue[];
  readonly error?: string;
}

/** `belikto validate <schema> <data…>`. */
export async function runValidate({ flags, positionals }: Arguments): Promise<boolean> {
  const [schemaArgument, ...dataArguments] = positionals as [string, ...string[]];
  checkOneStdin(positionals);
  const cwd = workingFolder();
  const opened = await openSchema(argumentInput(schemaArgument, cwd), { ...flags, cwd });
  const schema = await opened.toValibot();
  if (!flags.quiet) for (const warning of opened.warnings) note(`warning: ${warning}`);

  const verdicts: Verdict[] = [];
  const attempt = async (input: string, work: () => Promise<void>): Promise<void> => {
    try {
      await work();
    } catch (error) {
      if (!(error instanceof BeliktoError)) throw error;
      reportError(error);
      verdicts.push({ input, valid: false, issues: [], error: error.message });
    }
  };
  const check = async (value: NamedValue): Promise<void> => {
    const verdict = await judge(schema, value);
    verdicts.push(verdict);
    if (!flags.json && !(flags.quiet && verdict.valid))
      await print(printable(describeVerdict(verdict)));
  };
  for (const argument of dataArguments) {
    await attempt(argument, async () => {
      for (const input of await expand(argument, cwd)) {
        await attempt(input.name, async () => {
          for (const value of await readData(input, resolveLimits(flags.limits)))
            await attempt(value.name, () => check(value));
        });
      }
    });
  }

  const failed = verdicts.filter(({ valid }) => !valid).length;
  if (flags.json) await print(`${JSON.stringify(verdicts, null, 2)}\n`);
  else if (!flags.quiet && verdicts.length > 1)
    note(`${count(verdicts.length, 'value')}: ${verdicts.length - failed} valid, ${failed} not.`);
  return failed === 0;
}

/** Windows shells leave globs to the program, and so does any shell for a quoted one. */
async function expand(argument: string, cwd: string): Promise<Input[]> {
  const input = argumentInput(argument, cwd);
  if (!input.file || (existsSync(input.file) && isDataFile(input.file))) return [input];
  const { matchPattern, parsePattern } = await import('../globs.ts');
  const pattern = parsePattern(argument, cwd);
  if (pattern.file) return [input];
  const files = matchPattern(pattern, cwd).filter(
    (file) => pattern.rest !== '**/*' || isDataFile(file),
  );
  if (!files.length) throw fileError(argument, 'no file matches.');
  return files.map((file) => fileInput(file, cwd));
}

function readData(input: Input, bounds: Bounds): Promise<NamedValue[]> {
  if (!isSourceModule(input.file ?? '')) return readValues(input, bounds);
  throw fileError(
    input.name,
    'data must be JSON, JSON Lines or YAML. The schema comes first: belikto validate <schema> <data…>.',
  );
}

async function judge(schema: AnySchema, { name, value }: NamedValue): Promise<Verdict> {
  try {
    const { success, issues = [] } = await v.safeParseAsync(schema, value);
    if (issues.some(hasDecomposedText)) {
      note(
        `warning: ${name}: some accents are separate characters (Unicode NFD), so text that looks right may not match.`,
      );
    }
    return { input: name, valid: success, issues: issues.flatMap((issue) => flatten(issue, [])) };
  } catch (error) {
    throw fileError(name, `the schema threw instead of giving a verdict: ${error}`);
  }
}

function hasDecomposedText({ input, path }: v.BaseIssue<unknown>): boolean {
  const last = path?.at(-1);
  const keys = last?.type === 'object' ? Object.keys(last.input) : [];
  return [input, ...keys].some((text) => typeof text === 'string' && text !== text.normalize());
}

/**
 * A union's own message says no more than `Expected Object but received Object`. So the issues of
 * its options follow it, as far as they point at a place inside the value.
 */
function flatten(issue: v.BaseIssue<unknown>, outer: Path): Issue[] {
  const path = [
    ...outer,
    ...(issue.path ?? []).map(({ key }) => (typeof key === 'number' ? key : String(key))),
  ];
  const inner = (issue.issues ?? []).flatMap((option) => flatten(option, path));
  return [
    { path, type: issue.type, message: issue.message },
    ...inner.filter((option) => option.path.length > path.length),
  ];
}

function describeVerdict({ input, valid, issues }: Verdict): string {
  const lines = issues.map(
    ({ path, message }) => `  ${path.length ? `${formatPath(path)}: ` : ''}${message}\n`,
  );
  return `${input}: ${valid ? 'valid' : 'invalid'}\n${[...new Set(lines)].join('')}`;
}
