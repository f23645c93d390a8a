import { compiledLink, type LiveItem } from './live.ts';
import { whileReplaced } from './while-replaced.ts';

// A probe runs a wrapper on made-up data, to learn what the wrapper keeps in its closure.

export type Config = Record<string, unknown>;

/** Ends a probe once it has seen what it came for, before any of the user's code runs. */
export const STOP: symbol = /* @__PURE__ */ Symbol('stop');

export function ignoreRejection(promise: Promise<unknown>): void {
  promise.catch(() => undefined);
}

/** A key of its own keeps a probe from meeting what a cache holds, or has under way. */
export function whileUncached(schema: LiveItem, body: () => void): void {
  if (schema.cache) whileReplaced(schema.cache as object, 'key', { value: () => Symbol() }, body);
  else body();
}

/** Runs a probe. Gives `false` if a synchronous wrapper took a promise for a result. */
export function runUntilStopped(schema: LiveItem, dataset: object, config: Config = {}): boolean {
  let isSound = true;
  const run = (): void => {
    try {
      const result = schema['~run']?.(dataset, config);
      if (result instanceof Promise) ignoreRejection(result);
    } catch {
      // Whatever was thrown, the caller judges by what it saw.
    }
  };
  const runUncached = (): void => whileUncached(schema, run);
  // Such a wrapper drops the promise that we have rejected, which would end the process.
  function get(this: Promise<unknown>): undefined {
    ignoreRejection(this);
    isSound = false;
  }
  if (schema.async) whileReplaced(Promise.prototype, 'issues', { get }, runUncached);
  else runUncached();
  return isSound;
}

/** Probes a wrapper while the compiled schema inside it, if there is one, runs as its original. */
export function whileUncompiled<TFound>(
  wrapper: LiveItem,
  probe: () => TFound | undefined,
): TFound | undefined {
  const link = compiledLink(wrapper);
  if (!link) return probe();
  let found: TFound | undefined;
  whileReplaced(link.compiled, '~run', { value: link.original['~run'] }, () => {
    found = probe();
  });
  return found;
}

/** A value that a schema's own type check rejects, or that `ifType` hands on. */
export function strangeValue({ type, jsonType }: LiveItem): unknown {
  if (type === 'if_type') return { string: '', number: 0, array: [] }[`${jsonType}`] ?? {};
  return type === 'symbol' ? {} : Symbol();
}

/** The values to try on a schema until it rejects one. They must start no work of the user's. */
function valuesToReject(schema: LiveItem): unknown[] {
  if (schema.type === 'lazy') return [];
  if (schema.type !== 'custom') return [strangeValue(schema)];
  // A check may take a symbol, or throw on it.
  return schema.async ? [] : [Symbol(), undefined, '', {}, Number.NaN];
}

/**
 * The very schema that sits inside the wrappers, if it rejects a strange value itself. An issue
 * copies its schema's `requirement`, and as schemas have none, the prototype is asked.
 */
export function findInnermost(schema: LiveItem): LiveItem | undefined {
  let innermost: LiveItem | undefined;
  function get(this: LiveItem): undefined {
    // A `custom` check may parse with a schema of its own.
    if (this.reference !== schema.reference || this.check !== schema.check) return;
    innermost = this;
    throw STOP;
  }
  whileReplaced(Object.prototype, 'requirement', { get }, () => {
    for (const value of valuesToReject(schema)) if (!innermost) runUntilStopped(schema, { value });
  });
  return innermost;
}

/** The configuration that reaches `inner` when `schema` is run with none. */
export function findConfig(schema: LiveItem, inner: LiveItem): Config | undefined {
  let found: Config | undefined;
  const stub = (_: object, config: Config): never => {
    found ??= config;
    throw STOP;
  };
  whileReplaced(inner, '~run', { value: stub }, () =>
    runUntilStopped(schema, { value: strangeValue(schema) }),
  );
  return found;
}
