import { someNode, usesIn } from '../../../analysis/recursion.ts';
import { type Code, call } from '../../../codegen/layout.ts';
import type { Unit } from '../../../document/check-references.ts';
import { postOrder } from '../../../document/graph.ts';
import type { DefinitionUnit } from '../../../document/read.ts';
import type { LooseNode } from '../../../types/nodes.ts';
import { categoryOf } from '../../../types/pipes.ts';
import type { Owner, Run } from '../outputs.ts';
import { type Surroundings, typeOfOrigin } from './table-printer.ts';

const ADAPTERS = ['drizzle-valibot', 'drizzle-orm/valibot'];

/** The schemas of JSON and `customType` columns hold `any`, and have a type that they do not show. */
function hidesType({ type }: LooseNode): boolean {
  return type === 'any';
}

/** Whether a schema gives an object with just its entries. */
function isRow({ schema, async }: DefinitionUnit): boolean {
  const { entries, pipe = [] } = schema as LooseNode;
  const isKept = (item: LooseNode): boolean =>
    categoryOf(item) === 'validation' || categoryOf(item) === 'metadata';
  return Boolean(entries) && !async && pipe.every(isKept);
}

/** Whether an export was made with `createInsertSchema` or the like, and its code hides its type. */
export function needsTypeOfSource(run: Run, unit: DefinitionUnit, owner: Owner): boolean {
  if (!run.hasRowTypes || owner.output.isShared || owner.exported.derivation) return false;
  const { dependencies } = owner.output.target.source;
  if (!ADAPTERS.some((name) => dependencies.has(name)) || !isRow(unit)) return false;
  // A recursive type is written out, and has to be the schema's own.
  return (
    !run.printer.aliasSides(unit.name).length &&
    postOrder<Unit>([unit], usesIn(run.checked)).some(({ schema }) =>
      someNode(schema as LooseNode, hidesType),
    )
  );
}

/**
 * Prints a schema that is no table's own. One that a source makes with the adapter gets the type
 * that it has there, so that what it parses still fits the table.
 */
export function printOtherSchema(
  run: Run,
  unit: DefinitionUnit,
  { carrier, scope, mention }: Surroundings,
): Code {
  const code = run.printer.expression(unit, scope);
  const owner = run.owners.get(unit.name);
  if (!owner || !needsTypeOfSource(run, unit, owner)) return code;
  const type = typeOfOrigin(owner, `${owner.exported.identifier}Source`, carrier);
  return type ? call(`${scope.builder('typedLike', true)}<${mention(type)}>()`, code) : code;
}
