import { entriesOf } from '../../analysis/entries.ts';
import type { Inputs, InputType } from '../../analysis/inputs.ts';
import { restOf } from '../../analysis/parts.ts';
import { decodeText } from '../../document/values.ts';
import type { Reading } from '../../types/coercions.ts';
import type { LooseNode } from '../../types/nodes.ts';
import { kindOf } from '../../types/table.ts';
import type { StoredText } from '../../types/values.ts';

/** Where data comes from. */
export type DataSource = 'json' | 'form' | 'query';

/** What a coercion depends on, besides the document. */
export interface CoercionSettings {
  readonly from: DataSource;
  /** `coerce_parameters` has nested the fields. Blank ones are kept, and missing ones stay missing. */
  readonly isNested?: boolean | undefined;
  /** JSON holds dates as milliseconds since 1970. */
  readonly datesAreNumbers?: boolean | undefined;
  /** Whether a dictionary entry is Node's `Buffer`, or a test for it. Default: its key says so. */
  readonly isBuffer?: ((key: string) => boolean) | undefined;
}

/** The fields of a coercion, apart from the schema that it is put around. */
export interface Coercion {
  readonly type: 'coerce_json' | 'coerce_form';
  readonly to: readonly Reading[];
  readonly groups?: readonly StoredText[];
}

const CONTAINERS: readonly InputType[] = ['object', 'map', 'array', 'set'];

/** One value is tried as a scalar before it is tried as a list of one. */
const FORM_ORDER: readonly Reading[] = ['object', 'map', 'tuple', 'array', 'list', 'set'];

const JSON_TYPES: Partial<Record<Reading, InputType[]>> = {
  milliseconds: ['number'],
  bigint: ['string', 'number'],
  set: ['array'],
  pairs: ['array'],
  map: ['object'],
};

/** Whether a dictionary key says that its entry is Node's `Buffer`, or a test for it. */
export function isBufferKey(key: string): boolean {
  return key === 'Buffer' || key === 'isBuffer';
}

/** Works out how the value at one place of the data has to be read. */
export class Readings {
  readonly #inputs: Inputs;
  readonly #settings: CoercionSettings;

  constructor(inputs: Inputs, settings: CoercionSettings) {
    this.#inputs = inputs;
    this.#settings = settings;
  }

  get kind(): Coercion['type'] {
    return this.#settings.from === 'json' ? 'coerce_json' : 'coerce_form';
  }

