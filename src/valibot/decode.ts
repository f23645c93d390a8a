import type { Unit } from '../document/check-references.ts';
import { applyEntry, assertKeys } from '../document/dictionary.ts';
import { describe, type ErrorCode } from '../document/errors.ts';
import { errorAt } from '../document/locate.ts';
import { type CheckedDocument, reachableDefinitions } from '../document/read.ts';
import { decodeText, decodeValue, type Resolve, setOwn } from '../document/values.ts';
import type { Field } from '../types/fields.ts';
import type { LooseNode } from '../types/nodes.ts';
import { builderName, type Signature } from '../types/signatures.ts';
import type { DictionaryReference, EntryUse, StoredText, StoredValue } from '../types/values.ts';
import type { Builder, Builders } from './builders.ts';
import { isLiveItem, type LiveItem } from './live.ts';
import { definitionNames, watchedCalls } from './notes.ts';

type Members = Record<string, unknown>;

/** Builds the nodes of a checked document, given a dictionary that has all of its keys. */
export class Decoder {
  /** The definitions built so far. The caller adds each before any node that needs it. */
  readonly built = new Map<string, LiveItem>();
  readonly #checked: CheckedDocument;
  readonly #dictionary: ReadonlyMap<string, unknown>;
  readonly #builders: Builders;
  readonly #lazyGetters: (() => LiveItem)[] = [];
  #expectsSize = 0;

  constructor(
    checked: CheckedDocument,
    dictionary: ReadonlyMap<string, unknown>,
    builders: Builders,
  ) {
    this.#checked = checked;
    this.#dictionary = dictionary;
    this.#builders = builders;
  }

  /** Builds the root or a definition. After that, `node` can build any node that it reaches. */
  unit(unit: Unit): LiveItem {
    const definitions = reachableDefinitions(this.#checked, [unit]);
    assertKeys(
      [unit, ...definitions].flatMap(({ keys }) => keys),
      this.#dictionary,
      'document',
    );
    let schema: LiveItem | undefined;
    for (const definition of definitions) {
      const built = this.node(definition.schema);
      this.built.set(definition.name, built);
      if (definition === unit) schema = built;
      // A bare reference or dictionary node yields a schema that is not this definition's own.
      const { type, pipe } = definition.schema;
      if (!definition.generated && (pipe || (type !== 'ref' && type !== 'dictionary'))) {
        definitionNames.set(built, definition.name);
      }
    }
    schema ??= this.node(unit.schema);
    this.finish();
    return schema;
  }

  node(node: LooseNode): LiveItem {
    const item = this.#unpiped(node);
    const { pipe } = node;
    if (!pipe) return item;
    // Arrays of the right length, here and below: growing one would allocate many times as much.
    const items = new Array<LiveItem>(pipe.length + 1);
    items[0] = item;
    for (let index = 0; index < pipe.length; index++)
      items[index + 1] = this.node(pipe[index] as LooseNode);
    return this.#builder(node, node.pipeAsync ? 'pipeAsync' : 'pipe')(...items);
  }

  /** Builds what stands in `lazy` nodes, so that no error waits for the first parse. */
  finish(): void {
    for (const getter of this.#lazyGetters) getter();
  }

  /** The dictionary entry that a node or a value names, or what that factory makes. */
  protected entry(use: EntryUse): unknown {
    return applyEntry(this.#dictionary.get(use.key), use, this.resolve, this.#checked.document);
  }

  #builder(node: LooseNode, name: string): Builder {
    const { byName, lacking } = this.#builders;
    return byName(name) ?? this.#refuse(node, 'unsupported_runtime', lacking(name));
  }

  #refuse(target: object, code: ErrorCode, reason: string): never {
    throw errorAt(this.#checked.document, target, code, reason);
  }

  #wrongEntry(user: object, key: unknown, expected: string): never {
    const reason = `the dictionary entry ${describe(key)} must be ${expected}. Correct the entry.`;
    this.#refuse(user, 'wrong_dictionary_entry', reason);
  }

  #unpiped(node: LooseNode): LiveItem {
    const kind = this.#checked.signatures.get(node.type) as Signature;
    const { type } = kind;
    if (type === 'ref') return this.built.get(node.name as string) as LiveItem;
    if (type === 'dictionary') return this.#wholeEntry(node, node, node.kind ?? 'schema');
    if (kind.raw) return this.#wholeEntry(node, node.action, kind.category);
    const builder = this.#builder(node, builderName(kind, node.async));
    const args = type === 'lazy' ? [this.#getter(node, kind)] : this.#arguments(node, kind);
    if (type === 'variant') this.#checkOptions(node, args[0] as string, args[1] as LiveItem[]);
    const item = builder(...args);
    if (kind.wraps) watchedCalls.set(item, [type, !!node.async, args]);
    if (type === 'union' || type === 'intersect' || type === 'one_of')
      this.#countExpects(node, item);
    return item;
  }

  #arguments(node: LooseNode, kind: Signature): unknown[] {
    const args = new Array<unknown>(kind.args.length);
    for (let index = 0; index < args.length; index++) {
      const { 0: name, 1: field } = kind.args[index] as Signature['args'][number];
      const stored = node[name];
      args[index] = typeof stored === 'object' ? this.#field(field, stored) : stored;
    }
    return args;
  }

