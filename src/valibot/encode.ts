import { assertStorableName, encodeFactoryCall } from '../document/encode-value.ts';
import type { DocumentParts } from '../document/envelope.ts';
import { BeliktoError, type Path } from '../document/errors.ts';
import { factoryCallsIn } from '../document/factory.ts';
import type { LooseNode, SchemaNode } from '../types/nodes.ts';
import { seesUntypedData } from '../types/pipes.ts';
import { builderName, traitsOf } from '../types/table.ts';
import type { EntryUse } from '../types/values.ts';
import { alteredProperty } from './alterations.ts';
import { DefinitionTable, type Entry } from './definitions.ts';
import { encodeArguments, type FieldEncoder } from './encode-fields.ts';
import { IS_COMPILED, inspect } from './inspect.ts';
import { entryNode, KeyKeeper, type KeySource } from './key-keeper.ts';
import { LazyQueue, takesInput } from './lazy-queue.ts';
import {
  type BuilderCall,
  type Call,
  isLiveItem,
  type LiveItem,
  type PipeCall,
  propertyOf,
  uncompiled,
} from './live.ts';
import { definitionNames } from './notes.ts';
import { mayThrow, refuseItem } from './refusals.ts';

/** How an item is written: as its call, as the original that it was compiled from, as a factory's call, or by key. */
type Encoding =
  | { readonly as: 'call'; readonly call: Call }
  | { readonly as: 'original' }
  | { readonly as: 'factory'; readonly use: EntryUse }
  | { readonly as: 'key'; readonly reason: string };

/** The call of `pipe` that made a schema, if one did. */
function pipeCallOf(encoding: Encoding): PipeCall | undefined {
  return encoding.as === 'call' && !encoding.call.kind ? encoding.call : undefined;
}

/** Past this depth a schema becomes a definition, so that its document is within the limits. */
const INLINE_DEPTH = 200;

/** A wrapper keeps only the items of the pipe inside it, so those identify a pipe. */
function identityOf(schema: LiveItem, encoding: Encoding): object {
  return pipeCallOf(encoding)?.items ?? schema;
}

/** Whether a schema's node is so short that a reference to it would save nothing. */
function isBare(encoding: Encoding): boolean {
  if (encoding.as !== 'call') return true;
  const { call } = encoding;
  if (!call.kind) return false;
  for (const arg of call.kind.args) {
    const argument = call.args[arg[0]];
    if (argument === undefined) continue;
    const isLong =
      typeof argument === 'string' ? argument.length > 60 : Object(argument) === argument;
    if (isLong) return false;
  }
  return call.kind.type !== 'lazy';
}

/**
 * Encodes the schemas of one document. A first pass writes each schema in its place. If it meets
 * some of them twice, a second pass writes those as definitions.
 */
export class Encoder implements FieldEncoder {
  readonly path: (string | number)[] = [];
  hint = '';
  holder: BuilderCall | undefined;
  /** There is a node that only the checker can find at fault. */
  needsCheck = false;
  readonly #source: KeySource;
  readonly #definitions: ReadonlyMap<string, unknown>;
  readonly #known: () => readonly LiveItem[];
  readonly #keys: KeyKeeper;
  readonly #lazies = new LazyQueue();
  readonly #reused = new Set<object>();
  #inPlace = new Set<object>();
  #table = new DefinitionTable();
  #isFinal = false;
  #depth = 0;

