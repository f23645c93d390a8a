import type { Node } from 'oxc-parser';
import type { ProjectModule, Site } from '../load/project-module.ts';
import { isStub } from '../load/stubs.ts';
import { hasIdentity } from '../load/values.ts';
import { isFunction, lineAt } from '../syntax.ts';
import { callOf, callsProject, type Expression, valibotNameOf } from '../volatile/expressions.ts';
import { argumentsAt, keyOf, namesIn, parameterOf, partsOfCall } from '../volatile/syntax.ts';
import type { VolatileArgument } from '../volatile/volatile-values.ts';
import type { Carrier } from './carrier.ts';
import { changesOf } from './changes.ts';
import { pure } from './declarations.ts';
import type { FreeName } from './extract.ts';
import { printAccess } from './imports.ts';
import { firstOf, type Piece, Refusal, reachedFrom, type Snippet } from './pieces.ts';
import { asNode, scopesOf, type Variable } from './scope.ts';

/** The globals that a browser lacks. An output that reads one as it loads could not load there. */
const SERVER_GLOBALS = ['process', 'Deno', 'Bun'];
/** Where a literal can take the place of a name without parentheses, and without a type error. */
const TAKES_LITERAL = ['Property', 'TemplateLiteral', 'ArrayExpression', 'CallExpression'];
/** The arguments that leave a parameter's default unused. A message function gives text. */
const NEVER_UNDEFINED = [
  'CallExpression',
  'NewExpression',
  'TaggedTemplateExpression',
  'TemplateLiteral',
  'BinaryExpression',
];

/**
 * Whether the output could get an argument as its source does. A second draw would be another
 * random value, and a browser has no environment, though a message function may ask if there is one.
 */
export function mayRepeat({ origins, use }: VolatileArgument): boolean {
  return origins.every(
    ({ cause }) => cause !== 'random' && (cause !== 'environment' || use === 'message'),
  );
}

/** Whether a top-level statement may set up what a message function needs, as `setLocale` does. */
function isSetUp(module: ProjectModule, statement: Node): boolean {
  if (statement.type === 'ImportDeclaration') {
    const { value } = statement.source;
    const target = module.dependencies.get(value);
    const isIdle = !target || isStub(target.exports) || value.startsWith('@valibot/');
    return !statement.specifiers.length && !isIdle;
  }
  if (statement.type !== 'ExpressionStatement') return false;
  const { expression } = statement;
  const node = expression.type === 'AwaitExpression' ? expression.argument : expression;
  const [name] =
    namesIn(node.type === 'AssignmentExpression' ? node.left : partsOfCall(node).callee) ?? [];
  const isIdle = statement.directive || ['console', 'exports', 'module'].includes(name ?? '');
  return !isIdle && !valibotNameOf({ module, node });
}

/** Writes a volatile argument as the expression that gave it, so that the output evaluates it. */
class Repetition {
  readonly #carrier: Carrier;
  readonly #argument: VolatileArgument;
  /** The first of the calls that led to the argument, and the nodes around that. */
  readonly #outermost: Expression;
  readonly #ancestors: readonly Node[];
  /** The modules from which code was copied. */
  readonly #modules = new Set<ProjectModule>();

  constructor(carrier: Carrier, argument: VolatileArgument) {
    this.#carrier = carrier;
    this.#argument = argument;
    let outermost = argument.expression;
    while (outermost.caller) outermost = outermost.caller;
    this.#outermost = outermost;
    this.#ancestors = [...scopesOf(outermost.module).ancestorsOf(outermost.node)];
  }

