import { isBuiltin } from 'node:module';
import type { Node } from 'oxc-parser';
import { isPlainKey, printString } from '../../codegen/literals.ts';
import { importedName } from '../load/link.ts';
import { type Module, ProjectModule } from '../load/project-module.ts';
import { isValibot } from '../load/resolve.ts';
import { nameOf, withoutTypes } from '../syntax.ts';
import { asNode, type Scopes, type Variable } from './scope.ts';

/** What a variable takes from another module: `name`, and then the properties in `path`. */
export interface ImportSource {
  readonly specifier: string;
  readonly name: string;
  readonly path: readonly string[];
}

export function printAccess(path: readonly string[]): string {
  return path.map((key) => (isPlainKey(key) ? `.${key}` : `[${printString(key)}]`)).join('');
}

/** Reads `require('x').a.b`. */
function requiredBy(scopes: Scopes, expression: Node): ImportSource | undefined {
  const node = withoutTypes(expression);
  if (node.type === 'MemberExpression' && !node.computed) {
    const source = requiredBy(scopes, node.object);
    return source && { ...source, path: [...source.path, nameOf(node.property) as string] };
  }
  if (node.type !== 'CallExpression' || nameOf(node.callee) !== 'require') return undefined;
  const [argument] = node.arguments;
  if (argument?.type !== 'Literal' || scopes.variableAt(node.callee)) return undefined;
  return { specifier: `${argument.value}`, name: '=', path: [] };
}

/** Where a top-level variable comes from, if it is bound by `import` or by `require`. */
export function importSourceOf(scopes: Scopes, variable: Variable): ImportSource | undefined {
  const [definition] = variable.defs;
  if (!definition) return undefined;
  const node = asNode(definition.node);
  const parent = scopes.parentOf(node);
  if (parent?.type === 'ImportDeclaration') {
    return { specifier: parent.source.value, name: importedName(node), path: [] };
  }
  if (node.type === 'TSImportEqualsDeclaration') {
    const { moduleReference: reference } = node;
    if (reference.type !== 'TSExternalModuleReference') return undefined;
    return { specifier: reference.expression.value, name: '=', path: [] };
  }
  if (node.type !== 'VariableDeclarator' || !node.init) return undefined;
  const source = requiredBy(scopes, node.init);
  const name = asNode(definition.name);
  if (!source || node.id === name) return source;
  const property = scopes.parentOf(name);
  if (property?.type !== 'Property' || property.computed) return undefined;
  const path = [...source.path, nameOf(property.key) as string];
  return scopes.parentOf(property) === node.id ? { ...source, path } : undefined;
}

/** Whether `import` sees a module's exports by name. Node only guesses those of CommonJS. */
export function hasNamedExports(specifier: string, target: Module | undefined): boolean {
  if (target instanceof ProjectModule) return !target.isCommonJs;
  return isValibot(specifier) || isBuiltin(specifier) || target?.exports === target?.namespace;
}

/** What importing a module loads that is not for a browser: drizzle, Node's modules and stubbed ones. */
export function serverModulesBehind(start: Module): string[] {
  const found = new Set<string>();
  const reached = new Set([start]);
  for (const module of reached) {
    if (module instanceof ProjectModule) {
      for (const used of module.dependencies.values()) reached.add(used);
    } else if (isBuiltin(module.file)) {
      found.add(module.file.replace(/^(node:)?/, 'node:'));
    } else if (/node_modules[\\/]drizzle-/.test(module.file)) {
      found.add('drizzle');
    } else if (module.serverSpecifier) {
      found.add(`the stubbed "${module.serverSpecifier}"`);
    }
  }
  return [...found].sort();
}
