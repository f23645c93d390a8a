import { checkChoice } from '../analysis/options.ts';
import type { SerializedSchema } from '../document/envelope.ts';
import { withinStack } from '../document/limits.ts';
import {
  type CheckedDocument,
  pickUnit,
  type ReadOptions,
  readDocument,
} from '../document/read.ts';
import type { Change } from './changes/change-list.ts';
import { Comparison } from './changes/comparison.ts';
import { StoredData } from './stored/index.ts';
import { Terms } from './terms.ts';
import { ValueSets } from './value-sets.ts';
import { type Compatibility, createJudge, worstOf } from './verdict/judge.ts';

export type { Change, Compatibility };

/** Options of {@link diff}. */
export interface DiffOptions extends ReadOptions {
  /** The name of a definition to compare instead of the roots. */
  definition?: string | undefined;
  /** What has to pass `after`: every `input` of `before` (the default), or its `stored` outputs. */
  data?: 'input' | 'stored' | undefined;
}

/** How two documents differ. */
export interface Diff {
  /** Whether everything that was accepted before is still accepted. `yes` is proved. */
  compatible: Compatibility;
  /** The differences, in the order of the schema. */
  changes: Change[];
}

function namesOf({ document }: CheckedDocument): Set<string> {
  return new Set(
    document.definitions?.filter(({ generated }) => !generated).map(({ name }) => name),
  );
}

function compare(
  before: CheckedDocument,
  after: CheckedDocument,
  { definition, data }: DiffOptions,
): Diff {
  const terms = new Terms(before, after);
  const sets = new ValueSets(before, terms);
  const judgeInputs = createJudge(sets);
  const stored = data === 'stored' ? new StoredData(sets, judgeInputs) : undefined;
  const judge = stored?.judge ?? judgeInputs;
  const isSingle = !!before.root || definition !== undefined;
  const [was, is] = isSingle
    ? [new Set<string>(), new Set<string>()]
    : [namesOf(before), namesOf(after)];
  const shared = new Set([...was].filter((name) => is.has(name)));
  const roots = (isSingle ? [definition] : [...shared]).map((name) => ({
    old: terms.intern(pickUnit(before, name), 'before'),
    now: terms.intern(pickUnit(after, name), 'after'),
    path: isSingle ? [] : [name as string],
  }));
  // The verdict comes first, while there is most budget.
  const verdicts = roots.map(({ old, now }) => judge(old, now));
  const compatible = shared.size < was.size ? 'no' : worstOf(verdicts);

  const list = new Comparison(sets, stored?.judgeEdit ?? judge, shared, !!stored);
  // A callback's results can use up the budget, and the place of that callback is still to be named.
  if (stored) terms.renew();
  for (const { old, now, path } of roots) list.compareRoots(old, now, path);
  if (stored) terms.renew();
  for (const { old, now, path } of roots) stored?.listPreexisting(list, old, now, path);
  for (const name of was) if (!is.has(name)) list.add([name], 'removed the definition', 'no');
  for (const name of is) if (!was.has(name)) list.add([name], 'added the definition', 'yes');
  list.conclude(compatible);
  return { compatible, changes: list.changes };
}

/**
 * Lists the changes between two documents, and tells whether all that the first accepts is still
 * accepted. Documents without a root are compared definition by definition. No callback is run:
 * two are the same if they have the same key. With `data: 'stored'`, it tells whether the outputs
 * of the first pass the second, apart from those that time alone has made fail the first.
 *
 * @example
 * const { compatible, changes } = diff(stored, edited);
 * if (compatible !== 'yes') throw new Error(changes.map(({ message }) => message).join('\n'));
 */
export function diff(
  before: SerializedSchema,
  after: SerializedSchema,
  options?: DiffOptions,
): Diff {
  const { data = 'input' } = options ?? {};
  checkChoice('data', data, ['input', 'stored']);
  const [was, is] = [readDocument(before, options), readDocument(after, options)];
  return withinStack(() => compare(was, is, options ?? {}));
}
