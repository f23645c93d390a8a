import { HOOKS } from '../load/instrument.ts';
import { exportsOf, type Module, ProjectModule } from '../load/project-module.ts';
import { isStub } from '../load/stubs.ts';
import { hasIdentity, isItem, ownEntries } from '../load/values.ts';
import type { ImportSource } from './imports.ts';

/** A top-level variable or an import through which a value can be reached. */
export interface Holder {
  readonly module: ProjectModule;
  readonly name: string;
  readonly isImport: boolean;
  /** The properties that lead from the variable to the value. */
  readonly path: readonly string[];
}

const MEMBER_DEPTH = 3;

function add<T>(index: Map<unknown, T[]>, value: unknown, entry: T): void {
  if (!hasIdentity(value) && typeof value !== 'symbol') return;
  if (!index.get(value)?.push(entry)) index.set(value, [entry]);
}

function attempt(read: () => unknown): unknown {
  try {
    return read();
  } catch {
    return undefined;
  }
}

/** Finds the names that the project's modules have for live values. */
export class Holders {
  readonly #direct = new Map<unknown, Holder[]>();
  readonly #reexports = new Map<unknown, { module: ProjectModule; source: ImportSource }>();
  #members: Map<unknown, [owner: object, key: string][]> | undefined;

  constructor(modules: Iterable<Module>) {
    for (const module of modules) {
      if (!(module instanceof ProjectModule)) continue;
      this.#indexReexports(module);
      const { imports, locals } = module.compiled;
      for (const name of [...imports.keys(), ...locals]) {
        const value = attempt(() => module.read(name));
        if (name.startsWith(HOOKS) || isStub(value)) continue;
        add(this.#direct, value, { module, name, isImport: imports.has(name), path: [] });
      }
    }
  }

  /** The variables that hold the value itself, in the order in which their modules finished. */
  of(value: unknown): readonly Holder[] {
    return this.#direct.get(value) ?? [];
  }

  /** The variables that have the value as a member, such as `validator` for `validator.isEmail`. */
  around(value: unknown, depth: number = MEMBER_DEPTH): Holder[] {
    this.#members ??= this.#indexMembers();
    return (depth ? (this.#members.get(value) ?? []) : []).flatMap(([owner, key]) =>
      [...this.of(owner), ...this.around(owner, depth - 1)].map((holder) => ({
        ...holder,
        path: [...holder.path, key],
      })),
    );
  }

  /** Where a module re-exports a package's value without holding it in a variable. */
  reexportOf(value: unknown): { module: ProjectModule; source: ImportSource } | undefined {
    return this.#reexports.get(value);
  }

  #indexReexports(module: ProjectModule): void {
    const { exports, stars } = module.compiled;
    const named = [...exports.values()].flatMap((one) =>
      typeof one === 'string' ? [] : one.specifier,
    );
    for (const specifier of new Set([...stars, ...named])) {
      const target = module.dependencies.get(specifier);
      if (!target || target instanceof ProjectModule) continue;
      for (const [name, value] of exportsOf(target)) {
        if (isItem(value))
          this.#reexports.set(value, { module, source: { specifier, name, path: [] } });
      }
    }
  }

  #indexMembers(): Map<unknown, [object, string][]> {
    const members = new Map<unknown, [object, string][]>();
    const depths = new Map([...this.#direct.keys()].map((value) => [value, 0]));
    for (const [owner, depth] of depths) {
      if (!hasIdentity(owner) || isItem(owner) || ArrayBuffer.isView(owner)) continue;
      // A module's exports may be getters. Those of other objects are not ours to run.
      const isModule = depth === 0 && this.of(owner).some(({ isImport }) => isImport);
      const entries = isModule
        ? Object.keys(owner).map((key) => [key, attempt(() => Reflect.get(owner, key))] as const)
        : ownEntries(owner);
      for (const [key, member] of [...entries, ...staticMethodsOf(owner)]) {
        add(members, member, [owner, key]);
        if (depth + 1 < MEMBER_DEPTH && !depths.has(member)) depths.set(member, depth + 1);
      }
    }
    return members;
  }
}

function staticMethodsOf(owner: object): [string, unknown][] {
  return Object.entries(typeof owner === 'function' ? Object.getOwnPropertyDescriptors(owner) : {})
    .filter(([, { enumerable, value }]) => !enumerable && typeof value === 'function')
    .map(([key, { value }]) => [key, value]);
}
