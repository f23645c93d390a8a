import type { Definition } from '../document/envelope.ts';
import { NamePool } from '../document/name-pool.ts';
import type { LooseNode, SchemaNode } from '../types/nodes.ts';

/** A schema that stands among the definitions. */
export interface Entry {
  /** The name that the user gave it. */
  readonly name: string | undefined;
  /** The nearest key above it, to make a name from. */
  readonly hint: string;
  readonly references: LooseNode[];
  /** `'open'` while it is being encoded. */
  node?: LooseNode | 'open';
}

function pascalCase(hint: string): string {
  const words = hint.slice(0, 40).match(/[A-Za-z0-9]+/g) ?? [];
  const name = words.map((word) => word.charAt(0).toUpperCase() + word.slice(1)).join('');
  return /^[A-Z]/.test(name) ? name : `Schema${name}`;
}

/** The definitions of a document being encoded, by the identity of their schemas. */
export class DefinitionTable {
  readonly #entries = new Map<object, Entry>();
  readonly #aliases: Definition[] = [];

  get(identity: object): Entry | undefined {
    return this.#entries.size ? this.#entries.get(identity) : undefined;
  }

  add(identity: object, name: string | undefined, hint: string): Entry {
    const entry = { name, hint, references: [] };
    this.#entries.set(identity, entry);
    return entry;
  }

  /** Gives a schema a name. A second name refers to the first. */
  name(identity: object, name: string): void {
    const first = this.get(identity);
    if (first) this.#aliases.push({ name, schema: this.refer(first) as SchemaNode });
    else this.add(identity, name, name);
  }

  /** A `ref` node, which gets its name once all names are known. */
  refer(entry: Entry): LooseNode {
    const node = { type: 'ref', name: '' };
    entry.references.push(node);
    return node;
  }

  /** Names the entries: first those that the user named, in order, and then the others. */
  finish(): Definition[] {
    const names = new NamePool(this.#aliases.map(({ name }) => name));
    const entries = [...this.#entries.values()];
    entries.sort((a, b) => Number(a.name === undefined) - Number(b.name === undefined));
    const definitions = entries.map((entry) => {
      // Schemas that were decoded from two documents may ask for one name.
      const name = names.claim(entry.name ?? pascalCase(entry.hint));
      for (const reference of entry.references) reference.name = name;
      const schema = entry.node as SchemaNode;
      return entry.name === undefined ? { name, schema, generated: true } : { name, schema };
    });
    return [...definitions, ...this.#aliases];
  }
}
