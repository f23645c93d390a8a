/** Indents by the brackets that end and start lines. */
export function indent(source: string): string {
  let depth = 0;
  const lines = source.split('\n').map((line) => {
    if (/^[}\]]/.test(line)) depth--;
    const indented = line && '  '.repeat(depth) + line;
    if (/[{[]$/.test(line)) depth++;
    return indented;
  });
  return lines.join('\n');
}
