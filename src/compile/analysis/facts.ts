import { readsClock } from '../../types/operators.ts';
import { isAmong, kinds, traitsOf } from '../../types/table.ts';
import { fillsIn, OBJECT_TYPES, Output, type Plan, TUPLE_TYPES, TYPE_ONLY } from './plan.ts';
import { typesOf, UNDEFINED } from './value-types.ts';

/** Whether a plan's verdict can depend on more than the JSON in a value. */
function looksBeyondJson(plan: Plan): boolean {
  return (
    traitsOf(plan).counts?.[1] === 'size' ||
    isAmong(plan, ['date', 'blob', 'file', 'promise', 'instance', 'map', 'set', 'mime_type'])
  );
}

/** Whether a pattern's verdict depends on nothing but the text. `g` and `y` remember a position. */
export function isPlainPattern(pattern: unknown): boolean {
  return pattern instanceof RegExp && !pattern.global && !pattern.sticky;
}

/** The arguments that are values, those in a list or a configuration included. */
function valuesOf({ type, args }: Plan): unknown[] {
  return (kinds.get(type)?.args ?? []).flatMap(([name, field]) => {
    if (name === 'message' || name === 'class' || type === 'lazy') return [];
    if (name === 'config') return Object.values({ ...(args.config as object), message: undefined });
    const leaf = field.type === 'list' || field.type === 'keyed' ? field.item : field;
    if (leaf.type !== 'value') return [];
    return leaf === field ? [args[name]] : Object.values(args[name] ?? []);
  });
}

function patternsOf({ type, args, parts }: Plan): unknown[] {
  if (type === 'unevaluated_properties')
    return parts.evaluated.flatMap((one) => one.patterns ?? []);
  if (type === 'pattern_properties') return [args.pattern];
  return type === 'regex' ? [args.requirement] : [];
}

/** The output of a plan whose children change nothing. */
export function ownOutput(plan: Plan): number {
  const { type, item, parts, json } = plan;
  if (item.kind === 'transformation') {
    return TYPE_ONLY.includes(type) || type === 'guard' ? Output.same : Output.changed;
  }
  if (TUPLE_TYPES.includes(type)) {
    const last = parts.items.at(-1);
    const pads = !json && last && typesOf(last) & UNDEFINED;
    return pads || type === 'tuple' ? Output.changed : Output.copy;
  }
  if (OBJECT_TYPES.includes(type)) {
    return json && !parts.entries?.some(([, entry]) => fillsIn(entry))
      ? Output.copy
      : Output.changed;
  }
  if (type === 'array') return Output.copy;
  if (kinds.get(type)?.coerces) return Output.changed;
  const hasDefault = parts.wrapped && type !== 'exact_optional' && plan.args.default !== undefined;
  return hasDefault || isAmong(plan, ['map', 'set', 'intersect', 'fallback', 'cache'])
    ? Output.changed
    : Output.same;
}

function setOwnFacts(plan: Plan): void {
  const { type } = plan;
  if (type === 'opaque') {
    Object.assign(plan, { calls: true, seesCopies: true, output: Output.changed });
    return;
  }
  const values = valuesOf(plan);
  plan.calls =
    type === 'cache' ||
    (type === 'rule' && readsClock(plan.args.expression)) ||
    values.some((value) => typeof value === 'function') ||
    !patternsOf(plan).every(isPlainPattern);
  const comparesObjects =
    !plan.parts.wrapped &&
    values.some((value) => typeof value === 'object' && value && !(value instanceof RegExp));
  plan.hasMessageFunction = [plan.args, plan.args.config].some(
    (owner) => typeof Object(owner).message === 'function',
  );
  plan.output = ownOutput(plan);
  plan.seesCopies =
    plan.calls ||
    comparesObjects ||
    type === 'rule' ||
    !!kinds.get(type)?.coerces ||
    looksBeyondJson(plan) ||
    (plan.item.kind === 'transformation' && !TYPE_ONLY.includes(type)) ||
    (OBJECT_TYPES.includes(type) && !plan.json);
}

/** Adds a child's facts to its parent's, and tells whether that changed them. */
function inherit(parent: Plan, child: Plan): boolean {
  // An action drops the outputs of the schemas that it runs.
  const keepsOutput = parent.item.kind === 'schema' || parent.type === 'forward';
  let changed = keepsOutput && child.output > parent.output;
  if (changed) parent.output = child.output;
  for (const fact of ['calls', 'hasMessageFunction', 'seesCopies'] as const) {
    changed ||= child[fact] && !parent[fact];
    parent[fact] ||= child[fact];
  }
  return changed;
}

/** Tells each rule that stands in just one pipe which step gives it its data. */
function linkRules({ parts }: Plan, parents: readonly Plan[][]): void {
  let source: Plan | undefined;
  for (const step of parts.steps) {
    if (step.type === 'rule' && parents[step.id]?.length === 1) step.parts.source = source;
    else if (step.item.kind !== 'validation' || step.type === 'opaque') source = step;
  }
}

/** Works out the facts of each plan. No fact is ever taken back, so this ends on cycles too. */
export function settleFacts(plans: readonly Plan[]): void {
  const parents: Plan[][] = plans.map(() => []);
  for (const plan of plans) {
    setOwnFacts(plan);
    for (const child of plan.children) parents[child.id]?.push(plan);
  }
  for (const plan of plans) if (plan.type === 'pipe') linkRules(plan, parents);
  const changed = [...plans];
  for (let child = changed.pop(); child; child = changed.pop()) {
    for (const parent of parents[child.id] ?? []) if (inherit(parent, child)) changed.push(parent);
  }
}

/** Whether a test of the input can stand in for a whole parse, when it passes. */
export function isPlainTest({ calls, output }: Plan): boolean {
  return !calls && output === Output.same;
}
