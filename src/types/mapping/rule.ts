import type { Fields, KeyedField, ListField, RecordField, ValueField } from '../fields.ts';
import type { Kind } from '../kind.ts';
import type { ActionNode, AstNode, SchemaNode } from '../nodes.ts';
import type { ValueType } from '../values.ts';
import type { JsonSchema } from './json-schema.ts';
import type { Change, Shape } from './shape.ts';

/** The dialects that `toJsonSchema` writes. */
export type JsonSchemaTarget = 'draft-2020-12' | 'draft-07' | 'openapi-3.0';

/** The options that rules read. */
export interface RuleSettings {
  readonly target: JsonSchemaTarget;
  readonly typeMode: 'ignore' | 'input' | 'output';
  readonly dateStrategy: 'string' | 'integer';
  readonly bigintStrategy: 'string' | 'integer' | undefined;
  readonly undefinedStrategy: 'any' | 'null' | undefined;
  /** The schema goes into an OpenAPI description. */
  readonly forOpenApi?: boolean;
  /** The schema tells a model what to send, so no check is left out without a warning. */
  readonly forTools?: boolean;
  /** A check that the input type leaves out, as it follows a transformation, gives a warning. */
  readonly warnsOfLaterChecks?: boolean;
  readonly profile?: 'openai-strict' | undefined;
  /** The input of a coerced document is described, so values stand as `coerce` reads them. */
  readonly isCoerced?: boolean;
}

/** What a rule can ask of the conversion. Rules write draft 2020-12, whatever the target. */
export interface RuleContext {
  readonly node: AstNode;
  readonly settings: RuleSettings;
  /** Converts a schema whose output becomes part of this one's. */
  convert(node: SchemaNode): Shape;
  /** Converts a schema that has no say in the verdict, so that nothing in it is refused. */
  sketch(node: SchemaNode): Shape;
  /** Converts one of the document's definitions to a reference, or in place. */
  definition(name: string): Shape;
  /** Builds this node with the installed Valibot, to read what Valibot derives from it. */
  build(): Record<string, unknown>;
  /** Whether a schema takes a value. Nothing if it would take a callback to know. */
  accepts(node: SchemaNode, value: unknown): boolean | undefined;
  /** The format that `fromJsonSchema` stores as this regex, if any. */
  formatOf(regex: unknown): string | undefined;
  /** Reports that this node cannot be expressed. `cause` follows the name of its builder. */
  refuse(cause: string, remedy?: string): undefined;
  /** Notes that a rule was left out, which an option has asked for or was reported elsewhere. */
  loosen(): undefined;
  /** Whether a check would see one of these changes, and so does not describe the input. */
  seesChange(shape: Shape, ...changes: Change[]): boolean;
  /** Forgets what was refused earlier in this pipe, as the output no longer depends on it. */
  startOver(): void;
}

/** A value that only the dictionary holds is a symbol, unless the dictionary was given. */
interface Values extends Record<ValueType, unknown> {
  string: string;
  number: number;
  bigint: bigint;
  boolean: boolean;
  regexp: RegExp;
}

type Argument<TField> = TField extends { type: 'schema' }
  ? SchemaNode
  : TField extends { type: 'action' }
    ? ActionNode
    : TField extends ValueField<infer TAccepts>
      ? Values[TAccepts]
      : TField extends ListField<infer TItem>
        ? Argument<TItem>[]
        : TField extends KeyedField<string, infer TItem>
          ? [key: string, value: Argument<TItem>][]
          : TField extends RecordField<infer TFields>
            ? Arguments<TFields>
            : never;

/** A node's fields, with their values decoded and their schemas still nodes. */
export type Arguments<TFields extends Fields> = {
  readonly [TName in keyof TFields]:
    | Argument<TFields[TName]>
    | (TFields[TName] extends { optional: true } ? undefined : never);
};

type SchemaRule<TArguments> = (args: TArguments, context: RuleContext) => Shape;

/** Gives the keywords to add, or nothing if it has refused. */
export type CheckRule<TArguments> = (
  args: TArguments,
  context: RuleContext,
  shape: Shape,
) => JsonSchema | undefined;

/** Gives the shape that the rest of the pipe sees. */
export type ChangeRule<TArguments> = (
  args: TArguments,
  context: RuleContext,
  shape: Shape,
) => Shape;

type RuleFor<TKind extends Kind> = TKind['category'] extends 'schema'
  ? SchemaRule<Arguments<TKind['fields']>>
  : TKind['category'] extends 'transformation'
    ? ChangeRule<Arguments<TKind['fields']>>
    : CheckRule<Arguments<TKind['fields']>>;

/** A rule for every kind of a family. */
export type JsonSchemaRules<TKinds extends Record<string, Kind>> = {
  [TType in keyof TKinds]: RuleFor<TKinds[TType]>;
};

/** Gives every kind of a family the same rule. */
export function sameRule<TType extends string, TRule>(
  kinds: Record<TType, Kind>,
  rule: TRule,
): Record<TType, TRule> {
  return Object.fromEntries(Object.keys(kinds).map((type) => [type, rule])) as Record<TType, TRule>;
}

/** Refuses a schema. Where that is not an error, it takes anything. */
export function refuseSchema(context: RuleContext, cause: string, remedy?: string): Shape {
  context.refuse(cause, remedy);
  return { json: {} };
}

export const RUNS_CALLBACK = 'runs a callback, which JSON Schema cannot';

export function refuseCallback(_: unknown, context: RuleContext): undefined {
  return context.refuse(RUNS_CALLBACK);
}

/** Whether a shape's JSON Schema takes just the inputs that its schema takes. */
export function isExactTest(shape: Shape, { settings }: RuleContext): boolean {
  return !shape.loose && !(settings.typeMode === 'output' && shape.changes?.length);
}

/** Converts a schema that is only tested, if that is exact: under a negation, loose becomes strict. */
export function convertTest(node: SchemaNode, context: RuleContext): JsonSchema | undefined {
  const shape = context.convert(node);
  return isExactTest(shape, context) ? shape.json : context.loosen();
}
