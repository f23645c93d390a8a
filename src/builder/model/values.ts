import { listOf } from '../../analysis/draft.ts';
import { isRecord } from '../../document/checker.ts';
import type { LooseNode } from '../../types/nodes.ts';
import type { Field } from './form.ts';
import { hintOf, type Located, memberOf, type Parts, textOf } from './nodes.ts';

/** What is needed of a field to offer or to word one of its values. */
export type Typed = Pick<Field, 'type' | 'parts'>;

export interface Option {
  readonly value: string;
  readonly label: string;
}

/** The node that lists the options of a choice, or of several. */
export function picklistOf({ base }: Parts): Located {
  const { node, path } = base;
  return node.type === 'array' ? { node: node.item as LooseNode, path: [...path, 'item'] } : base;
}

export function optionsOf({ parts }: Typed): Option[] {
  const labels = hintOf(parts, 'labels');
  return listOf(picklistOf(parts).node.options as unknown[])
    .map(textOf)
    .map((value) => ({ value, label: textOf(memberOf(labels, value)) || value }));
}

/** A day, as a date input holds it, in the stored form of a field's values. */
export function storedDay(day: string, { parts }: Typed): unknown {
  return parts.base.node.type === 'date' ? { tagged: 'date', value: `${day}T00:00:00.000Z` } : day;
}

/** A stored value as an input holds it. */
export function inputText(stored: unknown): string {
  if (typeof stored === 'boolean') return `${stored}`;
  if (!isRecord(stored) || stored.tagged === 'string') return textOf(stored);
  return textOf(stored.source ?? stored.value).replace(/T00:00:00\.000Z$/, '');
}

/** A value to start a rule or a condition with. */
export function firstValue(field: Typed): unknown {
  const values: Record<string, unknown> = {
    number: 0,
    boolean: true,
    time: '12:00',
    date: storedDay(new Date().toJSON().slice(0, 10), field),
  };
  return values[field.type.holds] ?? optionsOf(field)[0]?.value ?? '';
}

export function valueInWords(stored: unknown, field?: Typed): string {
  if (typeof stored === 'boolean') return stored ? 'checked' : 'not checked';
  const text = inputText(stored);
  const holds = field?.type.holds;
  const day = holds === 'date' && /^\d{4}-\d\d-\d\d$/.test(text) && Date.parse(text);
  if (day) return new Date(day).toLocaleDateString('en-GB', { dateStyle: 'long', timeZone: 'UTC' });
  if (typeof stored === 'number' || holds === 'date' || holds === 'time') return text;
  const option = field && optionsOf(field).find(({ value }) => value === text);
  return stored === null ? 'nothing' : `“${option?.label ?? text}”`;
}
