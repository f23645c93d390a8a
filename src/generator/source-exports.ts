import { basename, dirname } from 'node:path';
import { NamePool, toIdentifierName } from '../codegen/identifiers.ts';
import type { Side } from '../codegen/types.ts';
import { BeliktoError, type ErrorCode } from '../document/errors.ts';
import type { AnySchema } from '../valibot/live.ts';
import { Refusal } from './carry/pieces.ts';
import { declaredSchemasOf } from './drizzle/declared-schemas.ts';
import { isDrizzleEntity, sqlNameOf } from './drizzle/entities.ts';
import { exportsOf, type ProjectModule } from './load/project-module.ts';
import { FROM_A_STUB } from './load/stubs.ts';
import { isSchema } from './load/values.ts';
import type { Project } from './project.ts';
import { lineAt } from './syntax.ts';

/** What a schema was made for: one of drizzle's tables, views or enums, and a use of it. */
export interface Derivation {
  readonly entity: object;
  readonly suffix: 'Select' | 'Insert' | 'Update';
}

/** A schema that an output exports. */
export interface SchemaExport {
  readonly name: string;
  /** What its constant and its type are named after, as `name` may be `default` or any text. */
  readonly identifier: string;
  /** The export of the source that it comes from: `users` for `usersSelect`. */
  readonly origin: string;
  readonly schema: AnySchema;
  /** Which of its types is exported. */
  readonly side: Side;
  readonly derivation?: Derivation | undefined;
}

/**
 * The error for an export. It starts with the source, then names the file at fault if that is
 * another.
 */
export function exportError(
  project: Project,
  module: ProjectModule,
  origin: string,
  cause: Refusal | BeliktoError,
): BeliktoError {
  const { text } = module.compiled;
  const word = origin.replace(/[^\w]/g, '.');
  const declared = [`export\\s+(?:\\w+\\s+)?${word}\\b`, `\\b${word}\\b`]
    .map((pattern) => text.search(new RegExp(pattern)))
    .find((offset) => offset >= 0);
  const refusal = cause instanceof Refusal ? cause : undefined;
  const isHere = refusal?.file === module.file;
  const line = isHere ? refusal.line : declared === undefined ? undefined : lineAt(text, declared);
  const elsewhere =
    refusal?.file && !isHere ? `: ${project.display(refusal.file)}:${refusal.line}` : '';
  const place = `${project.display(module.file)}${line ? `:${line}` : ''}: export ${origin}${elsewhere}`;
  const code: ErrorCode = cause instanceof BeliktoError ? cause.code : 'not_convertible';
  return new BeliktoError(code, [origin], cause.message, place);
}

/** The source's own name for its default export, or else one from the table or the file. */
function defaultName(project: Project, module: ProjectModule, value: unknown): string {
  const holder = project.holders.of(value).find(({ isImport }) => !isImport);
  if (holder) return holder.name;
  const file = basename(module.file).replace(/\..*$/, '');
  const stem = file === 'index' ? basename(dirname(module.file)) : file;
  return toIdentifierName(isDrizzleEntity(value) ? sqlNameOf(value).replaceAll('_', ' ') : stem);
}

/** A module's schemas, and those of its tables, views and enums. Other exports are passed over. */
export async function schemaExportsOf(
  project: Project,
  module: ProjectModule,
): Promise<{ exports: SchemaExport[]; errors: BeliktoError[] }> {
  const whole = module.isCommonJs ? module.exports : undefined;
  const isSingle = isSchema(whole) || isDrizzleEntity(whole);
  // A barrel may re-export what an earlier run has generated.
  const values = [...(isSingle ? [['default', whole] as const] : exportsOf(module))].filter(
    ([, value]) => !project.outputs.has(project.holders.of(value)[0]?.module.file ?? ''),
  );
  const names = new NamePool(values.filter(([, one]) => isSchema(one)).map(([name]) => name));
  const exports: SchemaExport[] = [];
  const errors = new Map<string, BeliktoError>();
  for (const [origin, value] of values) {
    if (project.hasStubs && project.volatile.isSpoiledByStub(module, origin, value)) {
      errors.set(origin, exportError(project, module, origin, new Refusal(FROM_A_STUB)));
      continue;
    }
    if (!isSchema(value) && !isDrizzleEntity(value)) continue;
    const identifier =
      origin === 'default' ? defaultName(project, module, value) : toIdentifierName(origin);
    if (isSchema(value)) {
      exports.push({ name: origin, identifier, origin, schema: value, side: 'output' });
      continue;
    }
    if (origin === 'default' && values.some(([name, one]) => name !== origin && one === value))
      continue;
    try {
      const home = project.holders.of(value)[0]?.module ?? module;
      const places = [home.file, module.file, project.anchor];
      const variants = await project.drizzle.variantsOf(value, places, () =>
        declaredSchemasOf(project, value),
      );
      for (const { suffix, side, schema } of variants) {
        const name = names.claim(identifier + suffix);
        exports.push({
          name,
          identifier: name,
          origin,
          schema,
          side,
          derivation: { entity: value, suffix },
        });
        if (name === identifier + suffix || home !== module) continue;
        project.warnings.add(
          `${project.display(module.file)}: ${identifier + suffix} is taken, so the schema of ${origin} is named ${name}.`,
        );
      }
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      // A missing adapter is said once, not for each table.
      if (!errors.has(error.message))
        errors.set(error.message, exportError(project, module, origin, error));
    }
  }
  return { exports, errors: [...errors.values()] };
}
