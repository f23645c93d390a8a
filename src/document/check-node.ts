import type { Field } from '../types/fields.ts';
import type { LooseNode } from '../types/nodes.ts';
import type { Signature, Signatures } from '../types/signatures.ts';
import { alwaysThrows, dataAfter, type PipeData, stillLoads, throwsReason } from './check-data.ts';
import { checkKeyed, checkLocales, checkValue } from './check-value.ts';
import { Checker, isRecord, type Step, type Unchecked } from './checker.ts';
import { type BeliktoError, describe } from './errors.ts';
import type { ResolvedLimits } from './limits.ts';

/** A use of a definition. */
export interface Reference {
  readonly name: string;
  readonly node: LooseNode;
  /** It stands in a `lazy`, so it is not needed until data is parsed. */
  readonly lazy: boolean;
  /** It sees other data than the definition around it: a part, or what a callback made. */
  readonly descends: boolean;
  /** Its level in that definition, whose top is 1. */
  readonly depth: number;
}

/** Whether a node is asynchronous, or the `ref` node on whose definition that depends. */
export type Asyncness = boolean | LooseNode;

type Role = 'schema' | 'action' | 'pipe item';

// Bits of what lies between a definition's top and the node at hand.
const LAZY = 1;
const DESCENDS = 2;

export const ASYNC_IN_SYNC =
  'is async, but what holds it is not and would skip it. Use the async form there too.';

/** A pipe's items are the arguments of one call, and engines take about 65,000. */
const LONGEST_PIPE = 50_000;

/** Gives the schema of the definition that a `ref` node names. */
export type Target = (ref: LooseNode) => LooseNode;

/** The kinds that a document may have. */
export interface Vocabulary {
  readonly signatures: Signatures;
  /** What to do about a `type` that is not among them. */
  remedyFor(type: unknown): string;
  /** A loader that cannot build rules does without it. */
  readonly checkRules: ((checker: NodeChecker, target: Target) => void) | undefined;
}

/** Checks nodes, and gathers what can only be checked once all definitions are known. */
export class NodeChecker extends Checker {
  /** The references met so far in the root or the definition at hand. */
  references: Reference[] = [];
  /** The `ref` nodes whose definitions must be synchronous. */
  readonly inSyncParents: LooseNode[] = [];
  readonly variants: LooseNode[] = [];
  /** The schemas whose pipes may hold a rule. */
  readonly withRules = new Set<LooseNode>();
  /** The nodes that have a default. */
  readonly withDefaults: LooseNode[] = [];

  readonly vocabulary: Vocabulary;

  constructor(
    vocabulary: Vocabulary,
    document: object,
    limits: ResolvedLimits,
    collect?: (problem: BeliktoError) => void,
  ) {
    super(document, limits, collect);
    this.vocabulary = vocabulary;
  }

  /** The signature of a node that has been checked. */
  kindOf(node: LooseNode): Signature {
    return this.vocabulary.signatures.get(node.type) as Signature;
  }

  /** Checks the node at `owner[step]`. `found` is its signature, if the caller has looked it up. */
  node(
    owner: object,
    step: Step,
    role: Role,
    depth: number,
    within: number,
    found?: Signature,
  ): Asyncness {
    const node = (owner as Unchecked)[step] as LooseNode;
    this.count(owner, depth, 0);
    if (!isRecord(node)) {
      this.expected(owner, step, `a node for the ${role}`);
      return false;
    }
    const kind = found ?? this.kindOf(node);
    if (!kind) {
      const remedy = this.vocabulary.remedyFor(node.type);
      this.report(node, 'type', `${describe(node.type)} is not a known type. ${remedy}.`);
      return false;
    }
    const isSchema = kind.category === 'schema' && (kind.type !== 'dictionary' || !node.kind);
    if (role === (isSchema ? 'action' : 'schema')) {
      const cause = isSchema
        ? 'a schema, not an action. Use an action'
        : 'an action, not a schema. Put it in the pipe of a schema';
      this.report(node, undefined, `${kind.type} is ${cause}.`);
    }
    // The known fields are `type`, the arguments, and then those about pipes and `async`.
    const present = this.onlyFields(node, isSchema ? kind.schemaFields : kind.actionFields) >> 1;
    const hasMore = present >> kind.args.length;
    const isAsync = !!hasMore && this.#isAsync(node, kind);
    const async = this.#arguments(node, kind, present, isAsync, depth + 1, within);
    return hasMore && isSchema && (node.pipe !== undefined || node.pipeAsync !== undefined)
      ? this.#pipe(node, kind, async, depth + 1, within)
      : async;
  }

