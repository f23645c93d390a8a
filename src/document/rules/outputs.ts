import { ANY, ARRAY, typeNamed } from '../../types/core-operators.ts';
import type { LooseNode } from '../../types/nodes.ts';
import { isAmong, type Signature } from '../../types/signatures.ts';
import type { StoredText, StoredValue } from '../../types/values.ts';
import { memoize } from '../graph.ts';
import { decodeText, storedType } from '../values.ts';

/** What is known of the data that a rule sees at some place. */
export interface Output {
  /** A set of the types of `src/types/operators.ts`. */
  readonly types: number;
  /** The schemas that may have given it, without wrappers. One of type `any` stands for the unknown. */
  readonly schemas: readonly LooseNode[];
}

/** Is told of each rule in a pipe, with the data that reaches it. */
export type RuleVisitor<TOutput = Output> = (rule: LooseNode, input: TOutput) => void;

const ANYTHING: Output = { types: ANY, schemas: [{ type: 'any' }] };

/** Past this many alternatives nothing is known, which keeps the work linear. */
const MOST_SCHEMAS = 100;

function either(options: readonly Output[]): Output {
  const schemas = [...new Set(options.flatMap((one) => one.schemas))];
  const types = options.reduce((all, one) => all | one.types, 0);
  return schemas.length > MOST_SCHEMAS ? ANYTHING : { types, schemas };
}

export function typeOfStored(stored: unknown): number {
  const type = storedType(stored as StoredValue);
  return type === 'dictionary' ? ANY : typeNamed(type);
}

/** The stored values of a `literal`, a `picklist` or an `enum`. */
function listedIn(node: LooseNode): StoredValue[] {
  const members = (node.enum as { value: unknown }[] | undefined)?.map(({ value }) => value);
  return (members ?? node.options ?? [node.literal]) as StoredValue[];
}

/** Works out what the schemas of a checked document give, apart from a missing value. */
export class OutputFinder {
  readonly #target: (ref: LooseNode) => LooseNode;
  readonly #kindOf: (node: LooseNode) => Signature;
  readonly #known = new Map<LooseNode, Output>();

  /** The schemas that an object schema declares, by key. */
  protected readonly entriesOf = memoize(({ entries = [] }: LooseNode) => {
    const declared = entries as { key: StoredText; schema: LooseNode }[];
    return new Map(declared.map((entry) => [decodeText(entry.key), entry.schema]));
  });

  constructor(target: (ref: LooseNode) => LooseNode, kindOf: (node: LooseNode) => Signature) {
    this.#target = target;
    this.#kindOf = kindOf;
  }

  /** The output of a schema. */
  of(node: LooseNode): Output {
    if (!this.#known.has(node)) {
      this.#known.set(node, ANYTHING);
      this.#known.set(node, this.walkPipe(node));
    }
    return this.#known.get(node) as Output;
  }

  /** As `of`, and it visits the rules of the schema's pipe. */
  walkPipe(node: LooseNode, visit?: RuleVisitor, start = this.own(node)): Output {
    let output = start;
    for (const item of node.pipe ?? []) {
      const { category, gives, typeOnly } = this.#kindOf(item);
      const role = item.kind ?? category;
      let action = item;
      while (action.type === 'forward') action = action.action as LooseNode;
      if (action.type === 'rule') visit?.(action, output);
      if (role === 'schema') output = this.of(item);
      else if (role === 'transformation' && !typeOnly) {
        output = gives === 'same' ? { ...output, schemas: ANYTHING.schemas } : this.own(item);
      }
    }
    return output;
  }

  /** The data at a key. Nothing if it cannot have that key. */
  field({ schemas }: Output, key: string | number): Output | undefined {
    const found = schemas.flatMap((node) => {
      const { gives, rest } = this.#kindOf(node);
      const declared = this.entriesOf(node).get(`${key}`);
      if (declared) return this.of(declared);
      if (node.type === 'any') return ANYTHING;
      if (gives === 'array' ? typeof key !== 'number' : gives !== 'object') return [];
      const other =
        (node.items as LooseNode[])?.[key as number] ?? node.item ?? node.value ?? node.rest;
      if (other) return this.of(other as LooseNode);
      return rest === 'kept' ? ANYTHING : [];
    });
    return found[0] && either(found);
  }

  /** The output of a node without its pipe. */
  protected own(node: LooseNode): Output {
    const { category, gives } = this.#kindOf(node);
    const isSchema = category === 'schema';
    if (node.type === 'ref') return this.of(this.#target(node));
    if (isAmong(node, ['literal', 'picklist', 'enum'])) {
      const types = listedIn(node).reduce((all: number, one) => all | typeOfStored(one), 0);
      return types === ANY ? ANYTHING : { types, schemas: [node] };
    }
    if (node.options) return either((node.options as LooseNode[]).map((option) => this.of(option)));
    const inner = (node.wrapped ?? node.schema) as LooseNode | undefined;
    if (isSchema && inner && node.type !== 'fallback' && gives !== 'unknown') return this.of(inner);
    if (['any', 'unknown', 'derived'].includes(gives)) return ANYTHING;
    const types = typeNamed(gives);
    return { types, schemas: isSchema || types < ARRAY ? [node] : ANYTHING.schemas };
  }
}
