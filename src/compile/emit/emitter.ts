import type { HelperName } from '../../codegen/rules/terms.ts';
import type { FormatTestName } from '../../runtime/format-names.ts';
import type { LiveItem } from '../../valibot/live.ts';
import type { Plan } from '../analysis/plan.ts';
import type { Code } from './code.ts';
import type { Program } from './program.ts';

/** A variable under test, with the types (see value-types.ts) that it may still have. */
export interface Subject {
  readonly code: Code;
  readonly types: number;
  /** Keys that an earlier test has shown it to have as its own, if it is an object. */
  readonly ownKeys?: readonly string[] | undefined;
}

/** The functions of src/runtime that generated code calls. */
export type RuntimeName =
  | HelperName
  | 'forwardedPath'
  | FormatTestName
  | 'addNearestIssues'
  | 'canonicalJson'
  | 'hasKey'
  | 'isDecimalMultiple'
  | 'mergeOutputs'
  | 'readForm'
  | 'readFormAs'
  | 'readJson'
  | 'readJsonAs'
  | 'readParameters'
  | 'restoreIndexes'
  | 'setEntry';

/** Where an issue departs from what its schema and the dataset say. */
export type Details = {
  readonly [TName in 'input' | 'expected' | 'received' | 'path' | 'issues']?: Code | undefined;
};

/** What differs between code that runs beside Valibot and a module that stands alone. */
export interface Target {
  readonly program: Program;
  /**
   * Whether parsers are written for size. They then take no `config`, their datasets start out
   * typed, and their issues hold only a message and the keys of a path.
   */
  readonly lean: boolean;
  /** Any value that a schema holds. */
  value(value: unknown): Code;
  /** A text that Valibot derives from such values, such as `expects`. */
  text(text: unknown): Code;
  /** A callback that an item holds, ready to be called. */
  callback(item: LiveItem, field: string): Code;
  /** The item itself, if the code can have it. */
  live(plan: Plan): Code | undefined;
  /** The `~run` of a plan that has no code. Throws if the code cannot have it either. */
  ownRun(plan: Plan): Code;
  runtime(name: RuntimeName): Code;
  /** An expression that adds an issue to a dataset, by default `dataset`, and gives that dataset. */
  raise(plan: Plan, label: string, details?: Details, dataset?: Code): Code;
}

/** What each rule uses to write the code of its children. */
export interface Emitter {
  readonly target: Target;
  readonly program: Program;
  /** The parameters of a parser, and the arguments that pass them on. */
  readonly parameters: readonly Code[];
  readonly arguments: Code;
  /** A condition: the subject passes all of the plans. */
  test(plans: Plan | readonly Plan[], subject: Subject): Code;
  /** The function that does what a plan's `~run` does. */
  parserOf(plan: Plan): Code;
  /**
   * For an object, an array or a checked leaf, the function of `input` and a parser's parameters that
   * gives the output. Its issues go to the dataset that it is handed, so it needs none of its own.
   */
  builderOf(plan: Plan): Code | undefined;
  /** An expression: the result of a plan for `dataset`. */
  run(plan: Plan, config?: Code): Code;
  /** An expression: the result of a schema, or of its parser, for a new dataset. */
  parse(schema: Plan | Code, value: Code, config?: Code): Code;
}
