import { readFileSync } from 'node:fs';
import { realPath } from '../paths.ts';
import type { LoadOptions } from '../types.ts';
import { leaveAllCalls } from './call-stack.ts';
import { type Compiled, compile } from './compile.ts';
import { decodeText } from './decode-text.ts';
import { LoadFailure, unresolved } from './failure.ts';
import { createHooks } from './hooks.ts';
import { ExternalModule, type Namespace } from './packages.ts';
import { type Host, type Module, ProjectModule } from './project-module.ts';
import { isInstalled, isValibot, type Mode, Resolver } from './resolve.ts';
import { installSensors } from './sensors.ts';
import { type StubTest, stubTest } from './stubs.ts';
import { withTimeout } from './timeout.ts';
import { Tracer } from './tracer.ts';

/** How many other files of an import cycle are loaded first, in turn, before a source is given up. */
const ENTRIES_TO_TRY = 40;

/**
 * Evaluates the project's files, each once, and traces what they make. Packages are left to Node.
 * A cycle of imports throws as it would in Node, where jiti would read `undefined` and build
 * another schema without a word.
 */
export class Loader implements Host {
  readonly tracer: Tracer = new Tracer();
  readonly resolver: Resolver = new Resolver();
  /** Modules in the order in which they finished. One that declares a value is before its users. */
  readonly finished: Set<Module> = new Set();
  /** Every file of the project that was read. */
  readonly files: Set<string> = new Set();
  readonly #modules = new Map<string, Module>();
  readonly #compiled = new Map<string, Compiled>();
  /** By file: why no module that imports it can load. */
  readonly #failures = new Map<string, LoadFailure>();
  readonly #isStubbed: StubTest;
  readonly #onRead: LoadOptions['onRead'];
  readonly #provide: LoadOptions['provide'];

  constructor({ cwd, stubs = [], onRead, provide }: LoadOptions) {
    this.#provide = provide;
    this.#onRead = onRead;
    installSensors();
    this.#isStubbed = stubTest(stubs, cwd, this.resolver);
  }

  /** Loads a source. If its import cycle fails, loading starts from the cycle's other files instead. */
  async load(path: string): Promise<ProjectModule> {
    const file = realPath(path);
    try {
      return await this.#enter(file);
    } catch (error) {
      const failure = LoadFailure.from(error, file);
      for (const entry of failure.otherEntries.slice(0, ENTRIES_TO_TRY)) {
        const loaded = await this.#enter(entry)
          .then(() => this.#enter(file))
          .catch(() => undefined);
        if (loaded) return loaded;
      }
      if (failure.otherEntries.length) this.#failures.set(failure.file, failure.final());
      throw failure;
    }
  }

  hooksFor(module: ProjectModule): Record<string, unknown> {
    return createHooks(module, this, this.tracer);
  }

  async import(specifier: string, importer: ProjectModule): Promise<Namespace> {
    const module = this.#dependency(specifier, importer, 'import');
    await this.#evaluate(module);
    return module.namespace as Namespace;
  }

  require(specifier: string, importer: ProjectModule): unknown {
    const root = this.#dependency(specifier, importer, 'require');
    for (const module of this.#pending(root)) {
      if (module instanceof ExternalModule) module.require();
      else if (module.state !== 'linked') continue;
      else if (module.run() instanceof Promise) {
        throw new Error(`require() cannot wait for the top-level await that "${specifier}" needs`);
      }
      this.#finish(module);
    }
    return root.exports;
  }

  resolve(specifier: string, importer: ProjectModule): string {
    const file = this.resolver.resolve(specifier, importer.file, 'require');
    if (!file) throw unresolved(specifier, importer, this.resolver);
    return file;
  }

  /** The project's module behind a specifier. One that only gives types is read, but never run. */
  moduleBehind(specifier: string, importer: ProjectModule): ProjectModule | undefined {
    try {
      const file = this.resolver.resolve(specifier, importer.file);
      if (!file || isInstalled(file) || this.#isStubbed(specifier, file)) return undefined;
      const module = this.#modules.get(file) ?? this.#link(file);
      return module instanceof ProjectModule ? module : undefined;
    } catch (error) {
      if (error instanceof LoadFailure) return undefined;
      throw error;
    }
  }

  async #enter(file: string): Promise<ProjectModule> {
    const known = this.#modules.get(file);
    const module = known instanceof ProjectModule ? known : this.#link(file);
    try {
      await this.#evaluate(module);
    } catch (error) {
      if (!this.#failures.has(LoadFailure.from(error, file).file)) this.#dropUnfinished();
      throw error;
    }
    return module;
  }

  async #evaluate(root: Module): Promise<void> {
    const pending = this.#pending(root);
    for (const module of pending) {
      try {
        if (module instanceof ExternalModule) await withTimeout(module.import());
        else if (module.state === 'linked') await withTimeout(module.run());
        else continue;
      } catch (error) {
        const failure = LoadFailure.from(error, module.file, pending);
        this.#dropUnfinished(module);
        if (!failure.otherEntries.length) this.#failures.set(module.file, failure);
        throw failure;
      } finally {
        leaveAllCalls();
      }
      this.#finish(module);
    }
  }

  #finish(module: Module): void {
    if (module instanceof ProjectModule) module.state = 'done';
    this.finished.add(module);
  }

