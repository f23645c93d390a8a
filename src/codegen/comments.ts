import { decodeText } from '../document/values.ts';
import type { LooseNode } from '../types/nodes.ts';
import type { StoredText } from '../types/values.ts';

/** Breaks a long line at spaces. A word that is too long by itself stays whole. */
function wrap(line: string): string[] {
  return line.length <= 90 ? [line] : (line.match(/\S.{0,85}(?=\s|$)|\S+/g) ?? []);
}

/** A doc comment and its line end. Nothing in the text can end it, or be read as a tag. */
export function printComment(text: string, tags: readonly string[] = []): string {
  const lines = text
    .replace(/\*\//g, '*\\/')
    .replace(/<(?=\/script|!--)/gi, '&lt;')
    .replace(/(?<!\w)[@#](?=[A-Za-z_])/g, '\\$&')
    .trim()
    .split(/\r\n|[\n\r\u2028\u2029]/)
    .map((line) => line.replace(/[\p{Cc}\p{Bidi_Control}\p{Surrogate}]/gu, ' ').trimEnd())
    .flatMap(wrap)
    .concat(tags);
  if (tags.length && !lines[0]) lines.shift();
  if (lines.length === 1) return lines[0] ? `/** ${lines[0]} */\n` : '';
  return `/**\n${lines.map((line) => ` * ${line}`.trimEnd()).join('\n')}\n */\n`;
}

/** What a schema says of itself, looking through `optional` and the like. The last word counts. */
function descriptionOf(node: LooseNode | undefined): string | undefined {
  if (!node) return undefined;
  const action = node.pipe?.findLast(({ type }) => type === 'description');
  if (action) return decodeText(action.description as StoredText);
  return descriptionOf((node.wrapped ?? node.schema) as LooseNode | undefined);
}

function isDeprecated(node: LooseNode | undefined): boolean {
  const says = ({ metadata }: LooseNode): boolean =>
    !!(metadata as { entries?: { key: unknown; value: unknown }[] } | undefined)?.entries?.some(
      ({ key, value }) => key === 'deprecated' && value === true,
    );
  return (
    !!node &&
    (!!node.pipe?.some(says) ||
      isDeprecated((node.wrapped ?? node.schema) as LooseNode | undefined))
  );
}

/**
 * The doc comment for a schema, which is empty if it has no description. Plain code has no
 * metadata, so there the comment also tells of a deprecation.
 */
export function commentFor(node: LooseNode, isPlain: boolean = false): string {
  const description = descriptionOf(node) ?? '';
  const tags = isPlain && isDeprecated(node) ? ['@deprecated'] : [];
  return description || tags.length ? printComment(description, tags) : '';
}
