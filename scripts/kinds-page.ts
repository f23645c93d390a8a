import { writeFileSync } from 'node:fs';
import type { Category } from '../src/types/kind.ts';
import { builderName, type KindInfo, kinds } from '../src/types/table.ts';
import { nodeTypes } from './node-types.ts';

const SECTIONS: [title: string, belongs: (kind: KindInfo) => boolean][] = [
  ['Schemas', valibots('schema')],
  ['Validations', valibots('validation')],
  ['Transformations', valibots('transformation')],
  ['Metadata', valibots('metadata')],
  [
    'What Valibot lacks: the keywords of JSON Schema, and rules',
    (kind) => !!kind.own && !kind.coerces,
  ],
  ['Coercions', (kind) => !!kind.coerces],
];

function valibots(category: Category): (kind: KindInfo) => boolean {
  return (kind) => kind.category === category && !kind.own;
}

function cells(kind: KindInfo): string {
  const fields = kind.args.map(([name, field]) => `\`${name}${field.optional ? '?' : ''}\``);
  const hasAsyncForm = kind.async === 'optional' || kind.async === 'deferred';
  const async = builderName(kind, false).endsWith('Async') ? 'only' : hasAsyncForm ? 'yes' : '';
  return [fields.join(', '), kind.on?.join(', ') ?? '', async].join(' | ');
}

function section(title: string, members: KindInfo[]): string {
  const rows = new Map<string, string[]>();
  for (const kind of members) {
    rows.set(cells(kind), [...(rows.get(cells(kind)) ?? []), `\`${kind.type}\``]);
  }
  const lines = [...rows].map(([rest, types]) => `| ${types.join(', ')} | ${rest} |`);
  return `## ${title}\n\n| Type | Fields | Applies to | Async form |\n| --- | --- | --- | --- |\n${lines.join('\n')}\n`;
}

/** The text of docs/kinds.md. */
export function kindsPage(): string {
  const sections = SECTIONS.map(([title, belongs]) =>
    section(title, [...kinds.values()].filter(belongs)),
  );
  return `# Supported kinds

Every schema and action of Valibot 1.6, by its \`type\` in a [document](format.md). The builder has the
same name in camel case, and the fields are its arguments in order; \`?\` marks an optional one.
\`npm run kinds\` writes this page from the table in \`src/types\`.

${sections.join('\n')}`;
}

if (process.argv.includes('--write')) {
  writeFileSync('docs/kinds.md', kindsPage());
  writeFileSync('src/types/nodes.ts', nodeTypes());
}
