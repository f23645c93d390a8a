import { type Resolve, resolverOf, whenMissing } from '../../analysis/entries.ts';
import { hasDefault, listedValues } from '../../analysis/node-facts.ts';
import { withoutForward } from '../../analysis/pipe-items.ts';
import { BeliktoError } from '../../document/errors.ts';
import type { CheckedDocument } from '../../document/read.ts';
import { decodeValue } from '../../document/values.ts';
import type { LooseNode } from '../../types/nodes.ts';
import { categoryOf } from '../../types/pipes.ts';
import { isAmong, kindOf } from '../../types/table.ts';
import type { StoredValue } from '../../types/values.ts';

/** All that some schemas say about one value, without their wrappers and references. */
export interface Outline {
  /** The schemas that name its type. It must pass each. */
  readonly cores: LooseNode[];
  /** The validations that see it as it was sent. */
  readonly checks: LooseNode[];
  /** The validations that see it without the spaces at its ends. */
  readonly trimmedChecks: LooseNode[];
  /** The validations that see it in another case, and perhaps trimmed. */
  readonly recasedChecks: LooseNode[];
  /** Its title, description and metadata. */
  readonly notes: Record<string, unknown>;
  /** The definitions that it is made of. Each counts once. */
  readonly definitions: Set<unknown>;
  default?: unknown;
  /** Its default is in the dictionary. */
  hidesDefault?: boolean;
  /** A fallback stands in for a value that fails. */
  forgives?: boolean;
  /** What it takes in the place of a blank. */
  empty?: null | '' | undefined;
}

/** Shared definitions can multiply a small document into more fields than any page holds. */
const MOST_STEPS = 200_000;

/** A stored value. What only the dictionary holds is `undefined`. */
export function decoded(stored: unknown): unknown {
  return decodeValue(stored as StoredValue, () => undefined);
}

/** The values that a literal, a picklist or an enum lists, each with its key in an enum. */
export function membersOf(node: LooseNode): [value: unknown, key?: string][] | undefined {
  if (node.type !== 'enum') return listedValues(node)?.map((value) => [decoded(value)]);
  const members = new Map(
    (node.enum as LooseNode[]).map(({ key, value }) => [decoded(key) as string, decoded(value)]),
  );
  // TypeScript also maps each number of an enum back to its name.
  return [...members].flatMap(([key, value]) =>
    members.get(value as string) === +key ? [] : [[value, key]],
  );
}

/** Whether a schema takes only what a blank control stands for. */
function isBlankOnly(node: LooseNode): boolean {
  const { gives } = kindOf(node);
  return (
    gives === 'null' ||
    gives === 'undefined' ||
    !!membersOf(node)?.every(([value]) => (value ?? '') === '')
  );
}

/** Outlines the schemas of a checked document. */
export class Outliner {
  readonly #target: Resolve;
  #steps = 0;

  constructor(checked: CheckedDocument) {
    this.#target = resolverOf(checked.definitions);
  }

  /** Counts work, and refuses a document that makes too much of it. */
  spend(steps: number): void {
    this.#steps += steps;
    if (this.#steps <= MOST_STEPS) return;
    const reason = 'The document has too many fields for a form. Pick a smaller definition.';
    throw new BeliktoError('limit_exceeded', [], reason);
  }

  /** Whether an object does without the key of this entry. */
  mayBeMissing(entry: LooseNode): boolean {
    return whenMissing(entry, this.#target).kind !== 'required';
  }

  of(nodes: readonly LooseNode[]): Outline {
    const lists = { cores: [], checks: [], trimmedChecks: [], recasedChecks: [] };
    const outline: Outline = { ...lists, notes: Object.create(null), definitions: new Set() };
    for (const node of nodes) this.#add(node, outline);
    return outline;
  }

  /** Adds a schema. Returns the list for the checks that follow it, unless it changes the value. */
  #add(node: LooseNode, outline: Outline): LooseNode[] | undefined {
    this.spend(1 + (node.pipe?.length ?? 0));
    let checks = this.#addBare(node, outline);
    for (const piped of node.pipe ?? []) {
      const item = withoutForward(piped);
      const category = categoryOf(item);
      if (category === 'metadata') {
        const { type, metadata, ...note } = item;
        Object.assign(outline.notes, decoded(metadata));
        if (type in note) outline.notes[type] = decoded(note[type]);
      } else if (category === 'schema' || item.type === 'matches') {
        const schema = (category === 'schema' ? item : item.schema) as LooseNode;
        checks = checks === outline.checks ? this.#add(schema, outline) : undefined;
      } else if (category === 'validation') checks?.push(item);
      else if (isAmong(item, ['trim', 'trim_start', 'trim_end'])) {
        if (checks === outline.checks) checks = outline.trimmedChecks;
      } else if (isAmong(item, ['to_lower_case', 'to_upper_case']))
        checks &&= outline.recasedChecks;
      else if (!kindOf(item).typeOnly) checks = undefined;
    }
    return checks;
  }

  #addBare(node: LooseNode, outline: Outline): LooseNode[] | undefined {
    const { family, empty } = kindOf(node);
    let inner = [node.wrapped ?? node.schema ?? []].flat() as LooseNode[];
    if (node.type === 'ref') {
      if (outline.definitions.has(node.name)) return undefined;
      outline.definitions.add(node.name);
      inner = [this.#target(node)];
    } else if (node.type === 'if_type') {
      // It says nothing of a value that has another type.
      if (outline.cores.some((core) => kindOf(core).gives !== node.jsonType)) return outline.checks;
    } else if (family === 'intersection') {
      inner = node.options as LooseNode[];
    } else if (family === 'union') {
      const options = node.options as LooseNode[];
      const filled = options.filter((option) => !isBlankOnly(option));
      const blanks = options
        .filter(isBlankOnly)
        .flatMap((option) => membersOf(option)?.map(([value]) => value) ?? null);
      if (blanks.length) outline.empty = blanks.includes(null) ? null : '';
      // `coerce` may put the original beside a coerced schema.
      if (filled.length === 1 || (filled[0] && kindOf(filled[0]).coerces))
        inner = filled.slice(0, 1);
    }
    if (!inner.length) {
      if (!isAmong(node, ['any', 'unknown'])) outline.cores.push(node);
      return outline.checks;
    }
    const ends = inner.map((one) => this.#add(one, outline));
    if (family === 'optional' && empty?.includes(null)) outline.empty = null;
    if (family === 'required' && empty?.includes(null)) outline.empty = undefined;
    if (node.type === 'fallback') outline.forgives = true;
    if (hasDefault(node)) {
      const preset = decoded(node.default);
      outline.default = preset ?? outline.default ?? preset;
      outline.hidesDefault ||= preset === undefined;
    }
    return ends.every((end) => end === ends[0]) ? ends[0] : undefined;
  }
}
