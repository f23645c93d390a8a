import { createRequire } from 'node:module';
import type { Jiti } from 'jiti';
import * as ownValibot from 'valibot';
import { builderName, kinds } from '../../types/table.ts';
import { recordOrigin } from '../../valibot/origins.ts';
import { onDemand } from '../on-demand.ts';
import { type Cause, whileLoading } from './causes.ts';
import { createStub, GUARD_MODULES, isServerModule } from './stubs.ts';
import { hasIdentity } from './values.ts';

export type Namespace = Record<string, unknown>;

/** What `import` sees of CommonJS exports, by the convention of TypeScript and bundlers. */
export function namespaceOf(exports: unknown): Namespace {
  if (!hasIdentity(exports)) return { default: exports };
  if (Reflect.get(exports, '__esModule')) return exports as Namespace;
  if (Reflect.get(exports, Symbol.toStringTag) === 'Module') return exports as Namespace;
  return Object.create(exports, {
    ...Object.getOwnPropertyDescriptors(exports),
    default: { value: exports, enumerable: true },
  });
}

/**
 * The calls that made `rawCheck` and `rawTransform` actions, which show nothing of their function.
 */
export const rawCalls: WeakMap<object, { builder: string; args: unknown[] }> = new WeakMap();

/** The names of the functions that the project gets from Valibot, by whatever way it imports them. */
export const valibotNames: WeakMap<object, string> = new WeakMap();

/** Valibot, with the builders that hide their arguments made to record them. */
function recording(valibot: Namespace): Namespace {
  const copy = { ...valibot };
  for (const kind of kinds.values()) {
    if (!kind.wraps && !kind.raw) continue;
    for (const name of [builderName(kind, false), builderName(kind, true)]) {
      const build = valibot[name];
      if (typeof build !== 'function') continue;
      copy[name] = (...args: unknown[]): object => {
        const item = build(...args);
        if (kind.wraps) recordOrigin(item, name, args);
        else rawCalls.set(item, { builder: name, args });
        return item;
      };
    }
  }
  for (const [name, value] of Object.entries(copy)) {
    if (typeof value === 'function' && !name.endsWith('_')) valibotNames.set(value, name);
  }
  return copy;
}

/** A module that is not instrumented: an installed package, one of Node's, a stub or JSON. */
export class ExternalModule {
  /** Its real path, or its specifier if it has no file. */
  readonly file: string;
  /** What `require` gives. */
  exports: unknown;
  /** What `import` gives, once it has loaded. */
  namespace: Namespace | undefined;
  /** What it read while it loaded that may differ in another run. */
  readonly causes: Set<Cause> = new Set();
  /** For a stub of a module that a browser cannot load: how that was imported. */
  serverSpecifier: string | undefined;
  #isValibot = false;

  constructor(file: string) {
    this.file = file;
  }

  static of(
    file: string,
    exports: unknown,
    namespace: Namespace = namespaceOf(exports),
  ): ExternalModule {
    return Object.assign(new ExternalModule(file), { exports, namespace });
  }

  static stub(specifier: string, file: string): ExternalModule {
    const stub = createStub();
    const module = ExternalModule.of(file, stub, stub);
    if (isServerModule(specifier, file)) module.serverSpecifier = specifier;
    return module;
  }

  /**
   * Without a file, it is belikto's own copy: Deno keeps its packages where Node cannot see them.
   */
  static valibot(specifier: string, file: string | undefined): ExternalModule {
    const module = new ExternalModule(file ?? specifier);
    module.#isValibot = true;
    if (!file) module.#settle(ownValibot);
    return module;
  }

  async import(): Promise<void> {
    if (!this.namespace && !this.#requireNatively())
      this.#settle(await this.#jiti().import(this.file));
  }

  require(): void {
    if (!this.namespace && !this.#requireNatively()) this.#settle(this.#jiti()(this.file));
  }

  /**
   * `require` takes ES modules too, and gives all of a CommonJS module's names, which `import` does
   * not.
   */
  #requireNatively(): boolean {
    try {
      this.#settle(whileLoading(this.causes, () => createRequire(import.meta.url)(this.file)));
      return true;
    } catch {
      return false;
    }
  }

  #settle(exports: unknown): void {
    this.exports = this.#isValibot ? recording(exports as Namespace) : exports;
    this.namespace = namespaceOf(this.exports);
  }

  /**
   * jiti loads the rest: packages in TypeScript, with top-level `await`, or written for bundlers.
   */
  #jiti(): Jiti {
    const virtualModules = Object.fromEntries(GUARD_MODULES.map((name) => [name, {}]));
    return onDemand('jiti').createJiti(this.file, {
      interopDefault: false,
      fsCache: false,
      virtualModules,
    });
  }
}
