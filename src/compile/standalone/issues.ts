import { isAmong } from '../../types/table.ts';
import type { Plan } from '../analysis/plan.ts';
import { type Code, js } from '../emit/code.ts';
import { describe } from '../emit/helpers.ts';
import type { Program } from '../emit/program.ts';

/** Whether a plan reads the configuration of a parse or its issues, or shows them to a callback. */
function needsDetails({ type, item }: Plan): boolean {
  const callbacks = [item.message, item.default, item.fallback];
  return (
    type === 'opaque' ||
    isAmong({ type }, ['config', 'message', 'cache', 'partial_check', 'forward']) ||
    callbacks.some((one) => typeof one === 'function')
  );
}

/**
 * What the issues of a module hold: a message and the keys of a path (`lean`), also the type of the
 * schema, by which `oneOf` finds its nearest option (`typed`), or all that Valibot's hold (`full`).
 */
export type IssueForm = 'lean' | 'typed' | 'full';

/** The smallest form that nothing which some schemas reach could tell from Valibot's. */
export function issueFormOf(roots: readonly Plan[]): IssueForm {
  const reached = new Set(roots);
  for (const { children } of reached) for (const child of children) reached.add(child);
  if ([...reached].some(needsDetails)) return 'full';
  return [...reached].some(({ type }) => type === 'one_of') ? 'typed' : 'lean';
}

const wording = (expected: Code, received: Code): Code =>
  js`"Invalid " + label + (${expected} ? ": Expected " + ${expected} + " but received " : ": Received ") + ${received}`;

/** An issue about a type or a key leaves the dataset untyped. */
export const failLean = (
  program: Program,
): Code => js`function fail(dataset: any, label: any, expected?: any, received: any = ${program.helper(describe)}(dataset.value), details?: any) {
  if (label === "type" || label === "key") dataset.typed = false;
  (dataset.issues ??= []).push({ message: ${wording(js`expected`, js`received`)}, ...details });
  return dataset;
}`;

export const failFully = (
  program: Program,
): Code => js`function fail(dataset: any, config: any, kind: any, type: any, label: any, details: any) {
  const issue = { kind, type, input: dataset.value, expected: null, lang: config.lang, ...details };
  const message = issue.message ?? config.message;
  issue.received = String(issue.received ?? ${program.helper(describe)}(issue.input));
  issue.message = ${wording(js`issue.expected`, js`issue.received`)};
  issue.message = typeof message === "function" ? message(issue) : message ?? issue.message;
  if (kind === "schema") dataset.typed = false;
  (dataset.issues ??= []).push(issue);
  return dataset;
}`;
