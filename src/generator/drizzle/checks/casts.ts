import { rounded, withinType } from './arithmetic.ts';
import { coerce, conditionOf, listOf, numberOf } from './compare.ts';
import { isInstant, temporalConstant, toDate } from './dates.ts';
import type { Scope, Term } from './model.ts';
import { isNumeric, numberConstant, toFloat } from './numbers.ts';
import { computed, constant, isConstant } from './terms.ts';
import { concatenate, isText } from './text.ts';

const INTEGERS: Readonly<Record<string, number>> = {
  smallint: 16,
  int2: 16,
  int: 32,
  integer: 32,
  int4: 32,
  bigint: 64,
  int8: 64,
};

function toText(term: Term, scope: Scope): Term | undefined {
  // A cast makes plain text of `citext`, and takes the padding off `char`.
  if (term.type === 'text')
    return term.column?.type === 'char' || term.collation === 'citext'
      ? { ...term, column: undefined, collation: undefined }
      : term;
  if (isText(term) || term.type === 'enum' || term.type === 'uuid')
    return { ...term, type: 'text' };
  return term.type === 'integer' ? concatenate([term], scope) : undefined;
}

function toNumber(given: Term, type: string, scope: Scope): Term | undefined {
  const term = given.type === 'literal' ? numberConstant(given.expression as string) : given;
  const bits = Object.hasOwn(INTEGERS, type) ? INTEGERS[type] : undefined;
  if (term.type === 'boolean' && bits) return numberOf(conditionOf(term, scope));
  if (!isNumeric(term)) return undefined;
  if (scope.dialect === 'sqlite') return type === 'real' ? { ...term, type: 'float' } : undefined;
  if (type === 'numeric' || type === 'decimal')
    return term.type === 'float' || scope.dialect === 'mysql'
      ? undefined
      : { ...term, type: 'decimal' };
  if (/^(?:doubleprecision|double|float8|float)$/.test(type))
    return { ...term, type: 'float', held: 'number', bits: 64, expression: toFloat(term) };
  if (type === 'real' || type === 'float4') {
    const expression = isConstant(term)
      ? Math.fround(toFloat(term) as number)
      : ['float32', toFloat(term)];
    return computed('float', expression, [term], { held: 'number', bits: 32, label: term.label });
  }
  if (!bits || term.type === 'float') return undefined;
  const whole = rounded('round', term, 0, scope) as Term;
  const range = term.range ?? [-(2n ** 64n), 2n ** 64n];
  return withinType({ ...whole, type: 'integer', bits, range }, scope);
}

/** A cast to a type that has no size. It gives nothing for one that belikto does not know. */
export function cast(term: Term, type: string, scope: Scope): Term | undefined {
  if (term.type === 'null' || (term.type === 'literal' && term.expression === 'NaN')) return term;
  if (type === 'array')
    return term.type === 'literal'
      ? listOf(term.expression as string)
      : term.type === 'list' || term.type === 'array'
        ? term
        : undefined;
  if (/^(?:text|varchar|charactervarying)$/.test(type)) return toText(term, scope);
  if (type === 'blob' && term.type === 'text' && !term.unlike)
    return { ...term, type, column: undefined };
  if (type === 'date' && isInstant(term)) return toDate(term);
  if (type === 'timestamp' && isInstant(term)) return term.type === type ? term : undefined;
  if (term.type === 'literal') {
    const text = term.expression as string;
    if (type === 'date' || type === 'time' || type === 'interval')
      return temporalConstant(type, text);
    if (/^(?:timestamp|timestamptz|datetime)$/.test(type))
      return temporalConstant('timestamp', text);
    if (type === 'bool' || type === 'boolean')
      return coerce(term, constant('boolean', true), scope);
    // These, and the name of an enum, say no more than the column that the text is compared with.
    if (!Object.hasOwn(INTEGERS, type) && !/^(?:numeric|decimal|double|float|real)/.test(type))
      return term;
  }
  return toNumber(term, type, scope);
}
