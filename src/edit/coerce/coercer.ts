import { entriesOf } from '../../analysis/entries.ts';
import { Inputs, testsOf } from '../../analysis/inputs.ts';
import { isAsync } from '../../analysis/node-facts.ts';
import { partsOf, schemasOfItem, schemasOfKey } from '../../analysis/parts.ts';
import { Prober } from '../../analysis/prober.ts';
import { unitsOf } from '../../analysis/recursion.ts';
import type { CheckedDocument } from '../../document/read.ts';
import { forEachChild, mapChildren } from '../../types/children.ts';
import { isSameJson } from '../../types/mapping/json-schema.ts';
import type { AstNode, LooseNode } from '../../types/nodes.ts';
import { kindOf } from '../../types/table.ts';
import type { StoredText } from '../../types/values.ts';
import { Copies } from './copies.ts';
import { MissingValues } from './missing.ts';
import { Overlap } from './overlap.ts';
import { type Coercion, type CoercionSettings, Readings } from './readings.ts';
import { UNKNOWN, withPeerParts } from './widen.ts';

/** What is known of the place in the data that a schema is about. */
interface Place {
  /** Other schemas of the same value, as in an intersection. All must see it converted alike. */
  readonly peers: readonly LooseNode[];
  /** The coercion that has yet to be put around the schema. */
  readonly coercion?: Coercion | undefined;
}

/**
 * Puts one coercion at each place of the data that needs one: outside any union, so that it stays
 * as it is, and inside `optional` and the like, so that an object still knows those.
 */
export class Coercer {
  readonly copies: Copies;
  readonly #checked: CheckedDocument;
  readonly #inputs: Inputs;
  readonly #readings: Readings;
  readonly #missing: MissingValues | undefined;
  readonly #overlap: Overlap;
  readonly #tags = new Set<LooseNode>();
  readonly #ids = new Map<LooseNode, number>();
  readonly #unchanged = new Set<LooseNode>();