  constructor(source: KeySource, definitions: ReadonlyMap<string, unknown>) {
    this.#source = source;
    this.#definitions = definitions;
    this.#keys = new KeyKeeper(source);
    let known: LiveItem[] | undefined;
    this.#known = () => {
      known ??= [...(source.values?.() ?? []), ...definitions.values()].filter(isLiveItem);
      return known;
    };
  }

  encode(root: unknown): DocumentParts {
    let node = this.#pass(root);
    this.#isFinal = true;
    if (this.#reused.size) node = this.#pass(root);
    return {
      node: node as SchemaNode,
      definitions: this.#table.finish(),
      dictionary: this.#keys.used,
    };
  }

  keyOf(value: unknown): string | undefined {
    return this.#keys.keyOf(value);
  }

  notData(value: unknown, what: string): string {
    const { holder } = this;
    const user = holder ? `${builderName(holder.kind, holder.async)}()` : "the factory's call";
    return this.#keys.value(value, what, user, this.path, holder?.args);
  }

  /** The node for a schema. `apart` asks for a reference, even if this is its only use. */
  schema(found: unknown, apart = false): LooseNode {
    const schema = this.#asSchema(found);
    const encoding = this.#encodingOf(schema);
    if (encoding.as === 'original') return this.schema(uncompiled(schema), apart);
    const identity = identityOf(schema, encoding);
    let entry = this.#table.get(identity);
    if (!entry) {
      const name = definitionNames.get(schema);
      if (name === undefined && !apart && isBare(encoding)) return this.#item(schema, encoding);
      const { size } = this.#inPlace;
      const isRepeat = this.#inPlace.add(identity).size === size;
      if (isRepeat && !this.#isFinal) {
        this.#reused.add(identity);
        return { type: 'ref' };
      }
      const isTooDeep = this.#depth % INLINE_DEPTH === INLINE_DEPTH - 1;
      const isShared = isRepeat || (this.#isFinal && this.#reused.has(identity));
      if (name === undefined && !apart && !isTooDeep && !isShared) {
        return this.#nested(schema, encoding);
      }
      entry = this.#table.add(identity, name, this.hint);
    }
    return this.#define(entry, schema, encoding);
  }

  action(found: unknown): LooseNode {
    const { kind } = (found ?? {}) as LiveItem;
    if (!kind || kind === 'schema') refuseItem(found, 'action', this.path);
    return this.#item(found as LiveItem, this.#encodingOf(found as LiveItem));
  }

  #pass(root: unknown): LooseNode | undefined {
    const definitions = this.#definitions;
    this.#inPlace = new Set();
    this.#table = new DefinitionTable();
    for (const [name, found] of definitions) {
      this.path.splice(0, Infinity, 'definitions', name);
      assertStorableName(name, this.path);
      const given = this.#asSchema(found);
      const schema = this.#encodingOf(given).as === 'original' ? uncompiled(given) : given;
      this.#table.name(identityOf(schema, this.#encodingOf(schema)), name);
    }
    const node = root === undefined ? undefined : this.#top(['schema'], root);
    for (const [name, schema] of definitions) this.#top(['definitions', name], schema);
    return node;
  }

  #top(path: Path, schema: unknown): LooseNode {
    this.path.splice(0, Infinity, ...path);
    this.hint = '';
    const node = this.schema(schema);
    this.path.length = 0;
    this.#lazies.drain((lazy, target) => {
      this.hint = lazy.hint;
      lazy.node.schema = this.schema(target, true);
    });
    return node;
  }

  #asSchema(found: unknown): LiveItem {
    const schema = found as LiveItem | undefined;
    if (typeof schema !== 'object' || !schema || propertyOf(schema, 'kind') !== 'schema')
      refuseItem(found, 'schema', this.path);
    return schema;
  }

  #encodingOf(item: LiveItem): Encoding {
    // A raw action is always stored by key, under its own type.
    if (this.#source.keyOf(item) !== undefined && !traitsOf(item).raw) {
      return { as: 'key', reason: 'it is in the dictionary' };
    }
    const calls = factoryCallsIn(item);
    // A factory's arguments stand in no builder's call.
    if (calls.length) this.holder = undefined;
    const use = calls.length ? encodeFactoryCall(item, this) : undefined;
    if (use) return { as: 'factory', use };
    const known = calls.length ? this.#knownWith(item) : this.#known;
    const call = inspect(item, known);
    if (typeof call === 'string') {
      if (!isLiveItem(item)) refuseItem(item, 'schema or action', this.path);
      return call === IS_COMPILED ? { as: 'original' } : { as: 'key', reason: call };
    }
    const altered = alteredProperty(item, call);
    if (!altered) return { as: 'call', call };
    const reason = `the ${altered} of this ${item.type} schema did not come from its builder`;
    return { as: 'key', reason };
  }

  /** A wrapper may also hold what a factory made. */
  #knownWith(item: LiveItem): () => LiveItem[] {
    const made = factoryCallsIn(item).map((call) => call.made);
    const inner = made.filter((one): one is LiveItem => one !== item && isLiveItem(one));
    return () => [...this.#known(), ...inner];
  }

  #define(entry: Entry, schema: LiveItem, encoding: Encoding): LooseNode {
    if (entry.node === 'open') {
      const reason = 'this schema contains itself. Refer to it through v.lazy(() => …).';
      throw new BeliktoError('invalid_schema', this.path, reason);
    }
    if (!entry.node) {
      entry.node = 'open';
      entry.node = this.#nested(schema, encoding);
    }
    return this.#table.refer(entry);
  }

  #nested(schema: LiveItem, encoding: Encoding): LooseNode {
    this.#depth++;
    const pipe = pipeCallOf(encoding);
    const node = pipe ? this.#pipe(pipe) : this.#item(schema, encoding);
    this.#depth--;
    return node;
  }

  #pipe({ items, async }: PipeCall): LooseNode {
    const { path } = this;
    const last = path.push('pipe', 0) - 1;
    let node = this.schema(items[0]);
    const pipe = new Array<LooseNode>(items.length - 1);
    for (let index = 1; index < items.length; index++) {
      path[last] = index;
      const item = items[index];
      pipe[index - 1] = item?.kind === 'schema' ? this.schema(item) : this.action(item);
    }
    this.needsCheck ||= mayThrow(node, pipe);
    // One flat pipe does just what two nested ones do, but in these cases.
    if (node.pipe && ((node.pipeAsync && !async) || pipe.some(seesUntypedData))) {
      node = this.schema(items[0], true);
    }
    path.pop();
    path.pop();
    if (pipe.length || async) node.pipe = node.pipe ? node.pipe.concat(pipe) : pipe;
    if (async) {
      node.pipeAsync = true;
      this.needsCheck = true;
    }
    return node;
  }

  #item(item: LiveItem, encoding: Encoding): LooseNode {
    if (encoding.as !== 'call') {
      this.needsCheck ||= !!item.async;
      if (encoding.as === 'factory') return entryNode(item, encoding.use);
      return this.#keys.item(
        item,
        encoding.as === 'key' ? encoding.reason : IS_COMPILED,
        this.path,
      );
    }
    const call = encoding.call as BuilderCall;
    const { kind, async, args } = call;
    const { type } = kind;
    // An empty literal has room for the fields, where `{ type }` would have to grow.
    const node = {} as { type: string } & Record<string, unknown>;
    node.type = type;
    const getter = type === 'lazy' ? (args.getter as () => unknown) : undefined;
    if (kind.raw) {
      const cause = `${builderName(kind, async)}() hides its function`;
      node.action = { tagged: 'dictionary', key: this.#keys.item(item, cause, this.path).key };
    } else if (typeof getter === 'function' && !this.keyOf(getter) && !takesInput(getter)) {
      node.schema = undefined;
      this.#lazies.add(node, getter, this.hint, this.path);
    } else {
      encodeArguments(this, node, call);
    }
    if (async) node.async = true;
    this.#source.onNode?.(node, item);
    this.needsCheck ||=
      async || type === 'lazy' || type === 'variant' || type === 'rule' || type === 'await';
    return node;
  }
}
