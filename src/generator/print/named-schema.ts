import type { BeliktoError } from '../../document/errors.ts';
import type { LooseNode } from '../../types/nodes.ts';
import type { Derivation } from '../source-exports.ts';

/** A schema with a name, or a part that is used twice. */
export interface NamedSchema {
  readonly id: string;
  readonly wanted: string;
  /** A part has no live schema of its own here. */
  readonly schema?: object;
  /** The table, view or enum that it was made for. */
  readonly derivation?: Derivation | undefined;
  /** The name in the database of the enum whose values it lists. */
  readonly enumName?: string | undefined;
  node?: LooseNode;
  error?: BeliktoError;
}

/** Declares a part under a name, and gives it an id. */
export type AddPart = (wanted: string, rest: Pick<NamedSchema, 'node' | 'enumName'>) => NamedSchema;
