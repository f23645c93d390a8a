import { isRecord } from '../../document/checker.ts';
import { encodeText } from '../../document/values.ts';
import type { LooseNode } from '../../types/nodes.ts';
import { kindOf } from '../../types/table.ts';
import type { Holds } from './field-types.ts';
import { isSameJson, isText } from './nodes.ts';
import { firstValue, inputText, type Typed, valueInWords } from './values.ts';

/** The control for the blank in a check's words. `value` is a value of the field itself. */
export type Blank = 'count' | 'value' | 'megabytes' | 'pattern' | 'fileTypes';

/** A rule on one field, in plain words. `…` stands for its value. */
export interface Check {
  readonly on: readonly Holds[];
  readonly words: string;
  /** What the person who fills in the form is told. */
  readonly message?: string;
  readonly blank?: Blank;
  readonly start?: unknown;
  make(value: unknown): LooseNode;
  read(node: LooseNode): unknown;
}

export const MEGABYTE = 1024 * 1024;

const IMAGES = ['image/jpeg', 'image/png', 'image/gif', 'image/webp'];

export const FILE_TYPES: ReadonlyMap<string, readonly string[]> = new Map([
  ['an image', IMAGES],
  ['a PDF', ['application/pdf']],
  ['an image or a PDF', [...IMAGES, 'application/pdf']],
  ['a text or CSV file', ['text/plain', 'text/csv']],
]);

function action(
  on: Holds | Holds[],
  type: string,
  words: string,
  message?: string,
  blank?: Blank,
  start?: unknown,
): Check {
  const make = (requirement: unknown): LooseNode => (blank ? { type, requirement } : { type });
  return { on: [on].flat(), words, message, blank, start, make, read: (node) => node.requirement };
}

/** Holds a date to today, or to some years before it. */
function relative(operator: string, words: string, message: string, start?: number): Check {
  const limit = (years: unknown): unknown =>
    start ? ['shift', ['today'], 0 - Number(years), 'years'] : ['today'];
  return {
    on: ['date'],
    words,
    message,
    ...(start && { blank: 'count', start }),
    make: (years) => ({ type: 'rule', expression: [operator, ['input'], limit(years)] }),
    read: ({ expression }) => 0 - Object(expression)[2]?.[2],
  };
}

const ANY_LETTERS = { tagged: 'regexp', source: '^[A-Za-z]+$', flags: 'u' };

// biome-ignore format: a table
export const CHECKS: readonly Check[] = [
  action('text', 'min_length', 'At least … characters', 'Use at least … characters', 'count', 2),
  action('text', 'max_length', 'At most … characters', 'Use at most … characters', 'count', 100),
  action('text', 'length', 'Exactly … characters', 'Use exactly … characters', 'count', 5),
  action('text', 'digits', 'Digits only', 'Use digits only'),
  action('text', 'starts_with', 'Starts with …', 'Must start with …', 'value'),
  action('text', 'ends_with', 'Ends with …', 'Must end with …', 'value'),
  action('text', 'includes', 'Contains …', 'Must contain …', 'value'),
  action('text', 'regex', 'Matches the pattern …', 'This is not in the right format', 'pattern', ANY_LETTERS),
  action('text', 'trim', 'Remove spaces at both ends'),
  action('text', 'to_lower_case', 'Store in lower case'),
  action('number', 'integer', 'A whole number', 'Enter a whole number'),
  action('number', 'min_value', 'At least …', 'Enter … or more', 'value'),
  action('number', 'max_value', 'At most …', 'Enter … or less', 'value', 100),
  action('number', 'gt_value', 'More than …', 'Enter more than …', 'value'),
  action('number', 'lt_value', 'Less than …', 'Enter less than …', 'value', 100),
  action('number', 'multiple_of', 'A multiple of …', 'Enter a multiple of …', 'count', 5),
  relative('>=', 'Today or later', 'Choose today or a later date'),
  relative('<=', 'Today or earlier', 'Choose today or an earlier date'),
  relative('<=', 'At least … years ago', 'Must be at least … years ago', 18),
  action(['date', 'time'], 'min_value', 'No earlier than …', 'Choose … or later', 'value'),
  action(['date', 'time'], 'max_value', 'No later than …', 'Choose … or earlier', 'value'),
  action('choices', 'min_length', 'At least … chosen', 'Choose at least …', 'count', 2),
  action('choices', 'max_length', 'At most … chosen', 'Choose at most …', 'count', 2),
  action('list', 'min_length', 'At least … items', 'Add at least … items', 'count', 2),
  action('list', 'max_length', 'At most … items', 'Add at most … items', 'count', 5),
  action('file', 'max_size', 'At most … MB', 'Choose a file of at most … MB', 'megabytes', 5 * MEGABYTE),
  action('file', 'mime_type', 'Must be …', 'Choose …', 'fileTypes', IMAGES),
];

/** Whether the control for a blank can show a value as it is. */
function fits(blank: Blank | undefined, value: unknown, { type }: Typed): boolean {
  if (blank === 'pattern') return isRecord(value) && value.tagged === 'regexp';
  if (blank === 'fileTypes') return nameOfFileTypes(value) !== undefined;
  if (blank !== 'value' || type.holds === 'number') return !blank || typeof value === 'number';
  return type.holds === 'date' ? /^\d{4}-\d\d-\d\d$/.test(inputText(value)) : isText(value);
}

export function nameOfFileTypes(types: unknown): string | undefined {
  return [...FILE_TYPES].find(([, listed]) => isSameJson(listed, types))?.[0];
}

/** The check that says all that an action does, if there is one. */
export function checkOf(
  { message: _message, ...node }: LooseNode,
  field: Typed,
): Check | undefined {
  return CHECKS.find(
    ({ on, make, read, blank }) =>
      on.includes(field.type.holds) &&
      isSameJson(make(read(node)), node) &&
      fits(blank, read(node), field),
  );
}

/** A check's words or its message, with its value in the blank. */
export function filledIn(text: string, { blank }: Check, value: unknown, field: Typed): string {
  const words: Partial<Record<Blank, () => unknown>> = {
    megabytes: () => Number(((value as number) / MEGABYTE).toPrecision(3)),
    fileTypes: () => nameOfFileTypes(value),
  };
  const shown = (blank && words[blank]?.()) ?? valueInWords(value, field);
  return (value === 1 ? text.replace(/(… \w+)s\b/, '$1') : text).replace('…', () => `${shown}`);
}

export function createCheck(check: Check, field: Typed, value?: unknown): LooseNode {
  const chosen = value ?? check.start ?? firstValue(field);
  const message = check.message && encodeText(filledIn(check.message, check, chosen, field));
  return { ...check.make(chosen), ...(message && { message }) };
}

/** Gives a check another value. A message that nobody has reworded follows. */
export function withValue(node: LooseNode, check: Check, field: Typed, value: unknown): LooseNode {
  const isReworded = !isSameJson(node, createCheck(check, field, check.read(node)));
  return isReworded ? { ...node, ...check.make(value) } : createCheck(check, field, value);
}

export function takesMessage(node: LooseNode): boolean {
  return Object.hasOwn(kindOf(node).fields, 'message');
}
