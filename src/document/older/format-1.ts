import type { LooseNode } from '../../types/nodes.ts';
import { signatures } from '../../types/signatures.ts';
import type { Unchecked } from '../checker.ts';
import { OlderReader } from './reader.ts';

/** The actions whose flags are not named as their builders. */
const FLAGS = /* @__PURE__ */ new Map([
  ['min', 'min_value'],
  ['max', 'max_value'],
  ['gt', 'gt_value'],
  ['lt', 'lt_value'],
  ['pattern', 'regex'],
  ['mimeTypes', 'mime_type'],
]);

/** The arguments that had other names. */
const SOURCES: Readonly<Record<string, string>> = {
  wrapped: 'base',
  schema: 'base',
  literal: 'value',
};

const OPTIONALS: readonly unknown[] = ['optional', 'exact_optional', 'nullish', 'undefinedable'];

function snakeCase(name: unknown): string | false {
  return typeof name === 'string' && name.replace(/[A-Z]/g, '_$&').toLowerCase();
}

/** Flags have no order, as stores reorder keys: those without a value run first, then the table's. */
function rank({ type, requirement }: LooseNode): number {
  return [...signatures.keys()].indexOf(type) + (requirement === undefined ? 0 : signatures.size);
}

/** Reads format 1, which keeps actions as flags on the node. */
export class Format1Reader extends OlderReader {
  read(document: Unchecked): LooseNode {
    this.onlyRead(document, ['kind', 'vendor', 'version', 'format', 'node']);
    return this.node(document, 'node', 1);
  }

  convert(old: Unchecked, depth: number): LooseNode {
    const read = ['type', 'transforms', 'hasDefault', 'optionalKeys', 'patternFlags'];
    let { type } = this.kind(old.type, old, 'type');
    if (type === 'object' || type === 'tuple') {
      const step = type === 'object' ? 'policy' : 'mode';
      if (old.rest) type += '_with_rest';
      if (old[step] !== undefined) {
        type = this.kind(`${snakeCase(old[step])}_${type}`, old, step).type;
      }
      read.push(step);
    }
    const node: LooseNode = { type };
    if (type === 'enum') {
      // Only the values were stored. Keys that are not numbers keep them in order.
      const values = this.list(old, 'values');
      node.enum = values.map((_, index) => ({
        key: `Option${index + 1}`,
        value: this.value(values, index, depth),
      }));
    }
    this.fill(node, old, depth, (name) => {
      const step =
        type === 'enum' || type === 'picklist' ? name.replace(/options|enum/, 'values') : name;
      read.push(SOURCES[step] ?? step);
      return SOURCES[step] ?? step;
    });
    if (type === 'lazy' && !node.schema) this.lost(old, undefined, 'the writer lost the getter');
    if (old.optionalKeys !== undefined) this.#checkOptionalKeys(old);

    const pipe = Object.keys(old)
      .filter((name) => !read.includes(name) && old[name] !== undefined)
      .flatMap((name) => this.#validation(old, name, depth))
      .sort((first, second) => rank(first) - rank(second));
    const transforms = this.optionalList(old, 'transforms');
    for (const [index, name] of transforms.entries()) {
      this.count(transforms, depth, 0);
      const kind = this.kind(snakeCase(name), transforms, index);
      const isOnText = kind.category === 'transformation' && kind.on?.[0] === 'string';
      if (!isOnText) this.unknown(transforms, index);
      pipe.push({ type: kind.type });
    }
    if (pipe.length) node.pipe = pipe;
    return node;
  }

  /** The list only repeats what the entries say. Where it says more, either may be right. */
  #checkOptionalKeys(old: Unchecked): void {
    const keys = this.list(old, 'optionalKeys');
    for (const index of keys.keys()) {
      const entry = (old.entries as Unchecked)?.[this.name(keys, index) as string] as Unchecked;
      if (!OPTIONALS.includes(entry?.type)) {
        this.lost(keys, index, 'names an entry that is not optional');
      }
    }
  }

  #validation(old: Unchecked, name: string, depth: number): LooseNode[] {
    const { type, category, fields } = this.kind(FLAGS.get(name) ?? snakeCase(name), old, name);
    const flag = old[name];
    if (category !== 'validation' || !fields.requirement !== (typeof flag === 'boolean')) {
      this.unknown(old, name);
    }
    if (!fields.requirement) return flag ? [{ type }] : [];
    if (flag === null) this.lost(old, name, 'JSON could not hold this number');
    const requirement =
      type === 'regex' ? this.regExp(old, name, old.patternFlags) : this.value(old, name, depth);
    return [{ type, requirement }];
  }
}
