import { NamePool } from '../../../document/name-pool.ts';
import { UNSTORABLE } from '../../../document/values.ts';
import type { Position } from '../position.ts';
import type { Subschema } from '../rules.ts';

/** Keys whose members a person has named: in a schema, and in an OpenAPI description. */
const CATALOGS: readonly unknown[] = ['$defs', 'definitions', 'schemas'];

/** Whether a position is a file, or a member of a list of definitions. */
export function hasOwnName({ parent, steps, source }: Position): boolean {
  return parent ? CATALOGS.includes(steps.at(-2)) : !!source;
}

function ownName({ parent, steps, source, label }: Position): string {
  return label ?? (parent ? `${steps.at(-1)}` : fileStem(source));
}

/** Only the last segment, as an address may be a path on someone's machine. */
export function fileStem(address: string): string {
  const file = address
    .replace(/[#?].*/s, '')
    .split(/[/\\:]/)
    .findLast(Boolean);
  return file?.replace(/(?:\.schema)?\.(?:json[c5]?|ya?ml)$/i, '') ?? '';
}

/** The word that tells a sub-schema from its parent. */
function wordFor({ steps }: Position): string | undefined {
  const [keyword, key] = [steps.at(-2) ?? steps[0], steps.at(-1)];
  if (keyword === 'properties') return `${key}`;
  if (keyword === 'items' || keyword === 'prefixItems') return 'item';
  if (keyword === 'anyOf' || keyword === 'oneOf') return `option${Number(key) + 1}`;
  if (keyword === 'additionalProperties' || keyword === 'patternProperties') return 'value';
  if (keyword === 'if') return 'condition';
  return keyword === 'allOf' || key === undefined ? undefined : `${key}`;
}

/** A name for a schema: its own, or the nearest one above it and the last steps from there. */
export function suggestName({ label, position }: Subschema): string {
  if (label !== undefined) return label;
  if (hasOwnName(position)) return ownName(position);
  const words: string[] = [];
  let at = position;
  for (; at.parent && !hasOwnName(at) && !at.label; at = at.parent) {
    const word = words.length < 2 && wordFor(at);
    if (word) words.unshift(word.slice(0, 40));
  }
  return [ownName(at).slice(0, 100), ...words].filter(Boolean).join('_') || 'root';
}

/** Hands out names that are distinct, and that every store can keep. */
export class Names extends NamePool {
  override claim(wish: string): string {
    return super.claim(wish.replace(new RegExp(UNSTORABLE, 'gu'), '_'));
  }
}
