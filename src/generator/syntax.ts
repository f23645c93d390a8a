import { type Node, type Program, parseSync, visitorKeys } from 'oxc-parser';

export function isTypeScript(file: string): boolean {
  return /\.[cm]?tsx?$/i.test(file);
}

/** JSX is common in `.js` files, and clashes only with TypeScript's `<T>value` casts. */
export function languageOf(file: string): 'ts' | 'tsx' | 'jsx' {
  if (!isTypeScript(file)) return 'jsx';
  return /x$/i.test(file) ? 'tsx' : 'ts';
}

/** A syntax error, at an offset of the parsed text. */
export class ParseError extends SyntaxError {
  readonly offset: number;

  constructor(message: string, offset: number) {
    super(message);
    this.offset = offset;
  }
}

/** Parses an ES module or, failing that, CommonJS. Scope analysis needs a fuller tree. */
export function parse(file: string, text: string, forScopes = false): Program {
  const astType = forScopes ? 'ts' : undefined;
  const options = {
    lang: languageOf(file),
    preserveParens: false,
    range: forScopes,
    astType,
  } as const;
  const result = parseSync(file, text, { ...options, sourceType: 'module' });
  const [error] = result.errors;
  if (!error) return result.program;
  const script = parseSync(file, text, { ...options, sourceType: 'commonjs' });
  if (!script.errors.length) return script.program;
  throw new ParseError(error.message, error.labels[0]?.start ?? 0);
}

/** Visits a tree from the top. A visitor that returns `false` skips the node's children. */
export function walk(
  node: Node,
  visit: (node: Node, parent: Node | undefined) => unknown,
  parent?: Node,
): void {
  if (visit(node, parent) === false) return;
  for (const key of visitorKeys[node.type] ?? []) {
    const child: Node | (Node | null)[] | null | undefined = Reflect.get(node, key);
    if (Array.isArray(child)) {
      for (const item of child) if (item) walk(item, visit, node);
    } else if (child) {
      walk(child, visit, node);
    }
  }
}

/** A node's children, apart from those under the keys in `except`. */
export function childrenOf(node: Node, except: readonly string[]): Node[] {
  const keys = (visitorKeys[node.type] ?? []).filter((key) => !except.includes(key));
  return keys.flatMap((key) => Reflect.get(node, key)).filter(Boolean);
}

export function isFunction(node: Node): boolean {
  return (
    node.type === 'ArrowFunctionExpression' ||
    node.type === 'FunctionExpression' ||
    node.type === 'FunctionDeclaration'
  );
}

export function isCall({ type }: Node): boolean {
  return (
    type === 'CallExpression' || type === 'NewExpression' || type === 'TaggedTemplateExpression'
  );
}

/** Whether a node only tells TypeScript something about the expression that it holds. */
export function isTypeWrapper(node: Node): node is Extract<Node, { type: TypeWrapper }> {
  return /^TS(As|Satisfies|NonNull|Instantiation)Expression$|^TSTypeAssertion$/.test(node.type);
}

type TypeWrapper =
  `TS${'As' | 'Satisfies' | 'NonNull' | 'Instantiation'}Expression` | 'TSTypeAssertion';

export function withoutTypes(node: Node): Node {
  return isTypeWrapper(node) ? withoutTypes(node.expression) : node;
}

/** The name that an identifier, or a string in its place, stands for. */
export function nameOf(node: Node): string | undefined {
  if (node.type === 'Identifier') return node.name;
  return node.type === 'Literal' ? String(node.value) : undefined;
}

/** The names that a declaration or a destructuring pattern binds. */
export function boundNames(node: Node | null): string[] {
  switch (node?.type) {
    case 'Identifier':
      return [node.name];
    case 'VariableDeclaration':
      return node.declarations.flatMap(({ id }) => boundNames(id));
    case 'FunctionDeclaration':
    case 'ClassDeclaration':
      return boundNames(node.id);
    case 'ObjectPattern':
      return node.properties.flatMap(boundNames);
    case 'ArrayPattern':
      return node.elements.flatMap(boundNames);
    case 'Property':
      return boundNames(node.value);
    case 'AssignmentPattern':
      return boundNames(node.left);
    case 'RestElement':
      return boundNames(node.argument);
    default:
      return [];
  }
}

/** The declaration in a top-level statement, with or without `export`. */
export function declarationIn(statement: Node): Node {
  const isExport =
    statement.type === 'ExportNamedDeclaration' || statement.type === 'ExportDefaultDeclaration';
  return (isExport && statement.declaration) || statement;
}

export function lineAt(text: string, offset: number): number {
  return text.slice(0, offset).split('\n').length;
}

/** Whether an expression is a literal at every depth, and so gives the same value anywhere. */
export function isDeepLiteral(expression: Node | null): boolean {
  const node = expression && withoutTypes(expression);
  switch (node?.type) {
    case 'TemplateLiteral':
      return node.expressions.every(isDeepLiteral);
    case 'UnaryExpression':
      return isDeepLiteral(node.argument);
    case 'BinaryExpression':
      return isDeepLiteral(node.left) && isDeepLiteral(node.right);
    case 'ArrayExpression':
      return node.elements.every(isDeepLiteral);
    case 'ObjectExpression':
      return node.properties.every(
        (one) => one.type === 'Property' && !one.computed && isDeepLiteral(one.value),
      );
    case 'NewExpression':
      return (
        /^(Set|Map|RegExp)$/.test(nameOf(node.callee) ?? '') && node.arguments.every(isDeepLiteral)
      );
    default:
      return node?.type === 'Literal';
  }
}
