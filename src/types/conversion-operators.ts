import {
  absolute,
  asJson,
  bytesOf,
  epochOf,
  hasValueAt,
  isRectangular,
  joinTexts,
  numberOf,
  parseJsonText,
  removeMatches,
  scaleValue,
  sliceText,
  toText,
  valueAt,
  withNumber,
} from '../runtime/conversions.ts';
import { withText } from '../runtime/operations.ts';
import {
  ANY,
  ARRAY,
  BIGINT,
  BOOLEAN,
  type ConversionName,
  DATE,
  NUMBER,
  NUMERIC,
  OBJECT,
  type Operator,
  STRING,
} from './core-operators.ts';

/** The operators for SQL's checks. They stand apart, so that `belikto/loader` lacks them. */
export function conversionOperators(): Readonly<Record<ConversionName, Operator>> {
  return {
    abs: { takes: [NUMERIC], gives: NUMERIC, run: (value) => withNumber(value, absolute) },
    floor: {
      takes: [NUMERIC],
      gives: NUMBER,
      run: (value) => withNumber(value, (number) => Math.floor(Number(number))),
    },
    float32: {
      takes: [NUMERIC],
      gives: NUMBER,
      run: (value) => withNumber(value, (number) => Math.fround(Number(number))),
    },
    number: { takes: [STRING | NUMERIC], gives: NUMBER, run: numberOf },
    scaled: { takes: [STRING | NUMERIC, 'integer'], gives: BIGINT, run: scaleValue },
    bytes: { takes: [STRING | OBJECT], gives: NUMBER, run: bytesOf },
    concat: { takes: [STRING], last: 'repeats', gives: STRING, run: joinTexts },
    slice: {
      takes: [STRING, 'integer', 'integer'],
      last: 'optional',
      gives: STRING,
      run: (value, start, end) => withText(value, (text) => sliceText(text, start, end)),
    },
    remove: {
      takes: [STRING, 'pattern'],
      gives: STRING,
      run: (value, pattern) => withText(value, (text) => removeMatches(text, pattern)),
    },
    text: { takes: [ANY], gives: STRING, run: toText },
    json: { takes: [ANY], gives: ANY, run: asJson },
    parseJson: { takes: [STRING], gives: ANY, run: parseJsonText },
    at: { takes: [ARRAY | OBJECT, 'key'], gives: ANY, run: valueAt },
    has: { takes: [ARRAY | OBJECT, 'key'], gives: BOOLEAN, run: hasValueAt },
    rectangular: { takes: [ARRAY], gives: BOOLEAN, run: isRectangular },
    epoch: { takes: [STRING | DATE], gives: NUMBER, run: epochOf },
  };
}
