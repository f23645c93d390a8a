import type { Node } from 'oxc-parser';
import { isFunction, walk } from '../syntax.ts';
import type { Piece, Snippet } from './pieces.ts';
import { asNode, type Scopes, type Variable } from './scope.ts';

/** What a bundler has to keep, as it cannot tell that it does nothing. */
const EFFECTS =
  /^(Call|New|Member|TaggedTemplate|Binary)Expression$|^(SpreadElement|TemplateLiteral)$/;

/** Whether a test holds for a node outside every function. */
export function someAtLoad(root: Node, test: (node: Node) => boolean): boolean {
  let found = false;
  walk(root, (node) => {
    found ||= test(node);
    return !isFunction(node) && node.type !== 'TSTypeReference';
  });
  return found;
}

function mayHaveEffects(node: Node): boolean {
  if (node.type === 'TemplateLiteral') return node.expressions.length > 0;
  if (node.type === 'BinaryExpression') {
    return node.left.type !== 'Literal' || node.right.type !== 'Literal';
  }
  return EFFECTS.test(node.type);
}

/** Marks an expression as free of side effects, so that a bundle without its schema drops it. */
export function pure(code: Snippet): Snippet {
  const first = code.find((part) => part !== '');
  const body = typeof first === 'string' && first.startsWith('{') ? ['(', ...code, ')'] : code;
  return ['/* @__PURE__ */ (() => ', ...body, ')()'];
}

/** The declarations of a variable as a type, or as a value. A class or an enum is both. */
export function declarationsOf(variable: Variable, isType: boolean): Node[] {
  const meant = variable.defs.filter((one) =>
    isType ? one.isTypeDefinition : one.isVariableDefinition,
  );
  return meant.map(({ node }) => asNode(node));
}

export function isAmbient(scopes: Scopes, declaration: Node): boolean {
  const statement =
    declaration.type === 'VariableDeclarator' ? scopes.parentOf(declaration) : declaration;
  return Boolean(Reflect.get(statement ?? {}, 'declare'));
}

/** A top-level declaration as a statement of its own. `copy` gives the code of a node. */
export function statementOf(
  scopes: Scopes,
  declaration: Node,
  { piece, copy }: { piece: Piece; copy(node: Node): Snippet },
): Snippet {
  if (declaration.type !== 'VariableDeclarator') return copy(declaration);
  const { id, init } = declaration;
  const { kind } = scopes.parentOf(declaration) as Node & { kind: string };
  const keyword = `${isAmbient(scopes, declaration) ? 'declare ' : ''}${kind} `;
  if (!init) return [keyword, ...copy(id), ';'];

  const value = init.type === 'SequenceExpression' ? ['(', ...copy(init), ')'] : copy(init);
  if (id.type === 'Identifier') {
    const isPlain = !someAtLoad(init, mayHaveEffects);
    return [keyword, ...copy(id), ' = ', ...(isPlain ? value : pure(value)), ';'];
  }
  // One name out of a pattern: the others are bound inside a function, where they hide nothing.
  const pattern = scopes.text.slice(id.start, id.end);
  const picked = [`((${pattern}) => ${piece.wanted})(`, ...value, ')'];
  return [keyword, { piece, when: 'call' }, ' = ', ...pure(picked), ';'];
}
