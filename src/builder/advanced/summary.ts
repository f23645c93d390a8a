import type { CatalogArgument } from '../../edit/catalog.ts';
import { fromStoredValue } from '../../edit/values.ts';
import type { AstNode } from '../../types/nodes.ts';
import type { StoredValue } from '../../types/values.ts';
import { fieldOf, kindOf, type Layer, settingsOf } from './nodes.ts';

/** A few words for an argument. It is only a hint: the details have all of it. */
function brief(stored: unknown): string {
  if (Array.isArray(stored)) return stored.map(brief).join(', ') || '[]';
  if (typeof stored !== 'object' || !stored) return `${stored}`;
  const { key, name, value, tagged } = stored as Record<string, unknown>;
  if (tagged !== 'regexp' && tagged !== 'string')
    return brief(key ?? name ?? value ?? tagged ?? '…');
  try {
    return `${fromStoredValue(stored as StoredValue)}`;
  } catch {
    return '…';
  }
}

function briefArguments(node: AstNode, args: readonly CatalogArgument[]): [string, string][] {
  return args
    .filter(({ name }) => name !== 'message' && fieldOf(node, name) !== undefined)
    .map(({ name }) => [name, brief(fieldOf(node, name))]);
}

/** The settings and the actions of a closed row, each as a name and a value. */
export function summarize(layers: readonly Layer[]): [name: string, value: string][] {
  return layers.toReversed().flatMap(({ node }) => [
    ...briefArguments(node, settingsOf(node)),
    ...(node.pipe ?? []).map((item): [string, string] => {
      const { builder, args } = kindOf(item);
      return [builder, briefArguments(item, args)[0]?.[1] ?? ''];
    }),
  ]);
}
