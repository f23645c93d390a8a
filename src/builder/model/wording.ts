import { toWords } from '../../codegen/words.ts';
import type { LooseNode } from '../../types/nodes.ts';
import { categoryOf } from '../../types/pipes.ts';
import { kindOf } from '../../types/table.ts';
import { checkOf, filledIn } from './checks.ts';
import { titleOf } from './dictionary-rules.ts';
import { type Field, fieldAtKeys, type OwnedRule, targetOf } from './form.ts';
import { textOf } from './nodes.ts';
import { readRelation, relationInWords } from './relations.ts';
import { requiredCheckOf } from './required.ts';
import { inputText, valueInWords } from './values.ts';

const BETWEEN = new Map<unknown, string>([
  ['==', 'is'],
  ['!=', 'is not'],
  ['<=', '≤'],
  ['>=', '≥'],
  ['*', '×'],
  ['/', '÷'],
  ...['<', '>', '+', '-', 'and', 'or', 'includes', 'matches'].map((one) => [one, one] as const),
]);

function expressionInWords(operand: unknown, owner: Field, isInner = false): string {
  if (!Array.isArray(operand)) return valueInWords(operand);
  const [name, ...rest] = operand;
  if (name === 'input' || name === 'field') {
    return fieldAtKeys(owner, rest)?.label ?? rest.map(textOf).join(' › ');
  }
  const between = BETWEEN.get(name);
  const parts = rest.map((one) => expressionInWords(one, owner, !!between));
  if (name === 'present') return `${parts[0]} is filled in`;
  if (!between) return parts.length ? `${name} (${parts.join(', ')})` : `${name}`;
  const words = parts.join(` ${between} `);
  return isInner ? `(${words})` : words;
}

/** What one of a field's own actions does. With a dictionary, a factory goes by its title. */
export function actionInWords(
  node: LooseNode,
  field: Field,
  dictionary: ReadonlyMap<string, unknown> = new Map(),
): string {
  const check = checkOf(node, field);
  if (check) return filledIn(check.words, check, check.read(node), field);
  if (field.type.format?.types.includes(node.type)) return field.type.format.words;
  if (node.type === 'rule') return expressionInWords(node.expression, field);
  if (node.action && node.path) return actionInWords(node.action as LooseNode, field, dictionary);
  const entry = [node, ...Object.values(node)].find(
    (part) => part !== node.message && Object(part).key,
  );
  const { key, arguments: values = [node.requirement] } = (entry ?? {}) as LooseNode;
  const shown = [values].flat().map(inputText).filter(Boolean).join(', ');
  const name = textOf(key) ? titleOf(textOf(key), dictionary) : toWords(kindOf(node).builder);
  return name + (shown && `: ${shown}`);
}

/** What a rule of a group does, told of the field that its issue lands on. */
export function ruleInWords(rule: OwnedRule): string {
  const target = targetOf(rule.owner, rule.node);
  const relation = target && readRelation(rule, target);
  return relation ? relationInWords(relation, target) : actionInWords(rule.node, rule.owner);
}

/** Whether an action is listed among a field's rules, rather than shown by another control. */
export function isListed(node: LooseNode, field: Field): boolean {
  return (
    categoryOf(node) !== 'metadata' &&
    node !== requiredCheckOf(field)?.node &&
    !targetOf(field, node)
  );
}

/** A reason follows its place in a message, so beside a control it lacks a subject. */
export function asSentence(reason: string): string {
  return reason.startsWith('is ')
    ? `This ${reason}`
    : reason.replace(/^[a-z]/, (letter) => letter.toUpperCase());
}
