import { NamePool as Pool } from '../document/name-pool.ts';
import { capitalize } from './words.ts';

/** Words that cannot name a constant or a type, or whose usual meaning printed code relies on. */
const RESERVED = /* @__PURE__ */ new Set(
  /* @__PURE__ */ (
    'arguments await break case catch class const continue debugger default delete do else enum ' +
    'eval export extends false finally for function if implements import in instanceof interface ' +
    'let new null package private protected public return static super switch this throw true try ' +
    'typeof var void while with yield undefined NaN Infinity globalThis v dictionary require ' +
    'module exports __dirname __filename __proto__ __esModule'
  ).split(' '),
);

/** Whether a name can be written bare after `export { … as`, though it may be a keyword. */
export function isIdentifierName(name: string): boolean {
  return /^[\p{ID_Start}_$][\p{ID_Continue}$]*$/u.test(name);
}

/** Makes any text an identifier name: `user-profile` gives `userProfile`. */
export function toIdentifierName(text: string): string {
  if (isIdentifierName(text)) return text;
  const words = text.match(/[\p{ID_Continue}$]+/gu) ?? ['schema'];
  const name = words.map((word, index) => (index ? capitalize(word) : word)).join('');
  return isIdentifierName(name) ? name : `_${name}`;
}

/** The name of a schema's type: `UserSchema` and `user` both give `User`. */
export function typeNameFor(identifier: string): string {
  const stem = identifier.replace(/(?<=[^_])(_?Schema|_schema)$/, '');
  const name = capitalize(
    stem.replace(/(?<=[a-z\d])_([a-z])/g, (_, letter: string) => capitalize(letter)),
  );
  return isIdentifierName(name) ? name : identifier;
}

/** Hands out distinct identifiers. The second `v1` is `v1_2`, as `v12` would mislead. */
export class NamePool extends Pool {
  override claim(name: string): string {
    return super.claim(name, /\d$/.test(name) ? `${name}_` : name);
  }
}

/** A name that a declaration may have, given the globals and helpers that must stay visible. */
export function toLocalName(name: string, visible: ReadonlySet<string>): string {
  return RESERVED.has(name) || visible.has(name) ? `${name}_` : name;
}
