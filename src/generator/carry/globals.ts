import { printString } from '../../codegen/literals.ts';

/** Taken before any source has run, and so before one can have added to them. */
const BUILT_IN_GLOBALS = new Set(Object.getOwnPropertyNames(globalThis));

const NAMESPACES =
  'Array BigInt Buffer Date Intl JSON Math Number Object Promise Reflect String Temporal URL';

/** Whether a source has made this global, so that it is missing wherever the output runs. */
export function isAddedGlobal(name: string): boolean {
  return name in globalThis && !BUILT_IN_GLOBALS.has(name) && !(name in Object.prototype);
}

/** The code for a value that every program can name, such as `Number` or `JSON.parse`. */
export function globalCode(value: unknown): { global: string; access: string } | undefined {
  if (typeof value === 'symbol') {
    const key = Symbol.keyFor(value);
    if (key !== undefined) return { global: 'Symbol', access: `.for(${printString(key)})` };
    const name = value.description?.replace(/^Symbol\./, '') ?? '';
    return Reflect.get(Symbol, name) === value
      ? { global: 'Symbol', access: `.${name}` }
      : undefined;
  }
  if (typeof value !== 'function' || typeof value.name !== 'string') return undefined;
  const { name } = value;
  if (BUILT_IN_GLOBALS.has(name) && Reflect.get(globalThis, name) === value) {
    return { global: name, access: '' };
  }
  const owner = NAMESPACES.split(' ').find((one) => Reflect.get(globalThis, one)?.[name] === value);
  // A source may have added it, and only a built-in is there without that source.
  const isBuiltIn = /\[native code\]/.test(`${value}`) || owner === 'Buffer' || owner === 'URL';
  return owner && isBuiltIn ? { global: owner, access: `.${name}` } : undefined;
}
