import { constrain } from '../../../types/mapping/constrain.ts';
import {
  type JsonSchema,
  type JsonSchemaType,
  NOTHING,
} from '../../../types/mapping/json-schema.ts';

/** Whether a schema is the one that takes nothing. */
export function isNothing(schema: JsonSchema | boolean | undefined): boolean {
  const { not } = (schema ?? {}) as JsonSchema;
  return schema === false || (!!not && !Object.keys(not).length);
}

/** The schemas without those that are written alike. */
export function distinct(schemas: readonly JsonSchema[]): JsonSchema[] {
  return [...new Map(schemas.map((schema) => [JSON.stringify(schema), schema])).values()];
}

function both(first: unknown, second: unknown): JsonSchema {
  const given = [first, second].filter((one) => one !== undefined && one !== true);
  const schemas = given.map((one) => (one === false ? NOTHING : one)) as JsonSchema[];
  return schemas.length === 1 ? (schemas[0] as JsonSchema) : { allOf: schemas };
}

function commonTypes(first: JsonSchema, second: JsonSchema): JsonSchemaType[] | undefined {
  if (!first.type || !second.type) return undefined;
  const [one, other] = [[first.type].flat(), [second.type].flat()];
  const within = (types: JsonSchemaType[]) => (type: JsonSchemaType) =>
    types.includes(type) || (type === 'integer' && types.includes('number'));
  return [...new Set([...one.filter(within(other)), ...other.filter(within(one))])];
}

function mergeProperties(first: JsonSchema, second: JsonSchema): JsonSchema {
  const of = ({ properties = {}, additionalProperties }: JsonSchema, key: string): unknown =>
    Object.hasOwn(properties, key) ? properties[key] : additionalProperties;
  const keys = Object.keys({ ...first.properties, ...second.properties });
  const rests = [first.additionalProperties, second.additionalProperties] as const;
  return {
    ...(keys.length && {
      properties: Object.fromEntries(
        keys.map((key) => [key, both(of(first, key), of(second, key))]),
      ),
    }),
    ...(rests.some((rest) => rest !== undefined) && {
      additionalProperties: rests.some(isNothing) ? false : both(...rests),
    }),
  };
}

/**
 * One schema that takes what two take, neither of which has a choice or a reference at its top.
 * Keywords that cannot stand side by side are left under `allOf`.
 */
export function merge(first: JsonSchema, second: JsonSchema): JsonSchema {
  const type = commonTypes(first, second);
  if (type?.length === 0 || isNothing(first) || isNothing(second)) return NOTHING;
  const rest = (schema: JsonSchema): JsonSchema => {
    const { properties, additionalProperties, items, type: own, const: only, ...others } = schema;
    const listed =
      'const' in schema && ('const' in first || first.enum) && ('const' in second || second.enum);
    return {
      ...(!type && own && { type: own }),
      ...others,
      ...('const' in schema && (listed ? { enum: [only] } : { const: only })),
    };
  };
  const hasItems = first.items !== undefined || second.items !== undefined;
  return {
    ...(type && { type }),
    ...constrain(rest(first), rest(second)),
    ...mergeProperties(first, second),
    ...(hasItems && { items: both(first.items, second.items) }),
  };
}
