import type { FileScope } from '../../codegen/file-scope.ts';
import { printHelpers } from '../../codegen/helpers.ts';
import type { Unit } from '../../document/check-references.ts';
import type { CheckedDocument } from '../../document/read.ts';
import type { Decoder } from '../../valibot/decode.ts';
import type { LiveItem } from '../../valibot/live.ts';
import type { Plan } from '../analysis/plan.ts';
import { planSchemas } from '../analysis/planner.ts';
import { type Code, js, print } from '../emit/code.ts';
import { subject, VALUE } from '../emit/names.ts';
import { Program } from '../emit/program.ts';
import { parameterList, uses } from '../emit/variables.ts';
import { Generator } from '../generator.ts';
import { indent } from './indent.ts';
import { issueFormOf } from './issues.ts';
import { ModuleTarget } from './module-target.ts';
import { assertStandalone, StandIns } from './stand-ins.ts';
import { validatorMaker } from './validator.ts';

/** All of a module that does not depend on the names of its exports. */
export interface Implementation {
  /** The function that makes an export, and its arguments for each exported unit. */
  readonly maker: string;
  readonly validators: ReadonlyMap<Unit, string>;
  /** They have to come before the first call of a validator. */
  readonly constants: string;
  readonly functions: string;
}

function buildAll(checked: CheckedDocument, decoder: Decoder): Map<Unit, LiveItem> {
  const schemas = new Map<Unit, LiveItem>();
  for (const definition of checked.definitions.values()) {
    schemas.set(definition, decoder.node(definition.schema));
    decoder.built.set(definition.name, schemas.get(definition) as LiveItem);
  }
  if (checked.root) schemas.set(checked.root, decoder.node(checked.root.schema));
  decoder.finish();
  return schemas;
}

/** Writes a guard and a parser for each of `exported`. `units` are all that the document has. */
export function implement(
  checked: CheckedDocument,
  { units, exported }: { units: readonly Unit[]; exported: readonly Unit[] },
  file: FileScope,
  typescript: boolean,
): Implementation {
  assertStandalone(checked, units);
  const program = new Program({ isPrinted: true });
  const standIns = new StandIns(checked, units, program, file);
  const schemas = buildAll(checked, standIns);
  const roots = planSchemas(
    exported.map((unit) => schemas.get(unit) as LiveItem),
    (getter) => standIns.keyOf(getter) === undefined,
  );
  const emit = new Generator(new ModuleTarget(program, file, standIns, issueFormOf(roots)));
  const { lean } = emit.target;
  const maker = program.helper(validatorMaker(lean));
  const argumentsOf = (plan: Plan): Code => {
    // A schema from the dictionary has to be called as a method.
    const parser = lean
      ? emit.parserOf(plan)
      : js`(${parameterList(emit.parameters)}) => ${emit.run(plan)}`;
    const verdict = emit.test(plan, subject(VALUE));
    return js`(${parameterList(uses(verdict, VALUE) ? [VALUE] : [])}) => ${verdict}, ${parser}`;
  };
  const validators = roots.map(argumentsOf);

  const { constants, functions, variables } = program.finishFor([maker, ...validators]);
  const source = (code: Code): string => print(code, typescript);
  const helpers = [...file.helpers].filter((name) => variables.has(name));
  return {
    maker: maker.text,
    validators: new Map(exported.map((unit, index) => [unit, source(validators[index] as Code)])),
    constants: constants.map(source).join('\n'),
    functions: [...functions.map(source).map(indent), ...printHelpers(helpers, typescript)].join(
      '\n\n',
    ),
  };
}
