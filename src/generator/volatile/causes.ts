import { isBuiltin } from 'node:module';
import { isAddedGlobal } from '../carry/globals.ts';
import type { Place } from '../carry/pieces.ts';
import type { Cause } from '../load/causes.ts';
import { GLOBAL_CAUSES } from '../load/instrument.ts';
import type { ExternalModule } from '../load/packages.ts';
import { isStub } from '../load/stubs.ts';
import { hasIdentity } from '../load/values.ts';

/** Where a value that may differ from run to run comes from. */
export interface Origin extends Place {
  readonly cause: Cause;
}

/** What reading `name`, and then the keys in `path`, depends on if the name is a global. */
export function causeOfGlobal(name: string, path: readonly string[]): Cause | undefined {
  const [member, ...rest] = path;
  if (name === 'globalThis' || name === 'global') {
    return member && member in globalThis ? causeOfGlobal(member, rest) : 'runtime';
  }
  if (name === 'Temporal' && member !== 'Now') return undefined;
  return GLOBAL_CAUSES.get(name) ?? (isAddedGlobal(name) ? 'runtime' : undefined);
}

/**
 * Whether a package's export could be what the package read as it loaded. Many read a variable or
 * draw a number for their own ends, which must not make their constants suspect.
 */
function mayComeFrom(cause: Cause, value: unknown): boolean {
  if (hasIdentity(value)) return value instanceof Date && cause !== 'environment';
  const text = String(value);
  if (cause !== 'environment') return /\d{6}|\d[a-z]+\d/i.test(text);
  const isIn = (variable = ''): boolean =>
    variable === text || (variable.length > 3 && text.includes(variable));
  return typeof value === 'boolean' || Object.values(process.env).some(isIn);
}

/** What an import from outside the project depends on. Its calls are judged as they run. */
export function causeOfImport(module: ExternalModule, path: readonly string[]): Cause | undefined {
  if (isStub(module.exports)) return 'stub';
  if (isBuiltin(module.file)) {
    return /^(node:)?(os|process|child_process)$/.test(module.file) ? 'environment' : undefined;
  }
  if (!module.causes.size) return undefined;
  const value = path.reduce<unknown>(
    (owner, key) => Reflect.get(Object(owner), key),
    module.namespace,
  );
  return [...module.causes].find((cause) => mayComeFrom(cause, value));
}

const IN_A_CALLBACK = 'Use a constant, or read it in a callback such as v.check(…)';
const FROM_A_STUB = ['a stubbed module', 'Leave that module out of --stub'] as const;

/** What a warning calls each cause, and its remedy. Those that explain most come first. */
export const WORDING: Record<Cause, readonly [subject: string, remedy: string]> = {
  translation: ['a message function', 'Pass a function, as in () => m.required()'],
  'stub contents': FROM_A_STUB,
  random: ['a random value', 'Use a constant, or pass a function if it is a default'],
  environment: ['the environment', IN_A_CALLBACK],
  stub: FROM_A_STUB,
  clock: ['the clock', IN_A_CALLBACK],
  runtime: ['the runtime or the bundler', IN_A_CALLBACK],
  locale: [
    "this machine's time zone or locale",
    'Name the zone or the locale, as in new Date("2000-01-01T00:00Z")',
  ],
};

/** The origin to name in a warning. */
export function mainOrigin(origins: readonly Origin[]): Origin | undefined {
  const rank = ({ cause }: Origin): number => Object.keys(WORDING).indexOf(cause);
  return origins.toSorted((a, b) => rank(a) - rank(b))[0];
}
