import { describe } from '../../../document/errors.ts';
import { FORMAT_TEST_NAMES } from '../../../runtime/format-names.ts';
import type { ActionNode } from '../../../types/nodes.ts';
import { kindOf } from '../../../types/table.ts';
import { actionOfPattern } from '../../action-patterns.ts';
import { FORMAT_PATTERNS } from '../../format-patterns.ts';
import { storeRegex } from '../build/nodes.ts';
import { ARRAY, NUMBER, OBJECT, STRING, TYPES_BY_NAME, type Types } from '../json-types.ts';
import type { Rule } from '../rules.ts';
import type { KeywordReader, Site } from './site.ts';

function action(on: Types, node: ActionNode): Rule {
  return { kind: 'action', on, action: node };
}

function readType(site: Site): Rule {
  const value = site.get('type');
  const names = Array.isArray(value) ? value : [value];
  if (!names.length) site.fail(['type'], 'is empty. Name a type, or remove it.');
  let types = 0;
  for (const [index, name] of names.entries()) {
    const known = TYPES_BY_NAME.get(name);
    if (!known) {
      const reason = `${describe(name)} is not a type. Use one of ${[...TYPES_BY_NAME.keys()].map(describe).join(', ')}.`;
      site.fail(names === value ? ['type', index] : ['type'], reason);
    }
    types |= known;
  }
  return { kind: 'type', types };
}

function readValues(site: Site, keyword: string): Rule {
  const values = keyword === 'enum' ? (site.list(keyword) as unknown[]) : [site.get(keyword)];
  for (const value of values) site.context.budget.countValue(value, site.place, [keyword]);
  site.warnIfRounded(keyword, values);
  return { kind: 'enum', values };
}

function readBound(site: Site, keyword: string): number {
  const bound = site.number(keyword) as number;
  // From here on a bound is the range of a type such as int64, and data is rounded as it is.
  if (Math.abs(bound) < 2 ** 63) site.warnIfRounded(keyword, bound);
  return bound;
}

/** Reads a bound on numbers, which in draft 4 a flag beside it makes exclusive. */
function inclusiveBound(
  type: 'min_value' | 'max_value',
  flag: string,
  strict: 'gt_value' | 'lt_value',
): KeywordReader {
  return (site, keyword) => {
    const requirement = readBound(site, keyword);
    const exclusive = site.get(flag) === true;
    return action(NUMBER, { type: exclusive ? strict : type, requirement });
  };
}

function exclusiveBound(type: 'gt_value' | 'lt_value'): KeywordReader {
  return (site, keyword) => {
    const value = site.get(keyword);
    if (site.dialect.flagsBounds) {
      if (typeof value !== 'number') return void site.flag(keyword);
      site.asInOtherDraft(
        keyword,
        `is ${value}, the bound itself, as in later drafts`,
        'Make it true or false',
      );
    } else if (typeof value === 'boolean') {
      const remedy = 'Make it the bound itself, or declare that version';
      return void site.asInOtherDraft(keyword, 'is a flag, as in draft 4 and OpenAPI 3.0', remedy);
    }
    return action(NUMBER, { type, requirement: readBound(site, keyword) });
  };
}

function readMultipleOf(site: Site, keyword: string): Rule {
  const requirement = site.number(keyword) as number;
  if (requirement <= 0) site.fail([keyword], `is ${requirement}. Make it a number above 0.`);
  site.warnIfRounded(keyword, requirement);
  // Valibot's `%` is exact for divisors that binary can hold, such as 5 or 0.25.
  const type = Number.isInteger(requirement * 1024) ? 'multiple_of' : 'decimal_multiple_of';
  return action(NUMBER, { type, requirement });
}

type CountType = `${'min' | 'max'}_${'length' | 'code_points' | 'entries'}`;

function countBound(on: Types, type: CountType): KeywordReader {
  return (site, keyword) => {
    const requirement = Math.abs(site.count(keyword) as number);
    if (!requirement && kindOf({ type }).counts?.[0] === 'min') return undefined;
    // Whether a string is empty does not depend on how it is counted.
    if (type === 'min_code_points' && requirement === 1)
      return action(on, { type: 'min_length', requirement });
    if (type === 'max_code_points' && !requirement)
      return action(on, { type: 'max_length', requirement });
    return action(on, { type, requirement });
  };
}

function readPatternKeyword(site: Site, keyword: string): Rule {
  const source = site.text(keyword) as string;
  const known = actionOfPattern(source);
  return action(
    STRING,
    known ?? { type: 'regex', requirement: storeRegex(site.regex(source, [keyword])) },
  );
}

/** The rule for a format, unless it is unknown or formats are ignored. */
export function formatRule(site: Site): Rule | undefined {
  const format = site.text('format');
  if (format === undefined || site.context.options.formats === 'ignore') return undefined;
  // Valibot's other formats reject ordinary values, or differ between its releases.
  if (format === 'email') return action(STRING, { type: 'rfc_email' });
  if (format === 'ipv4') return action(STRING, { type: 'ipv4' });
  if (Object.hasOwn(FORMAT_TEST_NAMES, format))
    return action(STRING, { type: 'string_format', format });
  return FORMAT_PATTERNS.has(format) ? { kind: 'format', format } : undefined;
}

function readRequired(site: Site, keyword: string): Rule | undefined {
  const value = site.get(keyword);
  if (typeof value === 'boolean') {
    const reason = `is ${value}, as in draft 3. List the property in the required array of its object instead.`;
    site.fail([keyword], reason);
  }
  const keys = site.keys(value, [keyword]);
  return keys.length ? { kind: 'required', keys } : undefined;
}

/** The keywords that hold no schema, in the order in which their actions are written. */
export function assertionReaders(): Record<string, KeywordReader> {
  return {
    type: readType,
    const: readValues,
    enum: readValues,
    minimum: inclusiveBound('min_value', 'exclusiveMinimum', 'gt_value'),
    exclusiveMinimum: exclusiveBound('gt_value'),
    maximum: inclusiveBound('max_value', 'exclusiveMaximum', 'lt_value'),
    exclusiveMaximum: exclusiveBound('lt_value'),
    multipleOf: readMultipleOf,
    minLength: countBound(STRING, 'min_code_points'),
    maxLength: countBound(STRING, 'max_code_points'),
    format: formatRule,
    pattern: readPatternKeyword,
    minItems: countBound(ARRAY, 'min_length'),
    maxItems: countBound(ARRAY, 'max_length'),
    uniqueItems: (site, keyword) =>
      site.flag(keyword) ? action(ARRAY, { type: 'unique_items' }) : undefined,
    minProperties: countBound(OBJECT, 'min_entries'),
    maxProperties: countBound(OBJECT, 'max_entries'),
    required: readRequired,
  };
}
