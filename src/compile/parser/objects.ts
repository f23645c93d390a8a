import type { LiveItem } from '../../valibot/live.ts';
import { type Entry, fillsIn, type Plan, restOf } from '../analysis/plan.ts';
import { STRING, typesOf } from '../analysis/value-types.ts';
import { absenceOf, defaultOf, isGiven, isPresent, substitute } from '../emit/absence.ts';
import {
  and,
  block,
  type Code,
  choose,
  FALSE,
  js,
  member,
  NOTHING,
  not,
  or,
  TRUE,
  when,
} from '../emit/code.ts';
import type { Emitter } from '../emit/emitter.ts';
import { DATASET, INPUT, ITEM, KEY, subject } from '../emit/names.ts';
import { uses } from '../emit/variables.ts';
import { hasType } from '../guard/leaves.ts';
import { isExtraKey } from '../guard/objects.ts';
import { fillEntries, type Slot, slotAt } from './output.ts';
import {
  BUILT,
  type BuilderRule,
  builderFor,
  needsNoParse,
  parsePart,
  pathTo,
  raise,
  stopIfAborting,
  takePart,
  withOutput,
} from './parts.ts';
import { findPresent } from './presence.ts';

const AT_KEY = { type: 'object', key: KEY } as const;

/** Statements that parse `item` and keep it. A JSON object keeps it even as it stops. */
function parseAndKeep(
  object: Plan,
  schema: Plan | undefined,
  key: Code,
  keep: Code,
  stop: Code,
  emit: Emitter,
): Code {
  const after = stopIfAborting(emit, js`${[object.json ? keep : NOTHING, stop]}`);
  return js`${[schema ? parsePart(schema, { type: 'object', key }, emit, { after }) : NOTHING, keep]}`;
}

function raiseAtKey(object: Plan, input: Code, expected: Code, emit: Emitter): Code {
  const path = pathTo({ ...AT_KEY, origin: 'key', value: js`input[key]` }, emit);
  return raise(object, emit, 'key', { input, expected, path });
}

const QUOTED_KEY = /* @__PURE__ */ js`'"' + key + '"'`;

/** A statement for a missing key. Live code has its message ready, and printed code shares one line. */
function raiseMissing(object: Plan, key: string, emit: Emitter): Code {
  if (emit.target.live(object)) {
    const { kind, type, reference, message } = object.item;
    const item = { kind, type, reference, message, expects: `"${key}"` } as LiveItem;
    const place = {
      type: 'object',
      key: js`${key}`,
      origin: 'key',
      value: member(INPUT, key),
    } as const;
    return raise({ ...object, item }, emit, 'key', {
      input: js`undefined`,
      path: pathTo(place, emit),
    });
  }
  const body = raiseAtKey(object, js`undefined`, QUOTED_KEY, emit);
  const miss = emit.program.declare('miss', [...emit.parameters, INPUT, KEY], body);
  return js`${miss}(${emit.arguments}, input, ${key});`;
}

/**
 * An entry that names its key once, so that it compresses well. The engine still sees one key at
 * each place. What the entry's own test does not settle is left to a function that all share.
 */
function parseEntryBriefly(object: Plan, [key, entry]: Entry, emit: Emitter): Code {
  const [value, present] = [js`input[key]`, isPresent(object, INPUT, KEY, emit)];
  const given = and(present, isGiven(object, entry, value));
  const missing = emit.target.raise(object, 'key', { expected: QUOTED_KEY }, js`{}`);
  const result = choose(given, emit.parse(js`run`, value), missing);
  const body = js`return ${takePart(result, AT_KEY, emit)};`;
  const shared = emit.program.declare('entry', [DATASET, INPUT, KEY, js`run`], body);
  const parse = js`${shared}(dataset, input, key, ${emit.parserOf(entry)})`;

  const { optional } = absenceOf(entry);
  const isThere = optional === TRUE ? TRUE : given;
  const passes = needsNoParse(entry, ITEM, emit);
  const store =
    passes === FALSE
      ? js`output[key] = ${choose(isThere, takePart(emit.parse(entry, value), AT_KEY, emit), parse)};`
      : js`item = ${value};
        output[key] = ${choose(and(isThere, passes), ITEM, parse)};`;
  return js`key = ${key};
    ${when(or(not(optional), present), store)}`;
}

