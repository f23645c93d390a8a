import type { StoredText, StoredValues } from './values.ts';

type Message = StoredValues['string' | 'function'];

/** What any schema node may have beside its arguments. */
interface Piped {
  /** What follows the schema in its pipe, in order. */
  pipe?: AstNode[];
  /** The pipe is built by `pipeAsync`. */
  pipeAsync?: boolean;
}

interface Tagged<TType> {
  type: TType;
  /** The node is built by the `Async` form of its builder. */
  async?: boolean;
}

/** The `type` of every node. */
export type NodeType = keyof SchemaFields | keyof ActionFields;

/** The `type` of every schema node. */
export type SchemaType = keyof SchemaFields;

/** The `type` of every action node. A dictionary entry can be a schema or an action. */
export type ActionType = keyof ActionFields | 'dictionary';

// Names of definitions and dictionary keys are never tagged.
interface PlainFields {
  ref: { name: string };
  dictionary: { key: string };
}

type Nodes = {
  [TType in NodeType]: Tagged<TType> &
    (SchemaFields & ActionFields)[TType] &
    (TType extends keyof PlainFields ? PlainFields[TType] : unknown) &
    (TType extends SchemaType ? Piped : unknown);
};

/** The node of one `type`, such as `NodeOf<'object'>`. */
export type NodeOf<TType extends NodeType> = Nodes[TType];

/** A schema in a document. Switch on `type` to narrow it. */
export type SchemaNode = Nodes[SchemaType];

/** An action in a pipe. Switch on `type` to narrow it. */
export type ActionNode = Nodes[ActionType];

/** Any node of a document. */
export type AstNode = Nodes[NodeType];

/** A node as table-driven code sees it: fields by name. */
export interface LooseNode {
  type: string;
  async?: boolean;
  pipe?: LooseNode[];
  pipeAsync?: boolean;
  [field: string]: unknown;
}

// `npm run kinds` writes all that follows from the rows. Do not edit it.

// biome-ignore format: generated
type SchemaFields =
  & Record<'any' | 'unknown', unknown>
  & Record<'string' | 'number' | 'bigint' | 'boolean' | 'date' | 'symbol' | 'null' | 'undefined' | 'void' | 'never' | 'nan' | 'blob' | 'file' | 'function' | 'promise', { message?: Message }>
  & Record<'instance', { class: StoredValues['class' | 'function']; message?: Message }>
  & Record<'literal', { literal: StoredValues['string' | 'number' | 'bigint' | 'boolean' | 'null' | 'undefined' | 'dictionary']; message?: Message }>
  & Record<'picklist', { options: StoredValues['string' | 'number' | 'bigint' | 'boolean' | 'null' | 'undefined' | 'dictionary'][]; message?: Message }>
  & Record<'enum', { enum: { key: StoredText; value: StoredValues['string' | 'number' | 'bigint' | 'boolean' | 'null' | 'undefined' | 'dictionary'] }[]; message?: Message }>
  & Record<'object' | 'loose_object' | 'strict_object', { entries: { key: StoredText; schema: SchemaNode }[]; message?: Message }>
  & Record<'object_with_rest', { entries: { key: StoredText; schema: SchemaNode }[]; rest: SchemaNode; message?: Message }>
  & Record<'record' | 'map', { key: SchemaNode; value: SchemaNode; message?: Message }>
  & Record<'array', { item: SchemaNode; message?: Message }>
  & Record<'tuple' | 'loose_tuple' | 'strict_tuple', { items: SchemaNode[]; message?: Message }>
  & Record<'tuple_with_rest', { items: SchemaNode[]; rest: SchemaNode; message?: Message }>
  & Record<'set', { value: SchemaNode; message?: Message }>
  & Record<'optional' | 'exact_optional' | 'undefinedable' | 'nullable' | 'nullish', { wrapped: SchemaNode; default?: StoredValues['string' | 'number' | 'bigint' | 'boolean' | 'null' | 'undefined' | 'dictionary' | 'date' | 'regexp' | 'array' | 'object' | 'map' | 'set'] }>
  & Record<'non_optional' | 'non_nullable' | 'non_nullish', { wrapped: SchemaNode; message?: Message }>
  & Record<'union' | 'intersect' | 'one_of', { options: SchemaNode[]; message?: Message }>
  & Record<'variant', { key: StoredValues['string']; options: SchemaNode[]; message?: Message }>
  & Record<'lazy', { schema?: SchemaNode; getter?: StoredValues['function'] }>
  & Record<'ref', { name: StoredValues['string'] }>
  & Record<'dictionary', { key: StoredValues['string']; kind?: StoredValues['string']; arguments?: StoredValues['string' | 'number' | 'bigint' | 'boolean' | 'null' | 'undefined' | 'dictionary' | 'date' | 'regexp' | 'array' | 'object' | 'map' | 'set'][] }>
  & Record<'fallback', { schema: SchemaNode; fallback: StoredValues['string' | 'number' | 'bigint' | 'boolean' | 'null' | 'undefined' | 'dictionary' | 'date' | 'regexp' | 'array' | 'object' | 'map' | 'set'] }>
  & Record<'cache', { schema: SchemaNode; config?: { maxSize?: StoredValues['number']; maxAge?: StoredValues['number'] } }>
  & Record<'message', { schema: SchemaNode; message: StoredValues['string' | 'function' | 'undefined'] }>
  & Record<'config', { schema: SchemaNode; config: { lang?: StoredValues['string' | 'undefined']; message?: StoredValues['string' | 'function' | 'undefined']; abortEarly?: StoredValues['boolean' | 'undefined']; abortPipeEarly?: StoredValues['boolean' | 'undefined'] } }>
  & Record<'custom', { check: StoredValues['function']; message?: Message }>
  & Record<'json_object' | 'json_tuple', { schema: SchemaNode }>
  & Record<'all_of', { options: SchemaNode[] }>
  & Record<'if_type', { jsonType: StoredValues['string']; schema: SchemaNode }>
  & Record<'coerce_json', { schema: SchemaNode; to: StoredValues['string'][] }>
  & Record<'coerce_form', { schema: SchemaNode; to: StoredValues['string'][]; groups?: StoredValues['string'][] }>
  & Record<'coerce_parameters', { schema: SchemaNode; from: StoredValues['string']; layouts?: { name: StoredValues['string']; prefix?: StoredValues['string']; separator?: StoredValues['string']; as?: StoredValues['string']; keys?: StoredValues['string'][]; required?: StoredValues['boolean']; skipsBlank?: StoredValues['boolean'] }[] }>;

