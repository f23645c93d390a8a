import { sha256 } from '@noble/hashes/sha2.js';
import { bytesToHex, utf8ToBytes } from '@noble/hashes/utils.js';
import type { SerializedSchema } from '../document/envelope.ts';
import { withinStack } from '../document/limits.ts';
import { type ReadOptions, readDocument } from '../document/read.ts';
import { stableJson } from './stable-json.ts';

/**
 * The SHA-256 hash of what a document says, as 64 hexadecimal digits. The order of JSON keys and
 * of definitions, and the document's `metadata`, make no difference.
 *
 * @example
 * if (fingerprint(edited) !== fingerprint(stored)) await save(edited);
 */
export function fingerprint(document: SerializedSchema, options?: ReadOptions): string {
  const { format, node, definitions = [] } = readDocument(document, options).document;
  const sorted = [...definitions].sort((first, second) => (first.name < second.name ? -1 : 1));
  const text = withinStack(() => stableJson({ format, node, definitions: sorted }));
  return bytesToHex(sha256(utf8ToBytes(text)));
}
