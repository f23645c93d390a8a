import type { Node } from 'oxc-parser';
import type { Holders } from '../carry/holders.ts';
import { scopesOf } from '../carry/scope.ts';
import type { Cause } from '../load/causes.ts';
import type { Module, ProjectModule } from '../load/project-module.ts';
import { childrenOf, isCall, isFunction, isTypeWrapper } from '../syntax.ts';
import { causeOfGlobal, type Origin } from './causes.ts';
import type { Expression } from './expressions.ts';
import { followCall, followResults, followThis } from './follow-calls.ts';
import { followExport } from './follow-exports.ts';
import { followVariable } from './follow-variables.ts';
import { isForFunction, isForMessage, type Question, type Searcher, type Use } from './question.ts';
import { keyOf } from './syntax.ts';

/** A longer path is cut, so that `node = node.next` comes to an end. That only widens the search. */
const LONGEST_PATH = 4;
/** These give one of their operands as it is. Any other operator makes something new of them. */
const PASSES_ON =
  /^(Await|Chain|Class|Logical|Sequence|Yield)Expression$|^(ClassDeclaration|ReturnStatement|SpreadElement)$/;
const TYPE_KEYS = ['typeAnnotation', 'typeArguments', 'typeParameters', 'returnType'];
const LANGUAGE_KEY = /^(locale|lang|language|lng)$/;

/**
 * Follows a value back through the variables, properties, calls and modules that gave it, to all
 * that may differ in another run. It reads the sources, and is guided by what ran while they loaded.
 */
export class OriginSearch implements Searcher {
  readonly holders: Holders;
  readonly #asked = new Map<Expression | undefined, Map<object, Set<string>>>();
  #pending: Question[] = [];
  #origins: Origin[] = [];

  constructor(holders: Holders) {
    this.holders = holders;
  }

  /** The origins of an expression's value that no earlier call has found. */
  of(expression: Expression, use: Use): Origin[] {
    this.ask({ ...expression, use, path: [] }, expression.node);
    return this.#drain();
  }

  /** As `of`, for an export of a module. */
  ofExport(module: ProjectModule, name: string): Origin[] {
    const node = scopesOf(module).program;
    this.askImport({ module, node, use: 'schema', path: [name] }, module);
    return this.#drain();
  }

  ask(from: Question, node: Node, changes?: Partial<Question>): void {
    const question = { ...from, node, ...changes };
    const path = question.path.slice(0, LONGEST_PATH);
    if (this.isNew(question, node)) this.#pending.push({ ...question, path });
  }

  askImport(question: Question, module: Module | undefined): void {
    followExport(this, question, module);
  }

  isNew({ caller, use, path }: Question, subject: object): boolean {
    const bySubject = this.#asked.get(caller) ?? new Map<object, Set<string>>();
    const asked = bySubject.get(subject) ?? new Set<string>();
    this.#asked.set(caller, bySubject.set(subject, asked));
    return asked.size < asked.add([use, ...path.slice(0, LONGEST_PATH)].join()).size;
  }

  found({ module, node }: Question, cause: Cause | undefined): void {
    if (cause) this.#origins.push({ module, start: node.start, cause });
  }

  #drain(): Origin[] {
    for (const question of this.#pending) this.#answer(question);
    const origins = this.#origins;
    [this.#pending, this.#origins] = [[], []];
    return origins;
  }

  #answer(question: Question): void {
    const { node, path, use } = question;
    const asCondition = { use: isForMessage(use) ? 'message' : 'data', path: [] } as const;
    if (isTypeWrapper(node)) this.ask(question, node.expression);
    else if (isFunction(node)) followResults(this, { ...question, path: [] });
    else if (node.type === 'Identifier') this.#identifier(question, node.name);
    else if (node.type === 'ThisExpression') followThis(this, question);
    else if (node.type === 'MetaProperty') this.found(question, 'runtime');
    else if (isCall(node)) followCall(this, question);
    else if (node.type === 'MemberExpression') {
      const key = keyOf(node);
      if (key === undefined) this.ask(question, node.property, asCondition);
      else if (use === 'message' && LANGUAGE_KEY.test(key)) this.found(question, 'translation');
      this.ask(question, node.object, { path: key === undefined ? [] : [key, ...path] });
    } else if (node.type === 'ConditionalExpression') {
      this.ask(question, node.test, asCondition);
      for (const branch of [node.consequent, node.alternate]) this.ask(question, branch);
    } else if (node.type === 'ObjectExpression') this.#members(question, node.properties);
    else if (node.type === 'ClassBody') this.#members(question, node.body);
    else if (node.type === 'ImportExpression' && node.source.type === 'Literal') {
      this.askImport(question, question.module.dependencies.get(`${node.source.value}`));
    } else this.#operands(question);
  }

  #identifier(question: Question, name: string): void {
    const { module, node, path } = question;
    const scopes = scopesOf(module);
    const variable = scopes.variableAt(node);
    if (variable?.defs.length) followVariable(this, question, variable);
    else if (scopes.referenceAt(node)) {
      const parent = scopes.parentOf(node);
      const isTested = parent?.type === 'UnaryExpression' && parent.operator === 'typeof';
      this.found(question, causeOfGlobal(name, path) ?? (isTested ? 'runtime' : undefined));
    }
  }

  /** Only the member that is asked for, so that one setting does not answer for the others. */
  #members(question: Question, members: readonly Node[]): void {
    const [wanted, ...path] = question.path;
    for (const member of members) {
      const key = keyOf(member);
      const value: Node | null | undefined = Reflect.get(member, 'value');
      if (!('key' in member)) this.ask(question, member);
      else if (key === undefined) this.ask(question, member.key, { use: 'data', path: [] });
      if (!value) continue;
      if (member.type === 'MethodDefinition') {
        // A method may set any field.
        const hasRun = question.module.functions.has(value.start);
        if (hasRun) this.ask(question, member.value.body as Node, { path: [] });
      } else if (wanted === undefined || key === undefined || key === wanted) {
        const isMessage = key === 'message' && !isForFunction(question.use);
        this.ask(question, value, { path, ...(isMessage && { use: 'message' }) });
      }
    }
  }

  #operands(question: Question): void {
    const { node, path } = question;
    const inner = PASSES_ON.test(node.type)
      ? path
      : node.type === 'ArrayExpression'
        ? path.slice(1)
        : [];
    for (const child of childrenOf(node, TYPE_KEYS)) this.ask(question, child, { path: inner });
  }
}
