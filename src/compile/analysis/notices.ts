import { memoize } from '../../document/graph.ts';
import { isAmong, traitsOf } from '../../types/table.ts';
import { readsOnlyUnchanged } from './certain.ts';
import { ownOutput } from './facts.ts';
import { fillsIn, OBJECT_TYPES, Output, type Plan, restOf } from './plan.ts';

/** A plan that looks at a value, and one that may have changed it before. */
type Pair = readonly [watcher: Plan, changer: Plan];

/** The children to which a plan hands its own input. */
function delegatesOf(plan: Plan): readonly Plan[] | undefined {
  if (plan.type === 'variant') return plan.parts.cases.map(({ option }) => option);
  const { family, empty } = traitsOf(plan);
  const forwards =
    plan.type === 'pipe' ||
    family === 'union' ||
    empty ||
    isAmong(plan, [
      'all_of',
      'lazy',
      'message',
      'config',
      'matches',
      'not',
      'if_then_else',
      'if_type',
    ]);
  return forwards ? plan.children : undefined;
}

/** The schemas that a plan holds a key's value to. Without a key, those for any key at all. */
function watchersOf({ type, args, parts, children }: Plan, key?: string): readonly Plan[] {
  const matches = (pattern: unknown): boolean => key === undefined || (pattern as RegExp).test(key);
  if (type === 'pattern_properties') return matches(args.pattern) ? [parts.schema] : [];
  if (type === 'unevaluated_properties') {
    const isCovered = parts.evaluated.some(
      ({ keys, patterns, when }) =>
        key !== undefined && !when?.length && (keys?.includes(key) || patterns?.some(matches)),
    );
    return isCovered ? [] : [parts.schema];
  }
  if (!OBJECT_TYPES.includes(type)) return [];
  if (key === undefined || type === 'record') return children;
  const schema = parts.entries.find(([name]) => name === key)?.[1] ?? parts.rest;
  return schema ? [schema] : [];
}

function noticesKey(watcher: Plan, key: string): boolean {
  const { type, args } = watcher;
  if (type === 'strict_object' || traitsOf(watcher).counts?.[1] === 'entries') return true;
  return type === 'if_key' ? args.key === key : watchersOf(watcher, key).length > 0;
}

const mayCompareCopies = (watcher: Plan, changer: Plan): boolean =>
  watcher.comparesItems && changer.copiesObjects;

function compareWithObject(watcher: Plan, object: Plan): Pair[] | true {
  const pairs: Pair[] = [];
  for (const [key, entry] of object.parts.entries ?? []) {
    if (fillsIn(entry) && noticesKey(watcher, key)) return true;
    if (entry.output !== Output.changed && !mayCompareCopies(watcher, entry)) continue;
    for (const inner of watchersOf(watcher, key)) pairs.push([inner, entry]);
  }
  const rest = restOf(object);
  if (rest) for (const inner of watchersOf(watcher)) pairs.push([inner, rest]);
  if (watcher.type === 'if_key') pairs.push([watcher.parts.schema, object]);
  for (const { when = [] } of watcher.parts.evaluated ?? []) {
    for (const condition of when) pairs.push([condition, object]);
  }
  return pairs;
}

/** The schema whose copies a `uniqueItems` compares, if its guard may run that again in case of doubt. */
export function copierOf({ type, parts: { source } }: Plan): Plan | undefined {
  const isCopier = type === 'unique_items' && source?.copiesObjects;
  return isCopier && !source.calls && !source.hasMessageFunction ? source : undefined;
}

/** `true` if the watcher may notice the change, or else the pairs on which that depends. */
function compare(watcher: Plan, changer: Plan): Pair[] | true {
  if (changer.output === Output.same || isAmong(watcher, ['any', 'unknown'])) return [];
  if (watcher.type === 'rule' && readsOnlyUnchanged(watcher, changer)) return [];
  if (watcher.seesCopies) return true;
  if (changer.output === Output.copy && !mayCompareCopies(watcher, changer)) return [];
  if (changer.output === Output.copy && copierOf(watcher) === changer) return [];
  if (changer.json && OBJECT_TYPES.includes(changer.type)) {
    const delegates = delegatesOf(watcher);
    return delegates?.map((one) => [one, changer]) ?? compareWithObject(watcher, changer);
  }
  if (ownOutput(changer) === Output.changed) return true;
  const changers = delegatesOf(changer);
  if (changers) return changers.map((one) => [watcher, one]);
  if (changer.type !== 'array' && !changer.parts.items) return true;
  const delegates = delegatesOf(watcher);
  if (delegates) return delegates.map((one) => [one, changer]);
  if (watcher.type === 'unique_items') return true;
  return watcher.children.flatMap((inner) => changer.children.map((item): Pair => [inner, item]));
}

/** Whether one plan's verdict on another's output can differ from its verdict on that one's input. */
function notices(start: Pair): boolean {
  const pairs = [start];
  const seen = new Set<string>();
  for (const [watcher, changer] of pairs) {
    if (seen.size === seen.add(`${watcher.id} ${changer.id}`).size) continue;
    const found = compare(watcher, changer);
    if (found === true) return true;
    for (const pair of found) pairs.push(pair);
  }
  return false;
}

/** Whether every step of a pipe can be tested on the pipe's input, with no output built. */
export const testsOnlyInput: (pipe: Plan) => boolean = /* @__PURE__ */ memoize(
  ({ parts: { steps } }) =>
    steps
      .filter(({ output }) => output !== Output.same)
      .every(
        (changer) =>
          changer.item.kind === 'schema' &&
          steps.slice(steps.indexOf(changer) + 1).every((step) => !notices([step, changer])),
      ),
);
