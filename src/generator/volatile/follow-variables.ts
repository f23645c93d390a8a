import type { Node } from 'oxc-parser';
import { accessOf, changesOf, MUTATING_FUNCTIONS, MUTATING_METHODS } from '../carry/changes.ts';
import { importSourceOf } from '../carry/imports.ts';
import { asNode, scopesOf, type Variable } from '../carry/scope.ts';
import { recordOf } from '../load/call-stack.ts';
import { hasIdentity, isItem } from '../load/values.ts';
import { isFunction } from '../syntax.ts';
import { callOf, callsProject, type Expression, expressionOf } from './expressions.ts';
import { asCaller } from './follow-calls.ts';
import { pathOfImport } from './follow-exports.ts';
import { isForMessage, movedTo, type Question, type Searcher } from './question.ts';
import {
  argumentsAt,
  bindingOf,
  conditionsOf,
  keyOf,
  namesIn,
  parameterOf,
  partsOfCall,
} from './syntax.ts';

/** Follows what a package or a built-in, such as `map`, may hand to the callbacks of a call. */
function followInputs(search: Searcher, question: Question, call: Expression): void {
  const { callee, args } = partsOfCall(call.node);
  const receiver = callee.type === 'MemberExpression' ? [callee.object] : [];
  for (const node of [...receiver, ...args.filter((one) => !isFunction(one))]) {
    search.ask(movedTo(question, call), node, { path: [] });
  }
}

function followParameter(search: Searcher, question: Question, variable: Variable): void {
  const parameter = parameterOf(scopesOf(question.module), variable);
  if (!parameter) return;
  const { fn, position, binding } = parameter;
  const known = callOf(fn, question);
  const callers = question.module.functions.get(fn.start)?.callers ?? [];
  const path = binding.isExact ? [...binding.path, ...question.path] : binding.path;
  for (const call of known ? [known] : [...callers].map(expressionOf)) {
    if (!callsProject(call)) {
      followInputs(search, question, call);
      continue;
    }
    const { args } = partsOfCall(call.node);
    for (const node of argumentsAt(args, position, binding.pattern.type === 'RestElement')) {
      search.ask(movedTo(question, call), node, {
        path: node.type === 'SpreadElement' ? [] : path,
      });
    }
  }
}

/** Follows what decides whether a statement runs, up through the calls that led to it. */
function followConditions(search: Searcher, from: Question): void {
  const question: Question = { ...from, use: 'data', path: [] };
  const { module, node } = question;
  if (!search.isNew({ ...question, path: ['if'] }, node)) return;
  const scopes = scopesOf(module);
  for (const condition of conditionsOf(scopes, node)) search.ask(question, condition);
  const fn = [...scopes.ancestorsOf(node)].find(isFunction);
  if (!fn || callOf(fn, question)) return;
  for (const call of [...(module.functions.get(fn.start)?.callers ?? [])].map(expressionOf)) {
    if (!callsProject(call)) followInputs(search, question, call);
    followConditions(search, movedTo(question, call));
  }
}

/** Follows an object into the parameter of each of the project's functions that it is passed to. */
function followIntoCall(search: Searcher, call: Question, position: number): void {
  const record = recordOf({ module: call.module, end: call.node.end });
  for (const { module, ...range } of record && callsProject(call) ? record.functions : []) {
    const node: Node | undefined = Reflect.get(scopesOf(module).nodeAt(range), 'params')[position];
    const alias = node && scopesOf(module).variableAt(node);
    if (alias)
      followChanges(search, movedTo(call, { module, node, caller: asCaller(call) }), alias);
  }
}

