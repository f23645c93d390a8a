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

/** What printing a table's schema needs of the module that it stands in. */
interface Surroundings {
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

/** The table as a type, which costs a bundle nothing. Nothing if the schema needs no such help. */
function tableType(
  { project, hasRowTypes }: Run,
  { output, exported }: Owner,
  { imports, target }: Carrier,
): Snippet | undefined {
  const { source } = output.target;
  const { origin, identifier, derivation } = exported;
  if (!hasRowTypes || !derivation || !isTypeScript(source.file) || source.isCommonJs)
    return undefined;
  if (!mayHaveOwnTypes(project.tracer, derivation.entity)) return undefined;
  const specifier = specifierBetween(target.output, source.file, target.ending);
  const wanted = identifier.replace(/(?:Select|Insert|Update)\d*$/, '');
  return ['typeof ', { piece: imports.piece(specifier, origin, wanted), when: 'type' }];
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
  const code = run.printer.expression(unit, scope, start);
  const table = recipe && !unit.schema.pipe ? undefined : tableType(run, owner, carrier);
  if (!table) return code;
  const helper = owner.exported.derivation?.suffix === 'Select' ? 'selectedFrom' : 'writtenTo';
  return call(`${scope.builder(helper, true)}<${mention(table)}>()`, code);
}