  #isAsync(node: LooseNode, kind: Signature): boolean {
    const { async = false } = node;
    if (async !== false && (async !== true || !kind.async || kind.async === 'inherited')) {
      this.report(node, 'async', `${kind.type} takes no such value here. Remove it.`);
    }
    return async === true;
  }

  #arguments(
    node: LooseNode,
    kind: Signature,
    present: number,
    isAsync: boolean,
    depth: number,
    within: number,
  ): Asyncness {
    const { type, args } = kind;
    if (type === 'ref') return this.#reference(node, depth - 1, within);
    if (type === 'dictionary') this.keys.push(this.name(node, 'key') ?? '');
    if (type === 'variant') this.variants.push(node);
    if (type === 'lazy' && (node.schema === undefined) === (node.getter === undefined)) {
      this.report(node, undefined, 'lazy needs either a schema or a getter. Give it one.');
    }
    const awaits = isAsync || kind.async === 'always';
    const inner = type === 'lazy' ? within | LAZY : within;
    let async: Asyncness = awaits && kind.async !== 'deferred';
    for (let index = 0; index < args.length; index++) {
      const { 0: name, 1: field } = args[index] as Signature['args'][number];
      if (!(present & (1 << index)) && field.optional) continue;
      if (kind.async === 'inherited' && field.type === 'schema') {
        async = this.node(node, name, 'schema', depth, inner);
      } else {
        this.#field(node, name, field, awaits, depth, inner);
      }
      if (name === 'default') this.withDefaults.push(node);
      if (name === 'locales' && !this.problems) checkLocales(this, node);
    }
    const wrapped = kind.holds;
    if (wrapped) {
      const inside = node.schema as LooseNode | undefined;
      if (inside?.pipe || !wrapped.includes(inside?.type as string)) {
        this.expected(node, 'schema', `one of ${wrapped.join(', ')}, with no pipe`);
      }
    }
    return async;
  }

  #reference(node: LooseNode, depth: number, within: number): Asyncness {
    const name = this.name(node, 'name');
    if (name === undefined) return false;
    const [lazy, descends] = [!!(within & LAZY), !!(within & DESCENDS)];
    this.references.push({ name, node, lazy, descends, depth });
    return node;
  }

  #field(
    owner: object,
    step: Step,
    field: Field,
    awaits: boolean,
    depth: number,
    within: number,
  ): void {
    if (field.type === 'value') {
      checkValue(this, owner, step, field, depth);
    } else if (field.type === 'list') {
      const items = this.list(owner, step);
      if (typeof step === 'number') this.count(owner, 0, 0);
      for (let index = 0; index < items.length; index++) {
        this.#field(items, index, field.item, awaits, depth, within);
      }
    } else if (field.type === 'keyed') {
      checkKeyed(this, this.list(owner, step), field.name, (entry) => {
        this.#field(entry, field.name, field.item, awaits, depth, within);
      });
    } else if (field.type === 'record') {
      this.count(owner, 0, 0);
      const record = this.record(owner, step, Object.keys(field.fields));
      for (const [name, member] of Object.entries(field.fields)) {
        if (record && !(member.optional && record[name] === undefined)) {
          this.#field(record, name, member, awaits, depth, within);
        }
      }
    } else {
      const descends = field.type === 'schema' && field.descends ? DESCENDS : 0;
      const async = this.node(owner, step, field.type, depth, within | descends);
      if (async && !awaits) this.#needsSync(async, owner, step);
    }
  }

  #pipe(
    node: LooseNode,
    start: PipeData,
    base: Asyncness,
    depth: number,
    outer: number,
  ): Asyncness {
    const { pipeAsync } = node;
    if (pipeAsync !== undefined) this.flag(node, 'pipeAsync');
    const items = this.list(node, 'pipe') as (LooseNode | undefined)[];
    let within = start.type === 'dictionary' ? outer | DESCENDS : outer;
    let runsMore = false;
    let data = start;
    if (items.length > LONGEST_PIPE) {
      this.report(node, 'pipe', `has over ${LONGEST_PIPE} items. Nest some.`, 'limit_exceeded');
    }
    for (let index = 0; index < items.length; index++) {
      const item = items[index];
      const kind = item && this.kindOf(item);
      const async = this.node(items, index, 'pipe item', depth, within, kind);
      if (async && !pipeAsync) this.#needsSync(async, items, index);
      if (!kind) continue;
      if (kind.type === 'rule' || kind.wraps) this.withRules.add(node);
      if (alwaysThrows(data, item, kind) && !stillLoads(data, kind)) {
        this.report(item, undefined, throwsReason(data, kind));
      }
      data = dataAfter(data, item, kind);
      const category = (kind.type === 'dictionary' && item.kind) || kind.category;
      if (category === 'metadata') continue;
      if (kind.reshapes || (kind.type === 'dictionary' && category !== 'validation'))
        within |= DESCENDS;
      runsMore = true;
    }
    // A plain pipe hands on the promise of its first item if nothing runs after that.
    if (base && runsMore && !pipeAsync) this.#needsSync(base, node);
    return pipeAsync || base;
  }

  #needsSync(async: true | LooseNode, owner: object, step?: Step): void {
    if (async === true) this.report(owner, step, ASYNC_IN_SYNC);
    else this.inSyncParents.push(async);
  }
}
