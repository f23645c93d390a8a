import { SENT_BIGINT } from './bigints.ts';
import type { JsonSchema } from './json-schema.ts';
import type { RuleContext, RuleSettings } from './rule.ts';
import type { ShapeType } from './shape.ts';

/** The type of a value that a schema holds, such as a literal or a bound. */
export function typeOfValue(value: unknown): ShapeType | undefined {
  if (value === null) return 'null';
  if (value instanceof Date) return 'date';
  return /^(?:string|number|bigint|boolean|undefined)$/.test(typeof value)
    ? (typeof value as ShapeType)
    : undefined;
}

/** Whether a bigint stands as digits and as a number alike. */
function takesBothBigints({ isCoerced, bigintStrategy }: RuleSettings): boolean {
  return !!isCoerced && !bigintStrategy;
}

/** What stands for a type in JSON, if anything does. */
export function describeType(type: ShapeType, settings: RuleSettings): JsonSchema | undefined {
  switch (type) {
    case 'date':
      return settings.dateStrategy === 'string'
        ? { type: 'string', format: 'date-time' }
        : { type: 'integer', format: 'unix-time' };
    case 'bigint':
      if (takesBothBigints(settings)) return SENT_BIGINT;
      if (settings.bigintStrategy === 'string') return { type: 'string', pattern: '^-?\\d+$' };
      return settings.bigintStrategy && { type: 'integer', format: 'int64' };
    case 'undefined':
      if (settings.undefinedStrategy === 'null') return { type: 'null' };
      return settings.undefinedStrategy && {};
    case 'blob':
      return { type: 'string', format: 'binary' };
    case 'map':
    case 'set':
    case 'function':
    case 'promise':
      return undefined;
    default:
      return { type };
  }
}

function objectToJson(object: object, settings: RuleSettings, parents: object[]): unknown {
  const member = (value: unknown): unknown => toJsonValue(value, settings, [...parents, object]);
  if (Array.isArray(object) || object instanceof Set) {
    const items = [...object].map(member);
    return items.includes(undefined) ? undefined : items;
  }
  const prototype = Object.getPrototypeOf(object);
  if (prototype && prototype !== Object.prototype) return undefined;
  const entries = Object.entries(object)
    .filter(([, value]) => value !== undefined)
    .map(([key, value]) => [key, member(value)]);
  return entries.some(([, value]) => value === undefined) ? undefined : Object.fromEntries(entries);
}

/** What stands for a value in JSON, or `undefined` if nothing does. */
export function toJsonValue(
  value: unknown,
  settings: RuleSettings,
  parents: object[] = [],
): unknown {
  if (value === null || typeof value === 'string' || typeof value === 'boolean') return value;
  // Adding zero turns -0 into 0.
  if (typeof value === 'number') return Number.isFinite(value) ? value + 0 : undefined;
  if (typeof value === 'bigint') {
    if (settings.bigintStrategy === 'string' || takesBothBigints(settings)) return `${value}`;
    return settings.bigintStrategy && toJsonValue(Number(value), settings);
  }
  if (typeof value !== 'object' || parents.includes(value)) return undefined;
  if (!(value instanceof Date)) return objectToJson(value, settings, parents);
  if (Number.isNaN(+value)) return undefined;
  return settings.dateStrategy === 'string' ? value.toISOString() : +value;
}

/** What stands for each of the values that a rule compares with. Refuses if one has nothing. */
export function toJsonValues(
  values: readonly unknown[],
  context: RuleContext,
): unknown[] | undefined {
  const { settings } = context;
  const converted = values.map((value) =>
    // An object is compared by identity, which JSON does not have.
    typeOfValue(value) ? toJsonValue(value, settings) : undefined,
  );
  if (!converted.includes(undefined)) {
    const bigints = takesBothBigints(settings)
      ? values.filter((one) => typeof one === 'bigint')
      : [];
    return [...converted, ...bigints.map(Number).filter(Number.isSafeInteger)];
  }
  const isBigint = typeof values[converted.indexOf(undefined)] === 'bigint';
  return context.refuse(
    'holds a value that JSON lacks',
    isBigint ? 'Set bigintStrategy' : undefined,
  );
}
