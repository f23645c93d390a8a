import { parseArgs } from 'node:util';
import { describe } from '../document/errors.ts';
import { DEFAULT_LIMITS, type Limits } from '../document/limits.ts';
import type { Flag, Flags } from './flags.ts';
import type { FlagValues } from './options.ts';
import { oneOf } from './terminal.ts';
import { kebabCase } from './topics.ts';
import { didYouMean, UsageError } from './usage-error.ts';

/** What follows a command's name. */
export interface Arguments {
  readonly flags: FlagValues;
  readonly positionals: string[];
}

/**
 * Reads a command's arguments strictly. citty's parser, which wraps the same function of Node's,
 * keeps only the last of a repeated flag, and lets unknown flags and missing values pass.
 */
export function parseArguments(args: string[], known: Flags): Arguments {
  const spellings = new Map(
    Object.entries(known).flatMap(([name, flag]) =>
      [name, kebabCase(name)].map((spelling) => [spelling, { name, flag }] as const),
    ),
  );
  const options = Object.fromEntries(
    [...spellings].map(([spelling, { flag }]) => {
      const type = flag.type === 'boolean' ? 'boolean' : 'string';
      return [spelling, { type, ...(flag.short && { short: flag.short }) } as const];
    }),
  );
  const { tokens, positionals } = parseArgs({ args, options, strict: false, tokens: true });
  const flags: Record<string, unknown> = {};
  for (const token of tokens) {
    if (token.kind !== 'option') continue;
    const { rawName, value, inlineValue } = token;
    const written = rawName === '-v' ? meaningOfV(tokens.length === 1, known) : token.name;
    const negated = written.startsWith('no-');
    const found = spellings.get(written.slice(negated ? 3 : 0));
    if (!found || (negated && found.flag.type !== 'boolean')) throw unknownFlag(rawName, known);
    const { name, flag } = found;
    if (flag.type === 'boolean') {
      flags[name] = readSwitch(rawName, value) !== negated;
    } else if (!value || (!inlineValue && /^-./.test(value))) {
      throw new UsageError(
        `${rawName} needs a value: ${flag.choices ? oneOf(flag.choices) : `${rawName} <${flag.hint}>`}.`,
      );
    } else {
      flags[name] = addValue(flag, rawName, value, flags[name]);
    }
  }
  return { flags, positionals };
}

/** Beside other arguments `-v` is not `--version`, which would skip the work and exit with 0. */
function meaningOfV(isAlone: boolean, known: Flags): 'version' | 'verbose' {
  if (isAlone) return 'version';
  if (known.verbose) return 'verbose';
  throw new UsageError(
    'Beside other arguments -v means --verbose, which only the generator has. Leave it out.',
  );
}

/** Refuses a value that is not among a flag's choices. `label` is how the user wrote the flag. */
export function checkChoice({ choices }: Flag, label: string, value: string): void {
  if (!choices || choices.includes(value)) return;
  throw new UsageError(`${label} takes ${oneOf(choices)}, not ${describe(value)}.`);
}

function readSwitch(label: string, value = 'true'): boolean {
  if (value === 'true' || value === 'false') return value === 'true';
  throw new UsageError(`${label} takes no value.`);
}

function addValue(flag: Flag, label: string, value: string, earlier: unknown): unknown {
  if (flag.type === 'list') return [...((earlier as string[] | undefined) ?? []), value];
  if (flag.type === 'limits') return { ...(earlier as Limits | undefined), ...readLimits(value) };
  checkChoice(flag, label, value);
  // The last one wins, so that `npm run generate -- --outDir x` can override the script.
  return value;
}

function readLimits(text: string): Limits {
  const entries = text.split(',').map((setting) => {
    const regex = /^\s*regex=(true|false)\s*$/.exec(setting);
    if (regex) return ['regex', regex[1] === 'true'];
    const [, name = '', amount] = /^\s*(\w+)=([1-9][\d_]*(?:e\d+)?)\s*$/.exec(setting) ?? [];
    if (amount && ['depth', 'nodes', 'size'].includes(name))
      return [name, Number(amount.replaceAll('_', ''))];
    const { depth, nodes, size } = DEFAULT_LIMITS;
    throw new UsageError(
      `--limits cannot read ${describe(setting)}. The defaults would be --limits depth=${depth},nodes=${nodes},size=${size},regex=true.`,
    );
  });
  return Object.fromEntries(entries);
}

function unknownFlag(written: string, flags: Flags): UsageError {
  const known = Object.entries(flags).flatMap(([name, { negativeDescription }]) =>
    (negativeDescription ? ['--', '--no-'] : ['--']).map((prefix) => prefix + kebabCase(name)),
  );
  // The generator and `convert` each have their own flag for the form and the place of the output.
  const counterparts = [
    ['--to', '--emit'],
    ['--output', '--out-dir', '-o'],
  ].find((group) => group.includes(kebabCase(written)));
  const counterpart = counterparts?.find((flag) => known.includes(flag));
  return new UsageError(`Unknown option ${written}.${didYouMean(counterpart ?? written, known)}`);
}