  constructor(checked: CheckedDocument, settings: CoercionSettings) {
    this.#checked = checked;
    this.copies = new Copies(checked);
    this.#inputs = new Inputs(checked.definitions);
    this.#readings = new Readings(this.#inputs, settings);
    this.#missing = settings.isNested
      ? undefined
      : new MissingValues(this.#inputs, new Prober(checked), settings.from);
    this.#overlap = new Overlap(this.#inputs, this.#readings);
    for (const { schema } of unitsOf(checked)) this.#findTags(schema);
  }

  /** A schema that takes its data as that is sent. */
  coerced(node: LooseNode, peers: readonly LooseNode[] = []): LooseNode {
    const coercion = this.#readings.at(node, peers);
    const bare = (node.wrapped ?? node) as LooseNode;
    const takesAll = peers.length > 0 && bare.type === 'unknown' && !bare.pipe;
    if (
      !takesAll ||
      coercion?.to[0] !== 'unchanged' ||
      peers.some((peer) => isAsync(peer, this.#checked))
    ) {
      return this.#convert(node, { peers, coercion });
    }
    // It would take the value as it is, so its peers decide whether that stays so.
    const schema = { type: 'union', options: peers.map((peer) => this.original(peer)) };
    const options = [
      { ...UNKNOWN, pipe: [{ type: 'matches', schema }] },
      this.#convert(bare, { peers, coercion: { ...coercion, to: coercion.to.slice(1) } }),
    ];
    const either = { type: 'union', options };
    return node === bare ? either : this.#mapArguments(node, () => either);
  }

  /** A node that behaves as it did, though the definitions that it uses are coerced. */
  original(node: LooseNode): LooseNode {
    const copy = mapChildren(node, (child) => this.original(child));
    if (node.type !== 'ref') return copy;
    const target = this.#inputs.target(node);
    const form = this.#needsCoercion(target) ? 'original' : '';
    copy.name = this.copies.nameOf(node.name as string, form, () => this.original(target));
    return copy;
  }

  #findTags(node: LooseNode): void {
    for (const option of node.type === 'variant' ? this.#inputs.seeing([node]) : []) {
      for (const tag of schemasOfKey([option], node.key as StoredText)) this.#tags.add(tag);
    }
    forEachChild(node as AstNode, (child) => this.#findTags(child as LooseNode));
  }

  /** Whether anything that a node reaches names a type that has to be read. */
  #needsCoercion(start: LooseNode): boolean {
    const reached = new Set([start]);
    for (const node of reached) {
      if (this.#unchanged.has(node)) continue;
      if (this.#readings.of(node).length) return true;
      if (node.type === 'ref') reached.add(this.#inputs.target(node));
      forEachChild(node as AstNode, (child) => reached.add(child as LooseNode));
    }
    for (const node of reached) this.#unchanged.add(node);
    return false;
  }

  /** The peers that have parts, unless none of those parts needs to be read. */
  #containers(peers: readonly LooseNode[]): LooseNode[] {
    const containers = this.#inputs.seeing(peers).filter((peer) => partsOf(peer).length);
    return containers.flatMap(partsOf).some((part) => this.#needsCoercion(part)) ? containers : [];
  }

  /** The fields that let a new node hold one that is like `node`. */
  #asyncLike(node: LooseNode): { async?: true } {
    return isAsync(node, this.#checked) ? { async: true } : {};
  }

  #convert(node: LooseNode, { peers: outer, coercion }: Place): LooseNode {
    const { family, wraps } = kindOf(node);
    const place = { peers: this.#containers([...outer, ...testsOf(node)]), coercion };
    // An earlier coercion of this place gives way to the new one.
    if (node.type === coercion?.type && !node.pipe) {
      return this.#convert(node.schema as LooseNode, place);
    }
    if (node.type === 'ref') {
      return { ...this.#mapArguments(node, (child) => child), name: this.#nameOf(node, place) };
    }
    const isTransparent = family === 'optional' || family === 'required' || wraps;
    if (isTransparent || (node.type === 'lazy' && node.schema)) {
      return this.#mapArguments(node, (child) => this.#sparingDefault(node, child, place));
    }
    const schema = this.#convertInside(node, place.peers);
    if (!coercion) return schema;
    const { type, ...fields } = structuredClone(coercion);
    return { type, schema, ...fields };
  }

  /** A default is parsed like any input, but the blank texts in one are not missing. */
  #sparingDefault(owner: LooseNode, wrapped: LooseNode, place: Place): LooseNode {
    const coerced = this.#convert(wrapped, place);
    const holdsBlank =
      typeof owner.default === 'object' && /[:,[]""/.test(JSON.stringify(owner.default));
    return holdsBlank && this.#missing && this.#readings.kind === 'coerce_form'
      ? { type: 'union', options: [coerced, this.original(wrapped)], ...this.#asyncLike(wrapped) }
      : coerced;
  }

  /** Copies a node with other arguments. Its pipe sees converted data, and so stays as it is. */
  #mapArguments(
    node: LooseNode,
    map: (child: LooseNode, field: string, index: number) => LooseNode,
  ): LooseNode {
    return mapChildren(node, (child, [field, index]) =>
      field === 'pipe' ? this.original(child) : map(child, field as string, index as number),
    );
  }

  /** The name of the form of a definition that fits a place. */
  #nameOf(ref: LooseNode, { peers: all, coercion }: Place): string {
    const target = this.#inputs.target(ref);
    const isClosed = (node: LooseNode): boolean =>
      kindOf(node).family === 'object' && !!kindOf(node).rest && kindOf(node).rest !== 'kept';
    const isApart = (node: LooseNode): boolean =>
      isClosed(node) && entriesOf(node).every(({ key }) => !schemasOfKey(all, key).length);
    const peers = isApart(target) ? [] : all;
    const isUsual = !peers.length && isSameJson(coercion, this.#readings.at(target, []));
    const form = isUsual ? '' : JSON.stringify([coercion, this.#idsOf(peers)]);
    return this.copies.nameOf(ref.name as string, form, () =>
      this.#convert(target, { peers, coercion }),
    );
  }

  #idsOf(nodes: readonly LooseNode[]): number[] {
    for (const node of nodes) this.#ids.set(node, this.#ids.get(node) ?? this.#ids.size);
    return nodes.map((node) => this.#ids.get(node) as number).sort();
  }

  /** Coerces the parts of a node's value, but not that value itself. */
  #convertInside(node: LooseNode, peers: readonly LooseNode[]): LooseNode {
    const { family } = kindOf(node);
    if (family === 'union') return this.#convertUnion(node, peers);
    if (family === 'intersection') {
      return this.#mapArguments(node, (option) => {
        const others = (node.options as LooseNode[]).filter((other) => other !== option);
        return this.#convert(option, { peers: [...peers, ...others] });
      });
    }
    if (family === 'wrapper')
      return this.#mapArguments(node, (child) => this.#convert(child, { peers }));
    if (peers.length && (node.type === 'unknown' || node.type === 'any')) {
      // The peers may be recursive, so this is a definition.
      const make = (): LooseNode =>
        this.#convert(
          withPeerParts(UNKNOWN, peers, () => true),
          { peers },
        );
      const name = this.copies.nameOf('other', `${this.#idsOf(peers)}`, make);
      return { ...this.original(node), type: 'lazy', schema: { type: 'ref', name } };
    }
    const wide = withPeerParts(node, peers, (part) => this.#needsCoercion(part));
    return this.#mapArguments(wide, (part, field, index) => {
      if (field === 'entries') {
        return this.#convertField(part, schemasOfKey(peers, entriesOf(wide)[index]?.key));
      }
      if (field === 'items') return this.#convertField(part, schemasOfItem(peers, index));
      // The keys of a record are text, however it is sent.
      if (field === 'key') return node.type === 'record' ? this.original(part) : this.coerced(part);
      const isItem = ['array', 'set'].includes(kindOf(node).gives);
      return this.coerced(part, isItem ? schemasOfItem(peers) : schemasOfKey(peers));
    });
  }

  #convertUnion(node: LooseNode, peers: readonly LooseNode[]): LooseNode {
    const coerced = this.#mapArguments(node, (option) => this.#convert(option, { peers }));
    const options = node.options as LooseNode[];
    if (node.type === 'variant' || !this.#containers(options).length) return coerced;
    // An option that takes more than it did could be a second match, or come before the right one.
    const isExclusive = node.type === 'one_of';
    const isAtRisk = isExclusive
      ? this.#overlap.hasUntagged(options)
      : this.#overlap.hasRivals(options);
    if (!isAtRisk) return coerced;
    const { pipe, pipeAsync, ...bare } = coerced;
    const { pipe: _pipe, pipeAsync: _pipeAsync, ...original } = this.original(node);
    return {
      type: 'union',
      options: isExclusive ? [bare, original] : [original, bare],
      ...(node.message !== undefined && { message: node.message }),
      ...this.#asyncLike(bare),
      ...(pipe && { pipe }),
      ...(pipeAsync && { pipeAsync }),
    };
  }

  /** Coerces an entry or an item of a tuple, for which a form may send nothing. */
  #convertField(field: LooseNode, peers: readonly LooseNode[]): LooseNode {
    let wrapped = this.coerced(field, peers);
    const filling = this.#missing?.of(field, this.#tags.has(field));
    if (!filling) return wrapped;
    const { value, message } = filling;
    if (wrapped.type === 'optional') return { ...wrapped, default: value };
    if (message !== undefined) {
      wrapped = { ...wrapped, pipe: [{ type: 'non_empty', message }, ...(wrapped.pipe ?? [])] };
    }
    const takesText = this.#inputs.seeing([field]).some(({ type }) => type === 'string');
    if (value === '' && !takesText && !this.#readings.at(field, peers)) {
      // It reads nothing, but lets the type of the input hold the blank.
      wrapped = { type: 'coerce_form', schema: wrapped, to: ['unchanged'] };
    }
    return { type: 'optional', wrapped, default: value, ...this.#asyncLike(field) };
  }
}
