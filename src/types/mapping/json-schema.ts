/** The values of JSON Schema's `type` keyword. */
export type JsonSchemaType =
  'string' | 'number' | 'integer' | 'boolean' | 'object' | 'array' | 'null';

/** A JSON Schema as an object. Keywords that are not listed have the type `unknown`. */
export interface JsonSchema {
  $schema?: string;
  $ref?: string;
  $defs?: Record<string, JsonSchema>;
  type?: JsonSchemaType | JsonSchemaType[];
  const?: unknown;
  enum?: unknown[];
  format?: string;
  pattern?: string;
  minimum?: number;
  maximum?: number;
  properties?: Record<string, JsonSchema>;
  patternProperties?: Record<string, JsonSchema>;
  additionalProperties?: JsonSchema | boolean;
  required?: string[];
  prefixItems?: JsonSchema[];
  items?: JsonSchema | JsonSchema[] | boolean;
  allOf?: JsonSchema[];
  anyOf?: JsonSchema[];
  oneOf?: JsonSchema[];
  not?: JsonSchema;
  title?: string;
  description?: string;
  default?: unknown;
  examples?: unknown[];
  [keyword: string]: unknown;
}

/** Takes nothing. Unlike `false`, it is valid in every target. */
export const NOTHING: JsonSchema = { not: {} };

const nullableBranches = /* @__PURE__ */ new WeakSet<JsonSchema>();

/** A schema or `null`. Unlike a union with `null`, OpenAPI 3.0 writes it as `nullable`. */
export function nullable(schema: JsonSchema): JsonSchema {
  const branch: JsonSchema = { type: 'null' };
  nullableBranches.add(branch);
  return { anyOf: [schema, branch] };
}

/** Whether a schema's `anyOf` was made by {@link nullable}. */
export function isNullable({ anyOf }: JsonSchema): boolean {
  return anyOf?.length === 2 && nullableBranches.has(anyOf[1] as JsonSchema);
}

/** The keywords that apply to one type of value, and pass all others. */
export const KEYWORDS_BY_TYPE: Readonly<Record<string, readonly string[]>> = {
  string: ['minLength', 'maxLength', 'pattern'],
  number: ['minimum', 'maximum', 'exclusiveMinimum', 'exclusiveMaximum', 'multipleOf'],
  array: [
    'prefixItems',
    'items',
    'additionalItems',
    'unevaluatedItems',
    'minItems',
    'maxItems',
    'uniqueItems',
    'contains',
    'minContains',
    'maxContains',
  ],
  object: [
    'properties',
    'patternProperties',
    'additionalProperties',
    'unevaluatedProperties',
    'propertyNames',
    'required',
    'minProperties',
    'maxProperties',
    'dependencies',
    'dependentRequired',
    'dependentSchemas',
  ],
};

const GENERAL_KEYWORD =
  /^(?:\$ref|type|nullable|const|enum|allOf|anyOf|oneOf|not|if|then|else|format(?:Exclusive)?M(?:in|ax)imum)$/;

/** Whether a keyword always takes part in a verdict. `format` does so only on request. */
export function isAssertion(keyword: string): boolean {
  return (
    GENERAL_KEYWORD.test(keyword) ||
    Object.values(KEYWORDS_BY_TYPE).some((keywords) => keywords.includes(keyword))
  );
}

/** Whether a schema has nothing but the given keywords and annotations. */
export function hasOnlyKeywords(schema: JsonSchema, allowed: readonly string[]): boolean {
  return Object.keys(schema).every(
    (keyword) => allowed.includes(keyword) || (keyword !== 'format' && !isAssertion(keyword)),
  );
}

/** Compares two JSON values, the order of their keys included. */
export function isSameJson(first: unknown, second: unknown): boolean {
  return first === second || JSON.stringify(first) === JSON.stringify(second);
}

export function anyOf(options: JsonSchema[]): JsonSchema {
  return options.length ? { anyOf: options } : NOTHING;
}

export function allOf(options: JsonSchema[]): JsonSchema {
  return options.length ? { allOf: options } : {};
}

export function enumOf(values: unknown[]): JsonSchema {
  return values.length ? { enum: [...new Set(values)] } : NOTHING;
}

/** Takes one value, in each of the forms that stand for it. */
export function constOf(forms: unknown[]): JsonSchema {
  return forms.length > 1 ? enumOf(forms) : { const: forms[0] };
}

export function ifThenElse(
  condition: JsonSchema,
  consequent: JsonSchema | undefined,
  alternative?: JsonSchema,
): JsonSchema {
  if (!consequent && !alternative) return {};
  return {
    if: condition,
    // biome-ignore lint/suspicious/noThenProperty: it is the keyword's name, and holds no function.
    ...(consequent && { then: consequent }),
    ...(alternative && { else: alternative }),
  };
}
