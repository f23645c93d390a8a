import type { ArrowFunctionExpression, Node } from 'oxc-parser';
import { printString } from '../../codegen/literals.ts';
import type { ProjectModule } from '../load/project-module.ts';
import { isFunction, nameOf, walk } from '../syntax.ts';
import { isAddedGlobal } from './globals.ts';
import { Refusal, type Snippet, type Use } from './pieces.ts';
import { asNode, type Scopes, scopesOf, type Variable } from './scope.ts';

/** A name that copied code takes from outside itself. */
export interface FreeName {
  readonly variable: Variable;
  readonly identifier: Node;
  readonly when: Use['when'];
  /** It names a type, where a variable of the same name may exist too. */
  readonly isType: boolean;
}

/** What copying code needs from its surroundings. */
export interface Surroundings {
  readonly module: ProjectModule;
  /** Without it, types are about to be stripped, so what they name is not needed. */
  readonly typescript: boolean;
  readonly isEsm: boolean;
  /** The code for a free name, which starts with the use of a piece or is a literal. */
  bind(name: FreeName): Snippet;
  /** The code for a type that a function around the node declares, if it is known. */
  localType(variable: Variable): Snippet | undefined;
  /** The specifier that leads from the output to what this one leads to from the module. */
  rebase(specifier: string): string;
}

const MODULE_VARIABLES = ['require', 'module', 'exports', '__dirname', '__filename', 'eval'];
const PIPED_CALLBACK = /\b(check|transform|(check|every|filter|find|map|some)Items?)(Async)?$/;
export const IMPORT_REMEDY =
  'Export the function from a module of its own and import it, or add it to the --dictionary module.';

function contains(outer: Node, inner: Node): boolean {
  return outer.start <= inner.start && inner.end <= outer.end;
}

/** What a node takes from the function or the module around `root`, and a copy would not have. */
function boundToPlace(scopes: Scopes, node: Node, root: Node, isEsm: boolean): string | undefined {
  if (node.type === 'JSXElement' || node.type === 'JSXFragment') return 'JSX';
  if (node.type === 'MetaProperty' && node.meta.name === 'import') {
    const parent = scopes.parentOf(node);
    const isEnv = parent?.type === 'MemberExpression' && nameOf(parent.property) === 'env';
    return isEnv && isEsm ? undefined : 'import.meta';
  }
  const isArguments = node.type === 'Identifier' && node.name === 'arguments';
  const takesOwner = ['ThisExpression', 'Super', 'MetaProperty', 'PrivateIdentifier'];
  if (!(isArguments && scopes.referenceAt(node)) && !takesOwner.includes(node.type))
    return undefined;
  const owner = [...scopes.ancestorsOf(node)].find(
    ({ type }) =>
      type === 'ClassBody' || (node.type !== 'PrivateIdentifier' && type.startsWith('Function')),
  );
  return owner && contains(root, owner) ? undefined : scopes.text.slice(node.start, node.end);
}

function timeOf(scopes: Scopes, identifier: Node, root: Node): Use['when'] {
  if (scopes.isInType(identifier)) return 'type';
  const around = [...scopes.ancestorsOf(identifier)].find(isFunction);
  return around && contains(root, around) ? 'call' : 'load';
}

/** The shorthand key that an identifier stands for, as in `{ name }` or `{ name = 1 }`. */
function shorthandKey(scopes: Scopes, identifier: Node): string | undefined {
  const property = [...scopes.ancestorsOf(identifier)].find(
    ({ type }) => type !== 'AssignmentPattern',
  );
  const isShorthand = property?.type === 'Property' && property.shorthand;
  return isShorthand && property.start === identifier.start ? nameOf(identifier) : undefined;
}

/** The annotation around a name, if it is of an action's callback, whose pipe gives the type too. */
function inferableAnnotation(scopes: Scopes, identifier: Node, root: Node): Node | undefined {
  const call = scopes.parentOf(root);
  if (call?.type !== 'CallExpression' || call.typeArguments || !isFunction(root)) return undefined;
  if (!PIPED_CALLBACK.test(scopes.text.slice(call.callee.start, call.callee.end))) return undefined;
  const { params, returnType } = root as ArrowFunctionExpression;
  const result = returnType?.typeAnnotation.type === 'TSTypePredicate' ? undefined : returnType;
  return [
    result,
    ...params.map((one): Node | undefined => Reflect.get(one, 'typeAnnotation')),
  ].find((annotation): annotation is Node => !!annotation && contains(annotation, identifier));
}

