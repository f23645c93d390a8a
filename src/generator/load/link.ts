import MagicString from 'magic-string';
import type { Node, Program } from 'oxc-parser';
import { boundNames, declarationIn, isFunction, nameOf, parse, walk } from '../syntax.ts';
import { HOOKS, READER } from './instrument.ts';

/** A name taken from another module. `*` is the namespace. */
export interface ImportedName {
  readonly specifier: string;
  readonly name: string;
}

/** A module as a function, and what has to be linked before it runs. */
export interface Linkable {
  /**
   * The body of a function that takes the imports and returns a generator function. Its first step
   * hoists the declarations and its second runs the module, so cycles behave as they do in ESM.
   */
  readonly code: string;
  readonly specifiers: readonly string[];
  /** By local name. */
  readonly imports: ReadonlyMap<string, ImportedName>;
  /** By exported name: a local name, or a name of another module. */
  readonly exports: ReadonlyMap<string, string | ImportedName>;
  /** The specifiers of `export * from`. */
  readonly stars: readonly string[];
  /** The names declared at the top level. */
  readonly locals: readonly string[];
}

const DEFAULT = `${HOOKS}Default`;

export function importedName(specifier: Node): string {
  if (specifier.type === 'ImportSpecifier') return nameOf(specifier.imported) as string;
  return specifier.type === 'ImportDefaultSpecifier' ? 'default' : '*';
}

function hasTopLevelAwait(program: Node): boolean {
  let found = false;
  walk(program, (node) => {
    found ||= node.type === 'AwaitExpression' || (node.type === 'ForOfStatement' && node.await);
    return !isFunction(node);
  });
  return found;
}

function localsOf(program: Program, javascript: string): string[] {
  const declarations = program.body
    .map(declarationIn)
    .filter(({ type }) => type.endsWith('Declaration'));
  if (javascript.includes('var ')) {
    walk(program, (node) => {
      if (node.type === 'VariableDeclaration' && node.kind === 'var') declarations.push(node);
      return !isFunction(node);
    });
  }
  return declarations.flatMap(boundNames);
}

/** Takes the module syntax out of JavaScript. Every line keeps its number. */
export function link(javascript: string): Linkable {
  const program = parse('module.js', javascript);
  const code = new MagicString(javascript);
  const specifiers = new Set<string>();
  const imports = new Map<string, ImportedName>();
  const exports = new Map<string, string | ImportedName>();
  const stars: string[] = [];
  let isModule = false;

  function replace(start: number, end: number, text: string): void {
    code.overwrite(start, end, text + javascript.slice(start, end).replace(/[^\n]/g, ''));
  }

  for (const statement of program.body) {
    if (!/^(Import|Export)/.test(statement.type)) continue;
    isModule = true;
    const specifier: string = Reflect.get(statement, 'source')?.value;
    if (specifier !== undefined) specifiers.add(specifier);
    const declaration = declarationIn(statement);
    const names = declaration.type.endsWith('Declaration') ? boundNames(declaration) : [];

    if (statement.type === 'ImportDeclaration') {
      for (const entry of statement.specifiers) {
        imports.set(entry.local.name, { specifier, name: importedName(entry) });
      }
    } else if (statement.type === 'ExportAllDeclaration') {
      const name = statement.exported && nameOf(statement.exported);
      if (name) exports.set(name, { specifier, name: '*' });
      else stars.push(specifier);
    } else if (statement.type === 'ExportNamedDeclaration') {
      for (const name of names) exports.set(name, name);
      for (const { local, exported } of statement.specifiers) {
        const name = nameOf(local) as string;
        exports.set(nameOf(exported) as string, statement.source ? { specifier, name } : name);
      }
    } else {
      exports.set('default', names[0] ?? DEFAULT);
    }

    if (declaration === statement) {
      replace(statement.start, statement.end, ';');
    } else if (exports.get('default') === DEFAULT && statement.type.includes('Default')) {
      replace(statement.start, declaration.start, `const ${DEFAULT} = (`);
      if (declaration.end < statement.end) replace(declaration.end, statement.end, '');
      code.appendLeft(declaration.end, ');');
    } else {
      replace(statement.start, declaration.start, '');
    }
  }

  if (/\bimport\s*[.(]/.test(javascript)) {
    walk(program, (node) => {
      const isMeta = node.type === 'MetaProperty' && node.meta.name === 'import';
      if (isMeta) replace(node.start, node.end, `${HOOKS}.meta`);
      if (node.type === 'ImportExpression') code.appendRight(node.start, `${HOOKS}.`);
    });
  }
  if (program.hashbang) replace(program.hashbang.start, program.hashbang.end, '');

  const isStrict = isModule || Reflect.get(program.body[0] ?? {}, 'directive') === 'use strict';
  const isAsync = javascript.includes('await') && hasTopLevelAwait(program);
  const head = `${isAsync ? 'async ' : ''}function* () { ${isStrict ? "'use strict';" : ''}`;
  return {
    code: `with (arguments[0]) return ${head} ${HOOKS}.read = ${READER}; yield; ${code}\n}`,
    specifiers: [...specifiers],
    imports,
    exports,
    stars,
    locals: [...new Set(localsOf(program, javascript))],
  };
}
