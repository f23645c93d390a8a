import type { Node } from 'oxc-parser';
import { exportsOf, type ProjectModule } from '../load/project-module.ts';
import {
  hasIdentity,
  isContainer,
  isItem,
  isSchema,
  ownEntries,
  snapshot,
} from '../load/values.ts';
import { boundNames, declarationIn, nameOf } from '../syntax.ts';
import { accessOf } from './changes.ts';
import { someAtLoad } from './declarations.ts';
import { globalCode } from './globals.ts';
import type { Holders } from './holders.ts';
import { asNode, type Scopes, scopesOf, type Variable } from './scope.ts';

const LOOKUP_METHODS = /^(includes|has|get|indexOf|lastIndexOf|is)$/;
const RANDOM_FUNCTIONS = /^(random\w*|getRandomValues|nanoid|uuid\w*|createId)$/;

/** A class, a symbol, or an instance of a class that is not built in. */
function isUnique(value: unknown): boolean {
  if (typeof value === 'symbol') return !globalCode(value);
  if (typeof value === 'function')
    return /^class\b/.test(Function.prototype.toString.call(value)) && !globalCode(value);
  if (!hasIdentity(value) || isContainer(value) || isItem(value)) return false;
  return !globalCode(Object.getPrototypeOf(value).constructor);
}

function lastNameOf(node: Node): string {
  return nameOf(node.type === 'MemberExpression' ? node.property : node) ?? '';
}

/** What `name.a.b` gives, where `name` holds `root`. */
function valueAt(access: Node, root: unknown): unknown {
  if (access.type !== 'MemberExpression') return root;
  const owner = valueAt(access.object, root);
  return hasIdentity(owner) ? new Map(ownEntries(owner)).get(lastNameOf(access)) : undefined;
}

/** The objects that are compared by identity at this use of a variable. */
function comparedAt(scopes: Scopes, identifier: Node, value: unknown): unknown[] {
  const { access, parent } = accessOf(scopes, identifier);
  if (parent.type === 'CallExpression' && LOOKUP_METHODS.test(lastNameOf(parent.callee))) {
    if (parent.callee !== access) return [valueAt(access, value)];
    const searched = access.type === 'MemberExpression' ? valueAt(access.object, value) : undefined;
    if (searched instanceof Map) return [...searched.keys()];
    return Array.isArray(searched) || searched instanceof Set ? [...searched] : [];
  }
  const isCompared =
    parent.type === 'SwitchCase' ||
    (parent.type === 'BinaryExpression' &&
      /^[!=]=/.test(parent.operator) &&
      ![parent.left, parent.right].some((side) => /^(null|undefined)$/.test(nameOf(side) ?? '')));
  return isCompared ? [valueAt(access, value)] : [];
}

/** Whether a declaration draws a random value. */
function drawsRandomValue(declaration: Node): boolean {
  return someAtLoad(
    declaration,
    (node) => node.type === 'CallExpression' && RANDOM_FUNCTIONS.test(lastNameOf(node.callee)),
  );
}

/** The name under which a module exports a top-level variable. */
export function exportNameOf(module: ProjectModule, name: string): string | undefined {
  if (!module.isCommonJs) {
    return [...module.compiled.exports].find(([, local]) => local === name)?.[0];
  }
  const value = module.read(name);
  if (!hasIdentity(value) && typeof value !== 'symbol') return undefined;
  return [...exportsOf(module)].find(([, exported]) => exported === value)?.[0];
}

/** Whether code other than the module's schemas can reach a top-level variable. */
export function isShared(module: ProjectModule, name: string): boolean {
  const scopes = scopesOf(module);
  const reached = new Set([scopes.topLevel.get(name) as Variable]);
  for (const variable of reached) {
    // What it imports, other code can import too.
    if (module.compiled.imports.has(variable.name)) return true;
    if (!module.compiled.locals.includes(variable.name)) continue;
    if (isSchema(module.read(variable.name))) continue;
    if (exportNameOf(module, variable.name)) return true;
    for (const identifier of variable.references.map(({ identifier }) => asNode(identifier))) {
      if (scopes.isInType(identifier)) continue;
      const statement = [...scopes.ancestorsOf(identifier)].at(-2) as Node;
      const names = boundNames(declarationIn(statement));
      const isDefault = statement.type === 'ExportDefaultDeclaration';
      if (!names.length && !(isDefault && isSchema(module.namespace?.default))) return true;
      for (const user of names) reached.add(scopes.topLevel.get(user) as Variable);
    }
  }
  return false;
}

/** Whether a top-level variable is compared by identity, so that a copy would behave otherwise. */
export function identityMatters(
  module: ProjectModule,
  variable: Variable,
  { holders, home }: { holders: Holders; home: ProjectModule | undefined },
): boolean {
  const scopes = scopesOf(module);
  const value = module.read(variable.name);
  const compared = variable.references
    .flatMap(({ identifier }) => comparedAt(scopes, asNode(identifier), value))
    .filter(hasIdentity);
  // A member with a name of its own is judged under that name.
  const isOwnPart = (part: unknown): boolean => part === value || !holders.of(part).length;
  const matters =
    compared.length > 0 ||
    snapshot(value).some((part) => isOwnPart(part) && isUnique(part)) ||
    variable.defs.some(({ node }) => drawsRandomValue(asNode(node)));
  if (!matters) return false;
  // A copy in another output would be a second one, whoever else has the first.
  if (module !== home) return true;
  return [{ module, name: variable.name }, ...compared.flatMap((part) => holders.of(part))].some(
    (holder) => isShared(holder.module, holder.name),
  );
}
