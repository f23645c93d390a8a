import { isDrizzleEntity } from './drizzle/entities.ts';
import { exportsOf, type ProjectModule } from './load/project-module.ts';
import { isSchema } from './load/values.ts';
import type { LoadedSource } from './load-sources.ts';
import type { SchemaExport } from './source-exports.ts';
import type { Source } from './types.ts';

/** A source that has something to generate. */
export interface SchemaSource {
  readonly module: ProjectModule;
  readonly output: string;
  readonly exports: readonly SchemaExport[];
  /** The sources that it re-exports with `export * as`, by that name. */
  readonly namespaces?: Map<string, ProjectModule>;
}

/** By what a module exports as a whole: the sources that re-export it, and under which name. */
function barrelsByNamespace(
  schemaSources: readonly SchemaSource[],
): Map<unknown, [SchemaSource, string][]> {
  const barrels = new Map(
    schemaSources.map(({ module }): [unknown, [SchemaSource, string][]] => [module.exports, []]),
  );
  for (const one of schemaSources) {
    for (const [name, value] of exportsOf(one.module)) {
      // CommonJS is its own default export, and may be source schema or table.
      const isNamespace = name !== 'default' && !isSchema(value) && !isDrizzleEntity(value);
      if (isNamespace) barrels.get(value)?.push([one, name]);
    }
  }
  return barrels;
}

/** The sources that have schemas or, with `namespaces`, re-export such a source as a namespace. */
export function schemaSourcesOf(
  sources: readonly Source[],
  loaded: readonly LoadedSource[],
  { namespaces }: { namespaces: boolean },
): Map<Source, SchemaSource> {
  const schemaSources = new Map<Source, SchemaSource>();
  for (const [index, source] of sources.entries()) {
    const { module, exports, errors } = loaded[index] as LoadedSource;
    if (module && !errors.length)
      schemaSources.set(source, { module, exports, output: source.output, namespaces: new Map() });
  }
  const barrels = barrelsByNamespace(namespaces ? [...schemaSources.values()] : []);
  const wanted = new Set([...schemaSources.values()].filter(({ exports }) => exports.length));
  for (const { module } of wanted) {
    for (const [barrel, name] of barrels.get(module.exports) ?? []) {
      barrel.namespaces?.set(name, module);
      wanted.add(barrel);
    }
  }
  return new Map([...schemaSources].filter(([, one]) => wanted.has(one)));
}
