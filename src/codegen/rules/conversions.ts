import { BIGINT, BOOLEAN, DATE, NUMBER, NUMERIC, PRESENT, STRING } from '../../types/operators.ts';
import { listOf } from './comparisons.ts';
import { binary, invoke, Level, member, primary, type Source } from './source.ts';
import {
  type ConditionScope,
  type HelperName,
  helperCall,
  isPlain,
  native,
  type Term,
} from './terms.ts';

type Printer = (operands: readonly [Term, ...Term[]], scope: ConditionScope) => Term;

const helped =
  (types: number, name: HelperName): Printer =>
  (operands, scope) =>
    helperCall(types, name, operands, scope);

/** A function of `Math`, which takes no bigint. */
const rounds =
  (name: string): Printer =>
  ([term], scope) => {
    const call = (value: Source): Source => invoke(`${scope.global('Math')}.${name}`, value);
    if (isPlain(term, NUMBER)) return native(NUMBER, [term], call);
    const callback = `(number) => ${call(invoke(scope.global('Number'), primary('number'))).text}`;
    return helperCall(NUMBER, 'withNumber', [term, () => primary(callback)], scope);
  };

/** How the operators that convert a value, or take one apart, are printed. */
export const conversionPrinters: Readonly<
  Record<
    | 'abs'
    | 'floor'
    | 'float32'
    | 'number'
    | 'scaled'
    | 'epoch'
    | 'bytes'
    | 'concat'
    | 'text'
    | 'json'
    | 'parseJson'
    | 'at'
    | 'has'
    | 'rectangular',
    Printer
  >
> = {
  abs([term], scope) {
    const name = (): string =>
      term.types === NUMBER ? `${scope.global('Math')}.abs` : scope.helper('absolute');
    if (isPlain(term, NUMERIC)) return native(term.types, [term], (value) => invoke(name(), value));
    return helperCall(
      NUMERIC,
      'withNumber',
      [term, () => primary(scope.helper('absolute'))],
      scope,
    );
  },
  floor: rounds('floor'),
  float32: rounds('fround'),
  number: ([term], scope) =>
    isPlain(term, STRING | NUMERIC)
      ? native(NUMBER, [term], (value) => invoke(scope.global('Number'), value))
      : helperCall(NUMBER, 'numberOf', [term], scope),
  scaled: (operands, scope) =>
    isPlain(operands[0], STRING | NUMERIC)
      ? native(BIGINT, operands, (...args) => invoke(scope.helper('toScaled'), ...args))
      : helperCall(BIGINT, 'scaleValue', operands, scope),
  epoch([term], scope) {
    if (isPlain(term, DATE)) return native(NUMBER, [term], (date) => member(date, '.getTime()'));
    if (!isPlain(term, STRING)) return helperCall(NUMBER, 'epochOf', [term], scope);
    return native(NUMBER, [term], (text) => invoke(scope.helper('toEpoch'), text));
  },
  bytes([term], scope) {
    if (!isPlain(term, STRING)) return helperCall(NUMBER, 'bytesOf', [term], scope);
    const encode = `new ${scope.global('TextEncoder')}().encode`;
    return native(NUMBER, [term], (text) => member(invoke(encode, text), '.length'));
  },
  concat: (operands, scope) =>
    operands.every((term) => isPlain(term, STRING))
      ? native(STRING, operands, (...parts) =>
          parts.reduce((left, right) => binary(left, '+', right, Level.sum)),
        )
      : helperCall(STRING, 'joinTexts', [listOf(operands)], scope),
  text: helped(STRING, 'toText'),
  json: helped(PRESENT, 'asJson'),
  parseJson: helped(PRESENT, 'parseJsonText'),
  at: helped(PRESENT, 'valueAt'),
  has: helped(BOOLEAN, 'hasValueAt'),
  rectangular: helped(BOOLEAN, 'isRectangular'),
};
