import { readFileSync } from 'node:fs';
import type { Field, Fields } from '../src/types/fields.ts';
import { type KindInfo, kinds } from '../src/types/table.ts';

const MARKER = '// `npm run kinds` writes all that follows from the rows. Do not edit it.\n';

function fieldType(field: Field): string {
  switch (field.type) {
    case 'schema':
      return 'SchemaNode';
    case 'action':
      return 'ActionNode';
    case 'value':
      return `StoredValues[${field.accepts.map((type) => `'${type}'`).join(' | ')}]`;
    case 'list':
      return `${fieldType(field.item)}[]`;
    case 'keyed':
      return `{ key: StoredText; ${field.name}: ${fieldType(field.item)} }[]`;
    case 'record':
      return fieldsType(field.fields);
  }
}

function fieldsType(fields: Fields): string {
  const members = Object.entries(fields).map(
    ([name, field]) => `${name}${field.optional ? '?' : ''}: ${fieldType(field)}`,
  );
  const type = members.length ? `{ ${members.join('; ')} }` : 'unknown';
  return type.replaceAll("StoredValues['string' | 'function']", 'Message');
}

/** Kinds with the same fields share a line. */
function declaration(name: string, belongs: (kind: KindInfo) => boolean): string {
  const groups = new Map<string, string[]>();
  for (const { type, fields } of [...kinds.values()].filter(belongs)) {
    const shape = fieldsType(fields);
    groups.set(shape, [...(groups.get(shape) ?? []), `'${type}'`]);
  }
  const lines = [...groups].map(([shape, types]) => `\n  & Record<${types.join(' | ')}, ${shape}>`);
  return `\n// biome-ignore format: generated\ntype ${name} =${lines.join('')};\n`;
}

/** The text of src/types/nodes.ts. JSR takes no public type that is inferred from a constant. */
export function nodeTypes(): string {
  const [written] = readFileSync('src/types/nodes.ts', 'utf8').split(MARKER);
  const schemas = declaration('SchemaFields', ({ category }) => category === 'schema');
  const actions = declaration('ActionFields', ({ category }) => category !== 'schema');
  return `${written}${MARKER}${schemas}${actions}`;
}
