import { type Plan, rowsFor, TUPLE_TYPES } from '../analysis/plan.ts';
import { ARRAY } from '../analysis/value-types.ts';
import { block, type Code, js, NOTHING, when } from '../emit/code.ts';
import type { Emitter } from '../emit/emitter.ts';
import { INPUT, KEY, subject } from '../emit/names.ts';
import { hasType, isInstance } from '../guard/leaves.ts';
import {
  BUILT,
  type BuilderRule,
  builderFor,
  DONE,
  type ParserRule,
  parsePart,
  pathTo,
  raise,
  stopIfAborting,
  takePart,
  withOutput,
} from './parts.ts';

function parseItem(item: Plan | undefined, key: Code, emit: Emitter): Code {
  const value = js`input[${key}]`;
  const place = { type: 'array', key } as const;
  if (!item) return js`output.push(${value});`;
  if (emit.target.lean) return js`output.push(${takePart(emit.parse(item, value), place, emit)});`;
  return block(
    js`${[js`let item: any = ${value};`, parsePart(item, place, emit), js`output.push(item);`]}`,
  );
}

function parseRest(plan: Plan, first: number, emit: Emitter): Code {
  const { type, parts } = plan;
  if (type === 'tuple') return NOTHING;
  if (type !== 'strict_tuple') {
    return js`for (let key = ${first}; key < input.length; key++) ${parseItem(parts.item ?? parts.rest, KEY, emit)}`;
  }
  const input = js`input[${first}]`;
  const path = pathTo({ type: 'array', key: js`${first}`, value: input }, emit);
  return when(
    js`input.length > ${first}`,
    raise(plan, emit, 'type', { input, expected: js`"never"`, path }),
  );
}

const list: ParserRule = (plan, emit) => {
  const { items = [] } = plan.parts;
  const body = withOutput(plan, hasType(subject(INPUT), ARRAY), js`[]`, emit, () => [
    ...items.map((item, index) => parseItem(item, js`${index}`, emit)),
    parseRest(plan, items.length, emit),
  ]);
  if (!plan.json) return body;
  return js`const input = dataset.value;
    ${emit.program.declare('run', emit.parameters, body)}(${emit.arguments});
    if (Array.isArray(input)) dataset.value.splice(input.length);
    ${DONE}`;
};

/** An array that grows by `push` is copied as it does, so this one has its length from the start. */
export const buildArray: BuilderRule = (plan, emit) => {
  const after = stopIfAborting(emit, js`${[js`output.length = key;`, BUILT]}`);
  const parse = parsePart(plan.parts.item, { type: 'array', key: KEY }, emit, { after });
  const loop = js`for (let key = 0; key < input.length; key++) {
    ${[js`let item: any = input[key];`, parse, js`output[key] = item;`]}
  }`;
  const [isArray, empty] = [hasType(subject(INPUT), ARRAY), js`new Array(input.length)`];
  return emit.target.lean
    ? withOutput(plan, isArray, empty, emit, () => [loop])
    : builderFor(plan, isArray, emit, [js`const output: any = ${empty};`, loop]);
};

const set: ParserRule = (plan, emit) => {
  const parse = parsePart(plan.parts.value, { type: 'set', key: js`null` }, emit);
  const loop = js`for (let item of input) ${block(js`${[parse, js`output.add(item);`]}`)}`;
  return withOutput(plan, isInstance(INPUT, js`Set`), js`new Set()`, emit, () => [loop]);
};

const map: ParserRule = (plan, emit) => {
  const body = [
    js`let name = key;`,
    parsePart(plan.parts.key, { type: 'map', origin: 'key', key: KEY }, emit, {
      variable: js`name`,
    }),
    parsePart(plan.parts.value, { type: 'map', key: KEY }, emit),
    js`output.set(name, item);`,
  ];
  const loop = js`for (let [key, item] of input) ${block(js`${body}`)}`;
  return withOutput(plan, isInstance(INPUT, js`Map`), js`new Map()`, emit, () => [loop]);
};

export const COLLECTIONS: Readonly<Record<string, ParserRule>> = {
  ...rowsFor(TUPLE_TYPES, list),
  set,
  map,
};
