import { type Code, js, NOTHING } from './code.ts';
import { owns } from './helpers.ts';
import type { Program } from './program.ts';

/** A key, and the statements for an object that has it. */
export type KeyCase = readonly [key: string, body: Code];

/** With more keys than this, a jump on the key's length comes before the comparisons. */
const NARROW = 12;

/** A `switch` on `key` that goes on to the next key after a case. Equal cases are written once. */
function dispatch(cases: readonly KeyCase[]): Code {
  const byBody = new Map<string, { labels: Code[]; body: Code }>();
  for (const [key, body] of cases) {
    const group = byBody.get(body.text) ?? { labels: [], body };
    group.labels.push(js`case ${key}:`);
    byBody.set(body.text, group);
  }
  const clauses = [...byBody.values()].map(
    ({ labels, body }) => js`${[...labels, body, js`continue;`]}`,
  );
  return cases.length
    ? js`switch (key) {
    ${clauses}
  }`
    : NOTHING;
}

function dispatchByLength(cases: readonly KeyCase[]): Code {
  const lengths = [...new Set(cases.map(([key]) => key.length))].sort((a, b) => a - b);
  const clauses = lengths.map(
    (length) => js`case ${length}:
    ${dispatch(cases.filter(([key]) => key.length === length))}
    break;`,
  );
  return js`switch (key.length) {
    ${clauses}
  }`;
}

/** A loop over the own keys of an object, with statements for some keys and for all others. */
export function loopOverKeys(
  object: Code,
  cases: readonly KeyCase[],
  others: Code,
  program: Program,
): Code {
  return js`let key: any;
    for (key in ${object}) {
      if (!${program.helper(owns)}(${object}, key)) continue;
      ${[cases.length > NARROW ? dispatchByLength(cases) : dispatch(cases), others]}
    }`;
}
