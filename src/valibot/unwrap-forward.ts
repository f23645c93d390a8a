import { kindOf } from '../types/table.ts';
import type { Call, LiveItem } from './live.ts';
import { standIn } from './origins.ts';
import { blueprintOf, sampleLike, shownCall } from './recognize.ts';
import { dropsTailCalls, type Evidence, trace, traceToBuilt } from './trace.ts';
import { whileStubbed } from './while-replaced.ts';

/**
 * The path of each `forward` around an action, innermost first. The dataset is untyped, so the
 * action does nothing; it seems to gain an issue, so `forward` walks its path through our proxy.
 */
function readPaths(action: LiveItem): PropertyKey[][] {
  const paths: PropertyKey[][] = [];
  const value: object = new Proxy({}, { get: () => value });
  const issues: { path?: { key: PropertyKey }[] }[] = [];
  const dataset = {
    typed: false,
    get issues(): object[] {
      issues.push({});
      return issues.slice(-1);
    },
    get value(): object {
      const path: PropertyKey[] = [];
      paths.push(path);
      // The issue's path has the keys as they were given; a proxy would see only strings.
      Object.assign(issues.at(-1) ?? {}, {
        path: { push: ({ key }: { key: PropertyKey }) => path.push(key) },
      });
      return value;
    },
  };
  action['~run']?.(dataset, {});
  return paths;
}

/** Whether `count` calls of `forward`, and nothing else, lead to the `known` action or the one shown. */
function hasOnlyForwards(action: LiveItem, known: LiveItem | undefined, count: number): boolean {
  const found = known
    ? trace(action, { reads: count, callOf: known })
    : traceToBuilt(action, sampleLike(action), count);
  // The outermost is known by its text, and the others by being at the same position.
  const positions = found?.frames.map(({ position }) => position) ?? [];
  return !found?.copiesConfig && positions.length === count && new Set(positions).size === 1;
}

/** Recovers the calls of `forward` around an action, which may be one of the `stored` ones. */
export function unwrapForward(
  action: LiveItem,
  stored: readonly LiveItem[],
  evidence: Evidence,
): Call | undefined {
  if (evidence === 'proof' && dropsTailCalls()) return undefined;
  // `forwardAsync` reads its path after an `await`, which is too late for us.
  if (action.async || action.kind !== 'validation') return undefined;
  const blueprint = action.type === 'raw_check' ? undefined : blueprintOf(action);
  const candidates = stored.filter((item) => item.reference === action.reference);
  if (!blueprint && !candidates.length) return undefined;

  let inner: LiveItem | undefined;
  let paths: PropertyKey[][] = [];
  const stubFor =
    (candidate: LiveItem) =>
    (dataset: object): object => {
      inner = candidate;
      return dataset;
    };
  try {
    whileStubbed(candidates, stubFor, () => {
      paths = readPaths(action);
    });
  } catch {
    return undefined;
  }
  if (!hasOnlyForwards(action, inner, paths.length)) return undefined;
  inner ??= blueprint && standIn(shownCall(action, blueprint), action.kind);

  let call: Call | undefined;
  for (const path of inner ? paths : []) {
    call = { kind: kindOf({ type: 'forward' }), async: false, args: { action: inner, path } };
    inner = standIn(call, action.kind);
  }
  return call;
}
