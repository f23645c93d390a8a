import type { NodeType } from '../types/nodes.ts';
import { categoryOf } from '../types/pipes.ts';
import { isAmong, kindOf } from '../types/table.ts';
import type { Term, Terms } from './terms.ts';

/** Formats whose texts have no spaces at their ends. */
const SPACELESS: readonly NodeType[] = [
  'email',
  'rfc_email',
  'uuid',
  'digits',
  'slug',
  'iso_date',
  'iso_time',
  'iso_date_time',
  'iso_timestamp',
];

/** Formats of ASCII text that take both cases. */
const CASELESS: readonly NodeType[] = ['email', 'rfc_email', 'uuid', 'digits'];

const CASES: Partial<Record<NodeType, string>> = { to_lower_case: 'lower', to_upper_case: 'upper' };

const isTrim = (step: Term): boolean => isAmong(step, ['trim', 'trim_start', 'trim_end']);

/** The check that passes just the texts that a step gives, if there is one. The step leaves those alone. */
export function markOf(terms: Terms, step: Term): Term | undefined {
  if (step.type === 'trim') return terms.make({ type: 'trimmed' });
  const operator = CASES[step.type as NodeType];
  return operator
    ? terms.make({ type: 'rule', expression: ['==', ['input'], [operator, ['input']]] })
    : undefined;
}

/** Whether a step gives back unchanged any text that has passed some checks. */
export function isIdle(terms: Terms, step: Term, checks: readonly Term[]): boolean {
  if (isTrim(step)) return checks.some((check) => isAmong(check, ['trimmed', ...SPACELESS]));
  return checks.includes(markOf(terms, step) as Term);
}

/** The checks right after a trim that the text has passed before it too. */
export function checksBeforeTrim([step, ...later]: readonly Term[]): Term[] {
  const end = later.findIndex((item) => categoryOf(item) !== 'validation');
  return (step && isTrim(step) ? later.slice(0, end < 0 ? undefined : end) : []).filter((check) =>
    isAmong(check, ['non_empty', 'min_length', 'min_code_points']),
  );
}

/** Those of the checks that a text has passed which still hold after a step. */
export function checksAfter(terms: Terms, step: Term, checks: readonly Term[]): Term[] {
  const isAscii = checks.some((check) => isAmong(check, CASELESS));
  const lower = markOf(terms, terms.make({ type: 'to_lower_case' }));
  const upper = markOf(terms, terms.make({ type: 'to_upper_case' }));
  return checks.filter((check) => {
    const [bound, measure] = kindOf(check).counts ?? [];
    const isLength = measure === 'length' || measure === 'code_points';
    if (isTrim(step)) return (isLength && bound === 'max') || check === lower || check === upper;
    if (!(step.type in CASES)) return false;
    // A change of case can make a text longer, but never shorter.
    return (
      isAmong(check, ['trimmed', 'non_empty', ...CASELESS]) ||
      (isLength && (isAscii || bound === 'min'))
    );
  });
}