/** What goes into a variable, or into the object in it, at one of its uses. */
function changeAt(search: Searcher, question: Question, isWrite: boolean): Node[] | undefined {
  const scopes = scopesOf(question.module);
  if (isWrite) {
    const parent = scopes.parentOf(bindingOf(scopes, question.node).pattern);
    return parent && 'right' in parent ? [parent.right] : [];
  }
  const { access, parent } = accessOf(scopes, question.node);
  const member = scopes.parentOf(question.node) as Node;
  const key = member.type === 'MemberExpression' ? keyOf(member) : undefined;
  const isMethod = parent.type === 'CallExpression' && parent.callee === member;
  if (key !== undefined && !isMethod && key !== (question.path[0] ?? key)) return undefined;
  if (parent.type === 'AssignmentExpression' && parent.left === access) {
    return access.type === 'MemberExpression' && access.computed
      ? [access.property, parent.right]
      : [parent.right];
  }
  if (parent.type === 'UpdateExpression' || Reflect.get(parent, 'operator') === 'delete') return [];
  const alias = parent.type === 'VariableDeclarator' && scopes.variableAt(parent.id);
  if (alias)
    followChanges(
      search,
      { ...question, path: key ? question.path.slice(1) : question.path },
      alias,
    );
  if (parent.type !== 'CallExpression') return undefined;
  const args: Node[] = parent.arguments;
  if (parent.callee === access) {
    // The call itself is asked about, as `date.setHours(0)` reads the time zone.
    return MUTATING_METHODS.test(keyOf(access) ?? '') ? [parent] : undefined;
  }
  if (MUTATING_FUNCTIONS.test(namesIn(parent.callee)?.join('.') ?? '')) {
    return args[0] === access ? args.slice(1) : undefined;
  }
  if (!key) followIntoCall(search, { ...question, node: parent }, args.indexOf(access));
  return undefined;
}

/** Follows the assignments to a variable and the changes to its object that have run. */
function followChanges(
  search: Searcher,
  from: Question,
  variable: Variable,
  onlyWrites = false,
): void {
  if (!search.isNew({ ...from, path: ['=', ...from.path] }, variable)) return;
  const scopes = scopesOf(from.module);
  for (const reference of variable.references) {
    const node = asNode(reference.identifier);
    if (reference.init || (onlyWrites && !reference.isWrite())) continue;
    const fn = [...scopes.ancestorsOf(node)].find(isFunction);
    if (fn && !from.module.functions.has(fn.start)) continue;
    const question = { ...from, node };
    const inputs = changeAt(search, question, reference.isWrite());
    if (!inputs) continue;
    for (const input of inputs) search.ask(question, input, { path: [] });
    followConditions(search, question);
  }
}

function followDeclaration(search: Searcher, question: Question, node: Node, name: Node): void {
  const scopes = scopesOf(question.module);
  const { path, isExact, inputs } = bindingOf(scopes, name);
  for (const input of inputs) search.ask(question, input, { path: [] });
  if (node.type !== 'VariableDeclarator') {
    if (Reflect.get(node, 'id') === name) search.ask(question, node);
    return;
  }
  const loop = scopes.parentOf(scopes.parentOf(node) as Node);
  if (node.init)
    search.ask(question, node.init, { path: isExact ? [...path, ...question.path] : path });
  else if (loop && 'right' in loop) search.ask(question, loop.right, { path: [] });
}

function readTopLevel({ module }: Question, { name }: Variable): unknown {
  try {
    return module.read(name);
  } catch {
    // It is only a type, or was never initialized.
    return undefined;
  }
}

export function followVariable(search: Searcher, at: Question, variable: Variable): void {
  const { module } = at;
  const scopes = scopesOf(module);
  const isTopLevel = scopes.isTopLevel(variable);
  const question = isTopLevel ? movedTo(at, { module, node: at.node }) : at;
  if (!search.isNew(question, variable)) return;
  const source = importSourceOf(scopes, variable);
  if (source) {
    const path = pathOfImport(source.name, [...source.path, ...question.path]);
    search.askImport({ ...question, path }, module.dependencies.get(source.specifier));
    return;
  }
  for (const { node, name, isVariableDefinition } of variable.defs) {
    if (isVariableDefinition) followDeclaration(search, question, asNode(node), asNode(name));
  }
  followParameter(search, question, variable);

  const value = isTopLevel ? readTopLevel(question, variable) : undefined;
  const isMutable = !isTopLevel || (hasIdentity(value) && !isItem(value));
  followChanges(search, question, variable, !isMutable);
  for (const holder of isMutable && typeof value === 'object' ? search.holders.of(value) : []) {
    const imported = holder.isImport && scopesOf(holder.module).topLevel.get(holder.name);
    if (imported) followChanges(search, { ...question, module: holder.module }, imported);
  }
  if (isForMessage(question.use) && changesOf(scopes, variable, value).later) {
    search.found(question, 'translation');
  }
}
