import {
  isAssertion,
  type JsonSchema,
  type JsonSchemaType,
  KEYWORDS_BY_TYPE,
} from '../../../types/mapping/json-schema.ts';

/** The keywords of each type that strict mode reads, and that hold no schema. */
const PLAIN_KEYWORDS: Partial<Record<JsonSchemaType, readonly string[]>> = {
  string: KEYWORDS_BY_TYPE.string as string[],
  number: KEYWORDS_BY_TYPE.number as string[],
  integer: KEYWORDS_BY_TYPE.number as string[],
  array: ['minItems', 'maxItems'],
};

/** Those that are written in another way. */
const RESPELT = [
  ...['type', 'const', 'enum', 'items', 'prefixItems'],
  ...['properties', 'required', 'additionalProperties', 'propertyNames'],
];

const FORMATS = 'date-time time date duration email hostname ipv4 ipv6 uuid'.split(' ');

function pick(schema: JsonSchema, keywords: readonly string[]): JsonSchema {
  return Object.fromEntries(
    Object.entries(schema).filter(([keyword]) => keywords.includes(keyword)),
  );
}

/** The annotations that a model is shown. */
export function labelsOf(schema: JsonSchema): JsonSchema {
  return pick(schema, ['title', 'description', ...(schema.default === null ? [] : ['default'])]);
}

export function typeOfJson(value: unknown): JsonSchemaType {
  if (value === null) return 'null';
  return Array.isArray(value) ? 'array' : (typeof value as JsonSchemaType);
}

/** The only values that a schema lists, if it does. */
export function valuesOf(schema: JsonSchema): unknown[] | undefined {
  return 'const' in schema ? [schema.const] : schema.enum;
}

/** The types that a schema names, or that its values or keywords are about. */
export function typesOf(schema: JsonSchema): JsonSchemaType[] {
  if (schema.type) return [schema.type].flat();
  const values = valuesOf(schema);
  if (values) return [...new Set(values.map(typeOfJson))];
  return Object.entries(KEYWORDS_BY_TYPE).flatMap(([type, keywords]) =>
    keywords.some((keyword) => keyword in schema) ? (type as JsonSchemaType) : [],
  );
}

/** The keywords that strict mode reads of a schema for one type, apart from its parts. */
export function keptKeywords(schema: JsonSchema, type: JsonSchemaType): JsonSchema {
  const hasFormat = type === 'string' && FORMATS.includes(schema.format as string);
  return pick(schema, [...(PLAIN_KEYWORDS[type] ?? []), ...(hasFormat ? ['format'] : [])]);
}

/** The rules of a schema that strict mode lacks. */
export function lostKeywords(schema: JsonSchema, types: readonly JsonSchemaType[]): string[] {
  const kept = [...RESPELT, ...Object.values(PLAIN_KEYWORDS).flat()];
  return Object.keys(schema).flatMap((keyword) => {
    if (keyword === 'allOf') return (schema.allOf ?? []).flatMap(Object.keys);
    if (keyword !== 'format') return isAssertion(keyword) && !kept.includes(keyword) ? keyword : [];
    return types.includes('string') && !FORMATS.includes(schema.format as string) ? keyword : [];
  });
}
