// A drizzle config loads secrets and throws without them, so it is read here and never run.
import { dirname, join, normalize, relative, resolve } from 'node:path';
import type { Node } from 'oxc-parser';
import { nameOf, parse, walk, withoutTypes } from '../../generator/syntax.ts';

/** Settings with a `schema` of their own, which names a schema of the database. */
const OTHER_SCHEMAS = new Set<string | undefined>(['migrations', 'dbCredentials']);

/** Bounds the combinations of a path that is put together from many conditions. */
const MOST_VALUES = 256;

type PathFunction = (folder: string, ...args: string[]) => string;

const first: PathFunction = (_, path = '') => path;

/** What a call gives, by the function's name. `folder` stands for the current one. */
const FUNCTIONS = new Map<string | undefined, PathFunction>([
  ['join', (_, ...parts) => join(...parts)],
  ['resolve', resolve],
  [
    'relative',
    (folder, from = '', to = '') => relative(resolve(folder, from), resolve(folder, to)),
  ],
  ['dirname', (_, path = '') => dirname(path)],
  ['normalize', (_, path = '') => normalize(path)],
  ['cwd', (folder) => folder],
  // A file's URL is held as its path, and a glob as itself.
  ['URL', (_, path = '', base = '') => resolve(dirname(base), path)],
  ['fileURLToPath', first],
  ['globSync', first],
  ['sync', first],
]);

/** Members that leave a path as it is, or only change its slashes for Windows. */
const SAME_PATH = /^(pathname|href|toString|replace|replaceAll|filter|sort)$/;

/**
 * The paths and globs that a drizzle config may give as its `schema`. Where the config chooses
 * between several, all are given. `unread` has the code of each item of a list that cannot be told
 * without running it.
 */
export function schemaPathsIn(file: string, text: string): { paths: string[]; unread: string[] } {
  const code = /\.jsonc?$/.test(file) ? `(${text}\n)` : text;
  const program = parse(file, code);
  const reader = new PathReader(file, program);
  const paths: string[] = [];
  walk(program, (node) => {
    if (node.type !== 'Property') return true;
    if (nameOf(node.key) === 'schema') paths.push(...reader.read(node.value));
    return !OTHER_SCHEMAS.has(nameOf(node.key));
  });
  const unread = [...reader.unread].map(({ start, end }) =>
    code.slice(start, end).replace(/\s+/g, ' '),
  );
  return { paths: [...new Set(paths)].filter(Boolean), unread };
}

/** Gives the texts that an expression may be, or may list. */
class PathReader {
  /** The items of lists that gave no text. */
  readonly unread = new Set<Node>();
  readonly #file: string;
  /** All that is assigned to each variable, returned by each function or stored under each key. */
  readonly #values = new Map<string, Node[]>();
  /** The parameters of the functions that are being read, and the names that would be a circle. */
  #known = new Map<string, string[]>();

  constructor(file: string, program: Node) {
    this.#file = file;
    const add = (name: string | undefined, value: Node | null, prefix = ''): void => {
      if (name && value) this.#values.set(prefix + name, [...this.#lookUp(prefix + name), value]);
    };
    walk(program, (node) => {
      if (node.type === 'VariableDeclarator') add(nameOf(node.id), node.init);
      else if (node.type === 'FunctionDeclaration') add(node.id?.name, node);
      else if (node.type === 'AssignmentExpression') add(nameOf(node.left), node.right);
      else if (node.type === 'AssignmentPattern') add(nameOf(node.left), node.right);
      else if (node.type === 'Property') add(nameOf(node.key), node.value, '.');
    });
  }

