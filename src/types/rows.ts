import { annotationKinds } from './annotations.ts';
import { callbackKinds } from './callbacks.ts';
import { coercionKinds } from './coercions.ts';
import { collectionKinds } from './collections.ts';
import { comparisonKinds } from './comparisons.ts';
import { contentKinds } from './content.ts';
import { conversionKinds } from './conversions.ts';
import { countKinds } from './counts.ts';
import { formatKinds } from './formats.ts';
import { itemKinds } from './items.ts';
import { jsonKinds } from './json-kinds.ts';
import { literalKinds } from './literals.ts';
import { methodKinds } from './methods.ts';
import { objectKinds } from './objects.ts';
import { optionalKinds } from './optionals.ts';
import { primitiveKinds } from './primitives.ts';
import { referenceKinds } from './references.ts';
import { ruleKinds } from './rules.ts';
import { unionKinds } from './unions.ts';

/** Valibot's kinds, and those that stand for something held elsewhere. */
export const commonRows = {
  ...primitiveKinds,
  ...literalKinds,
  ...objectKinds,
  ...collectionKinds,
  ...optionalKinds,
  ...unionKinds,
  ...referenceKinds,
  ...methodKinds,
  ...callbackKinds,
  ...countKinds,
  ...comparisonKinds,
  ...formatKinds,
  ...contentKinds,
  ...itemKinds,
  ...conversionKinds,
  ...annotationKinds,
};

/** Every row as it is written. Passes read them from `table.ts`. */
export const rows = { ...commonRows, ...jsonKinds, ...ruleKinds, ...coercionKinds };

export type Rows = typeof rows;
