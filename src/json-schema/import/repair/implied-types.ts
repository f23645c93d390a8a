import { postOrder, spreadBackwards } from '../../../document/graph.ts';
import { ARRAY, OBJECT, type Types } from '../json-types.ts';
import type { Report } from '../report.ts';
import { childrenOf, type Rule, rulesOf, type Subschema, schemasInPlace } from '../rules.ts';

const inPlace = ({ rules }: Subschema): Subschema[] => rules.flatMap(schemasInPlace);

function namesTypes({ rules }: Subschema): boolean {
  return rules.some(({ kind }) => kind === 'type' || kind === 'enum' || kind === 'override');
}

/** The schemas that a rule applies only in some cases, or to test the value. */
function conditionalsOf(rule: Rule): readonly Subschema[] {
  return rule.kind === 'choice' || rule.kind === 'include' ? [] : schemasInPlace(rule);
}

/** The type that a schema's keywords are about, if they are about just one. */
function impliedType({ rules }: Subschema): Types | undefined {
  const isObject = rulesOf(rules, 'properties').length > 0;
  const isArray = rulesOf(rules, 'items').length > 0;
  if (isObject === isArray) return undefined;
  return isObject ? OBJECT : ARRAY;
}

/** Gives a schema with `properties` or `items` the type that its author left out. */
export function addImpliedTypes(schemas: readonly Subschema[], report: Report): void {
  const all = postOrder(schemas, childrenOf);
  const typed = all.filter(namesTypes);
  // Where another schema names the types of the same value, it has the last word.
  const settled = new Set(typed);
  spreadBackwards(settled, all, inPlace);
  const inline = (schema: Subschema): Subschema[] => inPlace(schema).filter(({ named }) => !named);
  const takingOthers = typed.filter(({ rules }) =>
    rulesOf(rules, 'type').some(({ types }) => types !== OBJECT && types !== ARRAY),
  );
  const conditionals = all.flatMap(({ rules }) => rules.flatMap(conditionalsOf));
  for (const schema of postOrder(typed, inline)) settled.add(schema);
  for (const schema of postOrder([...takingOthers, ...conditionals], inPlace)) settled.add(schema);

  for (const schema of all) {
    const types = settled.has(schema) ? undefined : impliedType(schema);
    if (!types) continue;
    schema.rules = [{ kind: 'type', types }, ...schema.rules];
    const reason = `has no type, and is read as ${types === OBJECT ? 'an object' : 'an array'}.`;
    report.warn('implied_type', schema.position, [], reason);
  }
}
