import { formatPath } from '../../document/errors.ts';
import { decodeList } from '../../document/rules/check-rules.ts';
import { type ComparisonName, isComparison, OPPOSITE } from '../../types/comparison-operators.ts';
import { DATE, type Keys, type Operation, operators } from '../../types/operators.ts';

const LONGEST = 300;

/** Each comparison in words, and for dates if that differs. */
const COMPARISONS: Readonly<Record<ComparisonName, [words: string, ofDates?: string]>> = {
  '==': ['is'],
  '!=': ['is not'],
  '<': ['is less than', 'is before'],
  '<=': ['is at most', 'is not after'],
  '>': ['is more than', 'is after'],
  '>=': ['is at least', 'is not before'],
};

const ARITHMETIC: Readonly<Record<string, string | undefined>> = {
  '+': 'plus',
  '-': 'minus',
  '*': 'times',
  '/': 'divided by',
};

const MEASURES: Readonly<Record<string, string | undefined>> = {
  length: 'the length of',
  codePoints: 'the number of characters in',
  bytes: 'the number of bytes in',
  typeOf: 'the type of',
  lower: 'the lower case of',
  upper: 'the upper case of',
  trim: 'the trimmed',
};

/** What putting an expression in words needs to know. */
export interface Vocabulary {
  showValue(stored: unknown): string;
  isDate(path: Keys): boolean;
}

/** Says a rule's stored expression as a sentence: `tax is filled in if kind is "firm"`. */
export function sayExpression(expression: unknown, { showValue, isDate }: Vocabulary): string {
  const isDated = (operand: unknown): boolean => {
    if (!Array.isArray(operand)) return Object(operand).tagged === 'date';
    const [name, ...keys] = operand as unknown as Operation;
    return name === 'field' || name === 'input'
      ? isDate(decodeList(keys) as Keys)
      : operators[name].gives === DATE;
  };

  const value = (operand: unknown, isInner = false): string => {
    if (!Array.isArray(operand)) return showValue(operand);
    const [name, ...operands] = operand as unknown as Operation;
    const [first, amount, unit] = operands;
    if (name === 'field') return formatPath(decodeList(operands));
    if (name === 'input') return 'the value';
    if (name === 'now' || name === 'today') return name;
    if (name === 'date') return value(first);
    if (name === 'shift' && typeof amount === 'number') {
      const units = Math.abs(amount) === 1 ? `${unit}`.slice(0, -1) : unit;
      return `${Math.abs(amount)} ${units} ${amount < 0 ? 'before' : 'after'} ${value(first)}`;
    }
    if (MEASURES[name] && operands.length === 1) return `${MEASURES[name]} ${value(first, true)}`;
    if (
      isComparison(name) ||
      ['and', 'or', 'not', 'in', 'present', 'given', 'matches', 'includes'].includes(name)
    )
      return `(${claim(operand)})`;
    if (!ARITHMETIC[name]) return `${name}(${operands.map((one) => value(one)).join(', ')})`;
    const sum = operands.map((one) => value(one, true)).join(` ${ARITHMETIC[name]} `);
    return isInner ? `(${sum})` : sum;
  };

  const claim = (operand: unknown, holds = true, isInner = false): string => {
    if (!Array.isArray(operand))
      return (operand !== false) === holds ? 'anything goes' : 'nothing passes';
    const [name, ...operands] = operand as unknown as Operation;
    const [first, second, third] = operands;
    const [is, does] = holds ? ['is', ''] : ['is not', 'does not '];
    const enclosed = (text: string): string => (isInner ? `(${text})` : text);
    if (isComparison(name)) {
      const [words, ofDates = words] = COMPARISONS[holds ? name : OPPOSITE[name]];
      return `${value(first)} ${operands.some(isDated) ? ofDates : words} ${value(second)}`;
    }
    if (name === 'not') return claim(first, !holds, isInner);
    if (name === 'present' || name === 'given')
      return `${value(first)} ${is} ${name === 'given' ? name : 'filled in'}`;
    if (name === 'in')
      return `${value(first)} ${is} one of ${operands
        .slice(1)
        .map((one) => value(one))
        .join(', ')}`;
    if (name === 'matches')
      return `${value(first)} ${does}match${holds ? 'es' : ''} ${value(second)}`;
    if (name === 'includes')
      return `${value(first)} ${does}include${holds ? 's' : ''} ${value(second)}`;
    if (name === 'if' && holds) {
      const otherwise =
        (third ?? true) === true ? '' : `, and otherwise ${claim(third, true, true)}`;
      return enclosed(`${claim(second, true, true)} if ${claim(first)}${otherwise}`);
    }
    if (name !== 'and' && name !== 'or') return `${value(operand)} is ${holds}`;
    // "Not a firm, or has a tax number" is how a rule says "if".
    const isDenial = Array.isArray(first) && (first[0] === '!=' || first[0] === 'not');
    if (name === 'or' && holds && isDenial && operands.length === 2) {
      return enclosed(`${claim(second, true, true)} if ${claim(first, false)}`);
    }
    if (operands.length === 1) return claim(first, holds, isInner);
    return enclosed(
      operands
        .map((one) => claim(one, holds, true))
        .join((name === 'and') === holds ? ' and ' : ' or '),
    );
  };

  const text = claim(expression);
  return text.length > LONGEST ? `${text.slice(0, LONGEST)}…` : text;
}
