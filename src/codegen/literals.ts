import { decodeText } from '../document/values.ts';
import type { EntryUse, StoredValue } from '../types/values.ts';
import { type Code, call, callWith, group, SOFT_SPACE, sequence } from './layout.ts';

/** What printing a value needs from its surroundings. */
export interface ValueScope {
  /** The code for a dictionary entry. */
  entry(key: string): string;
  /** Notes that a global is used, and returns its name. */
  global(name: string): string;
}

/** Line separators, invisible controls, and what would end a `<script>` element. */
const HAZARDS = /[\x7f-\x9f\u2028\u2029\u202a-\u202e\u2066-\u2069\ufeff]|<(?=\/script|!--)/gi;

function escapeUnit(character: string): string {
  return `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;
}

export function printString(text: string): string {
  return JSON.stringify(text).replace(HAZARDS, escapeUnit);
}

export function isPlainKey(key: string): boolean {
  return /^[A-Za-z_$][\w$]*$/.test(key);
}

/** A key of an object literal. Only a computed `__proto__` makes an ordinary property. */
export function printKey(key: string): string {
  if (key === '__proto__') return '["__proto__"]';
  return isPlainKey(key) ? key : printString(key);
}

export function printProperty(key: string, value: Code): Code {
  return sequence(`${printKey(key)}:${SOFT_SPACE}`, value);
}

/** Reads an own property of `object`, which is code. */
export function printLookup(
  object: string,
  key: string,
  scope: Pick<ValueScope, 'global'>,
): string {
  if (key in Object.prototype) {
    return `${scope.global('Object')}.getOwnPropertyDescriptor(${object},${printString(key)})?.value`;
  }
  return isPlainKey(key) ? `${object}.${key}` : `${object}[${printString(key)}]`;
}

/** TypeScript checks regex literals, and refuses the loose syntax that only works without `u`. */
function isTidyPattern({ source, flags }: RegExp): boolean {
  if (/[\p{Cc}\p{Surrogate}]/u.test(source) || source.search(HAZARDS) >= 0) return false;
  if (flags.includes('u')) return true;
  if (flags.includes('v') || /\\[pPu]\{/.test(source)) return false;
  try {
    return !!new RegExp(
      source.replace(/\\[^\w\\]|(\\.)/g, (_, other) => other ?? 'x'),
      'u',
    );
  } catch {
    return false;
  }
}

function printRegExp(regex: RegExp, scope: Pick<ValueScope, 'global'>): Code {
  if (isTidyPattern(regex)) return `${regex}`;
  const args = [regex.source, ...(regex.flags ? [regex.flags] : [])];
  return call(`new ${scope.global('RegExp')}`, ...args.map(printString));
}

/** A dictionary entry, or the call of one that is a factory. */
export function printEntry(use: EntryUse, scope: ValueScope): Code {
  const entry = scope.entry(use.key);
  const args = use.arguments?.map((argument) => printValue(argument, scope));
  return args ? callWith(entry, args) : entry;
}

/** An expression that evaluates to a stored value. */
export function printValue(stored: StoredValue, scope: ValueScope): Code {
  if (typeof stored === 'string') return printString(stored);
  if (typeof stored !== 'object' || stored === null)
    return Object.is(stored, -0) ? '-0' : `${stored}`;
  const print = (member: StoredValue): Code => printValue(member, scope);
  const construct = (name: string, items: Code[]): Code =>
    call(`new ${scope.global(name)}`, ...(items.length ? [group('[]', items)] : []));
  if (Array.isArray(stored)) return group('[]', stored.map(print));
  switch (stored.tagged) {
    case 'string':
      return printString(decodeText(stored));
    case 'undefined':
      return 'undefined';
    case 'number':
      return stored.value;
    case 'bigint':
      return `${stored.value}n`;
    case 'date':
      return `new ${scope.global('Date')}(${stored.value ? printString(stored.value) : 'NaN'})`;
    case 'regexp':
      return printRegExp(new RegExp(decodeText(stored.source), stored.flags), scope);
    case 'class':
      return scope.global(stored.name);
    case 'dictionary':
      return printEntry(stored, scope);
    case 'set':
      return construct('Set', stored.values.map(print));
    case 'map':
      return construct(
        'Map',
        stored.entries.map(({ key, value }) => group('[]', [print(key), print(value)])),
      );
    case 'object': {
      const literal = group(
        '{}',
        stored.entries.map(({ key, value }) => printProperty(decodeText(key), print(value))),
      );
      const object = stored.bare && scope.global('Object');
      return object ? call(`${object}.assign`, `${object}.create(null)`, literal) : literal;
    }
  }
}
