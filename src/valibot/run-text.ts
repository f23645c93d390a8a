import { type LiveItem, propertyOf } from './live.ts';

// What the text of a `~run` tells. It may have been through any compiler and any minifier.

/** The methods that return a copy of their argument with another `~run`. */
export type Wrapper = 'pipe' | 'fallback' | 'cache' | 'message' | 'config' | 'forward';

export function runText(item: LiveItem): string {
  const run = propertyOf(item, '~run');
  return typeof run === 'function' ? run.toString() : '';
}

/** Some engines, such as Hermes, keep no source. All functions then look alike. */
export function hidesSource(run: string): boolean {
  return /\{\s*\[(byte|native )code\]\s*\}$/.test(run);
}

/** Whether an item's `~run` awaits, also once compiled to a generator or a state machine. */
export function awaits(item: LiveItem): boolean {
  return /\b(await|yield|switch)\b/.test(runText(item));
}

/** Whether a function can see a second argument. `length` misses rest and default parameters. */
export function takesSecondArgument(callback: { length: number }): boolean {
  return callback.length > 1 || /^[^(=]*\(\s*(\.\.\.|[\w$]+\s*,\s*[^\s)])/.test(`${callback}`);
}

/** The labels of the issues that a `~run` raises, such as `type` in "Invalid type". */
export function issueLabels(run: string): string[] {
  const labels = [...run.matchAll(/\([\w$]+,\s*["'`](\w+)["'`],/g)].map(([, label]) => `${label}`);
  return [...new Set(labels)].sort();
}

/** What marks each wrapper's `~run`, with white space and comments taken out. */
const WRAPPER_MARKS: readonly [Wrapper, RegExp][] = [
  ['pipe', /\bmetadata\b.*\btransformation\b.*abortPipeEarly/],
  ['cache', /this\.cache\.key\(/],
  ['fallback', /\.issues\?\{typed:(true|!0),value:((await|yield)?[\w$]+\(this,|.*\.fallback\()/],
  ['forward', /type:.unknown.,origin:.value./],
];

/** Hands the dataset on untouched, with another configuration. A minifier may make it an arrow. */
const RECONFIGURES =
  /^[^(]*\(([\w$]+),[\w$]+\)(?:\{return|=>)[\w$]+\[.~run.\]\(\1,(.*)\)(?:;?\})?$/;

/** Tells `{ ...config, message: text }` from `{ ...config, ...settings }`, and both from all else. */
function classifyConfig(expression: string): Wrapper | undefined {
  // A compiled spread starts with its helpers and an empty object.
  const names = expression.replace(/^[^{]*\{\}|\.\.\.|[{})]/g, '');
  const [matched, message] = /^,*[\w$]+,+(message:)?[\w$]+$/.exec(names) ?? [];
  return matched ? (message ? 'message' : 'config') : undefined;
}

function classify(run: string): Wrapper | undefined {
  const text = run.replace(/\/\*.*?\*\/|\/\/[^\n]*|\s/gs, '');
  const [, , config] = RECONFIGURES.exec(text) ?? [];
  return config ? classifyConfig(config) : WRAPPER_MARKS.find(([, mark]) => mark.test(text))?.[0];
}

// A list, because comparing two texts is much quicker than hashing one.
const knownWrappers: { run: string; wrapper: Wrapper }[] = [];

/** The wrapper that has a `~run` with this text. */
export function wrapperOf(run: string): Wrapper | undefined {
  for (const known of knownWrappers) if (known.run === run) return known.wrapper;
  const wrapper = classify(run);
  if (wrapper && knownWrappers.length < 64) knownWrappers.push({ run, wrapper });
  return wrapper;
}
