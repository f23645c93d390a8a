import type { Measure } from '../../types/kind.ts';
import type { NodeType } from '../../types/nodes.ts';
import { kindOf } from '../../types/table.ts';
import type { Term } from '../terms.ts';
import { showNode, showValue } from './wording.ts';

const TYPES: Partial<Record<NodeType, string>> = {
  string: 'text',
  number: 'a number',
  bigint: 'a whole number',
  boolean: 'yes or no',
  date: 'a date',
  file: 'a file',
  blob: 'a file',
  picklist: 'a choice',
  enum: 'a choice',
  array: 'a list',
  object: 'a group',
  strict_object: 'a group',
  loose_object: 'a group',
};

/** What a value must do. `…` stands for the requirement. */
const DEMANDS: Partial<Record<NodeType, string>> = {
  non_empty: 'not be empty',
  empty: 'be empty',
  email: 'be an email address',
  rfc_email: 'be an email address',
  url: 'be a web address',
  uuid: 'be a UUID',
  digits: 'be digits',
  iso_date: 'be a date',
  iso_time: 'be a time',
  iso_date_time: 'be a date and time',
  iso_timestamp: 'be a timestamp',
  integer: 'be a whole number',
  multiple_of: 'be a multiple of …',
  value: 'be …',
  not_value: 'not be …',
  values: 'be one of …',
  not_values: 'not be one of …',
  min_value: 'be at least …',
  max_value: 'be at most …',
  gt_value: 'be more than …',
  lt_value: 'be less than …',
  regex: 'match …',
  starts_with: 'start with …',
  ends_with: 'end with …',
  includes: 'include …',
  excludes: 'not include …',
  mime_type: 'be a file of type …',
  check: 'pass the check …',
};

const OF_DATES: Partial<Record<NodeType, string>> = {
  min_value: 'be … or later',
  max_value: 'be … or earlier',
  gt_value: 'be after …',
  lt_value: 'be before …',
};

const EDITS: Partial<Record<NodeType, string>> = {
  trim: 'trimmed',
  to_lower_case: 'put in lower case',
  to_upper_case: 'put in upper case',
};

const NOTES: Partial<Record<NodeType, string>> = {
  title: 'label',
  description: 'help text',
  metadata: 'display settings',
  examples: 'examples',
};

const BOUNDS = {
  min: 'have at least',
  max: 'have at most',
  exact: 'have exactly',
  not: 'not have exactly',
};

function unitOf(measure: Measure, core: Term): string {
  const { gives } = kindOf(core);
  if (measure === 'words') return 'word';
  if (measure === 'bytes' || gives === 'blob') return 'byte';
  return gives === 'string' ? 'character' : 'item';
}

/** The type of a schema, for someone who does not program. */
export function sayType(core: Term): string {
  return TYPES[core.type as NodeType] ?? showNode(core);
}

/** What a check on a schema asks of a value: `have at least 2 characters`. */
function demandOf(check: Term, core: Term): string | undefined {
  const type = check.type as NodeType;
  if (type === 'dictionary' && check.kind === 'validation')
    return `pass the check ${showNode(check).replace(/^dictionary\./, '')}`;
  const shown = [check.requirement]
    .flat()
    .map(showValue)
    .join(', ')
    .replace(/^dictionary\.|T00:00:00.000Z$/, '');
  const phrase = (/^"?\d{4}-\d\d-\d\d/.test(shown) && OF_DATES[type]) || DEMANDS[type];
  if (phrase) return phrase.replace('…', () => shown);
  const [bound, measure] = kindOf(check).counts ?? [];
  return (
    bound &&
    measure &&
    `${BOUNDS[bound]} ${shown} ${unitOf(measure, core)}${shown === '1' ? '' : 's'}`
  );
}

/** Says that a step of a pipe was added, removed or replaced, if there are plain words for it. */
export function sayStepChange(
  old: Term | undefined,
  now: Term | undefined,
  core: Term,
): string | undefined {
  const type = (now ?? old)?.type as NodeType;
  const [was, is] = [old && demandOf(old, core), now && demandOf(now, core)];
  if (was && is)
    return was === is ? undefined : `must now ${is} (before: ${was.replace(/^(be|have) /, '')})`;
  if (was) return was.startsWith('not ') ? `may now ${was.slice(4)}` : `no longer has to ${was}`;
  if (is) return `must now ${is}`;
  if (EDITS[type]) return `is ${now ? 'now' : 'no longer'} ${EDITS[type]}`;
  const text = now && type === 'title' ? `${old ? ' to' : ''} ${showValue(now.title)}` : '';
  return (
    NOTES[type] && `${old ? (now ? 'changed' : 'removed') : 'added'} the ${NOTES[type]}${text}`
  );
}
