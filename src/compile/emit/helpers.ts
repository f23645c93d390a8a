import { type Code, js } from './code.ts';
import type { Program } from './program.ts';

// The functions that both guards and parsers call. They are text, as a standalone module holds them.

export const owns = (): Code => js`function owns(object: any, key: any) {
  return Object.prototype.hasOwnProperty.call(object, key);
}`;

/** A date's time, and any other value as it is. An operator finds the same, but ten times slower. */
export const timeOf = (): Code => js`function timeOf(value: any) {
  return value instanceof Date && value[Symbol.toPrimitive] === Date.prototype[Symbol.toPrimitive] ? value.valueOf() : value;
}`;

export const countCodePoints = (): Code => js`function countCodePoints(text: any) {
  let count = 0;
  for (let index = 0; index < text.length; count++) index += text.codePointAt(index) > 0xffff ? 2 : 1;
  return count;
}`;

export const countBytes = (program: Program): Code => js`function countBytes(text: any) {
  return ${program.constant(js`new TextEncoder()`)}.encode(text).length;
}`;

/** The segmenter is made on first use, as it is slow to make and some runtimes have none. */
export const countSegments = (): Code => js`function countSegments(create: any, text: any) {
  let count = 0;
  for (const { isWordLike } of (create.segmenter ??= create()).segment(text)) if (isWordLike !== false) count++;
  return count;
}`;

/** Agrees with `canonicalJson`, and builds its texts only for objects that are not plain. */
export const isSameJson = (): Code => js`function isSameJson(a: any, b: any, canonical: any): any {
  if (a === b) return true;
  if (typeof a !== "object" || typeof b !== "object" || !a || !b) {
    if (typeof a === "string" || typeof b === "string" || (typeof a === "object" && a) || (typeof b === "object" && b)) return false;
    return typeof a === "number" && typeof b === "number" ? Object.is(a, b) : String(a) === String(b);
  }
  if (Array.isArray(a) || Array.isArray(b)) {
    return Array.isArray(a) && Array.isArray(b) && a.length === b.length && a.findIndex((item: any, index: any) => !isSameJson(item, b[index], canonical)) < 0;
  }
  if (a.constructor !== Object || b.constructor !== Object) return canonical(a) === canonical(b);
  const keys = Object.keys(a);
  for (const key of keys) if (!isSameJson(a[key], b[key], canonical)) return false;
  const others = Object.keys(b);
  return keys.length === others.length && keys.every((key: any, index: any) => key === others[index] || Object.prototype.propertyIsEnumerable.call(b, key));
}`;

/** As `canonicalJson`, for the copy that a JSON object would make: all but the keys is left out. */
export const keysAsText = (): Code => js`function keysAsText(value: any): any {
  if (typeof value !== "object" || !value) return typeof value === "string" ? JSON.stringify(value) : String(value);
  if (Array.isArray(value)) return "[" + Array.from(value, keysAsText) + "]";
  return "{" + Object.keys(value).sort().map((key: any) => keysAsText([key, value[key]])) + "}";
}`;

/** Compares pairs in a short array, which allocates nothing, and uses a set in a long one. */
export const findDuplicate = (
  program: Program,
): Code => js`function findDuplicate(items: any, canonical: any) {
  if (items.length > 20) {
    const [texts, others] = [new Set(), new Set()];
    return items.findIndex((item: any) => typeof item === "string" ? texts.size === texts.add(item).size : others.size === others.add(canonical(item)).size);
  }
  for (let index = 1; index < items.length; index++) {
    const item = items[index];
    for (let other = 0; other < index; other++) {
      if (typeof item === "string" ? item === items[other] : ${program.helper(isSameJson)}(item, items[other], canonical)) return index;
    }
  }
  return -1;
}`;

/** What an issue says that it received. */
export const describe = (): Code => js`function describe(value: any) {
  if (Object(value) === value) return Object.getPrototypeOf(value)?.constructor?.name ?? "null";
  return typeof value === "string" ? '"' + value + '"' : typeof value === "symbol" ? "symbol" : value;
}`;