  /** How to read the types that a node names itself. */
  of(node: LooseNode): [InputType, Reading][] {
    const { isBuffer = isBufferKey } = this.#settings;
    const { key } = (node.type === 'dictionary' ? node : (node.class ?? node.check ?? {})) as {
      key?: string;
    };
    if (this.kind === 'coerce_json' && key !== undefined && isBuffer(key)) {
      return [['instance', 'buffer']];
    }
    return this.#inputs.named(node).flatMap((type) => {
      const reading =
        this.kind === 'coerce_json' ? this.#ofJson(type, node) : this.#ofForm(type, node);
      return reading ? [[type, reading] as [InputType, Reading]] : [];
    });
  }

  /** The types of the sent values that a reading changes. */
  sentAs(reading: Reading): readonly InputType[] {
    if (this.kind === 'coerce_json') return JSON_TYPES[reading] ?? ['string'];
    if (reading === 'object' || reading === 'map') return [];
    return FORM_ORDER.includes(reading) ? ['string', 'blob'] : ['string'];
  }

  /** The coercion for a schema, if it needs one. `peers` are other schemas of the same value. */
  at(node: LooseNode, peers: readonly LooseNode[]): Coercion | undefined {
    const inputs = this.#inputs;
    const own = inputs.types(node);
    const nodes = inputs.seeing([node, ...peers]);
    const wanted = nodes.flatMap((one) => this.of(one)).filter(([type]) => !own || own.has(type));
    let to = [...new Set(wanted.map(([, reading]) => reading))];
    if (!to.length) return undefined;

    const telling = peers.filter((peer) =>
      inputs
        .seeing([peer])
        .some((one) => kindOf(one).family !== 'optional' && inputs.named(one).length),
    );
    const isTaken = (type: InputType): boolean =>
      (!own || own.has(type)) &&
      (!telling.length || telling.some((peer) => inputs.types(peer)?.has(type) ?? true));
    // Only a callback tells what the schema of a buffer takes, and that is no text.
    const unchanged = to.some((one) => one !== 'buffer' && this.sentAs(one).some(isTaken));
    const first: Reading[] = unchanged ? ['unchanged'] : [];
    if (this.kind === 'coerce_json') return { type: this.kind, to: [...first, ...to] };

    to.sort((one, other) => FORM_ORDER.indexOf(one) - FORM_ORDER.indexOf(other));
    if (this.#settings.from === 'form' && !to.some((one) => FORM_ORDER.includes(one))) {
      to = to.map((one) => (one === 'boolean' ? 'checkbox' : one));
    }
    const groups = !this.#settings.isNested && this.#groupsOf(nodes);
    return { type: this.kind, to: [...first, ...to], ...(groups && { groups }) };
  }

  #ofJson(type: InputType, node: LooseNode): Reading | undefined {
    if (type === 'date') return this.#settings.datesAreNumbers ? 'milliseconds' : 'date';
    if (type === 'bigint' || type === 'set') return type;
    if (type === 'instance') {
      return (node.class as { name?: string }).name === 'Uint8Array' ? 'bytes' : undefined;
    }
    if (type !== 'map') return undefined;
    const keys = [...(this.#inputs.types(node.key as LooseNode) ?? [])];
    return `${keys.filter((key) => key !== 'undefined')}` === 'string' ? 'map' : 'pairs';
  }

  #ofForm(type: InputType, node: LooseNode): Reading | undefined {
    if (kindOf(node).family === 'tuple') return 'tuple';
    if (this.#settings.isNested && type === 'object') return undefined;
    if (this.#settings.isNested && type === 'array') return 'list';
    const read: readonly InputType[] = ['number', 'bigint', 'boolean', 'date', ...CONTAINERS];
    return read.includes(type) ? (type as Reading) : undefined;
  }

  /** Whether a list of one text may mean something else to a schema than that text does. */
  #tellsListFromText(part: LooseNode): boolean {
    const types = this.#inputs.types(part);
    if (!types) return true;
    const present = [...types].filter((type) => type !== 'null' && type !== 'undefined');
    return types.has('array') && present.length > 1;
  }

  /**
   * The only names that hold others. They are listed where a key of the data may itself have a dot
   * or a bracket, and where a list of one text has to stay a list.
   */
  #groupsOf(nodes: readonly LooseNode[]): StoredText[] | undefined {
    const inputs = this.#inputs;
    const isGroup = (part: LooseNode): boolean =>
      inputs
        .seeing([part])
        .some((one) => inputs.named(one).some((type) => CONTAINERS.includes(type)));
    const rests = nodes.flatMap((node) => restOf(node) ?? []);
    if (rests.some(isGroup)) return undefined;
    const entries = nodes.flatMap(entriesOf);
    const isOpen =
      rests.length > 0 || nodes.some((node) => node.entries && kindOf(node).rest === 'kept');
    const starts = entries.flatMap(({ key }) => /^([^.[]*)[.[]/.exec(decodeText(key))?.[1] ?? []);
    const lists = entries.filter(
      ({ key, schema }) => this.#tellsListFromText(schema) && !starts.includes(decodeText(key)),
    );
    if (!isOpen && !starts.length && !lists.length) return undefined;
    const groups = [...entries.filter(({ schema }) => isGroup(schema)), ...lists];
    return [...new Set(groups.map(({ key }) => key))];
  }
}
