import type { ProjectModule } from '../load/project-module.ts';
import { isItem, isSchema } from '../load/values.ts';
import { lineAt } from '../syntax.ts';

/** Something with a name at the top level of an output. Names are given once all are known. */
export interface Piece {
  /** The name that it gets, unless that is taken. */
  readonly wanted: string;
  readonly space: 'value' | 'type' | 'both';
  /** The doc comment of its source, with a line end. */
  readonly comment?: string | undefined;
  content?: Imported | Copied | Defined | Refusal;
  /** Its name shows in its behaviour, as that of a class or an ambient global does. */
  keepsName?: boolean;
  /** It does not hold what it held while the source was loading. */
  hasChanged?: boolean;
  /** Code that was not loaded, or is not copied, may change what it does. */
  isExposed?: boolean;
}

export interface Imported {
  readonly kind: 'import';
  readonly specifier: string;
  /** `*` is the namespace, and `=` is whatever `require` gives. */
  readonly name: string;
}

/** Declarations from a source. */
export interface Copied {
  readonly kind: 'copy';
  readonly code: Snippet;
}

/** A schema that the output declares. */
export interface Defined {
  readonly kind: 'schema';
  readonly id: string;
}

/** A piece's name in some code. */
export interface Use {
  readonly piece: Piece;
  /** `load` is while the module loads, `call` is in a function, and `type` is never. */
  readonly when: 'load' | 'call' | 'type';
  /** The names declared around it, none of which the piece may be given. */
  readonly hidden?: ReadonlySet<string>;
  /** It is a shorthand property with this key. */
  readonly key?: string;
}

/** Code whose top-level names are yet to be filled in. */
export type Snippet = readonly (string | Use | { readonly global: string })[];

export function usesIn(code: Snippet): Use[] {
  return code.filter((part) => typeof part === 'object' && 'piece' in part);
}

/** The same code at a place that is evaluated later, or never. */
export function usedAs(when: 'call' | 'type', code: Snippet | undefined): Snippet | undefined {
  return code?.map((part) =>
    typeof part === 'object' && 'piece' in part && part.when !== 'type' ? { ...part, when } : part,
  );
}

export function usesOf({ content }: Piece): Use[] {
  return content?.kind === 'copy' ? usesIn(content.code) : [];
}

/** The pieces that some code needs, at any distance. */
export function reachedFrom(code: Snippet): Set<Piece> {
  const reached = new Set(usesIn(code).map(({ piece }) => piece));
  for (const piece of reached) for (const use of usesOf(piece)) reached.add(use.piece);
  return reached;
}

/** A place in a source. */
export interface Place {
  readonly module: ProjectModule;
  readonly start: number;
}

/** Why some code cannot be carried over exactly. */
export class Refusal extends Error {
  readonly kind = 'refusal';
  readonly file: string | undefined;
  readonly line: number | undefined;

  constructor(reason: string, place?: Place) {
    super(reason);
    this.file = place?.module.file;
    this.line = place && lineAt(place.module.compiled.text, place.start);
  }
}

/** The result of the first attempt that is not refused. If all are, the first refusal stands. */
export function firstOf<T>(attempts: Iterable<() => T>): T | Refusal | undefined {
  let first: Refusal | undefined;
  for (const attempt of attempts) {
    try {
      return attempt();
    } catch (error) {
      // Reading a variable that was never initialized throws, as it would in the callback.
      if (error instanceof ReferenceError)
        first ??= new Refusal(
          `a callback uses what cannot be read (${error.message}). Correct the source.`,
        );
      else if (error instanceof Refusal) first ??= error;
      else throw error;
    }
  }
  return first;
}

/** What a refusal calls a value. */
export function describeValue(value: unknown): string {
  if (isItem(value)) return `a ${value.type} ${isSchema(value) ? 'schema' : 'action'}`;
  if (typeof value === 'function') return value.name ? `the function ${value.name}` : 'a function';
  return typeof value === 'symbol' ? 'a symbol' : 'an object';
}