/** Where `<T>() => …` needs a comma to be allowed in `.cts` and `.mts` files. */
function missingComma(scopes: Scopes, node: Node): number | undefined {
  const list = node.type === 'ArrowFunctionExpression' ? node.typeParameters : undefined;
  const [first] = list?.params ?? [];
  if (!list || !first || first.constraint) return undefined;
  return scopes.text.slice(first.end, list.end).includes(',') ? undefined : first.end;
}

/** Copies a node's text, with a place left open for each name that it takes from outside. */
export function extract(root: Node, surroundings: Surroundings): Snippet {
  const { module, typescript } = surroundings;
  const scopes = scopesOf(module);
  const hidden = new Set<string>();
  const edits: { start: number; end: number; code: Snippet }[] = [];
  const refuse = (what: string, { start }: Node): never => {
    throw new Refusal(`a callback uses ${what}. ${IMPORT_REMEDY}`, { module, start });
  };

  function identifier(node: Node, name: string): void {
    const variable = scopes.variableAt(node);
    const reference = scopes.referenceAt(node);
    if (!variable && !reference) return;
    const range = { start: node.start, end: node.start + name.length };
    const when = timeOf(scopes, node, root);
    if (when === 'type' && !typescript) return;
    if (!variable) {
      if (MODULE_VARIABLES.includes(name))
        refuse(`${name}, which means another thing in the output`, node);
      if (isAddedGlobal(name)) refuse(`${name}, a global that the sources make`, node);
      edits.push({ ...range, code: [{ global: name }] });
      return;
    }
    const [declaration = node] = variable.identifiers.map(asNode);
    if (!scopes.isTopLevel(variable) && contains(root, declaration)) {
      hidden.add(name);
      return;
    }
    const parent = scopes.parentOf(node) as Node;
    const isType = reference
      ? reference.isTypeReference && !reference.isValueReference
      : /^TS(TypeAlias|Interface)/.test(parent.type);
    if (isType && !scopes.isTopLevel(variable)) {
      // A factory's type parameter has no meaning outside the factory.
      const known = surroundings.localType(variable);
      const inferred = known ? undefined : inferableAnnotation(scopes, node, root);
      const { start, end } = inferred ?? (parent.type === 'TSTypeReference' ? parent : range);
      edits.push({ start, end, code: known ?? (inferred ? [] : ['any']) });
      return;
    }
    const bound = surroundings.bind({ variable, identifier: node, when, isType });
    const [use, ...rest] = bound;
    const key = shorthandKey(scopes, node);
    if (typeof use !== 'object' || !('piece' in use)) {
      edits.push({ ...range, code: key ? [`${key}: `, ...bound] : bound });
      return;
    }
    const head = { ...use, when, hidden };
    const code = key && rest.length ? [`${key}: `, head, ...rest] : [{ ...head, key }, ...rest];
    edits.push({ ...range, code });
  }

  walk(root, (node) => {
    const bound = boundToPlace(scopes, node, root, surroundings.isEsm);
    if (bound) refuse(`${bound}, which means another thing in the output`, node);
    const waits = node.type === 'AwaitExpression' || node.type === 'YieldExpression';
    if (waits && timeOf(scopes, node, root) === 'load')
      refuse('a value that is awaited while the module loads', node);
    if (node.type === 'Identifier') identifier(node, node.name);
    const comma = missingComma(scopes, node);
    if (comma) edits.push({ start: comma, end: comma, code: [','] });
    if (node.type !== 'ImportExpression' && node.type !== 'TSImportType') return;
    const specifier = node.source;
    if (specifier.type !== 'Literal') refuse('import() with a computed path', node);
    const code = [printString(surroundings.rebase(nameOf(specifier) as string))];
    edits.push({ start: specifier.start, end: specifier.end, code });
  });

  const parts: Snippet[] = [];
  let position = root.start;
  for (const { start, end, code } of edits.sort((a, b) => a.start - b.start)) {
    if (start < position) continue;
    parts.push([scopes.text.slice(position, start)], code);
    position = end;
  }
  return [...parts.flat(), scopes.text.slice(position, root.end)];
}
