import * as v from 'valibot';
import type { Field, RecordField } from '../../types/fields.ts';
import { type Builder, builderOf } from '../../valibot/builders.ts';
import { argumentOf, provenCall } from '../../valibot/inspect.ts';
import { takesInput } from '../../valibot/lazy-queue.ts';
import {
  type BuilderCall,
  type Call,
  isLiveItem,
  type LiveItem,
  uncompiled,
} from '../../valibot/live.ts';
import { originOf } from '../../valibot/origins.ts';
import { runText, wrapperOf } from '../../valibot/run-text.ts';
import { settleFacts } from './facts.ts';
import { type Entry, Output, type Parts, type Plan, type VariantCase } from './plan.ts';

/** Whether to call a `lazy` getter now, given how many others lead to it. */
export type ShouldFollow = (getter: unknown, depth: number) => boolean;

/** Keeps a plan opaque. Valibot, for one, fails on an argument that is no schema only in a parse. */
class LeftToValibot extends Error {}

/** Variants that share nested ones can double their options at each level. */
const MOST_NESTED_OPTIONS = 100_000;

/** To look inside a wrapper around one of these is to call its callback. */
function hidesCallback(item: LiveItem): boolean {
  const isBare = !item.pipe && (item.type === 'custom' || item.type === 'lazy');
  return isBare && !originOf(item) && wrapperOf(runText(item)) !== undefined;
}

/** The synchronous call that made an item, if that can be known. */
function callOf(item: LiveItem): Call | undefined {
  const call = item.async || hidesCallback(item) ? undefined : provenCall(item);
  return call?.async ? undefined : call;
}

/** Another copy of Valibot has its own messages, and perhaps its own rules. */
function isInstalled({ kind, args }: BuilderCall): boolean {
  return !!kind.own || !!kind.wraps || args.reference === builderOf(kind, false);
}

/** Rebuilds the schema in a wrapper's closure, where probing gave only a stand-in for it. */
function rebuild(item: unknown): unknown {
  const call = isLiveItem(item) && !item.reference ? originOf(item) : undefined;
  if (!call) return item;
  if (!call.kind) return (v.pipe as unknown as Builder)(...call.items);
  // A new cache would not be the one that the user clears.
  if (call.kind.type === 'cache') throw new LeftToValibot();
  const builder = ((call.kind.own ? undefined : call.args.reference) ??
    builderOf(call.kind, false)) as Builder;
  const names = call.kind.type === 'lazy' ? ['getter'] : call.kind.args.map(([name]) => name);
  return builder(...names.map((name) => rebuild(argumentOf(call, name))));
}

class Planner {
  readonly plans = new Map<LiveItem, Plan>();
  readonly #shouldFollow: ShouldFollow;
  readonly #lazies: { plan: Plan; depth: number }[] = [];
  readonly #targets = new Map<unknown, unknown>();
  #depth = 0;
  #nestedOptions = 0;

  constructor(shouldFollow: ShouldFollow) {
    this.#shouldFollow = shouldFollow;
  }

  plan(found: unknown): Plan {
    if (!isLiveItem(found)) throw new LeftToValibot();
    const item = uncompiled(found);
    let plan = this.plans.get(item);
    if (plan) return plan;
    plan = {
      id: this.plans.size,
      type: 'opaque',
      item,
      args: item,
      parts: {} as Parts,
      children: [],
      json: false,
      calls: false,
      hasMessageFunction: false,
      seesCopies: false,
      copiesObjects: false,
      comparesItems: false,
      output: Output.same,
      types: undefined,
    };
    this.plans.set(item, plan);
    try {
      const call = callOf(item);
      if (call) this.#fill(plan, call);
    } catch (error) {
      if (!(error instanceof LeftToValibot)) throw error;
    }
    return plan;
  }