  #field(field: Field, stored: unknown): unknown {
    if (typeof stored !== 'object' || stored === null) return stored;
    if (field.type === 'value') {
      const value = decodeValue(stored as StoredValue, this.resolve);
      const { tagged, key } = stored as DictionaryReference;
      if (tagged === 'dictionary') {
        if (field.accepts.includes('function') && typeof value !== 'function') {
          this.#wrongEntry(stored, key, 'a function');
        }
        if (field.accepts[0] === 'regexp' && !(value as RegExp | undefined)?.test) {
          this.#wrongEntry(stored, key, 'a RegExp');
        }
      }
      return value;
    }
    if (field.type === 'list') {
      return (stored as unknown[]).map((item) => this.#field(field.item, item));
    }
    if (field.type === 'schema' || field.type === 'action') return this.node(stored as LooseNode);
    const members: Members = {};
    if (field.type === 'keyed') {
      for (const entry of stored as Members[]) {
        const key = decodeText(entry.key as StoredText);
        setOwn(members, key, this.#field(field.item, entry[field.name]));
      }
    } else {
      for (const [name, member] of Object.entries(field.fields)) {
        const value = (stored as Members)[name];
        if (value !== undefined) members[name] = this.#field(member, value);
      }
    }
    return members;
  }

  /** Finds what a stored value only names. */
  readonly resolve: Resolve = (reference) =>
    reference.tagged === 'dictionary'
      ? this.entry(reference)
      : (Reflect.get(globalThis, reference.name) ??
        this.#refuse(reference, 'unsupported_runtime', `this runtime has no ${reference.name}.`));

  #getter(node: LooseNode, kind: Signature): unknown {
    if (node.getter) return this.#field(kind.fields.getter as Field, node.getter);
    let target: LiveItem | undefined;
    const getter = (): LiveItem => {
      target ??= this.node(node.schema as LooseNode);
      return target;
    };
    this.#lazyGetters.push(getter);
    return getter;
  }

  #wholeEntry(node: LooseNode, use: unknown, category: unknown): LiveItem {
    const entry = this.entry(use as EntryUse);
    const { key } = use as EntryUse;
    if (isLiveItem(entry) && entry.kind === category && (node.async || !entry.async)) return entry;
    this.#wrongEntry(node, key, `a whole ${node.async ? '' : 'synchronous '}Valibot ${category}`);
  }

  /** The checker has seen to all options but those from the dictionary. */
  #checkOptions(node: LooseNode, key: string, options: LiveItem[]): void {
    for (const option of options) {
      if (option.type === 'variant' || (option.entries as Members | undefined)?.[key]) continue;
      const reason = `an option from the dictionary lacks the entry ${describe(key)}. Add it.`;
      this.#refuse(node, 'wrong_dictionary_entry', reason);
    }
  }

  /** Valibot joins the options' `expects` at once, which can double with each definition. */
  #countExpects(node: LooseNode, item: LiveItem): void {
    this.#expectsSize += (item.expects as string).length;
    if (this.#expectsSize > this.#checked.limits.size) {
      this.#refuse(
        node,
        'limit_exceeded',
        'the nested unions grow past limits.size. Flatten them.',
      );
    }
  }
}
