import { memoize } from '../../../document/graph.ts';
import type { DefinitionUnit } from '../../../document/read.ts';
import type { LooseNode } from '../../../types/nodes.ts';
import { type Piece, Refusal } from '../../carry/pieces.ts';
import { relativePath } from '../../paths.ts';
import { fill } from '../fill.ts';
import type { Constant, OutputPlan } from '../output-plan.ts';
import type { Output, Run } from '../outputs.ts';
import { printedReferences } from '../spreads.ts';
import { needsTypeOfSource } from '../tables/adapter-schemas.ts';
import { digestOf } from './index-comment.ts';

/**
 * For each schema that no output has to declare: how many outputs need it. An enum is among those
 * though a source exports it, so that a table's output is the same with and without that source.
 */
export function countUses(
  { checked, definitions, owners }: Run,
  outputs: readonly Output[],
): Map<string, number> {
  const uses = memoize((unit: DefinitionUnit) =>
    [...printedReferences(checked, unit.schema)].map(
      (id) => checked.definitions.get(id) as DefinitionUnit,
    ),
  );
  const isFree = (id: string): boolean =>
    !owners.has(id) || definitions.get(id).enumName !== undefined;
  const counts = new Map<string, number>();
  for (const output of outputs) {
    const own = output.exports.filter(({ id }) => owners.get(id)?.output === output);
    const reached = new Set(own.map(({ id }) => checked.definitions.get(id) as DefinitionUnit));
    for (const unit of reached) {
      if (isFree(unit.name)) counts.set(unit.name, (counts.get(unit.name) ?? 0) + 1);
      for (const used of uses(unit)) if (isFree(used.name)) reached.add(used);
    }
  }
  return counts;
}

/** Whether a schema would lose its type or its comment outside the output that exports it. */
function staysInOutput(run: Run, unit: DefinitionUnit): boolean {
  const owner = run.owners.get(unit.name);
  if (!owner) return false;
  const { origin, derivation } = owner.exported;
  if (derivation) return run.definitions.get(unit.name).enumName === undefined;
  const { comments } = owner.output.target.source.compiled;
  return (origin === 'default' && comments.has(origin)) || needsTypeOfSource(run, unit, owner);
}

/** Some schemas and all that they use, exports too, as far as those can leave their outputs. */
export function withUsedSchemas(run: Run, ids: Iterable<string>): string[] {
  const reached = new Set(ids);
  const movable: string[] = [];
  for (const id of reached) {
    const unit = run.checked.definitions.get(id) as DefinitionUnit;
    if (staysInOutput(run, unit)) continue;
    movable.push(id);
    for (const used of printedReferences(run.checked, unit.schema)) reached.add(used);
  }
  return movable;
}

/** Leaves out the ids of schemas and the keys of values, which differ from run to run. */
function withoutIds(this: LooseNode, field: string, value: unknown): unknown {
  const isKey = field === 'key' && (this.type === 'dictionary' || this.tagged === 'dictionary');
  return isKey || (field === 'name' && this.type === 'ref') ? undefined : value;
}

function contentOf(
  { checked }: Run,
  plan: OutputPlan,
  piece: Piece,
  nameOf: (piece: Piece) => string,
): unknown {
  const constant = plan.constantOf(piece);
  if (!constant)
    return piece.content?.kind === 'copy' ? fill(piece.content.code, nameOf) : piece.content;
  const node = checked.definitions.get(constant.named.id)?.schema;
  // A schema mentions itself in its types, which it does not have in every run.
  const mentions = constant.mentions.map((code) => fill(code, nameOf));
  return [
    JSON.stringify(node, withoutIds),
    mentions.filter((text) => text && text !== nameOf(piece)),
  ];
}

/** Tells apart schemas that are alike, by what they are in the sources. */
function identityOf({ project }: Run, plan: OutputPlan, { named }: Constant): unknown {
  const [holder] = project.holders.of(named.schema);
  if (holder && !holder.isImport)
    return [holder.name, relativePath(plan.output.target.output, holder.module.file)];
  return named.enumName ?? project.drizzle.names.get(named.schema);
}

/**
 * The digest of each schema in the plan that can stand there: it has no error, and needs no other
 * output. So the shared module is never part of an import cycle. `exported` are the ids of those
 * that come from an output, where they may be able to do without an import of their source.
 */
export function digestsOfSharable(
  run: Run,
  plan: OutputPlan,
  exported: ReadonlySet<string>,
): Map<string, string> {
  const outputs = new Set([...plan.importedOutputs].map((output) => plan.specifierOf(output)));
  const { warnings } = plan.carrier.imports;
  const hasUnwantedImport = (piece: Piece): boolean =>
    [...plan.reach([piece])].some((used) => warnings.has(used));
  const isInTheWay = memoize((piece: Piece): boolean => {
    if (piece.content?.kind === 'import') return outputs.has(piece.content.specifier);
    const constant = plan.constantOf(piece);
    if (!constant) return piece.content instanceof Refusal;
    return !!constant.failure || (exported.has(constant.named.id) && hasUnwantedImport(piece));
  });
  const digests = new Map<string, string>();
  for (const { id } of plan.output.exports) {
    const constant = plan.constants.get(id) as Constant;
    const pieces = [...plan.reach([constant.piece])];
    if (pieces.some(isInTheWay)) continue;
    const numbers = new Map(pieces.map((piece, index) => [piece, `#${index}`]));
    const contents = pieces.map((piece) =>
      contentOf(run, plan, piece, (one) => `${numbers.get(one)}`),
    );
    digests.set(id, digestOf([identityOf(run, plan, constant), contents]));
  }
  return digests;
}
