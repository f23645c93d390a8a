import { DeclarationPrinter } from '../../codegen/declarations.ts';
import type { BeliktoError } from '../../document/errors.ts';
import type { Project } from '../project.ts';
import type { SchemaSource } from '../schema-sources.ts';
import type { CodeOptions } from '../types.ts';
import { Definitions } from './definitions.ts';
import { ModulePlan } from './module-plan.ts';
import { findCycles, nameTypes, type Output, type Owner, type Run, targetFor } from './outputs.ts';
import { errorsOf } from './plan-errors.ts';
import { printModule } from './print-module.ts';

/**
 * Each schema is declared by the output of the first source that has it, and imported by the rest.
 */
function ownersOf(project: Project, outputs: readonly Output[]): Run['owners'] {
  const ranks = project.ranks();
  const rankOf = ({ target }: Output): number => ranks.get(target.source) ?? 0;
  const owners = new Map<string, Owner>();
  for (const output of outputs.toSorted((a, b) => rankOf(a) - rankOf(b))) {
    for (const exported of output.exports) {
      if (!owners.has(exported.id)) owners.set(exported.id, { output, exported });
    }
  }
  return owners;
}

/**
 * Prints the outputs of a run, which refer to one another. For each: its errors, or its printer.
 */
export function planModules(
  project: Project,
  schemaSources: readonly SchemaSource[],
  options: CodeOptions,
): (BeliktoError[] | (() => string))[] {
  const { typescript } = options;
  const definitions = new Definitions(project, options);
  const outputs = schemaSources.map(
    ({ module, output, exports }): Output => ({
      target: targetFor(project, module, output, options),
      exports: exports
        // A schema with a name of its own is declared under that, not under `default`.
        .toSorted((a, b) => Number(a.name === 'default') - Number(b.name === 'default'))
        .map((one) => ({
          ...one,
          id: definitions.of(one.schema, one.identifier).id,
          types: new Map(),
        })),
      namespaces: new Map(),
      cycle: new Set(),
      hasFailed: false,
    }),
  );
  const bySource = new Map(outputs.map((output) => [output.target.source, output]));
  for (const { module, namespaces = [] } of schemaSources) {
    for (const [name, source] of namespaces)
      bySource.get(module)?.namespaces.set(name, bySource.get(source) as Output);
  }
  const owners = ownersOf(project, outputs);
  const plans = new Map<Output, ModulePlan>();
  const errors = new Map<Output, BeliktoError[]>();

  function read(): Run {
    const checked = definitions.read();
    const printer = new DeclarationPrinter(checked, { typescript, jsdoc: true });
    if (typescript) for (const output of outputs) nameTypes(output, printer);
    return { project, definitions, checked, printer, owners };
  }

  // Planning finds new schemas, failures and cycles, and each changes what may be imported.
  let run = read();
  for (let stale = outputs; stale.length; ) {
    for (const output of stale) plans.set(output, new ModulePlan(run, output));
    const live = outputs.filter(({ hasFailed }) => !hasFailed);
    const planOf = (output: Output): ModulePlan => plans.get(output) as ModulePlan;
    if (stale.some((output) => planOf(output).isIncomplete)) {
      run = read();
      stale = live;
      continue;
    }
    for (const output of stale) {
      errors.set(output, errorsOf(project, planOf(output)));
      output.hasFailed = Boolean(errors.get(output)?.length);
    }
    const changed = new Set<Output>();
    for (const cycle of findCycles(
      new Map(live.map((output) => [output, planOf(output).importedOutputs])),
    )) {
      for (const output of cycle) {
        if ([...cycle].every((member) => output.cycle.has(member))) continue;
        output.cycle = output.cycle.size ? new Set([...output.cycle, ...cycle]) : cycle;
        changed.add(output);
      }
    }
    stale = live.filter(
      (output) =>
        !output.hasFailed &&
        (changed.has(output) ||
          [...planOf(output).importedOutputs].some(({ hasFailed }) => hasFailed)),
    );
  }
  for (const { target, exports } of outputs.filter(({ hasFailed }) => !hasFailed)) {
    for (const { origin } of exports) project.volatile.warnOfExport(target.source, origin);
  }
  // Some schemas are reached only through callbacks.
  for (const { schema } of definitions.byId.values())
    if (schema) project.volatile.warnOfSchema(schema);
  return outputs.map((output) =>
    output.hasFailed
      ? (errors.get(output) as BeliktoError[])
      : () => printModule(run, plans.get(output) as ModulePlan),
  );
}