function parseEntry(
  object: Plan,
  [key, entry]: Entry,
  hasKey: Code,
  { store, stop }: Slot,
  emit: Emitter,
): Code {
  const present = and(hasKey, isGiven(object, entry, member(INPUT, key)));
  const { optional, hasDefault, hasFallback } = absenceOf(entry);
  const value =
    hasDefault === FALSE
      ? member(INPUT, key)
      : choose(present, member(INPUT, key), defaultOf(entry, emit));
  const parse = parseAndKeep(object, entry, js`${key}`, store(ITEM), stop, emit);

  let otherwise = NOTHING;
  if (optional !== TRUE && hasFallback !== TRUE) {
    const report = js`${[raiseMissing(object, key, emit), stopIfAborting(emit, stop)]}`;
    otherwise = when(not(optional), report);
  }
  if (hasFallback !== FALSE) {
    otherwise = when(hasFallback, store(substitute(entry.item, 'fallback', emit)), otherwise);
  }
  return when(
    hasDefault === TRUE ? TRUE : or(present, hasDefault),
    js`${[js`item = ${value};`, parse]}`,
    otherwise,
  );
}

/** Valibot's own record may change its keys, and leaves out those of the wrong type. */
function parseRecordEntry(record: Plan, emit: Emitter): Code {
  const { key, value } = record.parts;
  const passes = needsNoParse(key, KEY, emit, STRING);
  const keep =
    record.json || passes === TRUE
      ? slotAt(record, undefined, emit).store(ITEM)
      : js`if (name.typed) output[name.value] = item;`;
  const parseValue = parseAndKeep(record, value, KEY, keep, BUILT, emit);
  if (passes === TRUE) return parseValue;
  const parseKey = js`${[
    js`name = ${emit.parse(key, KEY)};`,
    record.json ? NOTHING : js`for (const issue of name.issues ?? []) issue.path = undefined;`,
    js`${takePart(js`name`, { ...AT_KEY, origin: 'key' }, emit)};`,
    stopIfAborting(emit, BUILT),
  ]}`;
  return js`let name: any = { typed: true, value: key };
    ${[when(not(passes), parseKey), parseValue]}`;
}

function parseExtra(object: Plan, emit: Emitter): Code {
  if (object.type === 'strict_object')
    return js`${[raiseAtKey(object, KEY, js`"never"`, emit), js`break;`]}`;
  const parse =
    object.type === 'record'
      ? parseRecordEntry(object, emit)
      : parseAndKeep(
          object,
          restOf(object),
          KEY,
          slotAt(object, undefined, emit).store(ITEM),
          BUILT,
          emit,
        );
  return js`let item: any = input[key];
    ${parse}`;
}

export const buildObject: BuilderRule = (plan, emit) => {
  const entries = plan.parts.entries ?? [];
  const { setup, present } = findPresent(plan, emit);
  const isBrief = ([key, entry]: Entry): boolean =>
    emit.target.lean && !fillsIn(entry) && key !== '__proto__';
  const parseAt = (index: number, slot: Slot): Code => {
    const [key, entry] = entries[index] as Entry;
    return isBrief([key, entry])
      ? parseEntryBriefly(plan, [key, entry], emit)
      : parseEntry(plan, [key, entry], present[index] as Code, slot, emit);
  };
  const declared = emit.target.lean
    ? entries.map(([key], index) => parseAt(index, slotAt(plan, key, emit)))
    : fillEntries(plan, emit, parseAt);
  const extras = (): Code => when(isExtraKey(plan, INPUT, emit), parseExtra(plan, emit));
  const statements = [
    uses(declared, ITEM) ? js`let item: any;` : NOTHING,
    entries.some(isBrief) ? js`let key: any;` : NOTHING,
    setup,
    ...declared,
    plan.type === 'object' ? NOTHING : js`for (const key in input) ${block(extras())}`,
  ];
  const isObject = hasType(subject(INPUT), typesOf(plan));
  return emit.target.lean
    ? withOutput(plan, isObject, js`{}`, emit, () => statements)
    : builderFor(plan, isObject, emit, statements);
};
