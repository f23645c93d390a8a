import { fillsIn, type Plan } from '../analysis/plan.ts';
import { absenceOf } from '../emit/absence.ts';
import { type Code, FALSE, identifier, js, list, member, when } from '../emit/code.ts';
import type { Emitter } from '../emit/emitter.ts';
import { KEY, OUTPUT } from '../emit/names.ts';
import { BUILT, mustStop } from './parts.ts';

/** Where the statements of an entry put its value, and how they end a parse that is to stop. */
export interface Slot {
  store(value: Code): Code;
  readonly stop: Code;
}

/** How many flags fit in an integer that the engine does not box. */
export const BITS = 30;

/** Each optional key doubles the literals. */
const MOST_OPTIONAL = 2;

/** The slot at a key of `output`, or at `key`. Only a JSON object can have `__proto__`. */
export function slotAt({ json }: Plan, key: string | undefined, { target }: Emitter): Slot {
  const store = (value: Code): Code =>
    json && (key ?? '__proto__') === '__proto__'
      ? js`${target.runtime('setEntry')}(output, ${key ?? KEY}, ${value});`
      : js`${key === undefined ? js`output[key]` : member(OUTPUT, key)} = ${value};`;
  return { store, stop: BUILT };
}

/** The keys at the start of an object that go into a literal, and the flags of the optional ones. */
function leadingKeys({ parts }: Plan): { keys: string[]; optional: number[] } {
  const [keys, optional]: [string[], number[]] = [[], []];
  for (const [key, entry] of (parts.entries ?? []).slice(0, BITS)) {
    const mayLack = absenceOf(entry).optional !== FALSE && !fillsIn(entry);
    if (key in Object.prototype || (mayLack && optional.length === MOST_OPTIONAL)) break;
    if (mayLack) optional.push(1 << keys.length);
    keys.push(key);
  }
  return { keys, optional };
}

/**
 * Statements that declare `output` and fill it with an object's entries. An object that grows key by
 * key is copied as it does, so the first values wait in variables and then go into one literal.
 */
export function fillEntries(
  object: Plan,
  emit: Emitter,
  parseEntry: (index: number, slot: Slot) => Code,
): Code[] {
  const { keys, optional } = leadingKeys(object);
  const count = emit.program.isPrinted || keys.length === optional.length ? 0 : keys.length;
  const fieldOf = (index: number): Code => identifier(`field${index}`);
  const entries = (object.parts.entries ?? []).map(([key], index) => {
    const store = (value: Code): Code => js`${fieldOf(index)} = ${value};
      stored |= ${1 << index};`;
    const slot = index < count ? { store, stop: js`break leading;` } : slotAt(object, key, emit);
    return parseEntry(index, slot);
  });
  if (!count) return [js`const output: any = {};`, ...entries];

  const layouts = optional.reduce(
    (all, flag) => all.flatMap((flags) => [flags, flags & ~flag]),
    [2 ** count - 1],
  );
  const oneByOne = keys.map((key, index) =>
    when(js`stored & ${1 << index}`, slotAt(object, key, emit).store(fieldOf(index))),
  );
  const creation = layouts.reduceRight(
    (otherwise, flags) => {
      const members = keys.flatMap((key, index) =>
        flags & (1 << index) ? js`${key}: ${fieldOf(index)}` : [],
      );
      return when(js`stored === ${flags}`, js`output = { ${list(members)} };`, otherwise);
    },
    js`${[js`output = {};`, ...oneByOne]}`,
  );
  return [
    js`let output, stored = 0, ${list(keys.map((_, index) => fieldOf(index)))};
      leading: {
        ${entries.slice(0, count)}
      }`,
    creation,
    when(mustStop(emit), BUILT),
    ...entries.slice(count),
  ];
}
