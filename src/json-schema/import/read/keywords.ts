import { describe } from '../../../document/errors.ts';
import { isOfOtherDraft } from '../../dialects.ts';
import type { Notes, Rule } from '../rules.ts';
import { applicatorReaders } from './applicators.ts';
import { assertionReaders, formatRule } from './assertions.ts';
import { isStandardMetaSchema } from './meta-schemas.ts';
import { applyNullable } from './nullable.ts';
import type { KeywordReader, Site } from './site.ts';

interface Row {
  readonly rank: number;
  readonly keyword: string;
  readonly read: KeywordReader;
}

function createRows(): ReadonlyMap<string, Row> {
  const readers = Object.entries({ ...assertionReaders(), ...applicatorReaders() });
  return new Map(
    readers.flatMap(([keyword, read], rank) => {
      const row = { rank, keyword, read };
      return keyword.split(' ').map((name) => [name, row] as const);
    }),
  );
}

const ROWS = /* @__PURE__ */ createRows();

/** Whether an object has a keyword that limits values, in any draft. A document has a `format`. */
export function hasRules(json: object): boolean {
  return Object.keys(json).some((key) => key !== 'format' && ROWS.has(key));
}

/** Keywords that have no row, as they only change the meaning of another. */
const MODIFIERS = ['nullable', 'x-nullable', 'minContains', 'maxContains'];

/** Tells of a keyword that would limit values in another draft than the schema's. */
function warnIfOfOtherDraft(site: Site, keyword: string): void {
  const isActive =
    ROWS.has(keyword) || (MODIFIERS.includes(keyword) && site.json[keyword] !== false);
  if (!isActive || site.json[keyword] === undefined || !isOfOtherDraft(keyword, site.dialect))
    return;
  const fault = `is no keyword of ${site.dialect.draft}`;
  if (site.context.report.lenient)
    site.warn('other_draft', [keyword], `${fault}, and is applied all the same.`);
  else
    site.warn(
      'ignored_keyword',
      [keyword],
      `${fault}, and is ignored. Convert leniently to apply it.`,
    );
}

/** Reads a schema's keywords in the table's order, so that the order of its keys has no effect. */
export function readRules(site: Site): Rule[] {
  const { json, dialect } = site;
  const refOnly = dialect.refStandsAlone && json.$ref !== undefined;
  const rows: Row[] = [];
  for (const keyword of refOnly ? ['$ref'] : Object.keys(json)) {
    const row = ROWS.get(keyword);
    warnIfOfOtherDraft(site, keyword);
    if (row && site.get(keyword) !== undefined && !rows.includes(row)) rows.push(row);
  }
  const rules = rows
    .sort((a, b) => a.rank - b.rank)
    .flatMap(({ keyword, read }) => site.attempt(() => read(site, keyword)) ?? []);
  return site.attempt(() => applyNullable(site, rules, refOnly)) ?? rules;
}

const NOTES =
  /* @__PURE__ */ 'title description default examples example deprecated readOnly writeOnly format contentEncoding contentMediaType'.split(
    ' ',
  );

/** Reads the annotations that are worth keeping. */
export function readNotes(site: Site): Notes | undefined {
  let notes: Record<string, unknown> | undefined;
  for (const keyword of Object.keys(site.json)) {
    const value = site.json[keyword];
    if (value === undefined || !NOTES.includes(keyword)) continue;
    if (keyword === 'format' && site.attempt(() => formatRule(site))) continue;
    if (keyword === 'default' && typeof value === 'number') site.warnIfRounded(keyword, value);
    // A meta-schema's data are schemas, and `not: true` filled into one would make it refuse all.
    if (keyword === 'default' && isStandardMetaSchema(site.place.resource.address)) continue;
    if ((keyword === 'title' || keyword === 'description') && typeof value !== 'string') {
      // YAML reads a text that was left empty as null.
      if (value !== null)
        site.attempt(() => site.fail([keyword], `is ${describe(value)}. Make it a string.`));
      continue;
    }
    notes ??= {};
    if (keyword === 'example') notes.examples = site.json.examples ?? [value];
    else notes[keyword] = value;
  }
  return notes;
}
