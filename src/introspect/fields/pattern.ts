const ANY_TEXT = '[\\s\\S]*';

/** An escape, or a class with its negation and its members. */
const TOKEN = /\\.|\[(\^?)((?:\\.|[^\\\]])*)\]/gs;

/** A member of a class, and the end of its range if it starts one. */
const MEMBER =
  /(\\(?:[pPu]\{[^}]*\}|u....|x..|c.|.)|.)(?:-(\\(?:u\{[^}]*\}|u....|x..|c.|.)|.))?/gsu;

/** In a class, the `v` flag reserves these characters, and any punctuation that is doubled. */
function escapeMembers(members: string): string {
  const escaped = (member: string): string =>
    /^[-()[{}/|]$/.test(member) ||
    (/^[!#-&*-.:-@^`~]$/.test(member) && members.includes(member + member))
      ? `\\${member}`
      : member;
  return members.replace(MEMBER, (_, from: string, to?: string) =>
    to ? `${escaped(from)}-${escaped(to)}` : escaped(from),
  );
}

function isAnchored(source: string): boolean {
  const skeleton = source.replace(TOKEN, '_');
  let depth = 0;
  for (const character of skeleton) {
    if (character === '|' && !depth) return false;
    depth += Number(character === '(') - Number(character === ')');
  }
  return /^\^.*\$$/s.test(skeleton);
}

/**
 * A `pattern` attribute that takes all that a regex matches, if there is one. A browser anchors it
 * at both ends, and compiles it with the `v` flag alone.
 */
export function toHtmlPattern({ source, flags }: RegExp): string | undefined {
  if (/[ims]/.test(flags)) return undefined;
  let pattern = source;
  const readsCodePoints = /[uv]/.test(flags);
  if (!readsCodePoints && /\\[pP]|\\u[{dD]|[\ud800-\udfff]/.test(source)) return undefined;
  if (!flags.includes('v')) {
    try {
      new RegExp(source, 'u');
    } catch {
      return undefined;
    }
    pattern = source.replace(TOKEN, (token, negation?: string, members = '') =>
      negation === undefined ? token : `[${negation}${escapeMembers(members)}]`,
    );
  }
  // Classes nest under the `v` flag, which `isAnchored` cannot follow.
  if (flags.includes('v') || !isAnchored(source)) pattern = `${ANY_TEXT}(?:${pattern})${ANY_TEXT}`;
  // Without a flag, an emoji is two characters to the regex, and one to the browser.
  const maySplitEmoji =
    !readsCodePoints &&
    /\[\^|\\[SWDBu]|\(\?<?!|[^\0-\ud7ff]|\./.test(source.replace(/\\[.\\]/g, ''));
  return maySplitEmoji ? `${pattern}|${ANY_TEXT}[^\\0-\\uffff]${ANY_TEXT}` : pattern;
}
