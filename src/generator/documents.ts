import { createHash } from 'node:crypto';
import type { SerializedSchema } from '../document/envelope.ts';
import { BeliktoError } from '../document/errors.ts';
import { encodeSchemas } from '../valibot/from-valibot.ts';
import { Carrier } from './carry/carrier.ts';
import { entryFor } from './carry/items.ts';
import { firstOf, Refusal, reachedFrom } from './carry/pieces.ts';
import { adapterCallback } from './drizzle/adapter.ts';
import type { ProjectModule } from './load/project-module.ts';
import { stubFault } from './origin.ts';
import { fill } from './print/fill.ts';
import { targetFor } from './print/outputs.ts';
import type { Project } from './project.ts';
import { exportError, type SchemaExport } from './source-exports.ts';
import type { DocumentOptions } from './types.ts';

/** A key that stays the same for as long as a callback's code and what it uses stay the same. */
function keyFromCode(project: Project, module: ProjectModule, value: unknown): string {
  // Only a hash of this code is written, and it has to tell `atLeast(1)` from `atLeast(2)`.
  const options = { module: 'esm', typescript: false, copyClosures: true } as const;
  const target = targetFor(project, module, module.file, options);
  const carrier = new Carrier(project, target, (schema) => [
    {
      piece: { wanted: project.holders.of(schema)[0]?.name ?? 'schema', space: 'value' },
      when: 'call',
    },
  ]);
  const found = firstOf([() => entryFor(project, carrier, value, true).code]);
  const code = !found || found instanceof Refusal ? [String(value)] : found;
  const copies = [...reachedFrom(code)].flatMap(({ content }) =>
    content?.kind === 'copy' ? content.code : [],
  );
  const text = fill([...code, ...copies], ({ wanted }) => wanted).replace(/\s+/g, ' ');
  const name = (typeof value === 'function' && value.name) || 'callback';
  return `${name}_${createHash('sha256').update(text).digest('hex').slice(0, 8)}`;
}

/** A module's exports as one document, or the errors of those that cannot be stored. */
export function documentOf(
  project: Project,
  module: ProjectModule,
  exports: readonly SchemaExport[],
  { callbacks }: DocumentOptions,
): SerializedSchema | BeliktoError[] {
  const { volatile } = project;

  function adopt(value: unknown): string {
    if (callbacks === 'name') return keyFromCode(project, module, value);
    const [site] = project.tracer.sitesOf(value);
    const key = site ? undefined : adapterCallback(value)?.name;
    if (!key) {
      const reason =
        'a document holds a callback by its key, and this one has none. Add it to the --dictionary module, or generate code.';
      throw new Refusal(reason, site);
    }
    project.warnings.add(
      `${project.display(module.file)}: drizzle's adapter has a callback in some columns, so reading this document needs ${key} in the dictionary.`,
    );
    return key;
  }

  function encode(some: readonly SchemaExport[]): SerializedSchema | Refusal | BeliktoError {
    const definitions = new Map(
      some.map(({ name, schema }) => [name, project.drizzle.described(schema)]),
    );
    const root = definitions.get('default');
    definitions.delete('default');
    try {
      const document = encodeSchemas(root, {
        keyOf: () => undefined,
        ...project.dictionary,
        adopt,
        definitions,
        onNode(_, item) {
          for (const argument of volatile.argumentsOf(item))
            volatile.warnOfArgument(argument, 'a document holds only data');
        },
      });
      return stubFault(project, document) ?? document;
    } catch (error) {
      if (error instanceof Refusal || error instanceof BeliktoError) return error;
      throw error;
    }
  }

  const whole = encode(exports);
  if (!(whole instanceof Error)) {
    for (const { origin } of exports) volatile.warnOfExport(module, origin);
    return whole;
  }
  const errors = new Map<string, BeliktoError>();
  for (const one of exports) {
    const result = errors.has(one.origin) || encode([one]);
    if (result instanceof Error)
      errors.set(one.origin, exportError(project, module, one.origin, result));
  }
  return errors.size
    ? [...errors.values()]
    : [exportError(project, module, exports[0]?.origin ?? '', whole)];
}
