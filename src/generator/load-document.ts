import { resolve } from 'node:path';
import { BeliktoError } from '../document/errors.ts';
import { documentOf } from './documents.ts';
import { type LoadedSource, loadSources } from './load-sources.ts';
import { planModules } from './print/plan-modules.ts';
import { Project } from './project.ts';
import type { LoadedDocument, LoadOptions } from './types.ts';

function orThrow<T>(result: T | BeliktoError[]): T {
  if (Array.isArray(result)) throw result[0];
  return result;
}

/** Loads one source for conversion. With `definition`, only that export counts, and is the root. */
export async function loadDocument(
  file: string,
  options: LoadOptions & { readonly definition?: string | undefined },
): Promise<LoadedDocument> {
  const { definition, cwd } = options;
  const project = new Project(options);
  const [source] = (await loadSources(project, [resolve(cwd, file)])) as [LoadedSource];
  const { module, errors } = source;
  if (!module || errors.length) throw errors[0];
  const exports = source.exports
    .filter(({ name }) => definition === undefined || name === definition)
    .map((one) => (definition === undefined ? one : { ...one, name: 'default' }));
  if (!exports.length) {
    const names = source.exports.map(({ name }) => name);
    const reason = names.length
      ? `it exports no schema ${JSON.stringify(definition)}. Name one of: ${names.slice(0, 20).join(', ')}.`
      : 'it exports no Valibot schema and no drizzle table. Export one.';
    throw new BeliktoError('invalid_input', [], reason, project.display(module.file));
  }

  return {
    schemas: new Map(exports.map(({ name, schema }) => [name, schema])),
    dependencies: project.dependencies,
    get warnings() {
      return [...project.warnings];
    },
    toDocument: (settings = {}) => orThrow(documentOf(project, module, exports, settings)),
    toCode({ output, name = definition, ...settings }) {
      const renames = name !== undefined && name !== 'default';
      const named = exports.map((one) =>
        renames && one.name === 'default' ? { ...one, name, identifier: name } : one,
      );
      const sources = [{ module, output, exports: named }];
      const [plan = []] = planModules(project, sources, {
        ...settings,
        rules: options.rules,
      }).modules;
      return orThrow(plan)();
    },
  };
}
