import MagicString from 'magic-string';
import type { Node, ObjectExpression, Program } from 'oxc-parser';
import {
  declarationIn,
  isCall,
  isDeepLiteral,
  isFunction,
  isTypeWrapper,
  nameOf,
  walk,
  withoutTypes,
} from '../syntax.ts';
import { holdsValues, kindsByBuilder } from './builders.ts';
import type { Cause } from './causes.ts';
import { propertyComments } from './doc-comments.ts';
import { isValibot } from './resolve.ts';

/** The name under which instrumented code finds the loader. */
export const HOOKS = '__belikto';

/** Reads a variable as the code at this place sees it. */
export const READER: string = `(${HOOKS}Name) => eval(${HOOKS}Name)`;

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

/** The globals that differ between machines, processes or runtimes. Sensors watch the rest. */
export const GLOBAL_CAUSES: ReadonlyMap<string, Cause> = new Map(
  Object.entries({
    environment: 'process Deno Bun __dirname __filename fetch',
    runtime:
      'globalThis global window self document navigator location localStorage sessionStorage',
    clock: 'performance Temporal',
    locale: 'Intl',
  }).flatMap(([cause, names]) => names.split(' ').map((name) => [name, cause as Cause] as const)),
);

/** Whether the result of a call is remembered, and with its type arguments. */
export type Tracing = 'result' | 'typed';

/** By local name, what a module imports from Valibot. */
function valibotImports(program: Program): Map<string | undefined, Node> {
  return new Map(
    program.body.flatMap((statement) =>
      statement.type === 'ImportDeclaration' && isValibot(statement.source.value)
        ? statement.specifiers.map((specifier) => [specifier.local.name, specifier] as const)
        : [],
    ),
  );
}

/** Whether a node may read what differs between runs, where no sensor would notice. */
function mayReadGlobal(node: Node, parent: Node): boolean {
  if (node.type === 'UnaryExpression') return node.operator === 'typeof';
  if (node.type !== 'Identifier') return node.type === 'MetaProperty';
  const isKey = Reflect.get(parent, 'key') === node || Reflect.get(parent, 'property') === node;
  return GLOBAL_CAUSES.has(node.name) && !isKey;
}

/** Whether a builder is given only schemas, actions, callbacks and literals, which its result shows. */
function hasPlainArguments(builder: string, args: readonly Node[]): boolean {
  const fields = kindsByBuilder.get(builder)?.args;
  if (!fields) return builder === 'pipe' || builder === 'pipeAsync';
  return fields.every(([, field], position) => {
    const node = args[position];
    return !node || !holdsValues(field) || isFunction(node) || isDeepLiteral(node);
  });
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

/** The names before `.entries` in the spreads of an object literal. Reading them again does no harm. */
function spreadSchemasIn(text: string, { properties }: ObjectExpression): string[] {
  return properties.flatMap(({ type, start, end }) => {
    const code = type === 'SpreadElement' ? text.slice(start, end) : '';
    return /^\.\.\.([\w$]+(?:\.[\w$]+)?)\.entries$/.exec(code)?.[1] ?? [];
  });
}

function isMethod(parent: Node): boolean {
  if (parent.type === 'Property') return parent.method || parent.kind !== 'init';
  return parent.type === 'MethodDefinition';
}

/**
 * Makes a source report where its functions, and the results of its calls, come from: a live value
 * says nothing reliable about its text or its scope. It also reports which calls and functions run.
 * Every line keeps its number.
 */
export function instrument(
  text: string,
  program: Program,
): { code: string; globalReaders: Set<number | undefined> } {
  const code = new MagicString(text);
  const valibot = valibotImports(program);
  const globalReaders = new Set<number | undefined>();
  /** The functions met so far, of which the last that holds a node is the innermost. */
  const functions: Node[] = [];
  const site = ({ start, end }: Node): string => `${start}, ${end}, ${READER}`;

  function wrap(node: Node, hook: string, rest: string): void {
    code.appendRight(node.start, ` ${HOOKS}.${hook}((`).prependLeft(node.end, `), ${rest})`);
  }

  function isValibotCall({ callee }: { callee: Node }): boolean {
    return valibot.has(nameOf(callee.type === 'MemberExpression' ? callee.object : callee));
  }

  function needsNoWatching(node: Node): boolean {
    if (node.type !== 'CallExpression' || !isValibotCall(node)) return false;
    const { callee } = node;
    const specifier = valibot.get(nameOf(callee));
    const name =
      callee.type === 'MemberExpression'
        ? callee.property
        : Reflect.get(specifier ?? {}, 'imported');
    return hasPlainArguments(nameOf(name ?? callee) ?? '', node.arguments);
  }

  function watchCall(node: Node, parent: Node): void {
    const tracing: Tracing | false = isTypedCall(node)
      ? 'typed'
      : isWorthTracing(node, parent) && 'result';
    const isInsideChain = isInChain(node) && parent.type !== 'ChainExpression';
    if (!tracing && (isInsideChain || needsNoWatching(node))) return;
    code.appendRight(node.start, ` ${HOOKS}.leave(${HOOKS}.enter(${site(node)}), (`);
    code.prependLeft(node.end, tracing ? `), "${tracing}")` : '))');
  }

  function watchFunction(node: Node): void {
    const body: Node | null = Reflect.get(node, 'body');
    const hook = `${HOOKS}.ran(${node.start}, ${node.end})`;
    if (body?.type === 'BlockStatement') {
      const directive = body.body.findLast((statement) => Reflect.get(statement, 'directive'));
      code.prependLeft(directive?.end ?? body.start + 1, `;${hook};`);
    } else if (body) {
      code.appendRight(body.start, `(${hook}, `).prependLeft(body.end, ')');
    }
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
    if (mayReadGlobal(node, parent))
      globalReaders.add(functions.findLast(({ end }) => end >= node.end)?.start);
    if (isFunction(node)) functions.push(node);
    if (node.type === 'FunctionDeclaration' && parent.type === 'BlockStatement') {
      const first = parent.body.find((statement) => !Reflect.get(statement, 'directive')) ?? node;
      code.appendLeft(first.start, `;${HOOKS}.trace(${node.id?.name}, ${site(node)});`);
    } else if (node.type !== 'FunctionDeclaration' && isFunction(node) && !isMethod(parent)) {
      wrap(node, 'trace', `${site(node)}, ${JSON.stringify(inferredName(parent))}`);
    }
    const comments = node.type === 'ObjectExpression' ? propertyComments(text, node) : [];
    // JavaScript counts these two as line ends, which JSON leaves as they are.
    if (comments.length)
      wrap(node, 'documented', JSON.stringify(comments).replace(/[\u2028\u2029]/g, ' '));
    const spread = node.type === 'ObjectExpression' ? spreadSchemasIn(text, node) : [];
    if (spread.length) wrap(node, 'spreads', `[${spread}]`);
    if (isFunction(node)) watchFunction(node);
    else if (isCall(node)) watchCall(node, parent);
    return true;
  });
  return { code: code.toString(), globalReaders };
}

/** Wrapping a link of `a?.b()!.c` would end the chain there. */
function isInChain(node: Node): boolean {
  if (node.type === 'CallExpression') return node.optional || isInChain(node.callee);
  if (node.type === 'MemberExpression') return node.optional || isInChain(node.object);
  return isTypeWrapper(node) && isInChain(node.expression);
}
