import { keyed, list, message, primitive } from './fields.ts';
import { schemaKind } from './kind.ts';
import { toJsonValues, typeOfValue } from './mapping/data.ts';
import { constOf, enumOf, type JsonSchema } from './mapping/json-schema.ts';
import type { JsonSchemaRules, RuleContext } from './mapping/rule.ts';
import type { Shape } from './mapping/shape.ts';

const listed = { family: 'literal', gives: 'derived' } as const;

export const literalKinds = {
  literal: schemaKind({ literal: primitive, message }, listed),
  picklist: schemaKind({ options: list(primitive), message }, listed),
  enum: schemaKind({ enum: keyed('value', primitive), message }, listed),
};

function among(
  options: readonly unknown[],
  context: RuleContext,
  write: (values: unknown[]) => JsonSchema,
): Shape {
  const values = toJsonValues(options, context);
  if (!values) return { json: {} };
  const types = [...new Set(options.flatMap((option) => typeOfValue(option) ?? []))];
  return { json: write(values), types, values };
}

function typedEnum(values: unknown[]): JsonSchema {
  const types = (['string', 'number'] as const).filter((type) =>
    values.some((option) => typeof option === type),
  );
  const isTyped = values.every((option) => /^(?:string|number)$/.test(typeof option));
  const type = types.length > 1 ? types : types[0];
  return { ...enumOf(values), ...(isTyped && type && { type }) };
}

export const literalToJsonSchema = {
  literal: ({ literal }, context) => among([literal], context, constOf),
  picklist: ({ options }, context) => among(options, context, typedEnum),
  // Valibot knows which members are only the reverse mappings of a TypeScript enum.
  enum: (_, context) => among(context.build().options as unknown[], context, typedEnum),
} satisfies JsonSchemaRules<typeof literalKinds>;
