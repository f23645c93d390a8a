import type { DeclarationPrinter } from '../../codegen/declarations.ts';
import { NamePool, typeNameFor } from '../../codegen/identifiers.ts';
import type { Side } from '../../codegen/types.ts';
import type { CheckedDocument } from '../../document/read.ts';
import type { Target } from '../carry/target.ts';
import { type Module, ProjectModule } from '../load/project-module.ts';
import { isValibot } from '../load/resolve.ts';
import { realPath } from '../paths.ts';
import type { Project } from '../project.ts';
import type { SchemaExport } from '../source-exports.ts';
import type { CodeOptions } from '../types.ts';
import type { Definitions } from './definitions.ts';

/** A schema as an output exports it. */
export interface Exported extends Omit<SchemaExport, 'schema'> {
  readonly id: string;
  /** The names of its exported types. */
  readonly types: Map<Side, string>;
}

/** A module to write. */
export interface Output {
  readonly target: Target;
  exports: readonly Exported[];
  /** It has no source, and declares what several other outputs need. */
  readonly isShared?: boolean;
  /** The outputs that it re-exports with `export * as`, by that name. */
  readonly namespaces: Map<string, Output>;
  /** The outputs that it imports and that import it, itself included. Empty outside a cycle. */
  cycle: ReadonlySet<Output>;
  /** It will not be written, so no other output may import it. */
  hasFailed: boolean;
}

/** Where a schema is declared. */
export interface Owner {
  readonly output: Output;
  readonly exported: Exported;
}

/** What the outputs of a run share. */
export interface Run {
  readonly project: Project;
  readonly definitions: Definitions;
  readonly checked: CheckedDocument;
  readonly printer: DeclarationPrinter;
  /** By definition: the output that declares it. */
  readonly owners: ReadonlyMap<string, Owner>;
  /** The schemas of a table get the types of its rows, by way of a type-only import. */
  readonly hasRowTypes: boolean;
}

export function createOutput(target: Target, exports: readonly Exported[]): Output {
  return { target, exports, namespaces: new Map(), cycle: new Set(), hasFailed: false };
}

/**
 * How a module, or the nearest that it imports, spells Valibot. Deno has it as `@valibot/valibot`.
 */
function valibotOf(source: ProjectModule, { resolver }: Project): string {
  const reached = new Set<Module>([source]);
  for (const module of reached) {
    if (!(module instanceof ProjectModule)) continue;
    const specifier = [...module.dependencies.keys()].find(isValibot);
    if (specifier) return specifier;
    for (const used of module.dependencies.values()) reached.add(used);
  }
  const mapped = resolver.importMapsOf(source.file).flatMap(({ imports }) => imports);
  return mapped.map(([specifier]) => specifier).find(isValibot) ?? 'valibot';
}

export function targetFor(
  project: Project,
  source: ProjectModule,
  output: string,
  { module, typescript, copyClosures = false }: CodeOptions,
): Target {
  const { resolver, display } = project;
  return {
    source,
    home: source,
    typescript,
    copyClosures,
    resolver,
    display,
    output: realPath(output),
    // Node could not load such an import.
    copiesImports: !typescript,
    isEsm: module === 'esm',
    commonJs: module === 'cjs' && !typescript,
    valibot: valibotOf(source, project),
    ending: project.endings.of(source),
  };
}

/**
 * Names an output's types. A name that needs no change goes first, so that none takes its place.
 */
export function nameTypes(
  exports: readonly Exported[],
  printer: DeclarationPrinter,
  taken: readonly string[] = [],
): void {
  const names = new NamePool(taken);
  const isUnchanged = ({ name }: Exported): number => Number(typeNameFor(name) === name);
  const ordered = exports.toSorted((a, b) => isUnchanged(b) - isUnchanged(a));
  for (const { identifier, side, types } of ordered)
    types.set(side, names.claim(typeNameFor(identifier)));
  for (const { id, side, types } of ordered) {
    for (const other of printer.aliasSides(id).filter((one) => one !== side)) {
      types.set(other, names.claim(`${types.get(side)}${other === 'input' ? 'Input' : 'Output'}`));
    }
  }
}

/** The groups of outputs that all import one another. */
export function findCycles(imports: ReadonlyMap<Output, ReadonlySet<Output>>): Set<Output>[] {
  const importers = new Map([...imports.keys()].map((output) => [output, new Set<Output>()]));
  for (const [output, used] of imports) for (const one of used) importers.get(one)?.add(output);

  // Kosaraju's algorithm: the last to finish is in a group that no other group imports.
  const finished: Output[] = [];
  const seen = new Set<Output>();
  const visit = (output: Output): void => {
    if (seen.has(output)) return;
    seen.add(output);
    for (const used of imports.get(output) ?? []) visit(used);
    finished.push(output);
  };
  for (const output of imports.keys()) visit(output);

  const groups: Set<Output>[] = [];
  for (const start of finished.reverse()) {
    if (!seen.delete(start)) continue;
    const group = new Set([start]);
    for (const output of group) {
      for (const importer of importers.get(output) ?? [])
        if (seen.delete(importer)) group.add(importer);
    }
    if (group.size > 1) groups.push(group);
  }
  return groups;
}
