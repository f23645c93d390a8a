import { BeliktoError } from '../../document/errors.ts';
import type { DefinitionUnit } from '../../document/read.ts';
import { isSameJson } from '../../types/mapping/json-schema.ts';
import type { Shape } from '../../types/mapping/shape.ts';
import type { LooseNode, SchemaNode } from '../../types/nodes.ts';
import type { Plan } from './inlining.ts';
import { convertNode } from './node.ts';
import type { Settings } from './options.ts';
import type { Problems } from './problems.ts';
import { gatherRules } from './rules.ts';
import type { Source } from './source.ts';
import type { Run } from './step.ts';

/** A converted schema, with the rules in it that could not be expressed. */
export interface Converted {
  readonly shape: Shape;
  readonly problems: Problems;
}

/** Recursive definitions settle in two or three rounds, but a crafted chain needs one for each link. */
const MOST_REPEATS = 200_000;

/** Writes a name as the last step of a JSON Pointer in a URI. */
function pointerStep(name: string): string {
  return encodeURI(name.replaceAll('~', '~0').replaceAll('/', '~1')).replaceAll('#', '%23');
}

export function referenceTo(name: string): string {
  return `#/$defs/${pointerStep(name)}`;
}

function summarize(shape: Shape | undefined): unknown {
  return shape && [shape.types, shape.changes?.toSorted(), shape.absent, shape.loose];
}

/** Converts the schemas of one document, in one `typeMode`. */
export class Converter {
  readonly #source: Source;
  readonly #settings: Settings;
  readonly #inlined: ReadonlySet<string>;
  readonly #rules = gatherRules();
  readonly #definitions = new Map<string, Converted>();
  readonly #referenced = new Map<string, DefinitionUnit>();

  constructor(source: Source, settings: Settings, plan: Plan, inlined: ReadonlySet<string>) {
    this.#source = source;
    const isCoerced = source.isCoerced && settings.typeMode !== 'output';
    this.#settings = isCoerced ? { ...settings, isCoerced, dateStrategy: 'string' } : settings;
    this.#inlined = inlined;
    for (const unit of plan.order) this.#referenced.set(referenceTo(unit.name), unit);
    // A reference back sees what the round before found out, so repeat until that holds.
    const known = (): unknown =>
      [...plan.recursive].map((name) => summarize(this.#definitions.get(name)?.shape));
    for (let round = 1; ; round++) {
      const before = known();
      for (const { name, schema, generated } of plan.order) {
        this.#definitions.set(name, this.convert(schema, generated ? undefined : name));
      }
      if (isSameJson(before, known())) return;
      if (round > 3 && round * plan.order.length > MOST_REPEATS) {
        const reason = 'too many of them lead back to each other. Split the document.';
        throw new BeliktoError('limit_exceeded', ['definitions'], reason);
      }
    }
  }

  /** Converts the root, or any other node. `name` is that of the definition whose node it is. */
  convert(node: LooseNode, name?: string): Converted {
    const run: Run = {
      source: this.#source,
      settings: this.#settings,
      rules: this.#rules,
      problems: [],
      losses: 0,
      convert: (child) => convertNode(child, run),
      definition: (target) => this.#use(target, run),
    };
    return {
      shape: convertNode(node as SchemaNode, run, name),
      problems: run.problems,
    };
  }

  definition(name: string): Converted {
    return this.#definitions.get(name) as Converted;
  }

  /** The definition that a `$ref` of this converter's making leads to. */
  target(reference: string): DefinitionUnit | undefined {
    return this.#referenced.get(reference);
  }

  #use(name: string, run: Run): Shape {
    const converted = this.#definitions.get(name);
    if (converted?.shape.loose) run.losses++;
    if (converted?.problems.length) run.problems.push(converted.problems);
    if (converted && this.#inlined.has(name)) return converted.shape;
    return { ...(converted?.shape ?? { types: [] }), json: { $ref: referenceTo(name) } };
  }
}
