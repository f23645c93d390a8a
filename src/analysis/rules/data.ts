import {
  type Output,
  OutputFinder,
  type RuleVisitor,
  typeOfStored,
} from '../../document/rules/outputs.ts';
import type { LooseNode } from '../../types/nodes.ts';
import { ANY, ARRAY, NULL, OBJECT, typeNamed, UNDEFINED } from '../../types/operators.ts';
import { kindOf } from '../../types/table.ts';

/** An output whose types also tell whether it may be missing. */
export interface Data extends Output {
  /**
   * The types may not hold. A rule runs though other fields have failed, and a union, a variant or
   * an intersection then hands on its input unparsed.
   */
  readonly unsure?: boolean | undefined;
}

/** Adds to what the checker finds the things that code may rely on, to test less than a rule does. */
export class DataFinder extends OutputFinder {
  constructor(target: (ref: LooseNode) => LooseNode) {
    super(target, kindOf);
  }

  override of(node: LooseNode): Data {
    return super.of(node);
  }

  override walkPipe(node: LooseNode, visit?: RuleVisitor<Data>): Data {
    const own = this.own(node);
    const data: Data = super.walkPipe(node, visit, own);
    // An object skips the pipe of a missing key, also where it fills in a fallback.
    const types = data.types | (own.types & UNDEFINED);
    // A pipe that stops gives an earlier object, whose other fields a rule may then read.
    const mayBeEarlier = data !== own && (own.types === ANY || !!(types & OBJECT));
    return { ...data, types, unsure: data.unsure || mayBeEarlier };
  }

  override field(owner: Data, key: string | number): Data | undefined {
    const found = super.field(owner, key);
    const [only, ...others] = owner.schemas;
    const declared = only && !others.length && typeof key === 'string' && this.entry(only, key);
    return found && { ...found, unsure: owner.unsure || !declared || this.of(declared).unsure };
  }

  /** The schema that an object schema declares for a key. */
  entry(node: LooseNode, key: string): LooseNode | undefined {
    return this.entriesOf(node).get(key);
  }

  protected override own(node: LooseNode): Data {
    const data: Data = super.own(node);
    const { family, empty = [], omissible, holds } = kindOf(node);
    if (family === 'union' || family === 'intersection') {
      const isPlain = (option: LooseNode): boolean =>
        !this.of(option).unsure && this.of(option).schemas[0] === option;
      const options = node.options as LooseNode[];
      return { ...data, unsure: !options.every(isPlain) || !!(data.types & (OBJECT | ARRAY)) };
    }
    if (node.wrapped) {
      const missing = empty.reduce((all: number, one) => all | typeNamed(`${one}`), 0);
      if (family === 'required') return { ...data, types: data.types & ~missing };
      const fill = node.default === undefined ? ANY : typeOfStored(node.default);
      const stays = fill < NULL ? 0 : missing | (omissible ? UNDEFINED : 0);
      return { ...data, types: data.types | stays };
    }
    // With `abortEarly`, an object stops before it has parsed all of its fields.
    return node.type === 'config' || holds ? { ...data, unsure: true } : data;
  }
}
