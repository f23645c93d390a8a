export { type ToCodeOptions, toCode } from './codegen/to-code.ts';
export { type ToModuleOptions, toModule } from './codegen/to-module.ts';
export { createDictionary, type Dictionary } from './document/dictionary.ts';
export {
  type Definition,
  FORMAT_VERSION,
  type JsonValue,
  type SerializedSchema,
} from './document/envelope.ts';
export { BeliktoError, type ErrorCode, type Path } from './document/errors.ts';
export { defineFactory, type Factory } from './document/factory.ts';
export { serializedSchemaJson } from './document/format-schema.ts';
export type { Limits } from './document/limits.ts';
export { isSerializedSchema, migrate } from './document/migrate.ts';
export type { ReadOptions } from './document/read.ts';
export {
  type JsonSchema,
  type JsonSchemaTarget,
  type OverrideActionContext,
  type OverrideRefContext,
  type OverrideSchemaContext,
  type ToJsonSchemaOptions,
  toJsonSchema,
  toStandardJsonSchema,
  type WithJsonSchema,
} from './json-schema/export/index.ts';
export {
  type Draft,
  type FromJsonSchemaOptions,
  fromJsonSchema,
  type ImportWarning,
  type ImportWarningKind,
  type SubschemaContext,
} from './json-schema/import/index.ts';
export type { ActionNode, AstNode, NodeOf, NodeType, SchemaNode } from './types/nodes.ts';
export type { RuleExpression } from './types/rule-expression.ts';
export type { StoredText, StoredValue } from './types/values.ts';
export { type FromValibotOptions, fromValibot } from './valibot/from-valibot.ts';
export type { AnySchema } from './valibot/live.ts';
export { type RuleIssue, type RuleOptions, rule } from './valibot/rule.ts';
export { type ToValibotOptions, toValibot } from './valibot/to-valibot.ts';
