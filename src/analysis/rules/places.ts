import { isRecord } from '../../document/checker.ts';
import type { SerializedSchema } from '../../document/envelope.ts';
import type { Path } from '../../document/errors.ts';
import { append } from '../../document/graph.ts';
import { decodeText } from '../../document/values.ts';
import { forEachChild } from '../../types/children.ts';
import type { AstNode, LooseNode } from '../../types/nodes.ts';
import { categoryOf } from '../../types/pipes.ts';
import { kindOf, kinds } from '../../types/table.ts';
import type { StoredText } from '../../types/values.ts';
import { listOf } from '../draft.ts';

/** A step into data. `ANY_KEY` stands for every item of a list, or every undeclared key. */
export type DataKey = string | number | typeof ANY_KEY;
export const ANY_KEY: unique symbol = Symbol();

/** A node at its place in a document, with how its data relates to that of its parent. */
export interface Place {
  readonly node: LooseNode;
  readonly path: Path;
  readonly parent: Place | undefined;
  readonly children: Place[];
  /** The step from the parent's data to its own. None if it sees the same. */
  readonly key: DataKey | undefined;
  /** How many steps of the parent's pipe have replaced the data with what only a callback knows. */
  readonly stage: number;
  readonly isPipeItem: boolean;
}

/** A key as a draft may hold it. */
export function keyIn(stored: unknown): string | number | undefined {
  if (typeof stored === 'string' || typeof stored === 'number') return stored;
  return isRecord(stored) && Array.isArray(stored.parts)
    ? decodeText(stored as unknown as StoredText)
    : undefined;
}

function replacesData(item: LooseNode): boolean {
  const { gives } = kindOf(item);
  return categoryOf(item) === 'transformation' && (gives === 'any' || gives === 'unknown');
}

/** All nodes of a document, which may be a draft, linked in both directions. */
export class Places {
  readonly all: Place[] = [];
  readonly #definitions = new Map<unknown, Place>();
  readonly #users = new Map<Place | undefined, Place[]>();

  constructor(document: SerializedSchema) {
    const top = { parent: undefined, key: undefined, stage: 0, isPipeItem: false };
    this.#add({ ...top, node: document.node as LooseNode, path: ['node'] });
    for (const [index, definition] of listOf(document.definitions).entries()) {
      const path = ['definitions', index, 'schema'];
      const place = this.#add({ ...top, node: definition?.schema as LooseNode, path });
      if (place) this.#definitions.set(definition.name, place);
    }
    for (const place of this.all) {
      this.#addChildren(place);
      if (place.node.type === 'ref') append(this.#users, this.target(place), place);
    }
  }

  /** The definition that a place refers to, if it is a `ref`. */
  target({ node }: Place): Place | undefined {
    return node.type === 'ref' ? this.#definitions.get(node.name) : undefined;
  }

  /** The `ref` nodes that name a definition. */
  usersOf(definition: Place): readonly Place[] {
    return this.#users.get(definition) ?? [];
  }

  #add(parts: Omit<Place, 'children'>): Place | undefined {
    if (!kinds.has(parts.node?.type)) return undefined;
    const place = { ...parts, children: [] };
    this.all.push(place);
    parts.parent?.children.push(place);
    return place;
  }

  #addChildren(parent: Place): void {
    let stage = 0;
    forEachChild(parent.node as AstNode, (child, steps, field) => {
      const [name, index] = steps as [string, number];
      let key: DataKey | undefined;
      if (name === 'entries') key = keyIn((parent.node.entries as LooseNode[])[index]?.key);
      else if (name === 'items') key = index;
      if (field?.type === 'schema' && field.descends) key ??= ANY_KEY;
      const path = [...parent.path, ...steps];
      const place = this.#add({
        node: child as LooseNode,
        path,
        parent,
        key,
        stage,
        isPipeItem: !field,
      });
      if (place?.isPipeItem && replacesData(place.node)) stage++;
    });
  }
}
