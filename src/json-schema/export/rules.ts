import { decodeText, decodeValue, type Resolve } from '../../document/values.ts';
import { annotationToJsonSchema } from '../../types/annotations.ts';
import { callbackToJsonSchema } from '../../types/callbacks.ts';
import { coercionToJsonSchema } from '../../types/coercions.ts';
import { collectionToJsonSchema } from '../../types/collections.ts';
import { comparisonToJsonSchema } from '../../types/comparisons.ts';
import { contentToJsonSchema } from '../../types/content.ts';
import { conversionToJsonSchema } from '../../types/conversions.ts';
import { countToJsonSchema } from '../../types/counts.ts';
import type { Field, Fields } from '../../types/fields.ts';
import { formatToJsonSchema } from '../../types/formats.ts';
import { itemToJsonSchema } from '../../types/items.ts';
import { jsonToJsonSchema } from '../../types/json-rules.ts';
import { literalToJsonSchema } from '../../types/literals.ts';
import type { JsonSchemaRules } from '../../types/mapping/rule.ts';
import { methodToJsonSchema } from '../../types/methods.ts';
import { objectToJsonSchema } from '../../types/objects.ts';
import { optionalToJsonSchema } from '../../types/optionals.ts';
import { primitiveToJsonSchema } from '../../types/primitives.ts';
import { referenceToJsonSchema } from '../../types/references.ts';
import { ruleToJsonSchema } from '../../types/rules.ts';
import type { Rows } from '../../types/table.ts';
import { unionToJsonSchema } from '../../types/unions.ts';
import type { StoredText, StoredValue } from '../../types/values.ts';

type Members = Record<string, unknown>;

/** Every kind's rule. It is a function so that a bundle which never calls it can drop them all. */
export function gatherRules(): JsonSchemaRules<Omit<Rows, 'forward'>> {
  return {
    ...primitiveToJsonSchema,
    ...literalToJsonSchema,
    ...objectToJsonSchema,
    ...collectionToJsonSchema,
    ...optionalToJsonSchema,
    ...unionToJsonSchema,
    ...referenceToJsonSchema,
    ...methodToJsonSchema,
    ...callbackToJsonSchema,
    ...countToJsonSchema,
    ...comparisonToJsonSchema,
    ...formatToJsonSchema,
    ...contentToJsonSchema,
    ...itemToJsonSchema,
    ...conversionToJsonSchema,
    ...annotationToJsonSchema,
    ...jsonToJsonSchema,
    ...ruleToJsonSchema,
    ...coercionToJsonSchema,
  };
}

function readArgument(field: Field, stored: unknown, resolve: Resolve): unknown {
  if (typeof stored !== 'object' || stored === null) return stored;
  switch (field.type) {
    case 'value':
      return decodeValue(stored as StoredValue, resolve);
    case 'list':
      return (stored as unknown[]).map((item) => readArgument(field.item, item, resolve));
    case 'keyed':
      return (stored as Members[]).map((entry) => [
        decodeText(entry.key as StoredText),
        readArgument(field.item, entry[field.name], resolve),
      ]);
    case 'record':
      return readArguments(field.fields, stored, resolve);
    default:
      return stored;
  }
}

/** A node's fields as its rule takes them. */
export function readArguments(fields: Fields, node: object, resolve: Resolve): Members {
  const args: Members = {};
  for (const [name, field] of Object.entries(fields)) {
    args[name] = readArgument(field, (node as Members)[name], resolve);
  }
  return args;
}
