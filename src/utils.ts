export type { DraftOptions } from './analysis/draft.ts';
export {
  type FoldOptions,
  fold,
  mapNodes,
  type NodeContext,
  type WalkContext,
  walk,
} from './analysis/traverse.ts';
export { fingerprint } from './diff/fingerprint.ts';
export {
  type Change,
  type Compatibility,
  type Diff,
  type DiffOptions,
  diff,
} from './diff/index.ts';
export {
  type ArgumentShape,
  type CatalogArgument,
  type CatalogEntry,
  catalog,
} from './edit/catalog.ts';
export { type CoerceOptions, coerce } from './edit/coerce/index.ts';
export {
  type CreateArgumentOptions,
  createArgument,
  createItem,
  type ListShape,
} from './edit/create-argument.ts';
export { type CreateNodeOptions, createNode, suggestActions } from './edit/create-node.ts';
export { getAt, insertAt, moveAt, removeAt, setAt } from './edit/edit.ts';
export type { CatalogOperand, CatalogOperator } from './edit/operators.ts';
export { renameDefinition } from './edit/rename-definition.ts';
export { type RenameFieldOptions, renameField } from './edit/rename-field.ts';
export { type DocumentProblem, validateDocument } from './edit/validate-document.ts';
export {
  type FromStoredValueOptions,
  fromStoredValue,
  type ToStoredValueOptions,
  toStoredValue,
} from './edit/values.ts';
export {
  isFieldRequired,
  listItemAt,
  type ToFieldsOptions,
  toFields,
} from './introspect/fields/index.ts';
export type {
  CheckboxField,
  ChoiceField,
  FieldAttributes,
  FieldHints,
  FieldOption,
  FormField,
  GroupField,
  InputField,
  ListField,
  UnsupportedField,
  VariantField,
} from './introspect/fields/types.ts';
export {
  getObjectEntries,
  getObjectEntry,
  getObjectField,
  getObjectFields,
  type ObjectField,
} from './introspect/live/entries.ts';
export * from './introspect/live/getters.ts';
export * from './introspect/live/guards.ts';
export { getSchemaInfo, type SchemaInfo } from './introspect/live/info.ts';
export {
  type BoundAction,
  findPipeItems,
  getBytesActions,
  getLengthActions,
  getPipeActions,
  getPipeItems,
  getSizeActions,
  getTransformationActions,
  getValidationActions,
  getValueActions,
  hasPipe,
  type PipeFilter,
  type PipeItem,
} from './introspect/live/pipe.ts';
export {
  getWrappedASTNode,
  getWrappedSchema,
  isWrappedSchema,
  type WrappedNode,
  type WrappedSchema,
} from './introspect/live/wrapped.ts';
export { createSample } from './introspect/sample/index.ts';
export type { ValueType } from './types/values.ts';
