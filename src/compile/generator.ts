import { OBJECT_TYPES, type Plan, rowsFor } from './analysis/plan.ts';
import { type Code, call, isCode, js, list, NOTHING } from './emit/code.ts';
import type { Emitter, Subject, Target } from './emit/emitter.ts';
import { CONFIG, DATASET, INPUT } from './emit/names.ts';
import type { Program } from './emit/program.ts';
import { GuardWriter } from './guard/guard.ts';
import { ACTIONS, simpleAction } from './parser/actions.ts';
import { buildArray, COLLECTIONS } from './parser/collections.ts';
import { buildLeaf, LEAVES } from './parser/leaves.ts';
import { buildObject } from './parser/objects.ts';
import type { BuilderRule, ParserRule } from './parser/parts.ts';
import { pipe } from './parser/pipe.ts';
import { UNIONS } from './parser/unions.ts';
import { variant } from './parser/variant.ts';
import { WRAPPERS } from './parser/wrappers.ts';

const BUILDERS: Readonly<Record<string, BuilderRule>> = {
  ...rowsFor(OBJECT_TYPES, buildObject),
  array: buildArray,
};

/** A lean parser is its own builder. */
const viaBuilder: ParserRule = (plan, emit) => {
  const builder = emit.builderOf(plan);
  if (!builder) return BUILDERS[plan.type]?.(plan, emit);
  return js`dataset.typed = true;
    dataset.value = ${builder}(dataset.value, ${emit.arguments});
    return dataset;`;
};

const RULES: Readonly<Record<string, ParserRule>> = {
  ...LEAVES,
  ...WRAPPERS,
  ...rowsFor(Object.keys(BUILDERS), viaBuilder),
  ...COLLECTIONS,
  ...UNIONS,
  ...ACTIONS,
  pipe,
  variant,
};

/** Writes the guards and parsers of plans into one program, each when it is first asked for. */
export class Generator implements Emitter {
  readonly target: Target;
  readonly program: Program;
  readonly parameters: readonly Code[];
  readonly arguments: Code;
  readonly #guards: GuardWriter = new GuardWriter(this);
  readonly #parsers = new Map<Plan, Code>();
  readonly #builders = new Map<Plan, Code | undefined>();

  constructor(target: Target) {
    this.target = target;
    this.program = target.program;
    this.parameters = target.lean ? [DATASET] : [DATASET, CONFIG];
    this.arguments = list(this.parameters);
  }

  test(plans: Plan | readonly Plan[], subject: Subject): Code {
    return this.#guards.all(Array.isArray(plans) ? plans : [plans as Plan], subject);
  }

  parserOf(plan: Plan): Code {
    // A pipe that only adds a description, for one, has no work of its own.
    if (plan.type === 'exact_optional' || (plan.type === 'pipe' && plan.children.length === 1)) {
      return this.parserOf(plan.children[0] as Plan);
    }
    let parser = this.#parsers.get(plan);
    if (!parser) {
      const body = (RULES[plan.type] ?? simpleAction)(plan, this);
      parser = body ? this.program.declare('run', this.parameters, body) : this.target.ownRun(plan);
      this.#parsers.set(plan, parser);
    }
    return parser;
  }

  builderOf(plan: Plan): Code | undefined {
    if (!this.target.lean && !this.#builders.has(plan)) {
      const body = (BUILDERS[plan.type] ?? buildLeaf)(plan, this);
      const parameters = [INPUT, ...this.parameters];
      this.#builders.set(plan, body && this.program.declare('build', parameters, body));
    }
    return this.#builders.get(plan);
  }

  run(plan: Plan, config?: Code): Code {
    return this.#call(this.parserOf(plan), DATASET, config);
  }

  parse(schema: Plan | Code, value: Code, config?: Code): Code {
    const typed = this.target.lean || (!isCode(schema) && schema.item.kind !== 'schema');
    // All datasets have one shape, which lets the engine keep most of them off the heap.
    const dataset = js`{ typed: ${typed}, value: ${value} }`;
    return this.#call(isCode(schema) ? schema : this.parserOf(schema), dataset, config);
  }

  #call(parser: Code, dataset: Code, config: Code = CONFIG): Code {
    return call(parser, dataset, this.target.lean ? NOTHING : config);
  }
}