// biome-ignore format: generated
type ActionFields =
  & Record<'forward', { action: ActionNode; path: StoredValues['string' | 'number' | 'dictionary'][] }>
  & Record<'check' | 'guard' | 'check_items' | 'every_item' | 'some_item', { requirement: StoredValues['function']; message?: Message }>
  & Record<'partial_check', { paths: StoredValues['string' | 'number' | 'dictionary'][][]; requirement: StoredValues['function']; message?: Message }>
  & Record<'raw_check' | 'raw_transform', { action: StoredValues['dictionary'] }>
  & Record<'transform' | 'filter_items' | 'find_item' | 'map_items', { operation: StoredValues['function'] }>
  & Record<'args' | 'returns' | 'matches', { schema: SchemaNode }>
  & Record<'await' | 'trim' | 'trim_start' | 'trim_end' | 'to_lower_case' | 'to_upper_case' | 'to_camel_case' | 'to_kebab_case' | 'to_pascal_case' | 'to_snake_case' | 'to_boolean' | 'readonly', unknown>
  & Record<'length' | 'min_length' | 'max_length' | 'not_length' | 'size' | 'min_size' | 'max_size' | 'not_size' | 'entries' | 'min_entries' | 'max_entries' | 'not_entries' | 'bytes' | 'min_bytes' | 'max_bytes' | 'not_bytes' | 'code_points' | 'min_code_points' | 'max_code_points' | 'not_code_points' | 'graphemes' | 'min_graphemes' | 'max_graphemes' | 'not_graphemes' | 'decimal_multiple_of', { requirement: StoredValues['number']; message?: Message }>
  & Record<'empty' | 'non_empty' | 'integer' | 'safe_integer' | 'finite' | 'base64' | 'bic' | 'credit_card' | 'cuid2' | 'decimal' | 'digits' | 'domain' | 'email' | 'emoji' | 'hex_color' | 'hexadecimal' | 'imei' | 'ip' | 'ipv4' | 'ipv6' | 'isbn' | 'iso_date' | 'iso_date_time' | 'iso_date_time_second' | 'iso_time' | 'iso_time_second' | 'iso_timestamp' | 'iso_week' | 'isrc' | 'jws_compact' | 'ksuid' | 'mac' | 'mac48' | 'mac64' | 'nanoid' | 'octal' | 'rfc_email' | 'slug' | 'ulid' | 'url' | 'uuid' | 'trimmed' | 'non_trimmed' | 'to_string' | 'to_number' | 'to_bigint' | 'to_date' | 'unique_items', { message?: Message }>
  & Record<'words' | 'min_words' | 'max_words' | 'not_words', { locales?: StoredValues['string' | 'array' | 'dictionary']; requirement: StoredValues['number']; message?: Message }>
  & Record<'value' | 'not_value' | 'min_value' | 'max_value' | 'gt_value' | 'lt_value', { requirement: StoredValues['string' | 'number' | 'bigint' | 'boolean' | 'date' | 'null' | 'undefined' | 'dictionary']; message?: Message }>
  & Record<'values' | 'not_values', { requirement: StoredValues['string' | 'number' | 'bigint' | 'boolean' | 'date' | 'null' | 'undefined' | 'dictionary'][]; message?: Message }>
  & Record<'to_min_value' | 'to_max_value', { requirement: StoredValues['string' | 'number' | 'bigint' | 'boolean' | 'date' | 'null' | 'undefined' | 'dictionary'] }>
  & Record<'multiple_of', { requirement: StoredValues['number' | 'bigint']; message?: Message }>
  & Record<'hash', { types: StoredValues['string'][]; message?: Message }>
  & Record<'regex', { requirement: StoredValues['regexp' | 'dictionary']; message?: Message }>
  & Record<'starts_with' | 'ends_with', { requirement: StoredValues['string']; message?: Message }>
  & Record<'includes' | 'excludes', { requirement: StoredValues['string' | 'number' | 'bigint' | 'boolean' | 'null' | 'undefined' | 'dictionary']; message?: Message }>
  & Record<'mime_type', { requirement: StoredValues['string'][]; message?: Message }>
  & Record<'reduce_items', { operation: StoredValues['function']; initial: StoredValues['string' | 'number' | 'bigint' | 'boolean' | 'null' | 'undefined' | 'dictionary' | 'date' | 'regexp' | 'array' | 'object' | 'map' | 'set'] }>
  & Record<'sort_items', { operation?: StoredValues['function'] }>
  & Record<'normalize', { form?: StoredValues['string'] }>
  & Record<'parse_boolean', { config?: { truthy?: StoredValues['string' | 'number' | 'bigint' | 'boolean' | 'null' | 'undefined' | 'dictionary'][]; falsy?: StoredValues['string' | 'number' | 'bigint' | 'boolean' | 'null' | 'undefined' | 'dictionary'][] }; message?: Message }>
  & Record<'parse_json', { config?: { reviver?: StoredValues['function'] }; message?: Message }>
  & Record<'stringify_json', { config?: { replacer?: StoredValues['function' | 'array']; space?: StoredValues['string' | 'number'] }; message?: Message }>
  & Record<'title', { title: StoredValues['string'] }>
  & Record<'description', { description: StoredValues['string'] }>
  & Record<'examples', { examples: StoredValues['string' | 'number' | 'bigint' | 'boolean' | 'null' | 'undefined' | 'dictionary' | 'date' | 'regexp' | 'array' | 'object' | 'map' | 'set'][] }>
  & Record<'metadata', { metadata: StoredValues['object' | 'dictionary'] }>
  & Record<'brand' | 'flavor', { name: StoredValues['string' | 'number' | 'dictionary'] }>
  & Record<'not', { schema: SchemaNode; message?: Message }>
  & Record<'if_then_else', { condition: SchemaNode; consequent?: SchemaNode; alternative?: SchemaNode }>
  & Record<'if_key', { key: StoredValues['string']; schema: SchemaNode }>
  & Record<'pattern_properties', { pattern: StoredValues['regexp']; schema: SchemaNode }>
  & Record<'unevaluated_properties', { schema: SchemaNode; evaluated: { keys?: StoredValues['string'][]; patterns?: StoredValues['regexp'][]; when?: SchemaNode[] }[] }>
  & Record<'contains', { item: SchemaNode; min?: StoredValues['number']; max?: StoredValues['number']; message?: Message }>
  & Record<'string_format', { format: StoredValues['string']; message?: Message }>
  & Record<'rule', { expression: StoredValues['array']; path?: StoredValues['string' | 'number'][]; message?: Message }>;
