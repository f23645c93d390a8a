import { listOf } from '../../analysis/draft.ts';
import type { LooseNode } from '../../types/nodes.ts';
import { converts, findAction, hintOf, isText, objectOf, type Parts, withHint } from './nodes.ts';

/** What a field holds. It decides which rules the field can have, and what it compares with. */
export type Holds =
  | 'text'
  | 'number'
  | 'date'
  | 'time'
  | 'choice'
  | 'choices'
  | 'boolean'
  | 'file'
  | 'list'
  | 'group'
  | 'other';

/** An entry of the palette. */
export interface FieldType {
  readonly name: string;
  readonly holds: Holds;
  /** A path in a square of 16. */
  readonly icon: string;
  /** A new field's schema, before it gets a label. */
  readonly schema: LooseNode;
  /** The message for a field that is required and left blank. */
  readonly missing: string;
  /** The checks that make a text of this type, and what they ask for. */
  readonly format?: { readonly types: readonly string[]; readonly words: string };
}

const FILL_IN = 'Fill in this field';
const CHOOSE = 'Choose one of the options';
const OPTIONS: LooseNode = { type: 'picklist', options: ['Option 1', 'Option 2'], message: CHOOSE };

function hinted(name: string, control: string, icon: string): FieldType {
  const schema = withHint({ type: 'string' }, 'control', control);
  return { name, holds: 'text', icon, schema, missing: FILL_IN };
}

function formatted(
  name: string,
  holds: Holds,
  types: [string, ...string[]],
  what: string,
  icon: string,
): FieldType {
  const schema = { type: 'string', pipe: [{ type: types[0], message: `Enter ${what}` }] };
  return { name, holds, icon, schema, missing: FILL_IN, format: { types, words: `Is ${what}` } };
}

function plain(
  name: string,
  holds: Holds,
  schema: LooseNode,
  missing: string,
  icon: string,
): FieldType {
  return { name, holds, icon, schema, missing };
}

// biome-ignore format: a table
const types = {
  text: plain('Text', 'text', { type: 'string' }, FILL_IN, 'M3 4.5V3h10v1.5M8 3v10M6 13h4'),
  longText: hinted('Long text', 'textarea', 'M2.5 4h11M2.5 8h11M2.5 12h7'),
  email: formatted('Email', 'text', ['email', 'rfc_email'], 'a valid email address', 'M2 3.5h12v9H2zM2 4.5l6 4.5 6-4.5'),
  phone: hinted('Phone', 'tel', 'M5 1.5h6a1 1 0 0 1 1 1v11a1 1 0 0 1-1 1H5a1 1 0 0 1-1-1v-11a1 1 0 0 1 1-1zM7.5 12h1'),
  link: formatted('Web address', 'text', ['url'], 'a full web address, with https://', 'M6 10l4-4M7 4l1-1a3.2 3.2 0 0 1 5 5l-1 1M9 12l-1 1a3.2 3.2 0 0 1-5-5l1-1'),
  password: hinted('Password', 'password', 'M3.5 7h9v7h-9zM5.5 7V4.5a2.5 2.5 0 0 1 5 0V7'),
  number: plain('Number', 'number', { type: 'number', message: 'Enter a number' }, 'Enter a number', 'M6.5 2.5l-1.5 11M11 2.5l-1.5 11M3 6h10.5M2.5 10H13'),
  date: formatted('Date', 'date', ['iso_date'], 'a date', 'M2.5 3.5h11v10h-11zM2.5 7h11M5.5 2v3M10.5 2v3'),
  time: formatted('Time', 'time', ['iso_time'], 'a time', 'M8 2a6 6 0 1 0 0 12A6 6 0 0 0 8 2zM8 5v3l2 1.5'),
  choice: plain('Choice', 'choice', OPTIONS, CHOOSE, 'M8 2a6 6 0 1 0 0 12A6 6 0 0 0 8 2zM8 6.5a1.5 1.5 0 1 0 0 3 1.5 1.5 0 0 0 0-3z'),
  choices: plain('Several choices', 'choices', { type: 'array', item: OPTIONS }, 'Choose at least one', 'M2 4.5l1.5 1.5 2.5-3M2 11l1.5 1.5 2.5-3M9 4.5h5M9 11.5h5'),
  yesNo: plain('Yes or no', 'boolean', { type: 'boolean' }, 'Check this box to go on', 'M2.5 2.5h11v11h-11zM5.5 8l2 2 3-4'),
  file: plain('File', 'file', { type: 'file', message: 'Choose a file' }, 'Choose a file', 'M3.5 1.5h5.5l3.5 3.5v9.5h-9zM9 1.5V5h3.5'),
  list: plain('List', 'list', { type: 'array', item: { type: 'string' } }, 'Add at least one item', 'M6 4h8M6 8h8M6 12h8M2.5 4h.01M2.5 8h.01M2.5 12h.01'),
  group: plain('Group', 'group', { type: 'object', entries: [] }, FILL_IN, 'M2 2.5h12v11H2zM5 6h6M5 10h6'),
} as const;

export const FIELD_TYPES: Readonly<Record<keyof typeof types, FieldType>> = types;

/** Any schema that the palette lacks. It keeps its place, and its label and help can be edited. */
export const CUSTOM: FieldType = plain(
  'Custom',
  'other',
  { type: 'unknown' },
  FILL_IN,
  'M5.5 4.5L2 8l3.5 3.5M10.5 4.5L14 8l-3.5 3.5',
);

const BY_CONTROL = new Map<unknown, FieldType>([
  ['textarea', types.longText],
  ['password', types.password],
  ['tel', types.phone],
]);

const BY_KIND = new Map<string, FieldType>([
  ['number', types.number],
  ['date', types.date],
  ['boolean', types.yesNo],
  ['file', types.file],
  ['blob', types.file],
  ['array', types.list],
]);

const FORMATTED = Object.values(types).filter(({ format }) => format);

function listsTexts(node: LooseNode): boolean {
  return node.type === 'picklist' && listOf(node.options as unknown[]).every(isText);
}

export function fieldTypeOf(parts: Parts): FieldType {
  const { node } = parts.base;
  if (objectOf(parts)) return types.group;
  if (parts.actions.some((action) => converts(action.node))) return CUSTOM;
  if (listsTexts(node)) return types.choice;
  if (node.type === 'array' && listsTexts(node.item as LooseNode)) return types.choices;
  if (node.type !== 'string') return BY_KIND.get(node.type) ?? CUSTOM;
  return (
    FORMATTED.find(({ format }) => format?.types.some((type) => findAction(parts, type))) ??
    BY_CONTROL.get(hintOf(parts, 'control')) ??
    types.text
  );
}
