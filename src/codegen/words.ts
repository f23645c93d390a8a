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

/** A key in plain words: `firstName` and `first_name` give "First name". */
export function toWords(key: string): string {
  const words = (key === key.toUpperCase() && key.length > 3 ? key.toLowerCase() : key)
    .replace(/([\p{Ll}\d])(?=\p{Lu})|(\p{Lu})(?=\p{Lu}\p{Ll}{2})/gu, '$1$2 ')
    .replace(/_+|(?<=\p{L})[.-](?=\p{L})/gu, ' ')
    .replace(/ \p{Lu}(?=\p{Ll})/gu, (start) => start.toLowerCase())
    .trim();
  return capitalize(words) || key;
}
