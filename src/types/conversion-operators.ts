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
import { type ConversionName, operators, type Run } from './operators.ts';
import type { OperatorName } from './rule-expression.ts';

/** What the operators for SQL's checks do. They stand apart, so that `belikto/loader` lacks them. */
const conversions: Readonly<Record<ConversionName, Run>> = {
  abs: (value) => withNumber(value, absolute),
  floor: (value) => withNumber(value, (number) => Math.floor(Number(number))),
  float32: (value) => withNumber(value, (number) => Math.fround(Number(number))),
  number: numberOf,
  scaled: scaleValue,
  bytes: bytesOf,
  concat: joinTexts,
  slice: (value, start, end) => withText(value, (text) => sliceText(text, start, end)),
  remove: (value, pattern) => withText(value, (text) => removeMatches(text, pattern)),
  text: toText,
  json: asJson,
  parseJson: parseJsonText,
  at: valueAt,
  has: hasValueAt,
  rectangular: isRectangular,
  epoch: epochOf,
};

/** The function of any operator but `field` and `input`. */
export function runOf(name: OperatorName): (...operands: unknown[]) => unknown {
  return (operators[name].run ?? conversions[name as ConversionName]) as never;
}
