/** A class, an escape, the start of a group, a count, or one character. */
const TOKEN =
  /\[(?:\\.|[^\\\]])*\]|\\(?:[pPu]\{[^}]*\}|u....|x..|.)|\((?:\?(?:<?[=!]|<[^>]*>|:))?|\{\d+,?\d*\}|./gsu;

/** In the order in which to try them. */
const CHARACTERS =
  'aA1bcdefghijklmnopqrstuvwxyzBCDEFGHIJKLMNOPQRSTUVWXYZ234567890-_.!@#$%&*+/:=?,;\'"()<>[]{}\\^`|~ \t\néαж中😀';

const LONGEST = 1000;

/** A character that one class or escape matches. That takes no time, unlike a whole pattern. */
function characterFor(atom: string, flags: string): string {
  if (!/^[[\\.]/.test(atom)) return /^[$^]$/.test(atom) ? '' : atom;
  try {
    const pattern = new RegExp(`^${atom}$`, flags.replace(/[gy]/g, ''));
    return [...CHARACTERS, ...atom].find((character) => pattern.test(character)) ?? '';
  } catch {
    return '';
  }
}

/**
 * A text that is likely to match a pattern: its first alternatives, with what repeats taken up to
 * `extra` more times than it must be. What a lookahead asks for comes first.
 */
export function textMatching({ source, flags }: RegExp, extra: number): string {
  const groups = [{ start: '(', parts: [] as string[], isDone: false }];
  let asked = '';
  let previous = '';
  for (const token of source.match(TOKEN) ?? []) {
    const group = groups.at(-1) as (typeof groups)[number];
    const [count, least = token === '+' ? '1' : '0', comma, most] =
      /^[*+?]$|^\{(\d+)(,?)(\d*)\}$/.exec(token) ?? [];
    const isLazy = token === '?' && /^[*+?{]/.test(previous);
    previous = token;
    if (token[0] === '(') groups.push({ start: token, parts: [], isDone: false });
    else if (token === ')' && groups.length > 1) {
      groups.pop();
      const [text, outer] = [group.parts.join('').slice(0, LONGEST), groups.at(-1)];
      if (group.start === '(?=') asked += text.slice(-1);
      if (!outer?.isDone) outer?.parts.push(/[=!]$/.test(group.start) ? '' : text);
    } else if (token === '|') group.isDone = true;
    else if (group.isDone || isLazy) continue;
    else if (count) {
      const highest = token === '?' ? 0 : comma === '' ? +least : +(most || Infinity);
      const times = Math.min(+least + extra, highest, LONGEST);
      group.parts.push((group.parts.pop() ?? '').repeat(times).slice(0, LONGEST));
    } else group.parts.push(characterFor(token, flags));
  }
  const text = groups[0]?.parts.join('') ?? '';
  return (asked + text.slice(asked.length)).slice(0, LONGEST);
}
