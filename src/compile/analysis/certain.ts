import {
  type Certain,
  certainSteps,
  MOST_TYPED_OPERATIONS,
} from '../../codegen/rules/condition.ts';
import { operationsOf, pathsOf, typeNamed, typeOfValue, UNDEFINED } from '../../types/operators.ts';
import { traitsOf } from '../../types/table.ts';
import { isPrimitive } from '../emit/code.ts';
import { fillsIn, Output, type Plan } from './plan.ts';
import { listedValues } from './value-types.ts';

const typesOfAll = (values: readonly unknown[]): number =>
  values.reduce((all: number, value) => all | typeOfValue(value), 0);

/** The schema that a pipe of nothing but validations starts with. */
function withoutChecks(plan: Plan): Plan {
  const [first, ...rest] = plan.type === 'pipe' ? plan.parts.steps : [];
  const onlyChecks = rest.every(
    ({ type, item }) => item.kind === 'validation' && type !== 'opaque',
  );
  return first && onlyChecks ? withoutChecks(first) : plan;
}

/** What is certain of a plan's output, even where another field has failed. */
export function certainOf(found: Plan | undefined): Certain | undefined {
  if (!found) return undefined;
  const plan = withoutChecks(found);
  const { family, gives = 'any', empty = [], omissible } = traitsOf(plan);
  const field = (): undefined => undefined;
  if (plan.type === 'pipe') {
    const { steps } = plan.parts;
    const last = certainOf(steps.findLast(({ item }) => item.kind !== 'validation'));
    const isOpaque = steps.some(({ type }) => type === 'opaque') || 'fallback' in plan.item;
    // An object skips the whole pipe of a missing key.
    const skipped = plan.item.wrapped ? UNDEFINED : 0;
    return last && !isOpaque ? { types: last.types | skipped, field } : undefined;
  }
  if (family === 'optional') {
    const wrapped = certainOf(plan.parts.wrapped);
    const missing = typesOfAll(empty) | (omissible ? UNDEFINED : 0);
    return wrapped && { ...wrapped, types: wrapped.types | missing };
  }
  if (traitsOf(plan).coerces) return certainOf(plan.parts.schema);
  const listed = listedValues(plan);
  if (listed) return listed.every(isPrimitive) ? { types: typesOfAll(listed), field } : undefined;
  if (['any', 'unknown', 'derived', 'same'].includes(gives) || family === 'union') return undefined;
  if (family !== 'object') return { types: typeNamed(gives), field };
  const entries = new Map(plan.parts.entries);
  return { types: typeNamed(gives), field: (key) => certainOf(entries.get(key)) };
}

/** Whether the code of a rule gives the same answer for a schema's input as for its output. */
export function readsOnlyUnchanged({ args, parts }: Plan, schema: Plan): boolean {
  if (parts.source !== schema || operationsOf(args.expression).length > MOST_TYPED_OPERATIONS)
    return false;
  const input = certainOf(schema);
  return pathsOf(args.expression).every((path) => {
    let plan: Plan | undefined = schema;
    for (const key of path) {
      let owner: Plan = withoutChecks(plan);
      while (owner.parts.wrapped && owner.args.default === undefined)
        owner = withoutChecks(owner.parts.wrapped);
      plan = owner.parts.entries?.find(([name]) => name === key)?.[1];
      if (!plan || fillsIn(plan)) return false;
    }
    return plan.output === Output.same && !!certainSteps(input, path);
  });
}