  read(expression: Node | null): string[] {
    const node = expression && withoutTypes(expression);
    switch (node?.type) {
      case 'Literal':
        return typeof node.value === 'string' ? [node.value] : [];
      case 'TemplateLiteral': {
        const parts = node.quasis.flatMap(({ value }, index) => {
          const after = node.expressions[index];
          return [[value.cooked ?? ''], after ? this.read(after) : ['']];
        });
        return combinations(parts).map((texts) => texts.join(''));
      }
      case 'BinaryExpression':
        return node.operator === '+'
          ? combinations([this.read(node.left), this.read(node.right)]).map((two) => two.join(''))
          : [];
      case 'ArrayExpression':
        return node.elements.flatMap((item) => {
          const texts = this.read(item);
          if (item && !texts.length) this.unread.add(item);
          return texts;
        });
      case 'SpreadElement':
      case 'AwaitExpression':
        return this.read(node.argument);
      case 'ConditionalExpression':
        return this.#readAll([node.consequent, node.alternate]);
      case 'LogicalExpression':
        return this.#readAll([node.left, node.right]);
      case 'Identifier':
        return this.#readName(node.name);
      case 'MemberExpression':
        return this.#readMember(node);
      case 'CallExpression':
      case 'NewExpression':
        return this.#readCall(withoutTypes(node.callee), node.arguments);
      default:
        return [];
    }
  }

  #readAll(nodes: readonly (Node | null)[]): string[] {
    return nodes.flatMap((node) => this.read(node));
  }

  #lookUp(name: string | undefined): Node[] {
    return this.#values.get(name ?? '') ?? [];
  }

  #readName(name: string): string[] {
    if (name === '__dirname') return [dirname(this.#file)];
    if (name === '__filename') return [this.#file];
    return this.#known.get(name) ?? this.#with([[name, []]], this.#lookUp(name));
  }

  #readMember({
    object,
    property,
    computed,
  }: Extract<Node, { type: 'MemberExpression' }>): string[] {
    const key = nameOf(property) ?? '';
    if (object.type === 'MetaProperty')
      return [key.startsWith('dir') ? dirname(this.#file) : this.#file];
    if (!computed || property.type === 'Literal')
      return SAME_PATH.test(key) ? this.read(object) : this.#readName(`.${key}`);
    // `paths[dialect]` may be any of the object's values.
    const objects = [object, ...this.#lookUp(nameOf(object))].map(withoutTypes);
    return objects
      .flatMap((node) => (node.type === 'ObjectExpression' ? node.properties : []))
      .flatMap((entry) => (entry.type === 'Property' ? this.read(entry.value) : []));
  }

  #readCall(callee: Node, args: readonly Node[]): string[] {
    const isMethod = callee.type === 'MemberExpression';
    const name = nameOf(isMethod ? callee.property : callee);
    if (isMethod && SAME_PATH.test(name ?? '')) return this.read(callee.object);
    if (isMethod && name === 'map' && args[0]) return this.#readResult(args[0], [callee.object]);
    const own = isMethod || this.#known.has(name ?? '') ? [] : this.#lookUp(name);
    if (own.length) return own.flatMap((declared) => this.#readResult(declared, args, name));
    const call = FUNCTIONS.get(name);
    if (!call) return [];
    const choices = combinations(args.map((argument) => this.read(argument)));
    return choices.map((texts) => call(dirname(this.#file), ...texts));
  }

  /** What one of the config's own functions returns. */
  #readResult(declared: Node, args: readonly Node[], name = ''): string[] {
    if (!('params' in declared && 'body' in declared && declared.body)) return [];
    const results: (Node | null)[] = [declared.body];
    walk(declared.body, (node) => {
      if (node.type === 'ReturnStatement') results.push(node.argument);
    });
    const parameters = declared.params.map((parameter, index): [string, string[]] => [
      nameOf(parameter) ?? '',
      this.read(args[index] ?? null),
    ]);
    return this.#with([[name, []], ...parameters], results);
  }

  #with(names: readonly [string, string[]][], nodes: readonly (Node | null)[]): string[] {
    const outer = this.#known;
    this.#known = new Map([...outer, ...names]);
    const texts = this.#readAll(nodes);
    this.#known = outer;
    return texts;
  }
}

/** Every way to take one text from each list. */
function combinations(lists: readonly string[][]): string[][] {
  return lists.reduce<string[][]>(
    (starts, list) =>
      starts.flatMap((start) => list.map((text) => [...start, text])).slice(0, MOST_VALUES),
    [[]],
  );
}
