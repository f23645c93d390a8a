import MagicString from 'magic-string';
import type { Node, Program } from 'oxc-parser';
import { declarationIn, isFunction, isTypeWrapper, nameOf, walk, withoutTypes } from '../syntax.ts';
import { isValibot } from './resolve.ts';

/** The name under which instrumented code finds the loader. */
export const HOOKS = '__belikto';

/** Reads a variable as the code at this place sees it. */
export const READER = `(${HOOKS}Name) => eval(${HOOKS}Name)`;

/** Where the result of a call is handed on as it is, so that it may end up in a schema. */
const RESULT_PARENTS = new Set([
  'CallExpression',
  'Property',
  'ArrayExpression',
  'VariableDeclarator',
  'ReturnStatement',
  'ArrowFunctionExpression',
  'ConditionalExpression',
  'ExportDefaultDeclaration',
]);

function valibotNames(program: Program): Set<string | undefined> {
  return new Set(
    program.body.flatMap((statement) =>
      statement.type === 'ImportDeclaration' && isValibot(statement.source.value)
        ? statement.specifiers.map(({ local }) => local.name)
        : [],
    ),
  );
}

/**
 * The name that JavaScript gives an anonymous function at this place, which a wrapper would lose.
 */
function inferredName(parent: Node): string | undefined {
  if (parent.type === 'VariableDeclarator') return nameOf(parent.id);
  if (parent.type === 'Property' || parent.type === 'PropertyDefinition') return nameOf(parent.key);
  if (parent.type === 'AssignmentPattern' || parent.type === 'AssignmentExpression') {
    return nameOf(parent.left);
  }
  return undefined;
}

function isMethod(parent: Node): boolean {
  if (parent.type === 'Property') return parent.method || parent.kind !== 'init';
  return parent.type === 'MethodDefinition';
}

/**
 * Makes a source report where its functions, and the results of its calls, come from: a live value
 * says nothing reliable about its text or its scope. Every line keeps its number.
 */
export function instrument(text: string, program: Program): string {
  const code = new MagicString(text);
  const valibot = valibotNames(program);
  const site = ({ start, end }: Node): string => `${start}, ${end}, ${READER}`;

  function wrap(node: Node, hook: string, rest: string): void {
    code.appendRight(node.start, ` ${HOOKS}.${hook}((`).prependLeft(node.end, `), ${rest})`);
  }

  function isValibotCall({ callee }: { callee: Node }): boolean {
    return valibot.has(nameOf(callee.type === 'MemberExpression' ? callee.object : callee));
  }

  function isTypedCall(node: Node): boolean {
    if (node.type !== 'CallExpression' || !node.typeArguments) return false;
    return !isValibotCall(node) && !isInChain(node);
  }

  function isWorthTracing(node: Node, parent: Node): boolean {
    if (node.type !== 'CallExpression' && node.type !== 'NewExpression') return false;
    if (!RESULT_PARENTS.has(parent.type) && !isTypeWrapper(parent)) return false;
    if (parent.type === 'CallExpression' && parent.callee === node) return false;
    // Valibot's own calls can be read from their results, apart from their type arguments.
    return !isValibotCall(node) || Boolean(node.typeArguments);
  }

  for (const declaration of program.body.map(declarationIn)) {
    if (declaration.type !== 'VariableDeclaration') continue;
    for (const { id, init } of declaration.declarations) {
      const value = init && withoutTypes(init);
      if (!value || isFunction(value) || value.type === 'ClassExpression') continue;
      wrap(init, 'initial', `${id.start}`);
    }
  }

  walk(program, (node, parent) => {
    // An enum's members are constants, and a decorator has a grammar of its own.
    if (node.type === 'TSEnumDeclaration' || node.type === 'Decorator') return false;
    if (!parent || (isTypeWrapper(parent) && isInChain(node))) return true;
    if (node.type === 'FunctionDeclaration') {
      if (parent.type !== 'BlockStatement') return true;
      const first = parent.body.find((statement) => !Reflect.get(statement, 'directive')) ?? node;
      code.appendLeft(first.start, `;${HOOKS}.trace(${node.id?.name}, ${site(node)});`);
    } else if (isFunction(node) && !isMethod(parent)) {
      wrap(node, 'trace', `${site(node)}, ${JSON.stringify(inferredName(parent))}`);
    } else if (isTypedCall(node)) {
      wrap(node, 'typed', site(node));
    } else if (isWorthTracing(node, parent)) {
      wrap(node, 'trace', site(node));
    }
    return true;
  });
  return code.toString();
}

/** Wrapping a link of `a?.b()!.c` would end the chain there. */
function isInChain(node: Node): boolean {
  if (node.type === 'CallExpression') return node.optional || isInChain(node.callee);
  if (node.type === 'MemberExpression') return node.optional || isInChain(node.object);
  return isTypeWrapper(node) && isInChain(node.expression);
}
