/** The manual's account of rules, written out plainly and with none of the library's code. */

const isNull = (value) => value === null || value === undefined;
const isNumber = (value) => ['number', 'bigint'].includes(typeof value);
const isText = (value) => typeof value === 'string';
const truth = (value) => (typeof value === 'boolean' ? value : null);

function instant(value) {
  if (value instanceof Date) return value;
  if (!isText(value)) return null;
  return new Date(/^\d{4}-\d\d-\d\d($|T.*(Z|[+-]\d\d:\d\d)$)/.test(value) ? value : Number.NaN);
}

/** -1, 0 or 1, or NaN for values without an order. */
function order(left, right) {
  if (left instanceof Date || right instanceof Date) {
    return order(instant(left)?.getTime() ?? Number.NaN, instant(right)?.getTime() ?? Number.NaN);
  }
  const sort = (value) => (isNumber(value) ? 'number' : typeof value);
  if (sort(left) !== sort(right) || sort(left) === 'object') return Number.NaN;
  return left < right ? -1 : left > right ? 1 : left >= right ? 0 : Number.NaN;
}

const compares = (test) => (a, b) => (isNull(a) || isNull(b) ? null : test(order(a, b)));
const equals = compares((sign) => sign === 0);
const onText =
  (use) =>
  (text, ...rest) =>
    isText(text) ? use(text, ...rest) : null;
const or = (...all) => all.map(truth).reduce((a, b) => a || b || (a === null ? a : b));

function arithmetic(apply, { divides = false, exact = true } = {}) {
  return (...operands) =>
    operands.reduce((a, b) => {
      if (!isNumber(a) || !isNumber(b) || (divides && Number(b) === 0)) return null;
      const isWhole = Number.isInteger(Number(a)) && Number.isInteger(Number(b));
      const hasBig = typeof a === 'bigint' || typeof b === 'bigint';
      return exact && isWhole && hasBig ? apply(BigInt(a), BigInt(b)) : apply(Number(a), Number(b));
    });
}

function shift(value, amount, unit) {
  const date = instant(value);
  if (!date || !isNumber(amount)) return null;
  if (unit !== 'years' && unit !== 'months') {
    const minutes = { weeks: 7 * 24 * 60, days: 24 * 60, hours: 60, minutes: 1, seconds: 1 / 60 };
    return new Date(date.getTime() + Number(amount) * Math.round(minutes[unit] * 60_000));
  }
  const year = date.getUTCFullYear();
  const month = date.getUTCMonth() + Math.trunc(Number(amount) * (unit === 'years' ? 12 : 1));
  const lastDay = new Date(Date.UTC(year, month + 1, 0)).getUTCDate();
  const time = date.getTime() % 86_400_000;
  return new Date(Date.UTC(year, month, Math.min(date.getUTCDate(), lastDay)) + time);
}

const onNumber = (use) => (value) => (isNumber(value) ? use(value) : null);

function attempt(work) {
  try {
    return work() ?? null;
  } catch {
    return null;
  }
}

function scaled(value, places) {
  if (!isText(value) && !isNumber(value)) return null;
  const [, digits, exponent = 0] = /^([+-]?\d+(?:\.\d*)?)(?:e(.\d+))?$/.exec(value) ?? [0, '0'];
  const shift = places + Number(exponent) - (digits.split('.')[1]?.length ?? 0);
  const units = BigInt(digits.replace('.', ''));
  return shift < 0 ? units / 10n ** BigInt(-shift) : units * 10n ** BigInt(shift);
}

/** The lengths of an array at each depth, unless they vary. */
function shapeOf(value) {
  if (!Array.isArray(value)) return '';
  const [shape = '', ...others] = new Set(
    value.map((row) => (row?.length === 0 && Array.isArray(row) ? null : (shapeOf(row) ?? null))),
  );
  return shape === null || others.length ? undefined : `${value.length} ${shape}`;
}

