import type { Node } from 'oxc-parser';
import { hasIdentity, isContainer } from '../load/values.ts';
import { isFunction, isTypeWrapper, nameOf } from '../syntax.ts';
import { asNode, type Scopes, type Variable } from './scope.ts';

export const MUTATING_METHODS: RegExp =
  /^(add|clear|copyWithin|delete|fill|pop|push|reverse|set([A-Z]\w*)?|shift|sort|splice|unshift)$/;
export const MUTATING_FUNCTIONS: RegExp =
  /^(Object|Reflect)\.(assign|set|de(fine|lete)Propert\w+)$/;
/** Methods that are done with their callback when they return. */
const LOOPS = /^(forEach|map|flatMap|filter|reduce|some|every|find)$/;

/** Where the code changes a variable, or the object in it. */
export interface Changes {
  /** In a function, which may run at any time: the variable is state. */
  later?: Node;
  /** Beside its declaration: its value is settled, but is not the one that it was declared with. */
  setUp?: Node;
}

function methodOf(callee: Node): string {
  return (callee.type === 'MemberExpression' && nameOf(callee.property)) || '';
}

/** The function that a node runs in, not counting the callback of a loop. */
function functionAround(scopes: Scopes, node: Node): Node | undefined {
  return [...scopes.ancestorsOf(node)].find((ancestor) => {
    if (!isFunction(ancestor)) return ancestor.type === 'PropertyDefinition';
    const call = scopes.parentOf(ancestor);
    if (call?.type !== 'CallExpression') return true;
    return call.callee !== ancestor && !LOOPS.test(methodOf(call.callee));
  });
}

/** The whole of `name.a[b]!`, and what holds it. */
export function accessOf(scopes: Scopes, identifier: Node): { access: Node; parent: Node } {
  let access = identifier;
  for (const parent of scopes.ancestorsOf(identifier)) {
    const continues =
      parent.type === 'MemberExpression'
        ? parent.object === access
        : parent.type === 'ChainExpression' || isTypeWrapper(parent);
    if (!continues) return { access, parent };
    access = parent;
  }
  return { access, parent: access };
}

/** The other name that an object gets here: an alias, or a parameter of a function in this file. */
function aliasOf(scopes: Scopes, access: Node, parent: Node): Variable | undefined {
  if (parent.type === 'VariableDeclarator') return scopes.variableAt(parent.id);
  if (parent.type !== 'CallExpression') return undefined;
  const [definition] = scopes.variableAt(parent.callee)?.defs ?? [];
  const declared = definition && asNode(definition.node);
  const callee = declared?.type === 'VariableDeclarator' ? declared.init : declared;
  const position = (parent.arguments as Node[]).indexOf(access);
  const parameter = callee && 'params' in callee && (callee.params as Node[])[position];
  return parameter ? scopes.variableAt(parameter) : undefined;
}

function mutates(scopes: Scopes, identifier: Node, isData: boolean, seen: Set<Variable>): boolean {
  const { access, parent } = accessOf(scopes, identifier);
  if (access.type === 'MemberExpression' && methodOf(access) !== 'lastIndex') {
    if (parent.type === 'AssignmentExpression' && parent.left === access) return true;
    if (parent.type === 'UpdateExpression') return true;
    if (parent.type === 'UnaryExpression' && parent.operator === 'delete') return true;
  }
  if (parent.type === 'CallExpression') {
    const method = methodOf(access);
    if (parent.callee === access) return isData ? MUTATING_METHODS.test(method) : method === 'next';
    const callee = scopes.text.slice(parent.callee.start, parent.callee.end);
    if (parent.arguments[0] === access && MUTATING_FUNCTIONS.test(callee)) return true;
  }
  const alias = aliasOf(scopes, access, parent);
  if (!alias || seen.has(alias)) return false;
  seen.add(alias);
  return alias.references.some(({ identifier }) =>
    mutates(scopes, asNode(identifier), isData, seen),
  );
}

/** Whether a statement does nothing but call a method of this object, as in `ajv.addFormat(…)`. */
export function isCalledForEffect(scopes: Scopes, identifier: Node): boolean {
  let { access, parent } = accessOf(scopes, identifier);
  while (parent.type === 'CallExpression' && parent.callee === access) {
    ({ access, parent } = accessOf(scopes, parent));
  }
  return parent.type === 'ExpressionStatement' && !functionAround(scopes, identifier);
}

export function changesOf(scopes: Scopes, variable: Variable, value: unknown): Changes {
  const changes: Changes = {};
  const [definition] = variable.defs;
  // A function's name is declared outside the function.
  const declared = definition?.type === 'FunctionName' ? definition.node : variable.identifiers[0];
  const home = functionAround(scopes, asNode(declared as object));
  const isData = hasIdentity(value) && (isContainer(value) || value instanceof Date);
  // An instance may keep its settings where no comparison sees them.
  const isOpaque = typeof value === 'object' && hasIdentity(value) && !isData;
  for (const reference of variable.references) {
    const identifier = asNode(reference.identifier);
    const isChanged = reference.isWrite()
      ? !reference.init
      : (hasIdentity(value) && mutates(scopes, identifier, isData, new Set([variable]))) ||
        (isOpaque && isCalledForEffect(scopes, identifier));
    if (!isChanged) continue;
    changes[functionAround(scopes, identifier) === home ? 'setUp' : 'later'] ??= identifier;
  }
  return changes;
}
