import { coerceForm } from '../runtime/coerce-form.ts';
import { coerceJson } from '../runtime/coerce-json.ts';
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

/** The builders of the kinds that Valibot lacks, whose rows say `own`, by their names. */
export const ownBuilders: Readonly<Record<string, (...args: never[]) => object>> = {
  coerceJson,
  coerceForm,
  rule,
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
