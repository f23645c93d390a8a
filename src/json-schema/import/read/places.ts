import { describe, type Path } from '../../../document/errors.ts';
import { isJsonObject } from '../../../runtime/parts.ts';
import type { Dialect } from '../../dialects.ts';
import { errorAt, type Position } from '../position.ts';

/** A sub-schema where it stands in its document. */
export interface Place extends Position {
  /** The sub-schema, after the `preprocess` hook. */
  readonly json: unknown;
  readonly depth: number;
  resource: Resource;
}

/** A document or a sub-schema with an address: what a reference's fragment is looked up in. */
export interface Resource {
  readonly address: string;
  /** Where its document was found, which an `$id` may differ from. */
  readonly retrieved: string;
  readonly root: Place;
  readonly dialect: Dialect;
  readonly anchors: Map<string, Place>;
  /** `$recursiveAnchor` is the one with the empty name. */
  readonly dynamicAnchors: Map<string, Place>;
  /** By identity, so that an object that is reused or holds itself is read once. */
  readonly places: Map<unknown, Place>;
}

const NAMED_SCHEMAS = [
  '$defs',
  'definitions',
  'properties',
  'patternProperties',
  'dependentSchemas',
  'dependencies',
];
const UNNAMED_SCHEMAS =
  /* @__PURE__ */ 'allOf anyOf oneOf not if then else items prefixItems additionalItems contains additionalProperties propertyNames unevaluatedItems unevaluatedProperties'.split(
    ' ',
  );

/** Visits the objects that stand where a schema's keywords expect sub-schemas. */
export function forEachSubschema(
  { json, resource }: Place,
  visit: (json: object, steps: Path) => void,
): void {
  if (!isJsonObject(json)) return;
  for (const keyword of Object.keys(json)) {
    const value = json[keyword];
    if (typeof value !== 'object' || !value || !resource.dialect.keywords.has(keyword)) continue;
    const unnamed = UNNAMED_SCHEMAS.includes(keyword);
    if (unnamed && !Array.isArray(value)) visit(value, [keyword]);
    else if (unnamed || NAMED_SCHEMAS.includes(keyword)) {
      for (const [key, member] of Array.isArray(value) ? value.entries() : Object.entries(value)) {
        if (isJsonObject(member)) visit(member, [keyword, key]);
      }
    }
  }
}

/** The text of a keyword that names a schema, if its dialect has that keyword. */
export function identifier(place: Place, dialect: Dialect, keyword: string): string | undefined {
  const value = (place.json as Record<string, unknown>)[keyword];
  if (value === undefined || !dialect.keywords.has(keyword)) return undefined;
  if (typeof value === 'string') return value;
  throw errorAt(place, [keyword], `is ${describe(value)}. Make it a string.`);
}

/** Splits a reference at its `#`, and decodes the fragment. */
export function splitReference(reference: string): [address: string, fragment: string] {
  const at = reference.indexOf('#');
  if (at < 0) return [reference, ''];
  const fragment = reference.slice(at + 1);
  try {
    return [reference.slice(0, at), decodeURIComponent(fragment)];
  } catch {
    // A bare `%` is common in keys, and can only mean itself.
    return [reference.slice(0, at), fragment];
  }
}

/** The keys in a JSON Pointer, such as `/paths/~1notes`. */
export function pointerSteps(pointer: string): string[] {
  return pointer
    .slice(1)
    .split('/')
    .map((step) => step.replaceAll('~1', '/').replaceAll('~0', '~'));
}

/** An absolute address without a fragment, or `undefined` if the two parts make none. */
export function resolveAddress(reference: string, base: string): string | undefined {
  const [address] = splitReference(reference);
  if (!address) return base;
  try {
    return new URL(address, base).href;
  } catch {
    return undefined;
  }
}
