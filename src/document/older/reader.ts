import type { Field } from '../../types/fields.ts';
import type { LooseNode } from '../../types/nodes.ts';
import { type Signature, signatureFor, signatures } from '../../types/signatures.ts';
import { Checker, type Step, type Unchecked } from '../checker.ts';
import { encodeNumber, encodeText } from '../values.ts';
import { alternatives, changedFrom, memberSchemas } from './expected.ts';

/**
 * What the readers of older formats share. They only rearrange: the result is then checked like
 * any other document.
 */
export abstract class OlderReader extends Checker {
  /** Converts a node. In a pipe, `data` is the type of what it gets. */
  abstract convert(old: Unchecked, depth: number, data?: string): LooseNode;

  node(owner: object, step: Step, depth: number, data?: string): LooseNode {
    this.count(owner, depth, 0);
    return this.convert(this.record(owner, step) as Unchecked, depth + 1, data);
  }

  lost(owner: object, step: Step | undefined, what: string, remedy = 'Store'): never {
    const reason = `${what}. ${remedy} the schema again with fromValibot.`;
    return this.report(owner, step, reason, 'unsupported_format') as never;
  }

  unknown(owner: object, step: Step): never {
    this.lost(owner, step, 'is not in a layout that belikto knows');
  }

  /** The row of one of Valibot's own kinds, which `owner[step]` names. */
  kind(type: unknown, owner: object, step: Step): Signature {
    const kind = signatures.get(type as string);
    const isOurs = kind?.own || type === 'ref' || type === 'dictionary';
    return kind && !isOurs ? kind : this.unknown(owner, step);
  }

  /** Refuses a field that was not read, as it may hold a rule. */
  onlyRead(old: Unchecked, read: readonly string[]): void {
    for (const name in old) {
      if (!read.includes(name) && old[name] !== undefined) this.unknown(old, name);
    }
  }

  /** Fills in the arguments that a node lacks. `source` gives an argument's older name. */
  fill(node: LooseNode, old: Unchecked, depth: number, source: (name: string) => string): void {
    for (const [name, field] of signatureFor(node).args) {
      const step = source(name);
      if (node[name] !== undefined) continue;
      if (old[step] !== undefined) {
        node[name] = this.field(old, step, field, depth, node.wrapped ? [node] : []);
      } else if (!field.optional) {
        this.lost(old, undefined, `the writer lost the ${name} of this ${node.type}`);
      }
    }
  }

  field(
    owner: object,
    step: Step,
    field: Field,
    depth: number,
    schemas: LooseNode[] = [],
  ): unknown {
    if (field.type === 'schema') return this.node(owner, step, depth);
    if (field.type === 'list') {
      const items = this.list(owner, step);
      return items.map((_, index) => this.field(items, index, field.item, depth, schemas));
    }
    if (field.type !== 'keyed') return this.value(owner, step, depth, schemas);
    const members = this.record(owner, step) as Unchecked;
    return Object.keys(members).map((key) => ({
      key: encodeText(key),
      [field.name]: this.field(members, key, field.item, depth),
    }));
  }

  /** Converts plain JSON. The schemas that the value is meant for show what JSON did to it. */
  value(owner: object, step: Step, depth: number, schemas: LooseNode[] = []): unknown {
    const old = (owner as Unchecked)[step] as Unchecked | string | number | null;
    const targets = schemas.flatMap(alternatives);
    this.count(owner, depth, targets.length + (typeof old === 'string' ? old.length : 0));
    const type = changedFrom(old, targets);
    if (type === 'date') return { tagged: type, value: old };
    if (type) this.lost(owner, step, `JSON could not hold this ${type}`);
    if (typeof old === 'string') return encodeText(old);
    if (typeof old === 'number') return encodeNumber(old);
    if (typeof old !== 'object' || !old) return old;
    const keys = Object.keys(old);
    // Each target is indexed once and asked for every key, which a huge default could multiply.
    const entryCount = targets.reduce(
      (sum, { entries }) => sum + ((entries as [])?.length ?? 0),
      0,
    );
    this.count(owner, 0, entryCount + targets.length * keys.length);
    const schemasAt = memberSchemas(targets);
    const member = (key: Step): unknown => this.value(old, key, depth + 1, schemasAt(key));
    if (Array.isArray(old)) return old.map((_, index) => member(index));
    if ({}.toString.call(old) !== '[object Object]') this.unknown(owner, step);
    // The writers tag only bigints, so any other `__type` is the user's own key.
    if (old.__type === 'bigint' && typeof old.value === 'string' && keys.length === 2) {
      return { tagged: 'bigint', value: old.value };
    }
    const entries = keys.map((key) => ({ key: encodeText(key), value: member(key) }));
    return { tagged: 'object', entries };
  }

  regExp(owner: object, source: Step, flags: unknown): unknown {
    return { tagged: 'regexp', source: this.value(owner, source, 0), flags: flags ?? '' };
  }
}