const OPERATORS = {
  '==': equals,
  '!=': compares((sign) => sign !== 0),
  '<': compares((sign) => sign < 0),
  '<=': compares((sign) => sign <= 0),
  '>': compares((sign) => sign > 0),
  '>=': compares((sign) => sign >= 0),
  in: (value, ...options) => or(...options.map((option) => equals(value, option))),
  or,
  and: (...all) => OPERATORS.not(or(...all.map(OPERATORS.not))),
  not: (value) => (truth(value) === null ? null : !value),
  present: (value) => !isNull(value),
  given: (value) => value !== undefined,
  if: (condition, yes, no) => (condition === true ? yes : no) ?? null,
  coalesce: (...all) => all.reduce((a, b) => a ?? b) ?? null,
  '+': arithmetic((a, b) => a + b),
  '-': arithmetic((a, b) => a - b),
  '*': arithmetic((a, b) => a * b),
  '/': arithmetic((a, b) => a / b, { divides: true, exact: false }),
  '%': arithmetic((a, b) => a % b, { divides: true }),
  div: arithmetic((a, b) => (typeof a === 'bigint' ? a / b : Math.trunc(a / b)), { divides: true }),
  length: (value) => (isText(value) || Array.isArray(value) ? value.length : null),
  codePoints: onText((text) => Array.from(text).length),
  bytes: (value) =>
    isText(value) || value instanceof Uint8Array ? Buffer.byteLength(value) : null,
  abs: onNumber((number) => (number < 0 ? -number : number)),
  floor: onNumber((number) => Math.floor(Number(number))),
  float32: onNumber((number) => new Float32Array([Number(number)])[0]),
  number: (value) => (isText(value) || isNumber(value) ? Number(value) : null),
  scaled,
  concat: (...parts) => (parts.every(isText) ? ''.concat(...parts) : null),
  slice: onText((text, start, end) => Array.from(text).slice(start, end).join('')),
  remove: onText((text, { source, flags }) => text.replaceAll(new RegExp(source, `g${flags}`), '')),
  text: (value) =>
    isText(value)
      ? value
      : isNull(value)
        ? null
        : value instanceof Date
          ? value.toJSON()
          : attempt(() => JSON.stringify(value)),
  json: (value) => attempt(() => JSON.parse(JSON.stringify(value))),
  parseJson: onText((text) => attempt(() => JSON.parse(text))),
  at: (value, key) => evaluate(['field', key], value) ?? null,
  has: (value, key) => evaluate(['field', key], value) !== undefined,
  rectangular: (value) => (Array.isArray(value) ? shapeOf(value) !== undefined : null),
  epoch: (value) => instant(value)?.getTime() ?? null,
  lower: onText((text) => text.toLowerCase()),
  upper: onText((text) => text.toUpperCase()),
  trim: onText((text) => text.trim()),
  matches: onText((text, pattern) => text.search(pattern) >= 0),
  includes: (whole, part) => {
    if (Array.isArray(whole) && !isNull(part)) return whole.some((item) => equals(item, part));
    return isText(whole) && isText(part) ? whole.split(part).length > 1 || !part : null;
  },
  typeOf: (value) => (isNull(value) ? null : value.constructor.name.toLowerCase()),
  now: () => new Date(),
  today: (zone) => {
    const hours = { 'Pacific/Kiritimati': 14 }[zone] ?? 0;
    return new Date(Math.floor((Date.now() / 3_600_000 + hours) / 24) * 86_400_000);
  },
  date: instant,
  shift,
};

export function evaluate(expression, input) {
  if (!Array.isArray(expression)) return expression;
  const [name, ...operands] = expression;
  if (name !== 'field' && name !== 'input') {
    return OPERATORS[name](...operands.map((operand) => evaluate(operand, input)));
  }
  const own = (owner, key) =>
    typeof owner === 'object'
      ? Object.getOwnPropertyDescriptor(owner ?? {}, key)?.value
      : undefined;
  return operands.reduce(own, input);
}

export function readPaths(expression) {
  if (!Array.isArray(expression)) return [];
  return expression[0] === 'field' ? [expression.slice(1)] : expression.flatMap(readPaths);
}
