import { join } from 'node:path';
import type { Resolver } from './resolve.ts';

/** Modules that guard against the wrong runtime, or that only a bundler or another runtime has. */
export const GUARD_MODULES = ['server-only', 'client-only'];
const VIRTUAL_MODULES =
  /^(?:bun$|(?:bun|cloudflare|astro|virtual):|\$(?:env|app)\/|react\/jsx-runtime$)/;
const ASSETS =
  /\.(?:s?css|sass|less|svg|png|jpe?g|gif|webp|avif|ico|woff2?|vue|svelte|astro|mdx?)$|\?\w+$/;

/** What a stub turns into as text, so that it is noticed if it reaches a schema. */
export const STUB_TEXT = 'belikto_stub';

export const FROM_A_STUB =
  'it is built from a value of a stubbed module. Leave that module out of --stub.';

const stubs = new WeakSet<object>();

/** Stands for anything: it can be called, constructed and read, and gives itself each time. */
export function createStub(): Record<string, unknown> {
  // A bound function can be constructed, and has no fixed property that a proxy must report.
  const target = class {}.bind(undefined);
  const stub: object = new Proxy(target, {
    get(_, key) {
      if (key === Symbol.toPrimitive) return () => STUB_TEXT;
      return typeof key === 'symbol' || key === 'then' ? undefined : stub;
    },
    set: () => true,
    apply: () => stub,
    construct: () => stub,
  });
  stubs.add(stub);
  return stub as Record<string, unknown>;
}

export function isStub(value: unknown): boolean {
  return stubs.has(value as object);
}

/** Decides whether an import is stubbed. `file` is where it leads, if anywhere. */
export type StubTest = (specifier: string, file: string | undefined) => boolean;

/** A pattern is a specifier, with `*` for any text, or the path of a file from `cwd`. */
export function stubTest(patterns: readonly string[], cwd: string, resolver: Resolver): StubTest {
  const expressions = [...GUARD_MODULES, ...patterns].map((pattern) => {
    const source = pattern.replace(/[$()+.?[\\\]^{|}]/g, '\\$&').replaceAll('*', '.*');
    return new RegExp(`^${source}(?:/|$)`);
  });
  const files = new Set(
    patterns.flatMap((pattern) =>
      [pattern, `./${pattern}`].flatMap((name) => resolver.resolve(name, join(cwd, '_.ts')) ?? []),
    ),
  );
  return (specifier, file) =>
    expressions.some((expression) => expression.test(specifier)) ||
    ASSETS.test(file ?? specifier) ||
    (file === undefined ? VIRTUAL_MODULES.test(specifier) : files.has(file));
}
