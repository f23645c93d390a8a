import { anyValue, callback, choice, list, optional, schema, text } from './fields.ts';
import { asyncToo, schemaKind } from './kind.ts';
import { type JsonSchemaRules, refuseSchema } from './mapping/rule.ts';

const reference = { ...asyncToo, family: 'reference', gives: 'derived' } as const;

/** Kinds that stand for something held elsewhere. Each direction treats them on their own. */
export const referenceKinds = {
  /** Has exactly one of its two fields. A cycle of references has to pass through one of these. */
  lazy: schemaKind({ schema: optional(schema), getter: optional(callback) }, reference),
  /** One of the document's definitions. */
  ref: schemaKind({ name: text }, { ...reference, async: 'inherited' }),
  /** A whole schema from the dictionary or, with a `kind`, a whole action. A factory has `arguments`. */
  dictionary: schemaKind(
    {
      key: text,
      kind: optional(choice(['validation', 'transformation', 'metadata'])),
      arguments: optional(list(anyValue)),
    },
    { ...reference, gives: 'any' },
  ),
};

export const referenceToJsonSchema = {
  // An object does not look through a `lazy` to see whether its key may be missing.
  lazy: (args, context) =>
    args.schema
      ? { ...context.convert(args.schema), absent: undefined }
      : refuseSchema(
          context,
          'picks its schema in a callback',
          'Make the getter synchronous and without parameters, and pass the dictionary if it has a key',
        ),
  ref: ({ name }, context) => context.definition(name),
  dictionary: (_, context) =>
    refuseSchema(
      context,
      'is known only by its key',
      'Pass the dictionary if the entry is built from Valibot alone',
    ),
} satisfies JsonSchemaRules<typeof referenceKinds>;
