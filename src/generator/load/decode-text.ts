import { Buffer, isUtf8 } from 'node:buffer';
import { errorsIn, fileError } from '../place.ts';

type Encoding = 'utf-8' | 'utf-16le' | 'utf-16be' | 'utf-32le' | 'utf-32be';

/**
 * The first four bytes in hexadecimal: a byte-order mark, or the zeros around an ASCII character,
 * as in YAML 1.2, section 5.2. UTF-32 comes first, because its patterns start as UTF-16's do.
 */
const SIGNATURES: readonly (readonly [RegExp, Encoding])[] = [
  [/^(0000feff|000000..)/, 'utf-32be'],
  [/^(fffe0000|..000000)/, 'utf-32le'],
  [/^(feff|00..)/, 'utf-16be'],
  [/^(fffe|..00)/, 'utf-16le'],
];

/**
 * Decodes a text file, without its byte-order mark. A legacy code page is refused: nothing in a
 * file says which one it is, and a wrong guess would change keys and patterns unnoticed.
 */
export function decodeText(bytes: Uint8Array, name: string): string {
  const buffer = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.byteLength);
  const start = buffer.toString('hex', 0, 4);
  const encoding = SIGNATURES.find(([pattern]) => pattern.test(start))?.[1] ?? 'utf-8';
  const text = encoding === 'utf-8' ? decodeUtf8(buffer, name) : decodeWide(buffer, encoding, name);
  // A tool that does not know the mark may add a second one.
  return text.replace(/^\uFEFF+/, '');
}

function decodeUtf8(buffer: Buffer, name: string): string {
  const text = buffer.toString('utf8');
  if (isUtf8(buffer)) return text;
  const again = Buffer.from(text);
  const fault = buffer.findIndex((byte, index) => byte !== again[index]);
  const offset = fault < 0 ? text.length : buffer.toString('utf8', 0, fault).length;
  throw errorsIn(name, text)(
    offset,
    'this is not UTF-8 text. Save the file in the UTF-8 encoding.',
  );
}

function decodeWide(buffer: Buffer, encoding: Encoding, name: string): string {
  try {
    if (encoding.startsWith('utf-16')) {
      return new TextDecoder(encoding, { fatal: true }).decode(buffer);
    }
    let text = '';
    for (let at = 0; at < buffer.length; at += 4) {
      const point = encoding === 'utf-32le' ? buffer.readUInt32LE(at) : buffer.readUInt32BE(at);
      text += String.fromCodePoint(point);
    }
    return text;
  } catch {
    throw fileError(
      name,
      `this starts as ${encoding.toUpperCase()} text, but is cut off or in another encoding. Save the file as UTF-8.`,
    );
  }
}
