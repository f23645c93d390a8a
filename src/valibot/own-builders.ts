import { coerceForm } from '../runtime/coerce-form.ts';
import { coerceJson } from '../runtime/coerce-json.ts';
import { coerceParameters } from '../runtime/coerce-parameters.ts';
import { allOf, ifType, oneOf } from '../runtime/combinators.ts';
import { ifKey, ifThenElse, matches, not } from '../runtime/conditions.ts';
import { FORMAT_TEST_NAMES, type FormatName } from '../runtime/format-names.ts';
import { formatTests, stringFormat } from '../runtime/formats.ts';
import { contains, uniqueItems } from '../runtime/items.ts';
import { jsonObject } from '../runtime/json-object.ts';
import { jsonTuple } from '../runtime/json-tuple.ts';
import { decimalMultipleOf } from '../runtime/numbers.ts';
import type { Message } from '../runtime/parts.ts';
import { patternProperties, unevaluatedProperties } from '../runtime/properties.ts';
import { rule } from './rule.ts';

/** Builders by their names, to spread into the argument of `createLoader`. */
export type BuilderSet = Readonly<Record<string, (...args: never[]) => object>>;

/** The builders for the documents that `coerce` returns, and for the parameters of operations. */
export const forCoercion: BuilderSet = { coerceJson, coerceForm, coerceParameters, matches };

/** The builders for the documents that `fromJsonSchema` returns. */
export const forJsonSchema: BuilderSet = {
  jsonObject,
  jsonTuple,
  allOf,
  oneOf,
  ifType,
  matches,
  not,
  ifThenElse,
  ifKey,
  patternProperties,
  unevaluatedProperties,
  contains,
  uniqueItems,
  decimalMultipleOf,
  stringFormat: (format: FormatName, message?: Message) =>
    stringFormat(format, formatTests[FORMAT_TEST_NAMES[format]], message),
};

/** The builders of all the kinds that Valibot lacks, whose rows say `own`. */
export function ownBuilders(): BuilderSet {
  return { rule, ...forCoercion, ...forJsonSchema };
}
