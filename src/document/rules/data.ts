import type { LooseNode } from '../../types/nodes.ts';
import { ANY, ARRAY, OBJECT, typeNamed, UNDEFINED } from '../../types/operators.ts';
import { kindOf } from '../../types/table.ts';
import type { StoredText, StoredValue } from '../../types/values.ts';
import { decodeText, storedType } from '../values.ts';

/** What is known of the data that a rule sees at some place. */
export interface Data {
  /** A set of the types of `src/types/operators.ts`. */
  readonly types: number;
  /** The schemas that may have given it, without wrappers. One of type `any` stands for the unknown. */
  readonly schemas: readonly LooseNode[];
  /**
   * The types may not hold. A rule runs though other fields have failed, and a union, a variant or
   * an intersection then hands on its input unparsed.
   */
  readonly unsure?: boolean | undefined;
}

const ANYTHING: Data = { types: ANY, schemas: [{ type: 'any' }] };

/** Past this many alternatives nothing is known, which keeps the work linear. */
const MOST_SCHEMAS = 100;

function either(options: readonly Data[], unsure?: boolean): Data {
  const schemas = [...new Set(options.flatMap((one) => one.schemas))];
  if (schemas.length > MOST_SCHEMAS) return ANYTHING;
  const types = options.reduce((all, one) => all | one.types, 0);
  return { types, schemas, unsure: unsure || options.some((one) => one.unsure) };
}

function typeOfStored(stored: unknown): number {
  const type = storedType(stored as StoredValue);
  return type === 'dictionary' ? ANY : typeNamed(type);
}

/** The stored values of a `literal`, a `picklist` or an `enum`. */
export function listedIn(node: LooseNode): StoredValue[] {
  const members = (node.enum as { value: unknown }[] | undefined)?.map(({ value }) => value);
  return (members ?? node.options ?? [node.literal]) as StoredValue[];
}

/** Works out what the schemas of a checked document give. */
export class DataFinder {
  readonly #target: (ref: LooseNode) => LooseNode;
  readonly #known = new Map<LooseNode, Data>();
  readonly #entries = new Map<LooseNode, Map<unknown, LooseNode>>();

  constructor(target: (ref: LooseNode) => LooseNode) {
    this.#target = target;
  }

  /** The output of a schema. */
  of(node: LooseNode): Data {
    if (!this.#known.has(node)) {
      this.#known.set(node, ANYTHING);
      this.#known.set(node, this.walkPipe(node));
    }
    return this.#known.get(node) as Data;
  }

  /** As `of`, and it visits each rule of the schema's pipe with the data that reaches it. */
  walkPipe(node: LooseNode, visit?: (rule: LooseNode, data: Data) => void): Data {
    const own = this.#own(node);
    let data = own;
    for (const item of node.pipe ?? []) {
      const { category, gives, typeOnly } = kindOf(item);
      const role = item.kind ?? category;
      let action = item;
      while (action.type === 'forward') action = action.action as LooseNode;
      if (action.type === 'rule') visit?.(action, data);
      if (role === 'schema') data = this.of(item);
      else if (role === 'transformation' && !typeOnly) {
        data = gives === 'same' ? { ...data, schemas: ANYTHING.schemas } : this.#own(item);
      }
    }
    // An object skips the pipe of a missing key, also where it fills in a fallback.
    const types = data.types | (own.types & UNDEFINED);
    // A pipe that stops gives an earlier object, whose other fields a rule may then read.
    const mayBeEarlier = data !== own && (own.types === ANY || !!(types & OBJECT));
    return { ...data, types, unsure: data.unsure || mayBeEarlier };
  }

  /** The data at a key. Nothing if it cannot have that key. */
  field({ schemas, unsure }: Data, key: string | number): Data | undefined {
    const found = schemas.flatMap((node) => {
      const { gives, rest, family } = kindOf(node);
      const declared = this.entry(node, `${key}`);
      if (declared) return this.of(declared);
      if (node.type === 'any') return ANYTHING;
      if (family === 'leaf' || (gives === 'array' ? typeof key !== 'number' : gives !== 'object'))
        return [];
      const other =
        (node.items as LooseNode[])?.[key as number] ?? node.item ?? node.value ?? node.rest;
      if (!other) return rest === 'kept' ? ANYTHING : [];
      return either([this.of(other as LooseNode)], true);
    });
    return found[0] && either(found, unsure || schemas.length > 1 || typeof key === 'number');
  }

  /** The schema that an object schema declares for a key. */
  entry(node: LooseNode, key: string): LooseNode | undefined {
    if (!this.#entries.has(node)) {
      const entries = (node.entries ?? []) as { key: StoredText; schema: LooseNode }[];
      this.#entries.set(node, new Map(entries.map((one) => [decodeText(one.key), one.schema])));
    }
    return this.#entries.get(node)?.get(key);
  }

  #own(node: LooseNode): Data {
    const { family, gives, category, empty = [], omissible, holds } = kindOf(node);
    if (node.type === 'ref') return this.of(this.#target(node));
    if (family === 'literal') {
      const types = listedIn(node).reduce((all: number, one) => all | typeOfStored(one), 0);
      return types === ANY ? ANYTHING : { types, schemas: [node] };
    }
    if (family === 'union' || family === 'intersection') {
      const options = node.options as LooseNode[];
      const data = either(options.map((option) => this.of(option)));
      const isPlain = options.every((option) => this.of(option).schemas[0] === option);
      return { ...data, unsure: data.unsure || !isPlain || !!(data.types & (OBJECT | ARRAY)) };
    }
    if (node.wrapped) {
      const data = this.of(node.wrapped as LooseNode);
      const missing = empty.reduce((all: number, one) => all | typeNamed(`${one}`), 0);
      if (family === 'required') return { ...data, types: data.types & ~missing };
      const fill = node.default === undefined ? ANY : typeOfStored(node.default);
      const stays = fill < typeNamed('null') ? 0 : missing | (omissible ? UNDEFINED : 0);
      return { ...data, types: data.types | stays };
    }
    if (category === 'schema' && node.schema && node.type !== 'fallback' && gives !== 'unknown') {
      // With `abortEarly`, an object stops before it has parsed all of its fields.
      return either([this.of(node.schema as LooseNode)], node.type === 'config' || !!holds);
    }
    if (['any', 'unknown', 'derived'].includes(gives)) return ANYTHING;
    const types = typeNamed(gives);
    return { types, schemas: family || types < ARRAY ? [node] : ANYTHING.schemas };
  }
}
