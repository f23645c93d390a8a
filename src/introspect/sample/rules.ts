import * as v from 'valibot';
import { withoutForward } from '../../analysis/pipe-items.ts';
import type { Data, DataFinder } from '../../analysis/rules/data.ts';
import { solve } from '../../analysis/rules/solve.ts';
import { decodeList } from '../../document/rules/check-rules.ts';
import type { LooseNode } from '../../types/nodes.ts';
import type { Keys } from '../../types/operators.ts';
import type { LiveItem } from '../../valibot/live.ts';

/** What finding a sample for rules needs from the sampler. */
export interface RuleSampler {
  readonly finder: DataFinder;
  build(node: LooseNode): LiveItem;
  /** Values for a schema, the most natural first. Not all of them pass. */
  propose(node: LooseNode): Iterable<unknown>;
}

const MOST_STARTS = 4;
const MOST_OPTIONS = 5;

function ruleIn(item: LooseNode): LooseNode | undefined {
  const action = withoutForward(item);
  return action.type === 'rule' ? action : undefined;
}

function* first<TItem>(count: number, items: Iterable<TItem>): Generator<TItem> {
  let left = count;
  for (const item of items) {
    yield item;
    if (!--left) return;
  }
}

/** Values for a schema that its rules hold for, each a few changes away from an ordinary sample. */
export function* valuesForRules(node: LooseNode, sampler: RuleSampler): Generator<unknown> {
  const rules = node.pipe?.flatMap((item) => ruleIn(item) ?? []) ?? [];
  const end = (node.pipe?.findLastIndex(ruleIn) ?? -1) + 1;
  if (!end) return;
  const bare = { ...node, pipe: node.pipe?.slice(0, end).filter((item) => !ruleIn(item)) };
  const schema = sampler.build(bare) as unknown as v.GenericSchema;
  const { finder } = sampler;
  const parse = (input: unknown): { output: unknown } | undefined => {
    // An async callback may reach for the network, so its input stands in for the output.
    if (schema.async) return { output: input };
    try {
      const result = v.safeParse(schema, input, { abortEarly: true });
      return result.success ? result : undefined;
    } catch {
      return undefined;
    }
  };
  const options = new Map<string, unknown[]>();
  const optionsAt = (path: Keys): unknown[] => {
    const step = (above: Data | undefined, key: Keys[number]): Data | undefined =>
      above && finder.field(above, key);
    const key = JSON.stringify(path);
    if (!options.has(key)) {
      const owner = path.slice(0, -1).reduce(step, finder.of(bare));
      const entries = owner?.schemas.flatMap((one) => finder.entry(one, `${path.at(-1)}`) ?? []);
      const schemas = path.length ? (entries ?? []) : [bare];
      options.set(
        key,
        schemas.flatMap((one) => [...first(MOST_OPTIONS, sampler.propose(one))]),
      );
    }
    return options.get(key) as unknown[];
  };
  const expressions = rules.map(({ expression }) => decodeList(expression));
  let starts = 0;
  for (const start of sampler.propose(bare)) {
    if (!parse(start)) continue;
    const solution = solve(expressions, start, { parse, optionsAt });
    if (solution) yield solution.input;
    if (++starts === MOST_STARTS) return;
  }
}
