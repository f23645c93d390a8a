import { DeclarationPrinter } from '../../codegen/declarations.ts';
import type { BeliktoError } from '../../document/errors.ts';
import type { Project } from '../project.ts';
import type { SchemaSource } from '../schema-sources.ts';
import type { CodeOptions, LoadOptions, RenderResult } from '../types.ts';
import { Definitions } from './definitions.ts';
import { OutputPlan } from './output-plan.ts';
import {
  createOutput,
  findCycles,
  nameTypes,
  type Output,
  type Owner,
  type Run,
  targetFor,
} from './outputs.ts';
import { errorsOf } from './plan-errors.ts';
import { printModule } from './print-module.ts';
import type { SharedIndex } from './shared/index-comment.ts';
import { SharedModule } from './shared/shared-module.ts';

/** The shared module's path and, if it has to stay as it is, its index. */
export interface Sharing {
  readonly output: string;
  readonly kept: SharedIndex | undefined;
}

export interface PlannedModules {
  /** For each source: its errors, or the function that prints its output. */
  readonly modules: readonly (BeliktoError[] | (() => string))[];
  /** Prints the shared module, if there is one to write. */
  printShared(): RenderResult['shared'];
  /** The shared module is kept, though it lacks what several outputs need. */
  readonly isSharedOutdated: boolean;
}

/**
 * Each schema is declared by the output of the first source that has it, and imported by the rest.
 */
function ownersOf(project: Project, outputs: readonly Output[]): Map<string, Owner> {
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

function outputsFor(
  project: Project,
  schemaSources: readonly SchemaSource[],
  definitions: Definitions,
  options: CodeOptions,
): Output[] {
  const outputs = schemaSources.map(({ module, output, exports }) =>
    createOutput(
      targetFor(project, module, output, options),
      exports
        // A schema with a name of its own is declared under that, not under `default`.
        .toSorted((a, b) => Number(a.name === 'default') - Number(b.name === 'default'))
        .map(({ schema, ...one }) => ({
          ...one,
          id: definitions.of(schema, one.identifier, one.derivation).id,
          types: new Map(),
        })),
    ),
  );
  const bySource = new Map(outputs.map((output) => [output.target.source, output]));
  for (const { module, namespaces = [] } of schemaSources) {
    for (const [name, source] of namespaces)
      bySource.get(module)?.namespaces.set(name, bySource.get(source) as Output);
  }
  return outputs;
}

/** Plans the outputs of a run, which refer to one another. */
export function planModules(
  project: Project,
  schemaSources: readonly SchemaSource[],
  options: CodeOptions & Pick<LoadOptions, 'rules'>,
  sharing?: Sharing,
): PlannedModules {
  const { typescript, rules, coerce } = options;
  // A narrower type could stop a program from compiling, so a run with the defaults gives none.
  const hasRowTypes = typescript && (rules === 'database' || coerce !== undefined);
  const definitions = new Definitions(project, options);
  const outputs = outputsFor(project, schemaSources, definitions, options);
  const owners = ownersOf(project, outputs);
  const plans = new Map<Output, OutputPlan>();
  const planOf = (output: Output): OutputPlan => plans.get(output) as OutputPlan;
  const errors = new Map<Output, BeliktoError[]>();

  function read(): Run {
    const checked = definitions.read();
    const printer = new DeclarationPrinter(checked, { typescript, jsdoc: true });
    if (typescript) for (const { exports } of outputs) nameTypes(exports, printer);
    return { project, definitions, checked, printer, owners, hasRowTypes };
  }

  let run = read();
  const [first] = schemaSources;
  const shared =
    sharing &&
    first &&
    new SharedModule(targetFor(project, first.module, sharing.output, options), sharing.kept);
  shared?.takeOver(run, outputs, owners, () => {
    run = read();
    return run;
  });
  const planned = shared && !sharing.kept ? [...outputs, shared.output] : outputs;

  // Planning finds new schemas, failures and cycles, and each changes what may be imported.
  for (let stale = planned; stale.length; ) {
    for (const output of stale) plans.set(output, new OutputPlan(run, output));
    const live = planned.filter(({ hasFailed }) => !hasFailed);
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
  const helpers = shared?.helpersOf(planned.filter(({ hasFailed }) => !hasFailed).map(planOf));
  return {
    modules: outputs.map((output) =>
      output.hasFailed
        ? (errors.get(output) as BeliktoError[])
        : () => printModule(run, planOf(output), helpers),
    ),
    printShared() {
      const code =
        shared && helpers && !sharing.kept && shared.print(run, planOf(shared.output), helpers);
      return code ? { code, exports: shared.output.exports.map(({ name }) => name) } : undefined;
    },
    isSharedOutdated: Boolean(shared?.isOutdated),
  };
}
