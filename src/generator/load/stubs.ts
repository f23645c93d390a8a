import { join } from 'node:path';
import { openCauses } from './causes.ts';
import type { Resolver } from './resolve.ts';
import { holds } from './values.ts';

/** Modules that guard against the wrong runtime, or that only a bundler or another runtime has. */
export const GUARD_MODULES: readonly string[] = ['server-only', 'client-only'];
const VIRTUAL_MODULES =
  /^(?:bun$|(?:bun|cloudflare|astro|virtual):|\$(?:env|app)\/|react\/jsx-runtime$)/;
const ASSETS =
  /\.(?:s?css|sass|less|svg|png|jpe?g|gif|webp|avif|ico|woff2?|vue|svelte|astro|mdx?)$|\?\w+$/;

/** Of what is stubbed, the modules that a bundler has for the browser too. */
const BROWSER_MODULES =
  /^(?:client-only$|\$app\/(?!server)|\$env\/\w+\/public$|virtual:|astro:(?!env\/server|db)|react\/jsx-runtime$)/;

/** What a stub turns into as text, and its one key, so that it is noticed if it reaches a schema. */
export const STUB_TEXT = 'belikto_stub';

export const FROM_A_STUB =
  'it is built from a value of a stubbed module. Leave that module out of --stub.';

const stubs = new WeakSet<object>();

function noticed<T>(contents: T): T {
  openCauses()?.add('stub contents');
  return contents;
}

/**
 * Stands for anything: it can be called, constructed and read, and gives itself each time. It has
 * one key and one item, so that whatever is spread or listed from it shows where it came from.
 */
export function createStub(): Record<string, unknown> {
  // A bound function can be constructed, and has no fixed property that a proxy must report.
  const target = class {}.bind(undefined);
  const stub: object = new Proxy(target, {
    get(_, key) {
      if (key === Symbol.toPrimitive) return () => STUB_TEXT;
      if (key === Symbol.iterator) return () => noticed([stub].values());
      return typeof key === 'symbol' || key === 'then' ? undefined : stub;
    },
    ownKeys: () => noticed(Reflect.ownKeys(target)),
    set: () => true,
    apply: () => stub,
    construct: () => stub,
  });
  Reflect.set(target, STUB_TEXT, stub);
  stubs.add(stub);
  return stub as Record<string, unknown>;
}

export function isStub(value: unknown): boolean {
  return stubs.has(value as object);
}

/** Whether a value holds a stub, or text or a number that may have been made from one. */
export function showsStub(value: unknown): boolean {
  return holds(
    value,
    (part) =>
      isStub(part) || Number.isNaN(part) || (typeof part === 'string' && part.includes(STUB_TEXT)),
  );
}

/** Whether a value is what a method of Valibot's, such as `omit` or `pipe`, makes of a stub. */
export function isSchemaOfStub(value: unknown): boolean {
  const keys = typeof value === 'object' && value ? Object.getOwnPropertyNames(value) : [];
  return keys.includes(STUB_TEXT) && keys.includes('~standard');
}

/** Whether a stubbed module is one that a bundle for the browser cannot hold. */
export function isServerModule(specifier: string, file: string): boolean {
  return !BROWSER_MODULES.test(specifier) && !ASSETS.test(file);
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
