import type { LooseNode } from '../../types/nodes.ts';
import { choicesOf } from './choices.ts';
import { membersIn } from './members.ts';
import { decoded, type Outline, type Outliner } from './outline.ts';

/** That an object has the keys that a schema asks for, as an expression. */
function demandsOf(schema: unknown, outliner: Outliner): unknown[] {
  const members = schema ? [...membersIn(outliner.of([schema as LooseNode]))] : [];
  const required = members.filter(
    ([, nodes]) => !nodes.every((node) => outliner.mayBeMissing(node)),
  );
  return ['and', true, ...required.map(([key]) => ['given', ['field', key]])];
}

/** That an object passes a schema, if that only asks for keys and lists their values. */
function testOf(schema: LooseNode, outliner: Outliner): unknown {
  const isBare = ({ checks, forgives }: Outline): boolean => !checks.length && !forgives;
  const outline = outliner.of([schema]);
  if (!isBare(outline) || outline.cores.some(({ type }) => type !== 'loose_object'))
    return undefined;
  const tests = demandsOf(schema, outliner);
  for (const [key, nodes] of membersIn(outline)) {
    const [member, field] = [outliner.of(nodes), ['field', key]];
    const values = [...(choicesOf(member, outliner)?.keys() ?? [])];
    if (!isBare(member) || values.includes(null) || member.empty !== undefined) return undefined;
    const listed = ['in', field, ...values];
    if (values.length)
      tests.push(
        nodes.every((node) => outliner.mayBeMissing(node))
          ? ['or', ['not', ['given', field]], listed]
          : listed,
      );
    else if (member.cores.length) return undefined;
  }
  return ['and', ...tests.slice(tests.length > 2 ? 2 : 1)];
}

/** What a check asks of an object's keys, as the expression of a rule. JSON Schema has two such checks. */
export function expressionOf(check: LooseNode, outliner: Outliner): unknown {
  if (check.type === 'rule') return decoded(check.expression);
  if (check.type === 'if_key') {
    return ['if', ['given', ['field', decoded(check.key)]], demandsOf(check.schema, outliner)];
  }
  const test = check.type === 'if_then_else' && testOf(check.condition as LooseNode, outliner);
  if (!test) return undefined;
  return [
    'and',
    ['if', test, demandsOf(check.consequent, outliner)],
    ['or', test, demandsOf(check.alternative, outliner)],
  ];
}
