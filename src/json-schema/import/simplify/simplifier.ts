import { Inputs } from '../../../analysis/inputs.ts';
import type { Definition } from '../../../document/envelope.ts';
import { postOrder, spreadBackwards } from '../../../document/graph.ts';
import { mapChildren, type Steps } from '../../../types/children.ts';
import type { AstNode, LooseNode, NodeOf, SchemaNode } from '../../../types/nodes.ts';
import { kindOf } from '../../../types/table.ts';
import type { Names } from '../link/names.ts';
import type { Tree } from '../link/tree.ts';
import { checksOf, declaresInheritedKey, isExactAlone, takesAnything } from './objects.ts';

/** What is asked of a schema at the place where it stands. */
interface Role {
  /**
   * A `shape` gives the output, and a `test` only a verdict. Both may take more than they did.
   * An `exact` test may not, as a rule such as `not` counts on it to fail.
   */
  readonly purpose: 'shape' | 'test' | 'exact';
  /** Another schema has refused all values but objects. */
  readonly isGivenObjects?: boolean;
  /** It is one of several schemas that describe the same object. */
  readonly isMember?: boolean;
}

/** Whether a rule could refuse a valid value if this child of it took more. */
function countsOnFailure(node: AstNode, [field]: Steps): boolean {
  if (node.type === 'contains') return node.max !== undefined;
  const isCounted = node.type === 'not' || node.type === 'one_of';
  return isCounted || field === 'condition' || field === 'evaluated';
}

/** Whether simplifying a node, apart from those below it, may let more values pass. */
function getsLooser(node: AstNode): boolean {
  return (
    node.type === 'one_of' || (node.type === 'json_object' && !isExactAlone(node.schema, false))
  );
}

/** Copies nodes with Valibot's own kinds in place of ours, wherever that refuses no valid value. */
export class Simplifier {
  /** Exact forms of the definitions that a rule needs as they were. */
  readonly copies: Definition[] = [];
  /** The unions of which a valid value fits just one option. */
  readonly exclusive = new Set<AstNode>();
  /** The objects that would drop the keys of the schemas that extend them. */
  readonly bases = new Set<AstNode>();
  readonly #tree: Tree;
  readonly #open: ReadonlySet<AstNode>;
  readonly #extended: ReadonlySet<AstNode>;
  readonly #names: Names;
  readonly #isOverridden: (node: AstNode) => boolean;
  readonly #inputs: Inputs;
  readonly #loosened: Set<AstNode>;
  readonly #copyNames = new Map<string, string>();

