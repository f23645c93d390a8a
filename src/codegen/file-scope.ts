import * as v from 'valibot';
import type { Entry } from '../analysis/entries.ts';
import { withinStack } from '../document/limits.ts';
import { backports } from '../runtime/backports.ts';
import { namesOfHelpers } from './helpers.ts';
import { printLookup } from './literals.ts';
import type { ObjectPart } from './plain/spreads.ts';
import type { Side } from './types.ts';

/** The names in one output file. */
export interface Naming {
  /** The code for a definition. `lazy` tells that it is not evaluated while the module loads. */
  value(name: string, lazy: boolean): string;
  /** The alias of a definition's type, if there is one. Each of `aliasSides` must have one. */
  type?(name: string, side: Side): string | undefined;
  /** The code for a dictionary entry. Without it, a property of `dictionary`. */
  entry?(key: string): string | undefined;
  /** The type of an entry, such as `typeof toCents`, if it can be named. */
  entryType?(key: string): string | undefined;
  /** Whether a schema from the dictionary is known not to be optional. */
  isRequiredEntry?(key: string): boolean;
  /** The members of the object literal for some entries, of which some may be spread. */
  partsOf?(entries: readonly Entry[]): readonly ObjectPart[];
}

/** How one output file names what its declarations use. It also learns what they use. */
export class FileScope {
  /** The helpers used, for `printHelpers`. */
  readonly helpers = new Set<string>();
  /** The globals used, which no declaration in the file may hide. */
  readonly globals = new Set<string>();
  /** Whether the default `entry` has been used. */
  usesDictionary = false;
  readonly #naming: Naming;

  constructor(naming: Naming) {
    this.#naming = naming;
  }

  readonly global = (name: string): string => {
    if (!name.includes('.')) this.globals.add(name);
    return name;
  };

  readonly entry = (key: string): string => {
    const code = this.#naming.entry?.(key);
    if (code !== undefined) return code;
    this.usesDictionary = true;
    return printLookup('dictionary', key, this);
  };

  readonly entryType = (key: string): string | undefined => {
    if (this.#naming.entry) return this.#naming.entryType?.(key);
    const code = this.entry(key);
    return code.startsWith('dictionary') ? `typeof ${code}` : undefined;
  };

  readonly isRequiredEntry = (key: string): boolean => !!this.#naming.isRequiredEntry?.(key);

  readonly partsOf = (entries: readonly Entry[]): readonly ObjectPart[] =>
    this.#naming.partsOf?.(entries) ?? entries;

  readonly builder = (name: string, own: boolean): string => {
    if (!own && (name in v || !Object.hasOwn(backports, name))) return `v.${name}`;
    this.helpers.add(name);
    return name;
  };

  value(name: string, lazy: boolean): string {
    return this.#naming.value(name, lazy);
  }

  type(name: string, side: Side): string | undefined {
    return this.#naming.type?.(name, side);
  }
}

/**
 * Prints a file, and prints it again with other names if one of its declarations would hide a
 * global or a helper. Which of those it uses is only known once it has been printed.
 */
export function withVisibleNames(
  print: (visible: ReadonlySet<string>) => {
    text: string;
    file: FileScope;
    declared: Iterable<string>;
  },
  isPlain: boolean = false,
): string {
  const { text, file, declared } = withinStack(() => print(new Set()));
  const visible = new Set([...file.globals, ...namesOfHelpers(file.helpers, isPlain)]);
  return [...declared].some((name) => visible.has(name)) ? print(visible).text : text;
}
