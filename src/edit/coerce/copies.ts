import type { Definition } from '../../document/envelope.ts';
import { BeliktoError } from '../../document/errors.ts';
import { NamePool } from '../../document/name-pool.ts';
import type { CheckedDocument } from '../../document/read.ts';
import type { LooseNode, SchemaNode } from '../../types/nodes.ts';

/** A definition of the result, with the name of the one that it was made from. */
export interface Copy extends Definition {
  readonly origin: string;
}

/** A crafted document could need one copy of a definition for each set of its peers. */
const MOST_COPIES_EACH = 200;

/**
 * The definitions of a coerced document. One of the original may be needed in several forms, such
 * as untouched inside a `not`. Each form is made once, and after the node that asks for it.
 */
export class Copies {
  readonly #checked: CheckedDocument;
  readonly #names = new Map<string, string>();
  readonly #pool: NamePool;
  readonly #counts = new Map<string, number>();
  readonly #pending: [name: string, origin: string, make: () => LooseNode][] = [];

  constructor(checked: CheckedDocument) {
    this.#checked = checked;
    this.#pool = new NamePool(checked.definitions.keys());
  }

  /** The name of one form of a definition. The form `''` is that which a user's name stays with. */
  nameOf(origin: string, form: string, make: () => LooseNode): string {
    const key = JSON.stringify([origin, form]);
    let name = this.#names.get(key);
    if (name === undefined) {
      name = this.#newName(origin, form);
      this.#names.set(key, name);
      this.#pending.push([name, origin, make]);
    }
    return name;
  }

  /** Makes all that have been asked for, and all that those ask for. */
  make(): Copy[] {
    const copies: Copy[] = [];
    for (const [name, origin, make] of this.#pending) {
      const isNamed = name === origin && this.#checked.definitions.get(name)?.generated === false;
      copies.push({
        name,
        schema: make() as SchemaNode,
        ...(!isNamed && { generated: true }),
        origin,
      });
    }
    return copies;
  }

  #newName(origin: string, form: string): string {
    const count = (this.#counts.get(origin) ?? 0) + 1;
    this.#counts.set(origin, count);
    const unit = this.#checked.definitions.get(origin);
    if (unit && (unit.generated ? count === 1 : form === '')) return origin;
    if (count > MOST_COPIES_EACH + this.#checked.definitions.size) {
      const reason = 'they are intersected in too many ways to be coerced. Merge their entries.';
      throw new BeliktoError('limit_exceeded', ['definitions'], reason);
    }
    return this.#pool.claim(`${origin}${form === 'original' ? 'Original' : 'Fields'}`);
  }
}
