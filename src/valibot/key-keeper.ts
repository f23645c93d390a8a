import { assertStorableName } from '../document/encode-value.ts';
import { BeliktoError, type Path } from '../document/errors.ts';
import { factoryCallsIn } from '../document/factory.ts';
import type { LooseNode } from '../types/nodes.ts';
import type { EntryUse } from '../types/values.ts';
import type { LiveItem } from './live.ts';

/** How the encoder finds dictionary keys. */
export interface KeySource {
  /** The key of a value that is in the dictionary. */
  keyOf(value: unknown): string | undefined;
  /** The last chance for a value that only a dictionary can hold: a key for it, or nothing. */
  adopt?(value: unknown, path: Path): string | undefined;
  /** The dictionary's values, among which may be what a wrapper holds in its closure. */
  values?(): Iterable<unknown>;
  /** Told of each node that is written as the call of a builder, and of the item that it is for. */
  onNode?(node: LooseNode, item: LiveItem): void;
}

/** The node for a schema or an action that comes whole from the dictionary. */
export function entryNode({ kind, async }: LiveItem, use: EntryUse): LooseNode {
  return {
    type: 'dictionary',
    ...use,
    ...(kind !== 'schema' && { kind }),
    ...(async && { async }),
  };
}

function factoryRemedy(value: unknown): string | undefined {
  return factoryCallsIn(value).length
    ? 'A factory made it: add that factory to the dictionary'
    : undefined;
}

/** Hands out the dictionary keys of one document, and remembers which it uses. */
export class KeyKeeper {
  readonly used = new Set<string>();
  readonly #source: KeySource;
  readonly #adopted = new Map<unknown, string>();

  constructor(source: KeySource) {
    this.#source = source;
  }

  keyOf(value: unknown): string | undefined {
    return this.#use(this.#source.keyOf(value));
  }

  /** The key for a value that is not data. `holder` names what was given it, and made `item`. */
  value(value: unknown, what: string, holder: string, path: Path, item?: object): string {
    const name = typeof value === 'function' ? value.name : '';
    const entry = /^[A-Za-z_$][\w$]*$/.test(name) ? name : 'someKey: it';
    const cause = `${holder} holds ${what} that is not in the dictionary`;
    const remedy =
      factoryRemedy(value) ?? factoryRemedy(item) ?? `Add it with createDictionary({ ${entry} })`;
    return this.#adopt(value, path, `${cause}. ${remedy}.`);
  }

  /** The node for a schema or an action that is stored whole. `cause` tells why it must be. */
  item(item: LiveItem, cause: string, path: Path): LooseNode {
    const isSchema = item.kind === 'schema';
    const remedy =
      factoryRemedy(item) ??
      `Keep the whole ${isSchema ? 'schema' : 'action'} in a constant, and add that with createDictionary({ someKey: it })`;
    const key = this.keyOf(item) ?? this.#adopt(item, path, `${cause}. ${remedy}.`);
    return entryNode(item, { key });
  }

  #use(key: string | undefined): string | undefined {
    if (key !== undefined && !this.used.has(key)) {
      assertStorableName(key, ['dictionary']);
      this.used.add(key);
    }
    return key;
  }

  #adopt(value: unknown, path: Path, reason: string): string {
    const key = this.#adopted.get(value) ?? this.#use(this.#source.adopt?.(value, path));
    if (key === undefined) throw new BeliktoError('not_in_dictionary', path, reason);
    this.#adopted.set(value, key);
    return key;
  }
}
