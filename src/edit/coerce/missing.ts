import { whenMissing } from '../../analysis/entries.ts';
import type { Inputs, InputType } from '../../analysis/inputs.ts';
import { listedValues } from '../../analysis/node-facts.ts';
import type { Prober } from '../../analysis/prober.ts';
import type { LooseNode } from '../../types/nodes.ts';
import { kindOf } from '../../types/table.ts';
import type { StoredValue } from '../../types/values.ts';
import type { DataSource } from './readings.ts';

/** What a field is given when a form sends nothing for it. */
export interface Filling {
  readonly value: StoredValue;
  /** The field takes a blank text, so it needs a check that fails with this message. */
  readonly message?: unknown;
}

/** A form cannot send `false`, `null`, or an empty list or group. This says what stands for them. */
export class MissingValues {
  readonly #inputs: Inputs;
  readonly #prober: Prober;
  readonly #from: DataSource;

  constructor(inputs: Inputs, prober: Prober, from: DataSource) {
    this.#inputs = inputs;
    this.#prober = prober;
    this.#from = from;
  }

  /** A value that fails is given only for its message, which a variant's tag has no use for. */
  of(field: LooseNode, isTag: boolean): Filling | undefined {
    const types = this.#from === 'json' ? undefined : this.#inputs.types(field);
    if (!types) return undefined;
    const present = [...types].filter((type) => type !== 'null' && type !== 'undefined');
    const isOnly = (...allowed: InputType[]): boolean =>
      present.length > 0 && present.every((type) => allowed.includes(type));
    const mayBeMissing = whenMissing(field, this.#inputs.target).kind !== 'required';
    if (this.#from === 'form' && isOnly('boolean')) {
      const needsToPass = mayBeMissing || isTag;
      return needsToPass && this.#prober.accepts(field, false) === false
        ? undefined
        : { value: false };
    }
    if (mayBeMissing || isTag) return undefined;

    const nodes = this.#inputs.seeing([field]);
    if (isOnly('array', 'set') && !nodes.some((one) => kindOf(one).family === 'tuple'))
      return { value: [] };
    if (types.has('null')) return { value: null };
    if (nodes.some((one) => listedValues(one)?.includes(''))) return { value: '' };
    if (!isOnly('object', 'map')) return this.#forMessage(field, nodes);
    // Every cycle passes through a `lazy`, and filling one in would never end.
    const mayRecur = nodes.some(({ type }) => type === 'lazy');
    return mayRecur ? undefined : { value: { tagged: 'object', entries: [] } };
  }

  /** An object words the issue of a missing key. A field that has its own words is run on a blank. */
  #forMessage(field: LooseNode, nodes: readonly LooseNode[]): Filling | undefined {
    const hasMessage = (node: LooseNode): boolean => node.message !== undefined;
    const isText = nodes.some(({ type }) => type === 'string');
    const checksHaveMessages = isText && nodes.some(({ pipe }) => pipe?.some(hasMessage));
    const needsCheck = field.type === 'string' && hasMessage(field);
    if (checksHaveMessages || (!needsCheck && nodes.some(hasMessage))) {
      if (this.#prober.accepts(field, '') === false) return { value: '' };
    }
    return needsCheck ? { value: '', message: field.message } : undefined;
  }
}
