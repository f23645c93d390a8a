import { transformSync } from 'oxc-transform';
import { SOFT_SPACE } from '../../codegen/layout.ts';
import type { Piece, Snippet } from '../carry/pieces.ts';
import { parse, walk } from '../syntax.ts';

/** A snippet's text, with the given names for its pieces. */
export function fill(code: Snippet, nameOf: (piece: Piece) => string): string {
  const parts = code.map((part) => {
    if (typeof part === 'string') return part;
    if ('global' in part) return part.global;
    const name = nameOf(part.piece);
    return part.key && part.key !== name ? `${part.key}: ${name}` : name;
  });
  return parts.join('');
}

function stripTypes(code: string): string {
  return transformSync('carried.ts', code, { sourceType: 'module' }).code.trim();
}

/**
 * What the layout of code would change or be wary of, while it stands in copied text. Each is
 * masked by a lone surrogate, which no source and no printed string has.
 */
const MASKED = ['\n', '`', SOFT_SPACE];
const FIRST_MASK = 0xd800;

function mask(character: string): string {
  return String.fromCharCode(FIRST_MASK + MASKED.indexOf(character));
}

/** Gives laid-out code its masked characters back. */
export function unmask(code: string): string {
  return code.replace(
    /[\ud800-\ud802]/gu,
    (one) => MASKED[one.charCodeAt(0) - FIRST_MASK] as string,
  );
}

/** Masks the line ends inside templates and strings, where indentation would be data. */
function maskText(code: string, [before, after]: readonly [string, string]): string {
  let masked = code;
  if (code.includes('\n') && /`|\\\n/.test(code)) {
    walk(parse('carried.ts', before + code + after), (node) => {
      if (node.type !== 'TemplateElement' && node.type !== 'Literal') return;
      const [start, end] = [node.start - before.length, node.end - before.length];
      masked =
        masked.slice(0, start) +
        masked.slice(start, end).replaceAll('\n', mask) +
        masked.slice(end);
    });
  }
  return masked.replaceAll('`', mask).replaceAll(SOFT_SPACE, mask);
}

/** Takes away the indentation that code had in its source, and indents it with spaces. */
function dedent(code: string): string {
  const [first = '', ...rest] = code.split('\n');
  const lines = rest.map((line) => line.replace(/^\t+/, (tabs) => '  '.repeat(tabs.length)));
  const depth = Math.min(...lines.filter((line) => line.trim()).map((line) => line.search(/\S/)));
  const margin = /^\s*[)\]}>]/.test(lines.at(-1) ?? '') || depth === 0 ? '' : '  ';
  return [first, ...lines.map((line) => (line.trim() ? margin + line.slice(depth) : ''))].join(
    '\n',
  );
}

/** A copied expression, ready for layout. The result has to go through `unmask` afterwards. */
export function finishExpression(code: string, typescript: boolean): string {
  if (/^[\w$.]+$/.test(code)) return code;
  const plain = typescript ? code : stripTypes(`f(${code}\n)`).slice('f('.length, -');'.length);
  return dedent(maskText(plain.replaceAll('\r\n', '\n'), ['f(', '\n)']));
}

export function finishStatement(code: string, typescript: boolean): string {
  const plain = typescript ? code : stripTypes(code);
  return unmask(dedent(maskText(plain.replaceAll('\r\n', '\n'), ['', ''])));
}
