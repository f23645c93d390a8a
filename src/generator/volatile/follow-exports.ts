import type { Node } from 'oxc-parser';
import { declaredName, scopesOf } from '../carry/scope.ts';
import { type Module, ProjectModule } from '../load/project-module.ts';
import { causeOfImport } from './causes.ts';
import { movedTo, type Question, type Searcher } from './question.ts';
import { namesIn } from './syntax.ts';

/** The keys that lead from a module to an import, whose name is `*` or `=` for the whole. */
export function pathOfImport(name: string, path: readonly string[]): readonly string[] {
  return name === '*' || name === '=' ? path : [name, ...path];
}

function followCommonJs(search: Searcher, question: Question, module: ProjectModule): void {
  const path = question.path[0] === 'default' ? question.path.slice(1) : question.path;
  for (const statement of scopesOf(module).statements) {
    const inner = movedTo({ ...question, path }, { module, node: statement });
    if (statement.type === 'TSExportAssignment') search.ask(inner, statement.expression);
    const assignment = statement.type === 'ExpressionStatement' ? statement.expression : undefined;
    if (assignment?.type !== 'AssignmentExpression') continue;
    const names = namesIn(assignment.left) ?? [];
    const [object, key] = names[0] === 'module' ? names.slice(1) : names;
    if (object !== 'exports') continue;
    if (!key || key === 'default') search.ask(inner, assignment.right);
    else if (key === (path[0] ?? key)) search.ask(inner, assignment.right, { path: path.slice(1) });
  }
}

/** The name that declares a top-level variable, or else the expression of `export default`. */
function nodeOfLocal(module: ProjectModule, local: string): Node | undefined {
  const { topLevel, statements } = scopesOf(module);
  const variable = topLevel.get(local);
  if (variable) return declaredName(variable);
  return statements.find((one) => one.type === 'ExportDefaultDeclaration')?.declaration;
}

/** Follows the export that the question's path starts with or, without a path, all of them. */
export function followExport(
  search: Searcher,
  question: Question,
  module: Module | undefined,
): void {
  if (!module) return;
  if (!(module instanceof ProjectModule)) {
    search.found(question, causeOfImport(module, question.path));
    return;
  }
  if (!search.isNew({ ...question, caller: undefined }, module)) return;
  if (module.isCommonJs) followCommonJs(search, question, module);
  const { exports, stars } = module.compiled;
  const [wanted, ...path] = question.path;
  for (const name of wanted === undefined ? exports.keys() : [wanted]) {
    const source = exports.get(name);
    if (typeof source === 'object') {
      const inner = { ...question, path: pathOfImport(source.name, path) };
      followExport(search, inner, module.dependencies.get(source.specifier));
    } else if (source) {
      const node = nodeOfLocal(module, source);
      if (node) search.ask(movedTo(question, { module, node }), node, { path });
    }
  }
  if (wanted !== undefined && exports.has(wanted)) return;
  const starred = stars.map((specifier) => module.dependencies.get(specifier));
  // A stub stands only for the names that no other module has.
  const owner = starred.find((one) => wanted !== undefined && wanted in (one?.namespace ?? {}));
  for (const one of owner ? [owner] : starred) followExport(search, question, one);
}
