import type { Node } from 'oxc-parser';
import { scopesOf } from '../carry/scope.ts';
import { isDrizzleEntity } from '../drizzle/entities.ts';
import { holdsValues, kindsByBuilder } from '../load/builders.ts';
import { recordOf } from '../load/call-stack.ts';
import type { CallRecord } from '../load/project-module.ts';
import { isFunction } from '../syntax.ts';
import { calleeOf, callOf, callsProject, type Expression, valibotNameOf } from './expressions.ts';
import { isForFunction, isForMessage, movedTo, type Question, type Searcher } from './question.ts';
import { conditionsOf, keyOf, namesIn, partsOfCall, resultsOf } from './syntax.ts';

/** Past this many nested calls, a parameter stands for the arguments of all its callers. */
const DEEPEST_CALL = 12;
/** The properties of a schema that hold other schemas. */
const SCHEMA_KEYS = ['entries', 'wrapped', 'item', 'items', 'pipe', 'rest'];
/** drizzle's adapters ask only whether a column has a default. */
const COLUMN_DEFAULTS = /^(default|\$default(Fn)?|\$onUpdate(Fn)?)$/;
/** Valibot's methods that take a message, and leave it in the schemas that they make. */
const METHODS_WITH_MESSAGE = ['keyof', 'required', 'requiredAsync'];

/** Follows what a function returned. One that never ran has given nothing. */
export function followResults(search: Searcher, question: Question): void {
  const { module, node, use } = question;
  if (isForFunction(use) || !module.functions.has(node.start)) return;
  for (const result of resultsOf(node)) {
    search.ask(question, result);
    for (const condition of conditionsOf(scopesOf(module), result)) {
      search.ask(question, condition, { use: use === 'schema' ? 'data' : use, path: [] });
    }
  }
}

export function followThis(search: Searcher, question: Question): void {
  if (question.use === 'message') search.found(question, 'translation');
  const fn = [...scopesOf(question.module).ancestorsOf(question.node)].find(({ type }) =>
    type.startsWith('Function'),
  );
  const call = fn && callOf(fn, question);
  const callee = call && partsOfCall(call.node).callee;
  if (call && callee?.type === 'MemberExpression')
    search.ask(movedTo(question, call), callee.object);
}

function followValibot(search: Searcher, question: Question, name: string): void {
  const [key] = question.path;
  const isStructure = question.use === 'schema' && (!key || SCHEMA_KEYS.includes(key));
  const use = isStructure ? 'schema' : 'data';
  const kind = kindsByBuilder.get(name);
  const fields = !kind || kind.family === 'reference' ? [] : kind.args;
  let isSpread = false;
  for (const [position, argument] of partsOfCall(question.node).args.entries()) {
    isSpread ||= argument.type === 'SpreadElement';
    const [fieldName, field] = fields[position] ?? [];
    const isValue = field && holdsValues(field);
    const isMessage = isValue ? isSpread : position > 0 && METHODS_WITH_MESSAGE.includes(name);
    if (isMessage) search.ask(question, argument, { use: 'message', path: [] });
    else if (!isValue || (!isStructure && (fieldName !== 'message' || key === 'message')))
      search.ask(question, argument, { use, path: [] });
  }
}

/** Whether a callee is a global, or has the name of a method of JavaScript's own values. */
function isBuiltIn({ module }: Question, callee: Node): boolean {
  const key = callee.type === 'MemberExpression' ? keyOf(callee) : undefined;
  if (key && ['', [], 0, new Date(0)].some((value) => key in Object(value))) return true;
  const [name] = namesIn(callee) ?? [];
  return !!name && name in globalThis && !scopesOf(module).topLevel.has(name);
}

function followFunctions(
  search: Searcher,
  question: Question,
  { functions }: CallRecord,
  caller?: Expression,
): void {
  for (const { module, ...range } of functions) {
    const node = scopesOf(module).nodeAt(range);
    const inner = movedTo(question, { module, node, caller });
    if (search.isNew({ ...inner, path: ['()', ...inner.path] }, node)) followResults(search, inner);
  }
}

/** The call as the caller of what it runs, unless it is in a recursion or too deep. */
export function asCaller(call: Expression): Expression | undefined {
  let depth = 0;
  for (let outer = call.caller; outer; outer = outer.caller) {
    if (outer.node === call.node || ++depth > DEEPEST_CALL) return undefined;
  }
  return call;
}

/** Nothing is known of what a package does, so its result depends on all that it was given. */
function followOpaque(search: Searcher, question: Question, record: CallRecord | undefined): void {
  const { module, node, use } = question;
  const { callee, args } = partsOfCall(node);
  // A table's name, and what made the function that names it, do not reach its schemas.
  const isEntity = isDrizzleEntity(record?.result) && args[0]?.type !== 'Identifier';
  const method = callee.type === 'MemberExpression' ? keyOf(callee) : undefined;
  const isDefault = use === 'schema' && COLUMN_DEFAULTS.test(method ?? '');
  const receiver = callee.type === 'MemberExpression' && method ? callee.object : callee;
  if (!isEntity) search.ask(question, receiver, { path: [] });
  for (const argument of isDefault ? [] : args.slice(isEntity ? 1 : 0)) {
    const isText = typeof recordOf({ module, end: argument.end })?.result === 'string';
    const isMessage = use === 'schema' && isText && Object.hasOwn(Object(record?.result), '~run');
    search.ask(question, argument, { path: [], use: isMessage ? 'message' : use });
  }
  if (!record || isEntity) return;
  if (!args.some(isFunction)) followFunctions(search, { ...question, path: [] }, record);
  const isFromPackage =
    !isBuiltIn(question, callee) && (calleeOf(question) || !record.functions.size);
  if (use === 'message' && typeof record.result === 'string' && isFromPackage) {
    search.found(question, 'translation');
  }
}

export function followCall(search: Searcher, question: Question): void {
  const { module, node, use, path } = question;
  // The output repeats the call that made a callback.
  if (isForFunction(use) && !path.length) return;
  const { callee, args } = partsOfCall(node);
  const [specifier] = args;
  const required =
    namesIn(callee)?.join() === 'require' &&
    specifier?.type === 'Literal' &&
    module.dependencies.get(`${specifier.value}`);
  if (required) {
    search.askImport(question, required);
    return;
  }

  const record = recordOf({ module, end: node.end });
  for (const cause of record?.causes ?? []) search.found(question, cause);
  const builder = valibotNameOf(question);
  if (builder) followValibot(search, question, builder);
  else if (record && callsProject(question)) {
    search.ask(question, callee, {
      use: isForMessage(use) ? 'message function' : 'callback',
      path: [],
    });
    followFunctions(search, question, record, asCaller(question));
  } else if (!isForFunction(use)) followOpaque(search, question, record);
}
