import crypto from 'node:crypto';
import { syncBuiltinESMExports } from 'node:module';
import { type Cause, openCauses } from './causes.ts';

/** A date alone is read as UTC. Other text without an offset is read in the machine's time zone. */
const ABSOLUTE_TIME = /^\d{4}(-\d\d){0,2}$|(Z|GMT|UTC|:\d\d(\.\d+)? ?(GMT)?[+-]\d\d:?\d\d)$/;
const LOCAL_DATE_METHODS = /^([gs]et(?!UTC|Time$)|to(Locale|Date|Time|String))/;

type CauseOf = (args: unknown[]) => Cause | undefined;

function report(cause: Cause | undefined): void {
  if (cause) openCauses()?.add(cause);
}

/** Under --frozen-intrinsics an assignment throws, where this only fails. */
function replace(owner: object, name: string, value: unknown): boolean {
  return Reflect.defineProperty(owner, name, { value });
}

/** A proxy keeps the name and the native text by which a callback such as `Date.now` is known. */
function watch(owner: object, names: RegExp, cause: Cause | CauseOf): void {
  for (const name of Object.getOwnPropertyNames(owner).filter((one) => names.test(one))) {
    const original = Reflect.get(owner, name);
    if (typeof original !== 'function') continue;
    const watched = new Proxy(original, {
      apply(target, self, args) {
        report(typeof cause === 'string' ? cause : cause(args));
        return Reflect.apply(target, self, args);
      },
    });
    replace(owner, name, watched);
  }
}

function causeOfDate(args: unknown[]): Cause | undefined {
  if (!args.length) return 'clock';
  const isLocal = args.length > 1 || (typeof args[0] === 'string' && !ABSOLUTE_TIME.test(args[0]));
  return isLocal ? 'locale' : undefined;
}

function watchDates(): void {
  watch(Date, /^now$/, 'clock');
  watch(Date, /^parse$/, causeOfDate);
  watch(Date.prototype, LOCAL_DATE_METHODS, 'locale');
  const watched: DateConstructor = new Proxy(Date, {
    apply(target) {
      report('clock');
      return target();
    },
    construct(target, args, subclass) {
      report(causeOfDate(args));
      return Reflect.construct(target, args, subclass === watched ? target : subclass);
    },
  });
  if (replace(Date.prototype, 'constructor', watched)) replace(globalThis, 'Date', watched);
}

/** Node reads variables for its own ends, and the project's reads are found in its text. */
function reportIfFromPackage(trap: (...args: never[]) => unknown): void {
  if (openCauses()?.has('environment') ?? true) return;
  const trace = { stack: '' };
  Error.captureStackTrace(trace, trap);
  const reader = `${trace.stack}`.split('\n').find((line) => /:\d+:\d+\)?$/.test(line));
  if (/[\\/]node_modules[\\/]/.test(reader ?? '')) report('environment');
}

function watchEnvironment(): void {
  function get(target: object, name: string | symbol): unknown {
    reportIfFromPackage(get);
    return Reflect.get(target, name);
  }
  const set = (target: object, name: string | symbol, value: unknown): boolean =>
    Reflect.set(target, name, value);
  process.env = new Proxy<NodeJS.ProcessEnv>(process.env, { get, set });
}

let isInstalled = false;

/**
 * Makes the clock, the sources of randomness and the environment report who reads them. Their
 * answers stay the same. They are never put back, as packages keep what they saw while loading.
 */
export function installSensors(): void {
  if (isInstalled) return;
  isInstalled = true;
  watchDates();
  watchEnvironment();
  watch(Object.getPrototypeOf(performance), /^now$/, 'clock');
  watch(Number.prototype, /^toLocaleString$/, ([locale]) => (locale ? undefined : 'locale'));
  watch(Math, /^random$/, 'random');
  watch(crypto, /^(random|generateKey)/, 'random');
  watch(Object.getPrototypeOf(crypto.webcrypto), /^(randomUUID|getRandomValues)$/, 'random');
  syncBuiltinESMExports();
}
