import type { ValueField } from '../types/fields.ts';
import { anyValue, text } from '../types/row-data.ts';
import {
  STANDARD_CLASSES,
  type StoredText,
  type StoredValue,
  type ValueType,
} from '../types/values.ts';
import type { Checker, Step, Unchecked } from './checker.ts';
import { decodeText, decodeValue } from './values.ts';

/** The fields of each tagged form, beside `tagged`. */
const FORMS = /* @__PURE__ */ new Map<unknown, string[]>([
  ['string', ['parts']],
  ['number', ['value']],
  ['undefined', []],
  ['bigint', ['value']],
  ['date', ['value']],
  ['regexp', ['source', 'flags']],
  ['object', ['entries', 'bare']],
  ['map', ['entries']],
  ['set', ['values']],
  ['class', ['name']],
  ['dictionary', ['key', 'arguments']],
]);

function checkItems(checker: Checker, items: unknown[], depth: number): void {
  for (let index = 0; index < items.length; index++) {
    checkValue(checker, items, index, anyValue, depth);
  }
}

/** Checks a list of `{ key, [name]: … }` whose keys are distinct strings. */
export function checkKeyed(
  checker: Checker,
  entries: unknown[],
  name: string,
  checkEntry: (entry: Unchecked) => void,
): void {
  const fields = ['key', name];
  const seen = new Set<string>();
  for (let index = 0; index < entries.length; index++) {
    const entry = checker.record(entries, index, fields);
    if (!entry) continue;
    if (checkValue(checker, entry, 'key', text, 0)) {
      const { size } = seen;
      if (seen.add(decodeText(entry.key as StoredText)).size === size) {
        checker.report(entry, 'key', 'is the key of an earlier entry. Rename or remove one.');
      }
    }
    checkEntry(entry);
  }
}

function checkRegExp(checker: Checker, form: Unchecked): void {
  const flags = checker.name(form, 'flags');
  if (!checkValue(checker, form, 'source', text, 0) || flags === undefined) return;
  if (!checker.limits.regex) {
    const reason = 'limits.regex refuses regular expressions. Put it in the dictionary.';
    checker.report(form, undefined, reason, 'limit_exceeded');
  }
  try {
    new RegExp(decodeText(form.source as StoredText), flags);
  } catch (error) {
    // The message quotes the whole pattern, and ends with the cause.
    checker.report(form, undefined, `${(error as Error).message.slice(-200)}. Correct it.`);
  }
}

/** Valibot hands `locales` to `Intl` only when it parses, and that would throw then. */
export function checkLocales(checker: Checker, node: Unchecked): void {
  try {
    Intl.getCanonicalLocales(decodeValue(node.locales as StoredValue, () => 'en') as string[]);
  } catch {
    checker.expected(node, 'locales', 'language tags like "en-GB"');
  }
}

function checkForm(checker: Checker, form: Unchecked, depth: number): void {
  const { tagged, value } = form;
  if (tagged === 'string') {
    const parts = checker.list(form, 'parts');
    for (const [index, part] of parts.entries()) {
      if (typeof part !== 'number' || part !== (part & 0xffff)) checker.name(parts, index);
      else checker.count(parts, 0, 1);
    }
  } else if (tagged === 'number') {
    if (!['NaN', 'Infinity', '-Infinity', '-0'].includes(value as string)) {
      checker.expected(form, 'value', '"NaN", "Infinity", "-Infinity" or "-0"');
    }
  } else if (tagged === 'bigint') {
    const digits = checker.name(form, 'value') ?? '0';
    // The time to read and to print a bigint grows faster than its digits.
    checker.count(form, 0, Math.floor(digits.length ** 2 / 1000));
    if (!/^(0|-?[1-9]\d*)$/.test(digits)) checker.expected(form, 'value', 'an integer in digits');
  } else if (tagged === 'date') {
    if (value !== null && (typeof value !== 'string' || new Date(value).toJSON() !== value)) {
      checker.expected(form, 'value', 'a timestamp like "2030-05-06T07:08:09.000Z"');
    }
  } else if (tagged === 'class') {
    if (!STANDARD_CLASSES.includes(form.name as string)) {
      checker.expected(form, 'name', 'a standard class, or use the dictionary');
    }
  } else if (tagged === 'dictionary') {
    checker.keys.push(checker.name(form, 'key') ?? '');
    checkItems(checker, checker.optionalList(form, 'arguments'), depth);
  } else if (tagged === 'regexp') {
    checkRegExp(checker, form);
  } else if (tagged === 'set') {
    checkItems(checker, checker.list(form, 'values'), depth);
  } else if (tagged === 'object') {
    checker.flag(form, 'bare');
    checkKeyed(checker, checker.list(form, 'entries'), 'value', (entry) => {
      checkValue(checker, entry, 'value', anyValue, depth);
    });
  } else if (tagged === 'map') {
    const entries = checker.list(form, 'entries');
    for (const index of entries.keys()) {
      const entry = checker.record(entries, index, ['key', 'value']);
      if (entry) checkValue(checker, entry, 'key', anyValue, depth);
      if (entry) checkValue(checker, entry, 'value', anyValue, depth);
    }
  }
}

/** The type that a stored value claims. Numbers that JSON would change have none. */
function claimedType(stored: unknown): unknown {
  const type = typeof stored;
  if (type === 'string' || type === 'boolean') return type;
  if (type === 'number') return Number.isFinite(stored) && type;
  if (type !== 'object') return false;
  if (!stored) return 'null';
  if (Array.isArray(stored)) return 'array';
  const { tagged } = stored as Unchecked;
  return FORMS.has(tagged) && tagged;
}

/** Checks the value at `owner[step]`, and tells whether it is sound. */
export function checkValue(
  checker: Checker,
  owner: object,
  step: Step,
  { accepts, choices }: ValueField,
  depth: number,
): boolean {
  const stored = (owner as Unchecked)[step];
  const type = claimedType(stored);
  checker.count(owner, depth, typeof stored === 'string' ? stored.length : 0);
  const accepted = choices
    ? choices.includes(stored as string)
    : accepts.includes(type as ValueType) ||
      (type === 'dictionary' && accepts.includes('function'));
  if (!accepted) {
    const what = choices
      ? `one of ${choices.join(', ')}`
      : `a value of type ${accepts.join(' or ')}`;
    // A plain object, a date or a bigint has a tagged form, which is easy to forget.
    const isUntagged = !type && !choices && stored !== undefined;
    checker.expected(owner, step, isUntagged ? `${what}, as toStoredValue() writes it` : what);
    return false;
  }
  if (typeof stored !== 'object' || !stored) return true;
  const { problems } = checker;
  if (Array.isArray(stored)) {
    checkItems(checker, stored, depth + 1);
  } else {
    checker.onlyFields(stored as Unchecked, ['tagged', ...(FORMS.get(type) as string[])]);
    checkForm(checker, stored as Unchecked, depth + 1);
  }
  return checker.problems === problems;
}
