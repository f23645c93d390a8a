import { type Entry, fillsIn, OBJECT_TYPES, type Plan, restOf, rowsFor } from '../analysis/plan.ts';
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
import { DATASET, INPUT, ITEM, KEY, OUTPUT, subject } from '../emit/names.ts';
import { hasType } from '../guard/leaves.ts';
import { isExtraKey } from '../guard/objects.ts';
import {
  DONE,
  mustStop,
  needsNoParse,
  type ParserRule,
  parsePart,
  pathTo,
  raise,
  stopIfAborting,
  takePart,
  withOutput,
} from './parts.ts';
import { findPresent } from './presence.ts';

const AT_KEY = { type: 'object', key: KEY } as const;

/** A statement that sets a key of the output, or `key`. Only a JSON object can have `__proto__`. */
function store({ json }: Plan, key: string | undefined, value: Code, { target }: Emitter): Code {
  if (json && (key ?? '__proto__') === '__proto__') {
    return js`${target.runtime('setEntry')}(output, ${key ?? KEY}, ${value});`;
  }
  return js`${key === undefined ? js`output[key]` : member(OUTPUT, key)} = ${value};`;
}

/** Statements that parse `item` and keep it. A JSON object keeps it even as it stops. */
function parseAndKeep(
  object: Plan,
  schema: Plan | undefined,
  key: Code,
  keep: Code,
  emit: Emitter,
): Code {
  const after = when(mustStop(emit), js`${[object.json ? keep : NOTHING, DONE]}`);
  return js`${[schema ? parsePart(schema, { type: 'object', key }, emit, { after }) : NOTHING, keep]}`;
}

function raiseAtKey(object: Plan, input: Code, expected: Code, emit: Emitter): Code {
  const path = pathTo({ ...AT_KEY, origin: 'key', value: js`input[key]` }, emit);
  return raise(object, emit, 'key', { input, expected, path });
}

const QUOTED_KEY = /* @__PURE__ */ js`'"' + key + '"'`;

/** One line for an entry, through a function that all entries share. It is slower, but shorter. */
function parseEntryBriefly(object: Plan, [key, entry]: Entry, emit: Emitter): Code {
  const missing = emit.target.raise(object, 'key', { expected: QUOTED_KEY }, js`{}`);
  const result = choose(
    and(isPresent(object, INPUT, KEY, emit), isGiven(object, entry, js`input[key]`)),
    emit.parse(js`run`, js`input[key]`),
    missing,
  );
  const body = js`dataset.value[key] = ${takePart(result, AT_KEY, emit)};`;
  const shared = emit.program.declare('entry', [DATASET, INPUT, KEY, js`run`], body);
  const isNeeded = or(not(absenceOf(entry).optional), isPresent(object, INPUT, js`${key}`, emit));
  return when(isNeeded, js`${shared}(dataset, input, ${key}, ${emit.parserOf(entry)});`);
}

function parseEntry(object: Plan, [key, entry]: Entry, hasKey: Code, emit: Emitter): Code {
  const present = and(hasKey, isGiven(object, entry, member(INPUT, key)));
  const { optional, hasDefault, hasFallback } = absenceOf(entry);
  const value =
    hasDefault === FALSE
      ? member(INPUT, key)
      : choose(present, member(INPUT, key), defaultOf(entry, emit));
  const parse = parseAndKeep(object, entry, js`${key}`, store(object, key, ITEM, emit), emit);

  let otherwise = NOTHING;
  if (optional !== TRUE && hasFallback !== TRUE) {
    const parameters = [...emit.parameters, INPUT, KEY];
    const miss = emit.program.declare(
      'miss',
      parameters,
      raiseAtKey(object, js`undefined`, QUOTED_KEY, emit),
    );
    otherwise = when(
      not(optional),
      js`${[js`${miss}(${emit.arguments}, input, ${key});`, stopIfAborting(emit)]}`,
    );
  }
  if (hasFallback !== FALSE) {
    otherwise = when(
      hasFallback,
      store(object, key, substitute(entry.item, 'fallback', emit), emit),
      otherwise,
    );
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
      ? store(record, undefined, ITEM, emit)
      : js`if (name.typed) output[name.value] = item;`;
  const parseValue = parseAndKeep(record, value, KEY, keep, emit);
  if (passes === TRUE) return parseValue;
  const parseKey = js`${[
    js`name = ${emit.parse(key, KEY)};`,
    record.json ? NOTHING : js`for (const issue of name.issues ?? []) issue.path = undefined;`,
    js`${takePart(js`name`, { ...AT_KEY, origin: 'key' }, emit)};`,
    stopIfAborting(emit),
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
      : parseAndKeep(object, restOf(object), KEY, store(object, undefined, ITEM, emit), emit);
  return js`let item: any = input[key];
    ${parse}`;
}

const object: ParserRule = (plan, emit) => {
  const entries = plan.parts.entries ?? [];
  const isBrief = ([key, entry]: Entry): boolean =>
    emit.target.lean && !fillsIn(entry) && key !== '__proto__';
  const { setup, present } = findPresent(plan, emit);
  const extras = (): Code => when(isExtraKey(plan, INPUT, emit), parseExtra(plan, emit));
  return withOutput(plan, hasType(subject(INPUT), typesOf(plan)), js`{}`, emit, () => [
    entries.every(isBrief) ? NOTHING : js`let item: any;`,
    setup,
    ...entries.map((entry, index) =>
      isBrief(entry)
        ? parseEntryBriefly(plan, entry, emit)
        : parseEntry(plan, entry, present[index] as Code, emit),
    ),
    plan.type === 'object' ? NOTHING : js`for (const key in input) ${block(extras())}`,
  ]);
};

export const OBJECTS: Readonly<Record<string, ParserRule>> = rowsFor(OBJECT_TYPES, object);
