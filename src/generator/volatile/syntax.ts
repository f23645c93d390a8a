import type { Node } from 'oxc-parser';
import { asNode, type Scopes, type Variable } from '../carry/scope.ts';
import { isFunction, nameOf, walk, withoutTypes } from '../syntax.ts';

/** The key of a property or a member, unless it is computed from something other than a literal. */
export function keyOf(node: Node): string | undefined {
  const key: Node | undefined = Reflect.get(
    node,
    node.type === 'MemberExpression' ? 'property' : 'key',
  );
  const isComputed = Reflect.get(node, 'computed') && key?.type !== 'Literal';
  return key && !isComputed ? nameOf(key) : undefined;
}

/** What a call, a `new` or a tagged template calls, and with what. */
export function partsOfCall(node: Node): { callee: Node; args: readonly Node[] } {
  if (node.type === 'ChainExpression') return partsOfCall(withoutTypes(node.expression));
  if (node.type === 'TaggedTemplateExpression') {
    return { callee: node.tag, args: [node.quasi, ...node.quasi.expressions] };
  }
  const { callee = node, arguments: args = [] } = node as { callee?: Node; arguments?: Node[] };
  return { callee: withoutTypes(callee), args };
}

/** The names of `a.b["c"]`. Nothing for any other expression. */
export function namesIn(expression: Node): string[] | undefined {
  const node = withoutTypes(expression);
  if (node.type === 'Identifier') return [node.name];
  const key = node.type === 'MemberExpression' ? keyOf(node) : undefined;
  const owner = node.type === 'MemberExpression' && key !== undefined && namesIn(node.object);
  return owner ? [...owner, key as string] : undefined;
}

/** The expressions that a function returns or yields. */
export function resultsOf(fn: Node): Node[] {
  const body: Node = Reflect.get(fn, 'body');
  if (body.type !== 'BlockStatement') return [body];
  const results: Node[] = [];
  walk(body, (node) => {
    const gives = node.type === 'ReturnStatement' || node.type === 'YieldExpression';
    if (gives) results.push(node);
    return !isFunction(node);
  });
  return results;
}

/** The tests of the statements before `next` that may jump past it. */
function guardsBefore(scopes: Scopes, statements: readonly Node[], next: Node): Node[] {
  return statements.flatMap((one) =>
    one.type === 'IfStatement' &&
    one.end <= next.start &&
    /\b(continue|break|return)\b/.test(scopes.text.slice(one.start, one.end))
      ? [one.test]
      : [],
  );
}

/** The expressions that decide whether a node runs, and how often, within its function. */
export function conditionsOf(scopes: Scopes, node: Node): Node[] {
  const conditions: Node[] = [];
  for (const parent of scopes.ancestorsOf(node)) {
    if (isFunction(parent)) break;
    if (parent.type === 'BlockStatement')
      conditions.push(...guardsBefore(scopes, parent.body, node));
    else if (parent.type === 'SwitchStatement') conditions.push(parent.discriminant);
    else if (parent.type === 'LogicalExpression') conditions.push(parent.left);
    else if (parent.type === 'ForOfStatement' || parent.type === 'ForInStatement')
      conditions.push(parent.right);
    else if ('test' in parent && parent.test) conditions.push(parent.test);
  }
  return conditions;
}

/** How a declaration or a parameter gives a variable its value. */
export interface Binding {
  /** The whole pattern, which is the name itself if nothing is destructured. */
  readonly pattern: Node;
  /** The keys that lead from what the pattern is given to the variable, as far as they are known. */
  readonly path: readonly string[];
  /** Whether `path` leads all the way. */
  readonly isExact: boolean;
  /** The defaults and computed keys on the way. */
  readonly inputs: readonly Node[];
}

export function bindingOf(scopes: Scopes, identifier: Node): Binding {
  const inputs: Node[] = [];
  let [pattern, path, isExact] = [identifier, [] as string[], true];
  for (const parent of scopes.ancestorsOf(identifier)) {
    const key = parent.type === 'Property' ? keyOf(parent) : undefined;
    if (parent.type === 'AssignmentPattern') inputs.push(parent.right);
    else if (key !== undefined) path = [key, ...path];
    else if (parent.type === 'ArrayPattern')
      path = [`${(parent.elements as unknown[]).indexOf(pattern)}`, ...path];
    else if (parent.type === 'Property' || parent.type === 'RestElement') {
      [path, isExact] = [[], false];
      if (parent.type === 'Property') inputs.push(parent.key);
    } else if (parent.type !== 'ObjectPattern' && parent.type !== 'TSParameterProperty') break;
    pattern = parent;
  }
  return { pattern, path, isExact, inputs };
}

/** The function that has a variable as a parameter, and the position of that. */
export function parameterOf(
  scopes: Scopes,
  { defs: [definition] }: Variable,
): { fn: Node; position: number; binding: Binding } | undefined {
  if (definition?.type !== 'Parameter') return undefined;
  const binding = bindingOf(scopes, asNode(definition.name));
  const fn = asNode(definition.node);
  return { fn, binding, position: (Reflect.get(fn, 'params') as Node[]).indexOf(binding.pattern) };
}

/** The arguments that may be the one at `position`: after a spread, any of the rest. */
export function argumentsAt(args: readonly Node[], position: number, isRest = false): Node[] {
  const spread = args.findIndex(({ type }) => type === 'SpreadElement');
  if (spread >= 0 && spread <= position) return args.slice(spread);
  return args.slice(position, isRest ? undefined : position + 1);
}
