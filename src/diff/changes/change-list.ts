import type { Path } from '../../document/errors.ts';
import type { Term } from '../terms.ts';
import type { ValueSets } from '../value-sets.ts';
import type { Compatibility, Judge } from '../verdict/judge.ts';

/** One difference between two documents. */
export interface Change {
  /** Where in the data. `'*'` stands for any item, or the value of any key. */
  path: Path;
  /** What has changed there, such as `is now required`. */
  description: string;
  /** The place and the description, to print. */
  message: string;
  /** Whether what was accepted before gets past this change. */
  compatible: Compatibility;
  /** With `data: 'stored'`: this is no edit, but a place where stored values fail either version. */
  preexisting?: true;
}

/** Gathers the differences between two documents. */
export interface ChangeList {
  readonly changes: Change[];
  readonly sets: ValueSets;
  readonly judge: Judge;
  /** Checks and types are named in plain words, and not as the calls that build them. */
  readonly isPlain: boolean;
  add(path: Path, description: string, compatible: Compatibility): void;
  /** `isField` tells that the schemas are entries of objects, so their keys can be missing. */
  compare(before: Term, after: Term, path: Path, isField?: boolean): void;
  /** Compares a part that has no place of its own in the data, and says which part it is. */
  comparePart(before: Term, after: Term, path: Path, note: string): void;
}
