export function capitalize(name: string): string {
  return name.replace(/^./u, (letter) => letter.toUpperCase());
}

/** `repos/list-for_org` gives `ReposListForOrg`. */
export function toPascalCase(text: string): string {
  const words = text.normalize().match(/[\p{L}\p{M}\p{Nd}]+/gu) ?? [];
  return words.map(capitalize).join('');
}

/** `1 item`, or `2 items`. */
export function counted(count: unknown, one: string, many = `${one}s`): string {
  return `${count} ${`${count}` === '1' ? one : many}`;
}

/** `a, b or c`. */
export function listed(words: readonly string[], joiner: string): string {
  return words.length < 3
    ? words.join(` ${joiner} `)
    : `${words.slice(0, -1).join(', ')} ${joiner} ${words.at(-1)}`;
}
