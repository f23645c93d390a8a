import type { LooseNode } from '../types/nodes.ts';
import { commentFor } from './comments.ts';

/**
 * Under this key an object's entry may hold the doc comment of its source, as code. A symbol is no
 * part of the document, and yet survives the copies that edits make.
 */
export const SOURCE_COMMENT: unique symbol = /* @__PURE__ */ Symbol('source comment');

/** The doc comment for an entry of an object: that of its source, or else its description. */
export function commentForEntry(entry: object, schema: LooseNode, isPlain?: boolean): string {
  return Reflect.get(entry, SOURCE_COMMENT) ?? commentFor(schema, isPlain);
}