  /** `open` are the object schemas whose source speaks of keys that it does not name. */
  constructor(
    tree: Tree,
    {
      open,
      bases,
      names,
    }: { open: ReadonlySet<AstNode>; bases: ReadonlySet<AstNode>; names: Names },
    isOverridden: (node: AstNode) => boolean,
  ) {
    this.#isOverridden = isOverridden;
    this.#tree = tree;
    this.#open = open;
    this.#extended = bases;
    this.#names = names;
    this.#inputs = new Inputs(tree.definitions as never);
    const schemas: AstNode[] = [...tree.definitions.values()].map(({ schema }) => schema);
    this.#loosened = new Set(postOrder(schemas, tree.children).filter(getsLooser));
    spreadBackwards(this.#loosened, schemas, tree.children);
  }

  shape(node: SchemaNode): SchemaNode {
    return this.#simplify(node as LooseNode, { purpose: 'shape' }) as SchemaNode;
  }

  /** Fills in `copies`, once all shapes are done. */
  makeCopies(): void {
    for (const [original, name] of this.#copyNames) {
      const { schema } = this.#tree.definitions.get(original) as Definition;
      const copy = this.#simplify(schema as LooseNode, { purpose: 'exact' });
      this.copies.push({ name, schema: copy as SchemaNode, generated: true });
    }
  }

  #simplify(node: LooseNode, role: Role): LooseNode {
    if (role.purpose === 'shape' && this.#isOverridden(node as AstNode)) return node;
    const { pipe, ...bare } = node;
    const simple = this.#unpiped(bare as LooseNode, role);
    const items = (role.purpose === 'shape' ? pipe : checksOf(node as AstNode)) ?? [];
    if (!items.length) return simple;
    const inPipe: Role = {
      purpose: role.purpose === 'exact' ? 'exact' : 'test',
      isGivenObjects:
        role.isGivenObjects ||
        (checksOf(node as AstNode).length > 0 && this.#isOnly(node, 'object')),
    };
    const actions = items.map((item) =>
      // Only an override has a schema in its pipe, which gives the output.
      kindOf(item).category === 'schema' ? item : this.#withChildren(item as LooseNode, inPipe),
    );
    simple.pipe = [...(simple.pipe ?? []), ...(actions as LooseNode[])];
    return simple;
  }

  #unpiped(loose: LooseNode, role: Role): LooseNode {
    const node = loose as AstNode;
    switch (node.type) {
      case 'ref':
        return role.purpose === 'exact' ? { ...loose, name: this.#exactName(node.name) } : loose;
      case 'json_object':
        return this.#object(node, role);
      case 'optional':
        return withNullish(this.#withChildren(loose, role));
      case 'if_type':
        if (node.jsonType !== 'object') break;
        if (role.isGivenObjects) return this.#simplify(node.schema as LooseNode, role);
        return this.#withChildren(loose, { ...role, isGivenObjects: true });
      case 'all_of':
        return this.#withChildren(loose, { ...role, isMember: true });
      case 'union':
        return this.#union(loose, role);
      case 'one_of': {
        if (role.purpose !== 'shape') break;
        const union = this.#union({ ...loose, type: 'union' }, role);
        this.exclusive.add(union as AstNode);
        return union;
      }
    }
    return this.#withChildren(loose, role);
  }

  #withChildren(node: LooseNode, role: Role): LooseNode {
    const inPlace = new Set(kindOf(node).args.length ? this.#tree.inPlace(node as AstNode) : []);
    return mapChildren(node, (child, steps) => {
      const purpose = countsOnFailure(node as AstNode, steps) ? 'exact' : role.purpose;
      return this.#simplify(
        child,
        inPlace.has(child as AstNode) ? { ...role, purpose } : { purpose },
      );
    });
  }

  #object({ schema }: NodeOf<'json_object'>, role: Role): LooseNode {
    const object = this.#withChildren(schema as LooseNode, role);
    const needsWrapper =
      role.purpose === 'exact'
        ? !isExactAlone(schema, !!role.isGivenObjects)
        : declaresInheritedKey(schema);
    if (needsWrapper) return { type: 'json_object', schema: object };
    if (schema.type !== 'loose_object') return object;
    if (role.purpose !== 'shape')
      return this.#open.has(schema) ? object : { ...object, type: 'object' };
    if (!schema.entries.length) {
      return { type: 'record', key: { type: 'string' }, value: { type: 'unknown' } };
    }
    // A schema that only requires keys does not say which there are.
    const isDescribed =
      role.isMember || schema.entries.some((entry) => !takesAnything(entry.schema));
    if (!isDescribed || this.#open.has(schema)) return object;
    const closed = { ...object, type: 'object' };
    if (this.#extended.has(schema)) this.bases.add(closed as AstNode);
    return closed;
  }

  /** An object schema would take an array and give an object, so arrays are tried first. */
  #union(node: LooseNode, role: Role): LooseNode {
    const options = node.options as LooseNode[];
    const first = options.findIndex((option) => this.#inputs.types(option)?.has('object'));
    const arrays = options.filter((one, index) => index > first && this.#isOnly(one, 'array'));
    if (first < 0 || !arrays.length) return this.#withChildren(node, role);
    const others = options.filter((option) => !arrays.includes(option));
    return this.#withChildren({ ...node, options: others.toSpliced(first, 0, ...arrays) }, role);
  }

  #isOnly(node: LooseNode, type: 'object' | 'array'): boolean {
    const types = this.#inputs.types(node);
    return types?.size === 1 && types.has(type);
  }

  #exactName(name: string): string {
    const { schema } = this.#tree.definitions.get(name) as Definition;
    if (!this.#loosened.has(schema)) return name;
    if (!this.#copyNames.has(name)) this.#copyNames.set(name, this.#names.claim(`${name}_exact`));
    return this.#copyNames.get(name) as string;
  }
}

/** `nullish` would also put a default in the place of `null`, so it is only for those without. */
function withNullish(optional: LooseNode): LooseNode {
  const inner = optional.wrapped as LooseNode;
  const isBare = inner.type === 'nullable' && !checksOf(inner as AstNode).length;
  if (!isBare || 'default' in optional || 'default' in inner || optional.async) return optional;
  return { ...inner, type: 'nullish' };
}
