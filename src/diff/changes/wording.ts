import { entriesOf } from '../../analysis/entries.ts';
import { isRecord } from '../../document/checker.ts';
import { describe } from '../../document/errors.ts';
import { decodeValue } from '../../document/values.ts';
import { kindOf } from '../../types/table.ts';
import type { StoredValue } from '../../types/values.ts';
import type { Rest } from '../shapes.ts';
import { isTerm, nameOf, type Term } from '../terms.ts';
import { sayExpression } from './say-expression.ts';

const LONGEST_LIST = 8;

function listOf(items: string[]): string {
  return items.length > LONGEST_LIST
    ? `${items.slice(0, LONGEST_LIST).join(', ')}, …`
    : items.join(', ');
}

/** Writes an argument briefly, much as code would. */
export function showValue(stored: unknown): string {
  if (isTerm(stored)) return showNode(stored);
  if (Array.isArray(stored)) return `[${listOf(stored.map(showValue))}]`;
  if (!isRecord(stored)) return describe(stored);
  if (stored.tagged === 'dictionary') {
    const call = stored.arguments
      ? `(${listOf((stored.arguments as unknown[]).map(showValue))})`
      : '';
    return `dictionary.${describe(stored.key).slice(1, -1)}${call}`;
  }
  if (stored.tagged === 'class') return stored.name as string;
  if (stored.tagged === 'date') return (stored.value as string | null) ?? 'Invalid Date';
  if (!stored.tagged || stored.entries || stored.values) return '{…}';
  const value = decodeValue(stored as unknown as StoredValue, () => undefined);
  if (value instanceof RegExp) return `${value}`;
  return typeof value === 'bigint' ? `${value}n` : describe(value);
}

/** Writes a schema or an action as a call of its builder, without its message and its pipe. */
export function showNode(term: Term): string {
  if (term.type === 'ref') return describe(nameOf(term)).slice(1, -1);
  if (term.type === 'dictionary')
    return showValue({ tagged: 'dictionary', key: term.key, arguments: term.arguments });
  if (term.type === 'rule')
    return `rule(${sayExpression(term.expression, { showValue, isDate: () => false })})`;
  const { builder, args, category, holds } = kindOf(term);
  if (holds) return showNode(term.schema as Term);
  if (term.entries) {
    const fields = entriesOf(term).map(({ key, schema }) => {
      const name = showValue(key).replace(/^"(\w+)"$/, '$1');
      return schema.type === 'literal' ? `${name}: ${showValue(schema.literal)}` : name;
    });
    return `${builder}({ ${listOf(fields)} })`;
  }
  const shown = args
    .filter(([name]) => name !== 'message' && term[name] !== undefined)
    .map(([name]) => showValue(term[name]));
  return shown.length || category !== 'schema' ? `${builder}(${shown.join(', ')})` : builder;
}

/** Says what becomes of undeclared keys or further items. */
export function showRest(rest: Rest): string {
  return typeof rest === 'string' ? rest : `checked by ${showNode(rest)}`;
}

/** Says how an optional argument has changed. */
export function showChange(name: string, before: unknown, after: unknown): string {
  if (before === undefined) return `added the ${name} ${showValue(after)}`;
  if (after === undefined) return `removed the ${name} ${showValue(before)}`;
  const [was, is] = [showValue(before), showValue(after)];
  return was === is ? `changed the ${name}` : `changed the ${name} from ${was} to ${is}`;
}
