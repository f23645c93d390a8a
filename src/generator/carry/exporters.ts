import type { Node } from 'oxc-parser';
import type { ProjectModule } from '../load/project-module.ts';
import { hasIdentity, isContainer } from '../load/values.ts';
import type { Project } from '../project.ts';
import { declarationIn, nameOf, walk } from '../syntax.ts';
import { someAtLoad } from './declarations.ts';
import { exportNameOf } from './identity.ts';
import { type ImportSource, importSourceOf } from './imports.ts';
import { annotationOf, asNode, scopesOf, type Variable } from './scope.ts';

/** A top-level variable or type, in the module that declares it. */
export interface Declared {
  readonly module: ProjectModule;
  readonly variable: Variable;
}

/** The name that a statement has inside its module for what it exports as `name`. */
function localNameIn(statement: Node, name: string): string | undefined {
  const declaration = declarationIn(statement);
  const ids: Node[] =
    declaration.type === 'VariableDeclaration'
      ? declaration.declarations.map(({ id }) => id)
      : [Reflect.get(declaration, 'id') ?? declaration];
  if (statement.type === 'ExportDefaultDeclaration') {
    return name === 'default' ? nameOf(ids[0] as Node) : undefined;
  }
  if (statement.type !== 'ExportNamedDeclaration') return undefined;
  const specifier = statement.specifiers.find(({ exported }) => nameOf(exported) === name);
  return specifier ? nameOf(specifier.local) : ids.map(nameOf).find((id) => id === name);
}

/** Saves analysing each file behind a barrel. A name may be written with escapes. */
function mayExport(text: string, name: string): boolean {
  return text.includes(name) || /\\u|\bexport\s*(?:type\s*)?[*/]/.test(text);
}

/** Follows an import through the project's barrels to its declaration. */
export function declarationBehind(
  project: Project,
  importer: ProjectModule,
  { specifier, name }: Pick<ImportSource, 'specifier' | 'name'>,
  seen: Set<string> = new Set(),
): Declared | undefined {
  const module = project.moduleBehind(specifier, importer);
  if (!module || seen.has(`${name} ${module.file}`)) return undefined;
  seen.add(`${name} ${module.file}`);
  if (!mayExport(module.compiled.text, name)) return undefined;
  const follow = (source: { specifier: string; name: string }): Declared | undefined =>
    declarationBehind(project, module, source, seen);
  const scopes = scopesOf(module);
  for (const statement of scopes.statements) {
    const local = localNameIn(statement, name);
    if (local === undefined) continue;
    const from = statement.type === 'ExportNamedDeclaration' && statement.source;
    if (from) return follow({ specifier: from.value, name: local });
    const variable = scopes.topLevel.get(local);
    const source = variable && importSourceOf(scopes, variable);
    return source ? follow(source) : variable && { module, variable };
  }
  for (const statement of name === 'default' ? [] : scopes.statements) {
    const isStar = statement.type === 'ExportAllDeclaration' && !statement.exported;
    const found = isStar && follow({ specifier: statement.source.value, name });
    if (found) return found;
  }
  return undefined;
}

/** Whether loading a module does more than declare things, as `dayjs.extend(utc)` does. */
function hasStatements(module: ProjectModule): boolean {
  return scopesOf(module).statements.some((statement) =>
    statement.type === 'ImportDeclaration'
      ? !statement.specifiers.length
      : statement.type.endsWith('Statement') && !Reflect.get(statement, 'directive'),
  );
}

/** Whether a copy might miss what its module's statements, or its module's importers, do. */
export function isExposed({ module, variable }: Declared, declaration: Node): boolean {
  if (hasStatements(module)) return true;
  const value = module.read(variable.name);
  if (!hasIdentity(value) || !isContainer(value) || Object.isFrozen(value)) return false;
  const { text } = module.compiled;
  const type = annotationOf(variable);
  const isReadonly =
    declaration.type === 'TSEnumDeclaration' ||
    /\bas\s+const$/.test(text.slice(declaration.start, declaration.end)) ||
    /^:\s*readonly/i.test(type ? text.slice(type.start, type.end) : '');
  return !isReadonly && exportNameOf(module, variable.name) !== undefined;
}

/** Whether a top-level function changes a number of its module, itself or through another. */
function incrementsCounter({ module, variable }: Declared): boolean {
  const scopes = scopesOf(module);
  const reached = new Set([variable]);
  let found = false;
  for (const { defs } of reached) {
    walk(asNode(defs[0]?.node ?? {}), (name) => {
      const reference = scopes.referenceAt(name);
      const used = reference?.resolved;
      if (!reference || !used || reference.init || !scopes.isTopLevel(used)) return;
      reached.add(used);
      found ||= reference.isWrite() && typeof module.read(used.name) === 'number';
    });
  }
  return found;
}

/** Whether an expression calls an imported counter, and so gives another value each time. */
export function callsCounter(project: Project, module: ProjectModule, expression: Node): boolean {
  const scopes = scopesOf(module);
  return someAtLoad(expression, (node) => {
    const callee = node.type === 'CallExpression' && scopes.variableAt(node.callee);
    const source = callee && importSourceOf(scopes, callee);
    const declared = source && declarationBehind(project, module, source);
    return !!declared && incrementsCounter(declared);
  });
}
