import { commentFor, printComment } from '../../codegen/comments.ts';
import type { LooseNode } from '../../types/nodes.ts';
import type { NamedSchema } from './named-schema.ts';
import type { Run } from './outputs.ts';

/** The doc comment on the declaration of a schema. That of a table goes to its first schema. */
function sourceCommentOn(
  { project, owners }: Run,
  { id, schema, derivation }: NamedSchema,
): string | undefined {
  if (derivation && derivation.suffix !== 'Select') return undefined;
  const holder = project.holders.of(derivation?.entity ?? schema).find(({ isImport }) => !isImport);
  if (holder) return holder.module.compiled.comments.get(holder.name);
  const { output, exported } = owners.get(id) ?? {};
  return exported?.origin === 'default'
    ? output?.target.home?.compiled.comments.get('default')
    : undefined;
}

/** The comment above a schema: its source's, its description, or the CHECKs that it leaves out. */
export function commentOn(run: Run, named: NamedSchema, node: LooseNode): string {
  const notes = run.project.drizzle.comments.get(named.schema) ?? '';
  return sourceCommentOn(run, named) ?? (commentFor(node) || printComment(notes));
}