  /** Breadth first, so that each target is met by its shortest way. */
  followLazies(): void {
    for (const { plan, depth } of this.#lazies) {
      const target = this.#target(plan.args.getter as () => unknown, depth);
      if (!isLiveItem(target)) continue;
      this.#depth = depth + 1;
      plan.parts.schema = this.#child(plan, target);
      plan.type = 'lazy';
    }
  }

  #target(getter: () => unknown, depth: number): unknown {
    if (!this.#targets.has(getter) && !takesInput(getter) && this.#shouldFollow(getter, depth)) {
      try {
        this.#targets.set(getter, getter());
      } catch {
        // It refers to a constant that is still being made, so each parse calls it instead.
      }
    }
    return this.#targets.get(getter);
  }

  #child(parent: Plan, item: unknown): Plan {
    const child = this.plan(rebuild(item));
    parent.children.push(child);
    return child;
  }

  /** Sets `type` last, so that a plan stays opaque if anything is amiss. */
  #fill(plan: Plan, call: Call): void {
    if (!call.kind) {
      const steps = call.items.filter((step) => step?.kind !== 'metadata');
      plan.parts.steps = steps.map((step) => this.#child(plan, step));
      plan.type = 'pipe';
      return;
    }
    const { type, args } = call.kind;
    if (!isInstalled(call) || call.kind.raw) return;
    plan.args = call.args;
    if (type === 'json_object' || type === 'json_tuple') {
      plan.json = true;
      this.#fill(plan, originOf(call.args.schema as LiveItem) as Call);
    } else if (type === 'lazy') {
      this.#lazies.push({ plan, depth: this.#depth });
    } else {
      if (type === 'variant') plan.parts.cases = this.#cases(plan, call.args as LiveItem, []);
      for (const [name, field] of type === 'variant' ? [] : args) {
        Reflect.set(plan.parts, name, this.#field(plan, field, call.args[name]));
      }
      plan.type = type;
    }
  }

  #field(parent: Plan, field: Field, argument: unknown): unknown {
    const isValue = ('item' in field ? field.item : field).type === 'value';
    if (isValue || (argument === undefined && field.optional)) return argument;
    if (field.type === 'schema' || field.type === 'action') return this.#child(parent, argument);
    if (typeof argument !== 'object' || !argument) throw new LeftToValibot();
    const members = argument as Record<string, unknown>;
    if (field.type === 'list') {
      return Array.from(argument as unknown[], (item) => this.#field(parent, field.item, item));
    }
    const pairs: [string, unknown][] = [];
    if (field.type === 'keyed') {
      for (const key in members) pairs.push([key, this.#field(parent, field.item, members[key])]);
      return pairs;
    }
    for (const [name, member] of Object.entries((field as RecordField).fields)) {
      pairs.push([name, this.#field(parent, member, members[name])]);
    }
    return Object.fromEntries(pairs);
  }

  /** A variant reads the options of a nested one, and never runs that one itself. */
  #cases(parent: Plan, variant: LiveItem, outerKeys: readonly string[]): VariantCase[] {
    const keys = [...new Set([...outerKeys, variant.key as string])];
    return (variant.options as LiveItem[]).flatMap((option) => {
      if (outerKeys.length && ++this.#nestedOptions > MOST_NESTED_OPTIONS)
        throw new LeftToValibot();
      if (option?.type === 'variant') return this.#cases(parent, option, keys);
      const entries = option?.entries as Record<string, unknown> | undefined;
      const discriminators = keys.map((key): Entry => [key, this.#child(parent, entries?.[key])]);
      return { option: this.#child(parent, option), discriminators };
    });
  }
}

/** The plans of some schemas. What they have in common is planned once. */
export function planSchemas(schemas: readonly LiveItem[], shouldFollow: ShouldFollow): Plan[] {
  const planner = new Planner(shouldFollow);
  const roots = schemas.map((schema) => planner.plan(schema));
  planner.followLazies();
  settleFacts([...planner.plans.values()]);
  return roots;
}
