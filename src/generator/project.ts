import { join, resolve } from 'node:path';
import { createDictionary } from '../document/dictionary.ts';
import { BeliktoError } from '../document/errors.ts';
import { keySourceOf } from '../valibot/from-valibot.ts';
import type { KeySource } from '../valibot/key-keeper.ts';
import { Endings } from './carry/endings.ts';
import { Holders } from './carry/holders.ts';
import { Drizzle } from './drizzle/drizzle.ts';
import { LoadFailure } from './load/failure.ts';
import { Loader } from './load/loader.ts';
import { ProjectModule } from './load/project-module.ts';
import type { Resolver } from './load/resolve.ts';
import { isStub } from './load/stubs.ts';
import type { Tracer } from './load/tracer.ts';
import { hasIdentity, isContainer } from './load/values.ts';
import { displayPath, realPath } from './paths.ts';
import type { LoadOptions, RenderOptions } from './types.ts';
import { VolatileValues } from './volatile/volatile-values.ts';

/** The `dictionary` option, loaded. */
export interface DictionaryModule extends KeySource {
  readonly module: ProjectModule;
  readonly entries: Map<string, unknown>;
}

/** Runs `work` with `process.exit` made to throw, so that a source cannot end the whole run. */
async function withoutExit<T>(work: () => Promise<T>): Promise<T> {
  const { exit } = process;
  const guard = (code?: unknown): never => {
    throw new Error(`it calls process.exit(${code ?? ''})`);
  };
  process.exit = guard;
  try {
    return await work();
  } finally {
    if (process.exit === guard) process.exit = exit;
  }
}

/** The user's modules as they are in one run. */
export class Project {
  readonly warnings: Set<string> = new Set();
  readonly tracer: Tracer;
  readonly resolver: Resolver;
  readonly drizzle: Drizzle;
  readonly endings: Endings;
  /** A file in the working folder, to resolve specifiers from. */
  readonly anchor: string;
  /** The real paths of the files that this run writes. */
  readonly outputs: ReadonlySet<string>;
  holders: Holders = new Holders([]);
  hasStubs = false;
  /** Some call has listed the keys or the items of a stub. */
  hasEnumeratedStubs = false;
  readonly volatile: VolatileValues = new VolatileValues(this);
  dictionary: DictionaryModule | undefined;
  readonly #loader: Loader;
  readonly #options: LoadOptions;
  readonly #cwd: string;

  constructor(options: LoadOptions, outputs: readonly string[] = []) {
    this.outputs = new Set(outputs.map(realPath));
    this.#options = options;
    this.#cwd = realPath(options.cwd);
    this.#loader = new Loader(options);
    this.tracer = this.#loader.tracer;
    this.resolver = this.#loader.resolver;
    this.drizzle = new Drizzle(this, options.rules);
    this.endings = new Endings(this.resolver, this.#loader.finished);
    this.anchor = join(this.#cwd, '_.ts');
  }

  readonly display = (file: string): string => displayPath(realPath(file), this.#cwd);

  readonly moduleBehind: Loader['moduleBehind'] = (specifier, importer) =>
    this.#loader.moduleBehind(specifier, importer);

  get dependencies(): string[] {
    return [...this.#loader.files, ...this.resolver.configs].sort();
  }

  /**
   * For each module, when it finished. One that declares a schema is before all that re-export it.
   */
  ranks(): Map<unknown, number> {
    return new Map([...this.#loader.finished].map((module, rank) => [module, rank]));
  }

  /** Gives each file's module, or why it has none. Throws only if the dictionary is unusable. */
  async load(
    files: readonly string[],
    onProgress?: RenderOptions['onProgress'],
  ): Promise<(ProjectModule | BeliktoError)[]> {
    const { dictionary, cwd } = this.#options;
    const failures = new Map<string, BeliktoError>();
    const modules = new Map<string, ProjectModule>();
    await withoutExit(async () => {
      for (const [done, file] of files.entries()) {
        onProgress?.({ phase: 'load', file, done, total: files.length });
        await this.#load(file).then(
          (module) => modules.set(file, module),
          (error) => failures.set(file, error),
        );
      }
      if (dictionary) this.dictionary = await this.#dictionary(resolve(cwd, dictionary));
    });
    this.holders = new Holders(this.#loader.finished);
    this.hasStubs = [...this.#loader.finished].some(({ exports }) => isStub(exports));
    this.hasEnumeratedStubs =
      this.hasStubs &&
      [...this.#loader.finished].some(
        (module) =>
          module instanceof ProjectModule &&
          [...module.calls.values()].some(({ causes }) => causes.has('stub contents')),
      );

    return files.map((file) => modules.get(file) ?? (failures.get(file) as BeliktoError));
  }

  async #load(file: string): Promise<ProjectModule> {
    try {
      return await this.#loader.load(file);
    } catch (error) {
      const failure = LoadFailure.from(error, file);
      const [source, atFault] = [this.display(file), this.display(failure.file)];
      const place = failure.line ? `${atFault}:${failure.line}` : atFault;
      throw new BeliktoError(
        'invalid_input',
        [],
        failure.message,
        source === atFault ? place : `${source}: ${place}`,
      );
    }
  }

  async #dictionary(file: string): Promise<DictionaryModule> {
    const found = this.resolver.resolve(file, this.anchor);
    if (!found) {
      const reason = 'there is no such file. Correct the path after --dictionary.';
      throw new BeliktoError('invalid_input', [], reason, this.display(file));
    }
    const module = await this.#load(found);
    const object = module.namespace?.default;
    const isPlain = hasIdentity(object) && isContainer(object) && !(Symbol.iterator in object);
    if (!isPlain || isStub(object) || (module.isCommonJs && !Object.keys(object).length)) {
      const reason =
        'the default export of a dictionary has to be a plain object. Write export default { isSlug, toCents }.';
      throw new BeliktoError('invalid_input', [], reason, this.display(file));
    }
    const entries = createDictionary(object);
    return { ...keySourceOf(entries), module, entries };
  }
}

/** The entries of a dictionary module. */
export async function loadDictionary(
  file: string,
  options: Omit<LoadOptions, 'dictionary'>,
): Promise<Map<string, unknown>> {
  const project = new Project({ ...options, dictionary: file });
  await project.load([]);
  return (project.dictionary as DictionaryModule).entries;
}
