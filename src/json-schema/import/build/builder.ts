import type { SerializedSchema } from '../../../document/envelope.ts';
import type { NodeOf, SchemaNode } from '../../../types/nodes.ts';
import type { Analysis } from '../analyze/analysis.ts';
import { isComposite, splitTypes, type Types } from '../json-types.ts';
import type { Position } from '../position.ts';
import { type Rule, type Subschema, schemasOf } from '../rules.ts';

/** A schema that is built once, however often it is used. */
export interface Slot {
  readonly schema: Subschema;
  node: SchemaNode;
  /** The other slots that its node needs. */
  readonly uses: Use[];
  users: number;
}

/** A node that stands in for a slot. In the end it becomes that slot's node, or refers to it. */
export interface Use {
  readonly node: SchemaNode;
  readonly slot: Slot;
}

/** A default that is filled in if it proves harmless. */
export interface PendingDefault {
  readonly entry: NodeOf<'optional'>;
  readonly schema: Subschema;
  /** The schema that holds the `default` keyword. */
  readonly source: Subschema;
  readonly value: unknown;
  readonly owner: Slot;
  readonly uses: readonly Use[];
}

/** The size up to which a schema is written out at each use rather than given a name. */
const SMALL = 12;
const CHARACTERS_PER_NODE = 250;

function weightOfNote(note: unknown): number {
  if (typeof note === 'string') return note.length / CHARACTERS_PER_NODE;
  if (!isComposite(note)) return 0;
  const members = Object.values(note);
  return members.some(isComposite) ? SMALL : members.length / 4;
}

function hasRulesBesideChoice(rules: readonly Rule[]): boolean {
  const others = rules.filter(({ kind }) => kind !== 'type');
  return others.length > 1 && others.some(({ kind }) => kind === 'choice');
}

/** Builds schemas from a work list, so that neither recursion nor long chains need a stack. */
export class Builder {
  readonly analysis: Analysis;
  readonly slots = new Map<Subschema, Slot>();
  readonly defaults: PendingDefault[] = [];
  /** The nodes in which one rule judges what another puts out, defaults included. */
  readonly observed: SchemaNode[] = [];
  /** The sources of those defaults that are filled in on behalf of a branch. */
  readonly branchDefaults = new Set<Subschema>();
  /** The places of branches' defaults that an earlier attempt could not fill in. */
  readonly unfillable: ReadonlySet<Position>;
  /** Whether their options are objects is only known once all slots are built. */
  readonly variants: NodeOf<'variant'>[] = [];
  /** The object schemas whose source speaks of keys that it does not name. */
  readonly open = new Set<SchemaNode>();
  /** The schemas of the formats that are stored as patterns. */
  readonly formats = new Map<string, Subschema>();
  /** Takes in the document that an override gave, and returns its root. */
  readonly adopt: (document: SerializedSchema) => SchemaNode;
  readonly #build: (builder: Builder, schema: Subschema) => SchemaNode;
  #current!: Slot;

  constructor(
    analysis: Analysis,
    unfillable: ReadonlySet<Position>,
    build: (builder: Builder, schema: Subschema) => SchemaNode,
    adopt: (document: SerializedSchema) => SchemaNode,
  ) {
    this.analysis = analysis;
    this.unfillable = unfillable;
    this.adopt = adopt;
    this.#build = build;
  }

  /** The slot being built. */
  get current(): Slot {
    return this.#current;
  }

  slotOf(schema: Subschema): Slot {
    let slot = this.slots.get(schema);
    if (!slot) {
      slot = { schema, node: { type: 'never' }, uses: [], users: 0 };
      this.slots.set(schema, slot);
    }
    return slot;
  }

  /** Builds every slot, and those that they ask for in turn. */
  run(): void {
    for (const slot of this.slots.values()) {
      this.#current = slot;
      slot.node = this.#build(this, slot.schema);
    }
  }

  /** A node for a schema. The caller may add to its pipe, but must not look into it. */
  readonly use = (schema: Subschema): SchemaNode => {
    this.analysis.budget.spend(this.#current.schema.position, 1);
    if (!schema.named && this.#isSmall(schema)) return this.#build(this, schema);
    const use = { node: { type: 'ref' } as SchemaNode, slot: this.slotOf(schema) };
    use.slot.users++;
    this.#current.uses.push(use);
    return use.node;
  };

  /** The plainest form of a schema that only tests values which are known to have some types. */
  asTest(schema: Subschema, types: Types): Subschema {
    const isReference = schema.named || this.analysis.factsOf(schema).alias;
    return isReference || splitTypes(types).length > 1
      ? schema
      : this.analysis.narrow(schema, types);
  }

  test(schema: Subschema, types: Types): SchemaNode {
    return this.use(this.asTest(schema, types));
  }

  #isSmall(top: Subschema): boolean {
    let room = SMALL;
    const pending = [top];
    for (const schema of pending) {
      if (schema.named) continue;
      const { rules, weight, alias, values, notes } = this.analysis.factsOf(schema);
      room -= alias ? 1 : 1 + weight;
      for (const name in notes) room -= weightOfNote(notes[name]);
      if (room < 0) return false;
      if (alias) continue;
      const children = rules.flatMap(schemasOf);
      // Merging copies from definitions, which might lead back here without passing a name.
      const merges = children.length > 0 && (rules !== schema.rules || hasRulesBesideChoice(rules));
      if (merges || values?.some(isComposite)) return false;
      pending.push(...children);
    }
    return true;
  }
}
