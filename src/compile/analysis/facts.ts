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
  const values: unknown[] = [];
  for (const [name, field] of type === 'lazy' ? [] : (kinds.get(type)?.args ?? [])) {
    if (name === 'message' || name === 'class') continue;
    const leaf = field.type === 'list' || field.type === 'keyed' ? field.item : field;
    if (name === 'config')
      values.push(...Object.values({ ...(args.config as object), message: undefined }));
    else if (leaf === field && leaf.type === 'value') values.push(args[name]);
    else if (leaf.type === 'value')
      for (const value of Object.values(args[name] ?? [])) values.push(value);
  }
  return values;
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
  const { message, config } = plan.args as { message?: unknown; config?: { message?: unknown } };
  plan.hasMessageFunction = typeof message === 'function' || typeof config?.message === 'function';
  plan.output = ownOutput(plan);
  plan.copiesObjects = OBJECT_TYPES.includes(type);
  plan.comparesItems = type === 'unique_items';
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
  const adds =
    (child.calls && !parent.calls) ||
    (child.hasMessageFunction && !parent.hasMessageFunction) ||
    (child.seesCopies && !parent.seesCopies) ||
    (child.comparesItems && !parent.comparesItems) ||
    (keepsOutput &&
      (child.output > parent.output || (child.copiesObjects && !parent.copiesObjects)));
  if (!adds) return false;
  parent.calls ||= child.calls;
  parent.hasMessageFunction ||= child.hasMessageFunction;
  parent.seesCopies ||= child.seesCopies;
  parent.comparesItems ||= child.comparesItems;
  parent.copiesObjects ||= keepsOutput && child.copiesObjects;
  if (keepsOutput) parent.output = Math.max(parent.output, child.output);
  return true;
}

/** Tells each rule and `uniqueItems` that stands in just one pipe which step gives it its data. */
function linkRules({ parts }: Plan, parents: readonly Plan[][]): void {
  let source: Plan | undefined;
  for (const step of parts.steps) {
    const readsSource = step.type === 'rule' || step.type === 'unique_items';
    if (readsSource && parents[step.id]?.length === 1) step.parts.source = source;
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
