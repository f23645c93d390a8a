import { dirname } from 'node:path';
import type { Cause } from './causes.ts';
import type { Compiled } from './compile.ts';
import { HOOKS } from './instrument.ts';
import type { ImportedName } from './link.ts';
import { type ExternalModule, type Namespace, namespaceOf } from './packages.ts';
import { isStub } from './stubs.ts';

export type Module = ProjectModule | ExternalModule;

/** An expression of a source as it was evaluated once. */
export interface Site {
  readonly module: ProjectModule;
  readonly start: number;
  readonly end: number;
  /** Reads a variable that was in scope there. */
  read(name: string): unknown;
  /** The call that was running at the time. */
  readonly caller?: Site | undefined;
}

/** What a call in a source did, over all the times that it ran. */
export interface CallRecord {
  /** The last time. */
  site: Site;
  result?: unknown;
  /** What it read, apart from what the project's calls within it read. */
  readonly causes: Set<Cause>;
  /** The project's functions that it ran, directly or through a package. */
  readonly functions: Set<FunctionRecord>;
}

/** A function of a source that has run. */
export interface FunctionRecord {
  readonly module: ProjectModule;
  readonly start: number;
  readonly end: number;
  readonly callers: Set<CallRecord>;
}

/** What a running module asks of the loader. */
export interface Host {
  /** What the module's instrumented code calls. */
  hooksFor(module: ProjectModule): Record<string, unknown>;
  require(specifier: string, importer: ProjectModule): unknown;
  import(specifier: string, importer: ProjectModule): Promise<Namespace>;
  resolve(specifier: string, importer: ProjectModule): string;
}

/** Thrown where a cycle of imports reads a module that has not run yet. */
function notInitialized(name: string): ReferenceError {
  return new ReferenceError(`Cannot access '${name}' before initialization`);
}

/** One evaluation of one of the project's files, as an ES module or as CommonJS. */
export class ProjectModule {
  readonly file: string;
  readonly compiled: Compiled;
  /** By specifier. Grows with each `require` and `import()`. */
  readonly dependencies: Map<string, Module> = new Map();
  /** What top-level variables held when they were declared, by the offset of their names. */
  readonly initialValues: Map<number, unknown[]> = new Map();
  /** The calls that have run, by the offset of their ends. */
  readonly calls: Map<number, CallRecord> = new Map();
  /** The functions that have run, by the offset of their starts. */
  readonly functions: Map<number, FunctionRecord> = new Map();
  state: 'linked' | 'running' | 'done' = 'linked';
  /** Reads a top-level variable. */
  readonly read: Site['read'];
  readonly #steps: Iterator<undefined> | AsyncIterator<undefined>;
  readonly #commonJs: { exports: unknown } = { exports: {} };
  readonly #exports: Namespace = Object.create(null, {
    __esModule: { value: true, configurable: true },
  });
  readonly #starredBy = new Set<ProjectModule>();

  constructor(file: string, compiled: Compiled, host: Host) {
    this.file = file;
    this.compiled = compiled;
    const hooks = host.hooksFor(this);
    const require = (specifier: string): unknown => host.require(specifier, this);
    const scope = Object.assign(Object.create(null), {
      [HOOKS]: hooks,
      require: Object.assign(require, { resolve: (name: string) => host.resolve(name, this) }),
      module: this.#commonJs,
      exports: this.#commonJs.exports,
      __filename: file,
      __dirname: dirname(file),
    });
    for (const [local, source] of compiled.imports) {
      Object.defineProperty(scope, local, { get: () => this.#imported(source) });
    }
    this.#steps = compiled.bind(scope).call(this.#commonJs.exports);
    this.#steps.next();
    this.read = hooks.read as Site['read'];
    for (const [name, source] of compiled.exports) {
      this.#export(name, () =>
        typeof source === 'string' ? this.read(source) : this.#imported(source),
      );
    }
  }

  get isCommonJs(): boolean {
    return this.compiled.exports.size === 0 && this.compiled.stars.length === 0;
  }

  /** What `require` gives. */
  get exports(): unknown {
    return this.isCommonJs ? this.#commonJs.exports : this.#exports;
  }

  /** What `import` gives. CommonJS has none until it starts to run. */
  get namespace(): Namespace | undefined {
    return this.isCommonJs && this.state === 'linked' ? undefined : namespaceOf(this.exports);
  }

  /** Takes over the names of `export * from`. Those of CommonJS are known only once it has run. */
  linkStars(): void {
    for (const specifier of this.compiled.stars) {
      const target = this.dependencies.get(specifier);
      if (target instanceof ProjectModule) target.#starredBy.add(this);
      const namespace = target?.namespace ?? {};
      for (const name of Object.keys(namespace)) {
        if (name !== 'default') this.#export(name, () => namespace[name]);
      }
    }
  }

  /** Runs the module's code. Gives a promise only if that code has a top-level `await`. */
  run(): unknown {
    this.linkStars();
    this.state = 'running';
    return this.#steps.next();
  }

  #export(name: string, read: () => unknown): void {
    if (name in this.#exports) return;
    Object.defineProperty(this.#exports, name, { enumerable: true, get: read });
    if (name === 'default') return;
    for (const barrel of this.#starredBy) barrel.#export(name, read);
  }

  #imported({ specifier, name }: ImportedName): unknown {
    const target = this.dependencies.get(specifier);
    const namespace = target?.namespace;
    if (!namespace) throw notInitialized(name);
    if (name === '*') return namespace;
    if (!(target instanceof ProjectModule) || target.isCommonJs || name in namespace) {
      return namespace[name];
    }
    const stub = target.#starredStub();
    if (stub) return stub;
    if (target.state !== 'done' && target.compiled.stars.length) throw notInitialized(name);
    throw new SyntaxError(`"${specifier}" does not export ${name}`);
  }

  /** A stub behind an `export *` stands for every name that the module lacks. */
  #starredStub(): unknown {
    const starred = new Set<Module | undefined>([this]);
    for (const module of starred) {
      if (!(module instanceof ProjectModule)) continue;
      for (const specifier of module.compiled.stars)
        starred.add(module.dependencies.get(specifier));
    }
    return [...starred].map((module) => module?.exports).find(isStub);
  }
}

/** A module's exports that can be read: one that only re-exports a type has no value. */
export function exportsOf(module: Module): Map<string, unknown> {
  const namespace = module.namespace ?? {};
  const found = new Map<string, unknown>();
  for (const name of Object.keys(namespace)) {
    try {
      found.set(name, namespace[name]);
    } catch {
      // Not a value.
    }
  }
  return found;
}