  /** What has to run for a module, in order. Throws if any of it is known to fail. */
  #pending(root: Module): Module[] {
    const order: Module[] = [];
    const seen = new Set<Module>();
    const visit = (module: Module): void => {
      if (seen.has(module) || this.finished.has(module)) return;
      seen.add(module);
      const failure = this.#failures.get(module.file);
      if (failure) throw failure;
      if (module instanceof ProjectModule) {
        if (module.state === 'running') return;
        for (const specifier of module.compiled.specifiers) {
          visit(
            module.dependencies.get(specifier) ?? this.#dependency(specifier, module, 'import'),
          );
        }
      }
      order.push(module);
    };
    visit(root);
    for (const module of order) if (module instanceof ProjectModule) module.linkStars();
    return order;
  }

  /** Forgets a module that threw, and all that holds on to it, so that they can run afresh. */
  #dropUnfinished(failed?: Module): void {
    const modules = [...this.#modules.values()].filter((module) => module instanceof ProjectModule);
    const dropped = new Set<Module>(modules.filter(({ state }) => state === 'running'));
    if (failed instanceof ProjectModule) dropped.add(failed);
    for (let size = 0; size < dropped.size; ) {
      size = dropped.size;
      for (const module of modules) {
        if ([...module.dependencies.values()].some((used) => dropped.has(used)))
          dropped.add(module);
      }
    }
    for (const module of dropped) {
      this.#modules.delete(module.file);
      this.finished.delete(module);
    }
  }

  #dependency(specifier: string, importer: ProjectModule, mode: Mode): Module {
    const provided = this.#provide?.(specifier);
    const file = provided ? specifier : this.resolver.resolve(specifier, importer.file, mode);
    const isStubbed = this.#isStubbed(specifier, file);
    if (!file && !isStubbed && !isValibot(specifier)) {
      throw unresolved(specifier, importer, this.resolver);
    }
    const id = file ?? specifier;
    let module = this.#modules.get(id);
    if (!module) {
      if (provided) module = ExternalModule.of(id, provided);
      else if (isStubbed) module = ExternalModule.stub(specifier, id);
      else if (isValibot(specifier)) module = ExternalModule.valibot(specifier, file);
      else if (isInstalled(id) || id.endsWith('.node')) module = new ExternalModule(id);
      else module = id.endsWith('.json') ? this.#json(id) : this.#link(id);
      this.#modules.set(id, module);
    }
    importer.dependencies.set(specifier, module);
    return module;
  }

  #json(file: string): ExternalModule {
    return this.#parse(file, (text) => ExternalModule.of(file, JSON.parse(text)));
  }

  #link(file: string): ProjectModule {
    const compiled = this.#compiled.get(file) ?? this.#parse(file, (text) => compile(file, text));
    this.#compiled.set(file, compiled);
    const module = new ProjectModule(file, compiled, this);
    this.#modules.set(file, module);
    return module;
  }

  #parse<T>(file: string, parse: (text: string) => T): T {
    const known = this.#failures.get(file);
    if (known) throw known;
    this.files.add(file);
    this.#onRead?.(file);
    let text = '';
    try {
      text = decodeText(readFileSync(file), '');
      return parse(text);
    } catch (error) {
      const failure = LoadFailure.unreadable(error, file, text);
      this.#failures.set(file, failure);
      throw failure;
    }
  }
}
