import * as v from 'valibot';
import type { Config, Dataset, Message } from '../runtime/parts.ts';
import type { LiveItem } from '../valibot/live.ts';

/** What an issue takes from its schema or action. All have one layout, which is quick to read. */
export interface IssueSource {
  readonly kind: string;
  readonly type: string;
  readonly expects: string | null;
  readonly requirement: unknown;
  readonly message: Message | undefined;
  readonly reference: unknown;
  readonly label: string;
  /** The default message, up to what was received. */
  readonly wording: string;
}

/** Adds an issue to a dataset, and gives that dataset. */
type Raise = (
  source: IssueSource,
  dataset: Dataset,
  config: Config,
  input: unknown,
  expected?: string,
  received?: string,
  path?: unknown,
  issues?: unknown,
) => Dataset;

function wordingOf(label: string, expected: string | null): string {
  return `Invalid ${label}: ${expected ? `Expected ${expected} but received` : 'Received'} `;
}

export function issueSourceOf(item: LiveItem, label: string): IssueSource {
  const { kind, type, requirement, message, reference } = item as unknown as IssueSource;
  const expects = (item.expects ?? null) as string | null;
  const wording = wordingOf(label, expects);
  return { kind, type, expects, requirement, message, reference, label, wording };
}

const raiseDirectly: Raise = (source, dataset, config, input, expected, given, path, issues) => {
  const { lang } = config;
  const received = given ?? v._stringify(input);
  const issue = {
    kind: source.kind,
    type: source.type,
    input,
    expected: expected ?? source.expects,
    received,
    message:
      (expected === undefined ? source.wording : wordingOf(source.label, expected)) + received,
    requirement: source.requirement,
    path,
    issues,
    lang,
    abortEarly: config.abortEarly,
    abortPipeEarly: config.abortPipeEarly,
  };
  const isSchema = source.kind === 'schema';
  const message =
    source.message ??
    v.getSpecificMessage(source.reference as typeof v.string, lang) ??
    (isSchema ? v.getSchemaMessage(lang) : undefined) ??
    config.message ??
    v.getGlobalMessage(lang);
  if (message !== undefined)
    issue.message = typeof message === 'function' ? message(issue as never) : message;
  if (isSchema) dataset.typed = false;
  if (dataset.issues) dataset.issues.push(issue as v.GenericIssue);
  else dataset.issues = [issue as v.GenericIssue];
  return dataset;
};

const raiseByValibot: Raise = (source, dataset, config, input, ...details) => {
  const [expected, received, path, issues] = details;
  const other = { input, expected, received, path, issues };
  v._addIssue(source as never, source.label, dataset as never, config, other as never);
  return dataset;
};

function sampleOf(raise: Raise): string {
  const item = v.string((issue) => `${Object.keys(issue)} ${issue.message}`);
  const source = issueSourceOf(item as unknown as LiveItem, 'type');
  return JSON.stringify(raise(source, { value: 1 }, { lang: 'en' }, 1));
}

let chosen: Raise | undefined;

/** Valibot's own way is slower, so it is taken only in a release that builds its issues differently. */
export function issueRaiser(): Raise {
  chosen ??= sampleOf(raiseDirectly) === sampleOf(raiseByValibot) ? raiseDirectly : raiseByValibot;
  return chosen;
}
