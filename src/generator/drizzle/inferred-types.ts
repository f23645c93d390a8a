import type { Node } from 'oxc-parser';
import type { Side } from '../../codegen/types.ts';
import { BeliktoError } from '../../document/errors.ts';
import type { AnySchema } from '../../valibot/live.ts';
import { type Declared, declarationBehind } from '../carry/exporters.ts';
import { importSourceOf } from '../carry/imports.ts';
import { asNode, scopesOf } from '../carry/scope.ts';
import type { ProjectModule } from '../load/project-module.ts';
import { isValibot } from '../load/resolve.ts';
import { isSchema } from '../load/values.ts';
import type { Project } from '../project.ts';
import { nameOf } from '../syntax.ts';

/** A type that is `v.InferOutput<typeof a.b>` or the like, inside `depth` arrays. */
export interface Inference {
  readonly module: ProjectModule;
  /** What follows `typeof`, such as `['a', 'b']`. */
  readonly names: readonly string[];
  readonly side: Side;
  readonly depth: number;
}

const SIDES = new Map<string | undefined, Side>([
  ['InferOutput', 'output'],
  ['InferInput', 'input'],
]);

/** The parts of a dotted name. None if it starts with a variable of a function. */
function namesIn(module: ProjectModule, node: Node): string[] {
  if (node.type === 'TSQualifiedName' || node.type === 'MemberExpression') {
    const [left, right] =
      node.type === 'TSQualifiedName' ? [node.left, node.right] : [node.object, node.property];
    const names = namesIn(module, left);
    return names.length ? [...names, nameOf(right) as string] : [];
  }
  const variable = scopesOf(module).variableAt(node);
  const isLocal = variable && !scopesOf(module).isTopLevel(variable);
  return node.type === 'Identifier' && !isLocal ? [node.name] : [];
}

/** What a dotted name takes from another module, and the members that it then reads. */
function importIn(
  module: ProjectModule,
  [first = '', ...rest]: readonly string[],
): { specifier: string; name: string; members: string[] } | undefined {
  const scopes = scopesOf(module);
  const variable = scopes.topLevel.get(first);
  const source = variable && importSourceOf(scopes, variable);
  if (!source) return undefined;
  const [name = '', ...members] = source.name === '*' ? rest : [source.name, ...rest];
  return { specifier: source.specifier, name, members };
}

function declarationOf(
  project: Project,
  module: ProjectModule,
  names: readonly string[],
): (Declared & { members: readonly string[] }) | undefined {
  const imported = importIn(module, names);
  const variable = scopesOf(module).topLevel.get(names[0] ?? '');
  if (!imported) return variable && { module, variable, members: names.slice(1) };
  const declared = declarationBehind(project, module, imported);
  return declared && { ...declared, members: imported.members };
}

/** The type that an alias, or an interface without members of its own, stands for. */
function aliasedBy({ variable }: Declared): Node | undefined {
  const [node, ...others] = variable.defs
    .filter((one) => one.isTypeDefinition)
    .map((one) => asNode(one.node));
  if (others.length || Reflect.get(node ?? {}, 'typeParameters')) return undefined;
  if (node?.type === 'TSTypeAliasDeclaration') return node.typeAnnotation;
  const isEmpty = node?.type === 'TSInterfaceDeclaration' && !node.body.body.length;
  return isEmpty && node.extends.length === 1 ? node.extends[0] : undefined;
}

/** Follows a type through aliases, imports, arrays and `| null`, to Valibot's inference. */
export function inferenceIn(
  project: Project,
  module: ProjectModule,
  type: Node,
  seen: Set<Node> = new Set(),
): Inference | undefined {
  if (seen.has(type)) return undefined;
  seen.add(type);
  const follow = (inner: Node | undefined, depth = 0, from = module): Inference | undefined => {
    const found = inner && inferenceIn(project, from, inner, seen);
    return found && { ...found, depth: found.depth + depth };
  };
  // An item may not be null, so that is only looked for outside all arrays.
  const followItem = (item: Node | undefined): Inference | undefined => {
    const found = follow(item, 1);
    return [...seen].slice([...seen].indexOf(type)).some((node) => node.type === 'TSUnionType')
      ? undefined
      : found;
  };
  if (type.type === 'TSArrayType') return followItem(type.elementType);
  if (type.type === 'TSTypeOperator')
    return type.operator === 'readonly' ? follow(type.typeAnnotation) : undefined;
  if (type.type === 'TSUnionType') {
    const [only, ...others] = type.types.filter(
      (one) => !/^TS(Null|Undefined)Keyword$/.test(one.type),
    );
    return others.length ? undefined : follow(only);
  }
  if (type.type !== 'TSTypeReference' && type.type !== 'TSInterfaceHeritage') return undefined;

  const names = namesIn(module, type.type === 'TSTypeReference' ? type.typeName : type.expression);
  const [argument] = type.typeArguments?.params ?? [];
  const imported = importIn(module, names);
  if (imported && isValibot(imported.specifier)) {
    const side = SIDES.get(imported.name);
    const queried = argument?.type === 'TSTypeQuery' ? namesIn(module, argument.exprName) : [];
    return side && queried.length ? { module, names: queried, side, depth: 0 } : undefined;
  }
  const declared = declarationOf(project, module, names);
  if (declared)
    return declared.members.length ? undefined : follow(aliasedBy(declared), 0, declared.module);
  return !imported && /^(Readonly)?Array$/.test(names.join('.')) ? followItem(argument) : undefined;
}

/** The schema that a type is inferred from, or why it is not to be had. This may run its module. */
export async function schemaBehind(
  project: Project,
  { module, names }: Inference,
): Promise<AnySchema | string> {
  const declared = declarationOf(project, module, names);
  if (!declared) return "is not declared in one of the project's files";
  const [home] =
    declared.module.state === 'done'
      ? [declared.module]
      : await project.load([declared.module.file]);
  if (!home || home instanceof BeliktoError)
    return `is in a file that does not load (${home?.message})`;
  const { name } = declared.variable;
  const root = home.compiled.locals.includes(name) ? home.read(name) : undefined;
  const value = declared.members.reduce((owner, key) => Object(owner)[key], root);
  return isSchema(value) ? value : 'is no schema at run time';
}
