import { storedType } from '../document/values.ts';
import { forEachChild } from '../types/children.ts';
import type { OutputType } from '../types/kind.ts';
import type { AstNode, LooseNode } from '../types/nodes.ts';
import { categoryOf } from '../types/pipes.ts';
import { kindOf } from '../types/table.ts';
import type { StoredValue } from '../types/values.ts';
import { type Resolve, resolverOf } from './entries.ts';
import { listedValues } from './node-facts.ts';
import { namedOutputOf } from './output-types.ts';
import { transformsValue } from './pipe-items.ts';

/** The type of a value that a schema takes. `instance` is an instance of some class. */
export type InputType = OutputType | 'instance';

/** The types that a schema may take. `undefined` where that is any type. */
export type InputTypes = ReadonlySet<InputType> | undefined;

/** The items of a pipe that still see the type of value that came in. */
function itemsBeforeChange({ pipe = [] }: LooseNode): LooseNode[] {
  const end = pipe.findIndex(transformsValue);
  return end < 0 ? pipe : pipe.slice(0, end);
}

const isSchema = (item: LooseNode): boolean => categoryOf(item) === 'schema';

/** What in a node's pipe holds its value, or the parts of that, to further schemas. */
export function testsOf(node: LooseNode): LooseNode[] {
  return itemsBeforeChange(node).filter((item) => {
    const holdsSchema = kindOf(item).args.some(([, field]) => field.type === 'schema');
    // What a `not` holds is just what the value is not.
    return isSchema(item) || (holdsSchema && item.type !== 'not');
  });
}

function either(options: readonly InputTypes[]): InputTypes {
  return options.includes(undefined)
    ? undefined
    : new Set(options.flatMap((one) => [...(one ?? [])]));
}

function both(first: InputTypes, second: InputTypes): InputTypes {
  return first && second
    ? new Set([...first].filter((type) => second.has(type)))
    : (first ?? second);
}

/** Answers what the schemas of a checked document take. */
export class Inputs {
  /** The schema that a `ref` stands for. */
  readonly target: Resolve;
  readonly #types = new WeakMap<LooseNode, InputTypes>();

  constructor(definitions: ReadonlyMap<string, { readonly schema: LooseNode }>) {
    this.target = resolverOf(definitions);
  }

  /** Some nodes and all that they hand the same value on to, each once, in the order of a parse. */
  seeing(nodes: readonly LooseNode[]): LooseNode[] {
    const seen = new Set<LooseNode>();
    const visit = (node: LooseNode): void => {
      if (seen.size === seen.add(node).size) return;
      for (const next of [...this.#delegates(node), ...testsOf(node)]) visit(next);
    };
    for (const node of nodes) visit(node);
    return [...seen];
  }

  /** The types that a schema may take. Fallbacks and coercions are looked through. */
  types(node: LooseNode): InputTypes {
    if (!this.#types.has(node)) {
      const later = itemsBeforeChange(node).filter(isSchema);
      const types = later.map((item) => this.types(item)).reduce(both, this.#ownTypes(node));
      this.#types.set(node, types);
    }
    return this.#types.get(node);
  }

  /** The types that a node names itself, rather than through other schemas. */
  named(node: LooseNode): InputType[] {
    const { family, empty = [] } = kindOf(node);
    if (family === 'optional') return empty.map((value) => `${value}` as const);
    if (family === 'literal')
      return (listedValues(node) as StoredValue[]).map((one) => storedType(one) as InputType);
    if (node.type === 'instance') return ['instance'];
    const isNamed = ['leaf', 'object', 'tuple', 'collection'].includes(family as string);
    const type = isNamed && namedOutputOf(node);
    return type ? [type] : [];
  }

  #delegates(node: LooseNode): LooseNode[] {
    if (node.type === 'ref') return [this.target(node)];
    const found: LooseNode[] = [];
    forEachChild(node as AstNode, (child, _, field) => {
      if (field?.type === 'schema' && !field.descends) found.push(child as LooseNode);
    });
    return found;
  }

  #ownTypes(node: LooseNode): InputTypes {
    const { family, gives, category } = kindOf(node);
    if (category !== 'schema' || gives === 'any' || gives === 'unknown') {
      return node.type === 'instance' ? new Set(['instance']) : undefined;
    }
    const inner = this.#delegates(node).map((one) => this.types(one));
    if (family === 'intersection') return inner.reduce(both, undefined);
    if (family === 'reference') return inner[0];
    const types = either([new Set(this.named(node)), ...inner]);
    const refused: string[] = family === 'required' ? (kindOf(node).empty ?? []).map(String) : [];
    return types && new Set([...types].filter((type) => !refused.includes(type)));
  }
}
