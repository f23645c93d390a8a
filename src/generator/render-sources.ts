import { documentOf } from './documents.ts';
import { loadSources } from './load-sources.ts';
import { planModules } from './print/plan-modules.ts';
import { Project } from './project.ts';
import { schemaSourcesOf } from './schema-sources.ts';
import type { RenderedFile, RenderOptions, RenderResult, Source } from './types.ts';

/** Loads the sources and gives the output of each. Nothing is written. */
export async function renderSources(
  sources: readonly Source[],
  options: RenderOptions,
): Promise<RenderResult> {
  const project = new Project(
    options,
    sources.map(({ output }) => output),
  );
  const loaded = await loadSources(
    project,
    sources.map(({ file }) => file),
    options.onProgress,
  );
  const isCode = options.emit === 'code';
  const schemaSources = schemaSourcesOf(sources, loaded, { namespaces: isCode });
  const planned = isCode ? planModules(project, [...schemaSources.values()], options) : [];
  const plans = new Map(
    [...schemaSources.values()].map((schemaSource, index) => [schemaSource, planned[index]]),
  );

  const files = sources.map((source, done): RenderedFile => {
    options.onProgress?.({ phase: 'render', file: source.file, done, total: sources.length });
    const schemaSource = schemaSources.get(source);
    if (!schemaSource) return { ...source, exports: [], errors: loaded[done]?.errors ?? [] };
    const result =
      plans.get(schemaSource) ??
      documentOf(project, schemaSource.module, schemaSource.exports, options);
    if (Array.isArray(result)) return { ...source, exports: [], errors: result };
    const content = typeof result === 'function' ? { code: result() } : { document: result };
    return {
      ...source,
      ...content,
      exports: schemaSource.exports.map(({ name }) => name),
      schemas: schemaSource.exports.map(({ schema }) => schema),
      errors: [],
    };
  });
  return { files, warnings: [...project.warnings], dependencies: project.dependencies };
}
