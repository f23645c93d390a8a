import type { VNode } from 'preact';

const TOKENS = {
  comment: /\/\*[\s\S]*?\*\//,
  key: /"(?:[^"\\\n]|\\.)*"(?=:)/,
  text: /"(?:[^"\\\n]|\\.)*"|'(?:[^'\\\n]|\\.)*'|\/(?:[^/\\\n]|\\.)+\/[a-z]*/,
  call: /(?<=\bv\.)\w+/,
  word: /\b(?:import|export|const|type|typeof|function|return|from|as)\b(?!:)/,
  value: /\b(?:true|false|null|undefined|\d[\d.]*n?)\b/,
};

const ANY_TOKEN = new RegExp(
  Object.values(TOKENS)
    .map(({ source }) => `(${source})`)
    .join('|'),
  'g',
);

/** Longer text is shown without colours, which keeps typing quick. */
const LONGEST_COLOURED = 30_000;

function coloured(text: string): (string | VNode)[] {
  const parts: (string | VNode)[] = [];
  let end = 0;
  for (const match of text.matchAll(ANY_TOKEN)) {
    const [token, ...groups] = match;
    const name = Object.keys(TOKENS)[groups.findIndex(Boolean)];
    parts.push(text.slice(end, match.index), <span class={`token-${name}`}>{token}</span>);
    end = match.index + token.length;
  }
  return [...parts, text.slice(end)];
}

/** Code or JSON in colours. All of it goes into the page as text. */
export function Code({ text }: { text: string }): VNode {
  return <pre>{text.length > LONGEST_COLOURED ? text : coloured(text)}</pre>;
}
