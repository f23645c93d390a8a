import { pipeDepthOf } from '../../../codegen/expressions.ts';
import type { FileScope } from '../../../codegen/file-scope.ts';
import { type Code, call } from '../../../codegen/layout.ts';
import type { DefinitionUnit } from '../../../document/read.ts';
import type { Carrier } from '../../carry/carrier.ts';
import type { Snippet } from '../../carry/pieces.ts';
import { specifierBetween } from '../../carry/specifiers.ts';
import { isTypeScript } from '../../syntax.ts';
import type { Owner, Run } from '../outputs.ts';
import {
  actsAsOptionalOf,
  isWrapperOf,
  printRecipe,
  type Recipe,
  recipeFor,
} from './partial-schemas.ts';
import { mayHaveOwnTypes } from './row-types.ts';
import { printReusedRules } from './update-rules.ts';

/** What printing a table's schema needs of the module that it stands in. */
export interface Surroundings {
  readonly carrier: Carrier;
  readonly scope: FileScope;
  /** The text of some code, which the schema is then known to use. */
  mention(code: Snippet): string;
}

/** An earlier schema of the same table, and how to make this one from it. */
function baseOf(
  { checked }: Run,
  { output, exported }: Owner,
  unit: DefinitionUnit,
): [DefinitionUnit, Recipe] | undefined {
  const { entity, suffix } = exported.derivation ?? {};
  for (const { id, derivation } of output.exports) {
    if (!derivation || derivation.entity !== entity) continue;
    if (derivation.suffix === suffix) break;
    // The adapter's schemas keep their very structure, as programs may walk it.
    const isOptionalOf = derivation.suffix === 'Select' ? isWrapperOf : actsAsOptionalOf;
    const base = checked.definitions.get(id);
    const recipe = base && recipeFor(unit.schema, base.schema, isOptionalOf);
    if (base && recipe) return [base, recipe];
  }
  return undefined;
}

/** The type of the source's export, which costs a bundle nothing. Nothing if it cannot be imported. */
export function typeOfOrigin(
  { output, exported }: Owner,
  wanted: string,
  { imports, target }: Carrier,
): Snippet | undefined {
  const { source } = output.target;
  if (!isTypeScript(source.file) || source.isCommonJs) return undefined;
  const specifier = specifierBetween(target.output, source.file, target.ending);
  return ['typeof ', { piece: imports.piece(specifier, exported.origin, wanted), when: 'type' }];
}

/** The table as a type. Nothing if the schema needs no such help. */
function tableType(
  { project, hasRowTypes }: Run,
  owner: Owner,
  carrier: Carrier,
): Snippet | undefined {
  const { identifier, derivation } = owner.exported;
  if (!hasRowTypes || !derivation || !mayHaveOwnTypes(project.tracer, derivation.entity))
    return undefined;
  return typeOfOrigin(owner, identifier.replace(/(?:Select|Insert|Update)\d*$/, ''), carrier);
}

/** Prints a schema of a table: from an earlier one if it can, and with the table's types. */
export function printTableSchema(
  run: Run,
  unit: DefinitionUnit,
  { carrier, scope, mention }: Surroundings,
): Code {
  const owner = run.owners.get(unit.name) as Owner;
  const [base, recipe] = baseOf(run, owner, unit) ?? [];
  const { pipe } = base?.schema ?? {};
  const steps = '.pipe[0]'.repeat(!pipe ? 0 : carrier.target.typescript ? pipeDepthOf(pipe) : 1);
  const start = base && recipe && printRecipe(recipe, scope.value(base.name, false) + steps);
  const rules = base && printReusedRules(run, unit, base, scope, carrier.target.typescript);
  const code = run.printer.expression(unit, scope, start, rules);
  const table = recipe && !unit.schema.pipe ? undefined : tableType(run, owner, carrier);
  if (!table) return code;
  const helper = owner.exported.derivation?.suffix === 'Select' ? 'selectedFrom' : 'writtenTo';
  return call(`${scope.builder(helper, true)}<${mention(table)}>()`, code);
}