  /** The code, or why it would not be exact. */
  attempt(): Snippet | string {
    if (this.#ancestors.some((node) => node.type === 'Property' && node.kind === 'get')) {
      return 'a getter makes it anew for each parse';
    }
    const code = firstOf([() => this.#copy(this.#argument.expression)]) as Snippet | Refusal;
    if (code instanceof Refusal) return 'what it is made from cannot be carried over';
    return this.#obstacleIn(code) ?? this.#setUpLeftBehind() ?? code;
  }

  #obstacleIn(code: Snippet): string | undefined {
    const pieces = [...reachedFrom(code)];
    if (pieces.some(({ hasChanged, content }) => hasChanged || content instanceof Refusal)) {
      return 'what it is made from is changed after its declaration';
    }
    const copies = pieces.flatMap(({ content }) => (content?.kind === 'copy' ? content.code : []));
    for (const part of [...code, ...copies]) {
      const name = typeof part === 'object' && 'global' in part ? part.global : '';
      if (SERVER_GLOBALS.includes(name)) return `a browser has no ${name}`;
    }
    const [warning] = pieces.flatMap((piece) => [
      ...(this.#carrier.imports.warnings.get(piece) ?? []),
    ]);
    return warning && `repeating it ${warning.replace(/\.( .*)?$/, '')}`;
  }

  #setUpLeftBehind(): string | undefined {
    if (this.#argument.origins.every(({ cause }) => cause === 'clock' || cause === 'locale'))
      return undefined;
    for (const module of this.#modules) {
      const { statements, text } = scopesOf(module);
      // What comes after the schema cannot have changed it, unless that is an import.
      const isAtLoad = module === this.#outermost.module && !this.#ancestors.some(isFunction);
      const end = isAtLoad ? this.#outermost.node.start : Infinity;
      const setUp = statements.find(
        (one) => (one.end <= end || one.type === 'ImportDeclaration') && isSetUp(module, one),
      );
      const file = this.#carrier.target.display(module.file);
      if (setUp)
        return `it may need ${file}:${lineAt(text, setUp.start)}, which the output does not run`;
    }
    return undefined;
  }

  #copy(expression: Expression): Snippet {
    const { module, node, site } = expression;
    this.#modules.add(module);
    const scopes = scopesOf(module);
    const variable = node.type === 'Identifier' ? scopes.variableAt(node) : undefined;
    if (variable && !scopes.isTopLevel(variable)) return this.#definitionOf(expression, variable);
    return this.#carrier.copy(module, node, site, (name) => this.#bindLocal(expression, name));
  }

  /** A factory's variable: its value if that is the same in every run, or else its expression. */
  #bindLocal(around: Expression, name: FreeName): Snippet {
    const carrier = this.#carrier;
    const { variable, identifier } = name;
    const site = around.site as Site;
    const value = site.read(variable.name);
    const isVolatile =
      typeof value !== 'function' &&
      carrier.project.volatile.originsOf({ ...around, node: identifier }, this.#argument.use)
        .length > 0;
    if (isVolatile) {
      const piece: Piece = { wanted: variable.name, space: 'value' };
      const code = pure(this.#definitionOf(around, variable));
      piece.content = {
        kind: 'copy',
        code: ['const ', { piece, when: 'call' }, ' = ', ...code, ';'],
      };
      return [{ piece, when: name.when }];
    }
    this.#refuseChanged(around, variable);
    const parent = scopesOf(around.module).parentOf(identifier) as Node;
    const literal =
      !hasIdentity(value) && TAKES_LITERAL.includes(parent.type) && carrier.data(value);
    return literal || carrier.closures.bind(site, name, { mayCopy: true });
  }

  #refuseChanged({ module, site }: Expression, variable: Variable): void {
    const { later, setUp } = changesOf(scopesOf(module), variable, site?.read(variable.name));
    if (later || setUp) throw new Refusal(`${variable.name} is changed after its declaration.`);
  }

  /** The code of what a factory's constant was declared with, or its parameter was given. */
  #definitionOf(around: Expression, variable: Variable): Snippet {
    this.#refuseChanged(around, variable);
    const declaration = asNode(variable.defs[0]?.node ?? {});
    if (
      declaration.type === 'VariableDeclarator' &&
      declaration.init &&
      declaration.id.type === 'Identifier'
    ) {
      return this.#copy({ ...around, node: declaration.init });
    }
    const parameter = parameterOf(scopesOf(around.module), variable);
    const call = parameter && callOf(parameter.fn, around);
    const unknown = new Refusal(`the value of ${variable.name} has no expression.`);
    if (!parameter?.binding.isExact || !call || !callsProject(call)) throw unknown;
    const { path, inputs } = parameter.binding;
    let [given] = argumentsAt(partsOfCall(call.node).args, parameter.position);
    const keys = [...path];
    while (
      given?.type === 'ObjectExpression' &&
      keys.length &&
      given.properties.every((one) => keyOf(one) !== undefined)
    ) {
      const key = keys.shift();
      given = Reflect.get(given.properties.findLast((one) => keyOf(one) === key) ?? {}, 'value');
    }
    if (!given && inputs[0]) return this.#copy({ ...around, node: inputs[0] });
    if (
      !given ||
      given.type === 'SpreadElement' ||
      (inputs.length && !NEVER_UNDEFINED.includes(given.type))
    )
      throw unknown;
    const code = this.#copy({ ...call, node: given });
    return keys.length ? ['(', ...code, ')', printAccess(keys)] : code;
  }
}

/** The code for a volatile argument: its expression or, with a warning, its value in this run. */
export function repeatArgument(carrier: Carrier, argument: VolatileArgument): Snippet {
  const { copiesJavaScript } = carrier;
  const code = mayRepeat(argument) ? new Repetition(carrier, argument).attempt() : undefined;
  if (typeof code === 'object') return code;
  carrier.copiesJavaScript = copiesJavaScript;
  carrier.project.volatile.warnOfArgument(argument, code);
  return carrier.data(argument.value) ?? carrier.value(argument.value);
}
