import { NULL } from '../json-types.ts';
import { derive, type Rule } from '../rules.ts';
import type { Site } from './site.ts';

/** Whether a rule could refuse `null`, whatever `type` says. */
function mayRefuseNull(rule: Rule): boolean {
  if (rule.kind === 'enum') return !rule.values.includes(null);
  return ['include', 'choice', 'not', 'if'].includes(rule.kind);
}

function orNull(site: Site, rules: readonly Rule[]): Rule[] {
  const options = [derive(site.place, rules), derive(site.place, [{ kind: 'type', types: NULL }])];
  return [{ kind: 'choice', options, exclusive: false }];
}

/** Adds `null` to what a schema's other rules take, if the schema is `nullable`. */
export function applyNullable(site: Site, rules: Rule[], refStandsAlone: boolean): Rule[] {
  const keyword = site.json.nullable === undefined ? 'x-nullable' : 'nullable';
  if (!site.flag(keyword)) return rules;
  const { lenient } = site.context.report;
  const hasType = rules.some(({ kind }) => kind === 'type');
  const widened = rules.map((rule) =>
    rule.kind === 'type' ? { ...rule, types: rule.types | NULL } : rule,
  );
  // With no `type` to widen, `nullable` can only mean "this, or null", as beside `allOf: [{ $ref }]`.
  if (!hasType && !refStandsAlone) return orNull(site, rules);
  if (!rules.some(mayRefuseNull)) return widened;

  const isListed = rules.some((rule) => rule.kind === 'enum' && mayRefuseNull(rule));
  const beside = refStandsAlone
    ? '$ref'
    : isListed
      ? 'a list of values without null'
      : 'other schemas';
  if (lenient) {
    site.warn('nullable', [keyword], `stands beside ${beside}, and is read as "this, or null".`);
    return orNull(site, rules);
  }
  // Other schemas may well take null themselves.
  if (refStandsAlone || isListed) {
    const reason = `has no effect beside ${beside}, so null fails. Convert leniently to let it pass.`;
    site.warn('ignored_keyword', [keyword], reason);
  }
  return widened;
}
