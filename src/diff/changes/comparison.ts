import { formatPath, type Path } from '../../document/errors.ts';
import { asField } from '../shapes.ts';
import type { Term } from '../terms.ts';
import type { ValueSets } from '../value-sets.ts';
import { type Compatibility, type Judge, worstOf } from '../verdict/judge.ts';
import type { Change, ChangeList } from './change-list.ts';
import { type Outline, outlineOf } from './outline.ts';
import { listCoreChanges } from './schemas.ts';
import { listStepChanges, listWrapperChanges } from './wrappers-and-pipes.ts';

/** A definition that is used in more places than this is reported for the first ones only. */
const MOST_REPEATS = 10;
/** Definitions below this many others wait their turn, so that short paths come first. */
const DEEPEST = 4;
const LONGEST_PATH = 1000;

/** Whether a change only tells of a rule that stored values outgrow. No verdict is blamed on it. */
function isNote({ preexisting, compatible }: Change): boolean {
  return !!preexisting && compatible === 'yes';
}

/** Walks two schemas side by side, and lists how they differ. */
export class Comparison implements ChangeList {
  readonly changes: Change[] = [];
  readonly sets: ValueSets;
  readonly judge: Judge;
  readonly isPlain: boolean;
  /** The definitions that get a report of their own, so that their uses need none. */
  readonly #reported: ReadonlySet<string>;
  readonly #visits = new Map<string, number>();
  readonly #waiting: (() => void)[] = [];
  /** How many definitions are being compared. */
  #depth = 0;
  /** How often something was left for later or for elsewhere. */
  #omissions = 0;

  constructor(sets: ValueSets, judge: Judge, reported: ReadonlySet<string>, isPlain: boolean) {
    this.isPlain = isPlain;
    this.sets = sets;
    this.judge = judge;
    this.#reported = reported;
  }

  add(path: Path, description: string, compatible: Compatibility): void {
    const place = formatPath(path).replaceAll('["*"]', '[*]') || '(root)';
    this.changes.push({ path, description, message: `${place}: ${description}`, compatible });
  }

  /** Lists the changes of a whole schema. */
  compareRoots(before: Term, after: Term, path: Path): void {
    this.#visits.clear();
    this.compare(before, after, path);
    for (const resume of this.#waiting) resume();
    this.#waiting.length = 0;
  }

  /** Makes the list agree with the verdict on the documents. */
  conclude(verdict: Compatibility): void {
    if (verdict !== 'yes' && this.changes.every(isNote)) this.add([], 'has changed', verdict);
    this.#reconcile(0, verdict, true);
  }

  compare(before: Term, after: Term, path: Path, isField = false): void {
    if (before === after) return;
    const { terms } = this.sets;
    let [was, is] = [outlineOf(terms, before), outlineOf(terms, after)];
    const { name } = was;
    const [start, omissions] = [this.changes.length, this.#omissions];
    const isElsewhere = name !== undefined && name === is.name && this.#reported.has(name);
    if (isElsewhere) [was, is] = [outlineOf(terms, before, name), outlineOf(terms, after, name)];
    listWrapperChanges(this, was, is, path, isField);
    if (isElsewhere) {
      this.#omissions++;
      listStepChanges(this, was, is, path);
    } else if ((name ?? is.name) === undefined) this.#compareInside(was, is, path);
    else this.#enter(was, is, path);
    if (start === this.changes.length) return;
    const verdict = isField
      ? this.judge(asField(terms, before), asField(terms, after))
      : this.judge(before, after);
    this.#reconcile(start, verdict, omissions === this.#omissions);
  }

  comparePart(before: Term, after: Term, path: Path, note: string): void {
    const start = this.changes.length;
    this.compare(before, after, path);
    for (const change of this.changes.slice(start)) {
      change.description += ` (${note})`;
      change.message += ` (${note})`;
    }
  }

  #compareInside(was: Outline, is: Outline, path: Path): void {
    if (was.async !== is.async) {
      this.add(path, is.async ? 'is now async' : 'is no longer async', 'yes');
    }
    if (listCoreChanges(this, was, is, path)) listStepChanges(this, was, is, path);
  }

  /** Goes into a definition, unless that would say the same over and over. */
  #enter(was: Outline, is: Outline, path: Path): void {
    const pair = [was.core, ...was.steps, is.core, ...is.steps].map(({ id }) => id).join();
    const visits = this.#visits.get(pair) ?? 0;
    if (visits >= (was.lazy || is.lazy ? 1 : MOST_REPEATS) || path.length > LONGEST_PATH) {
      this.#omissions++;
      return;
    }
    this.#visits.set(pair, visits + 1);
    const visit = (): void => {
      this.#depth++;
      this.#compareInside(was, is, path);
      this.#depth--;
    };
    if (this.#depth < DEEPEST) visit();
    else this.#omissions += this.#waiting.push(visit);
  }

  /** Changes are judged one by one. Where the verdict on all together differs, it overrides them. */
  #reconcile(start: number, verdict: Compatibility, isComplete: boolean): void {
    const changes = this.changes.slice(start).filter((one) => verdict === 'yes' || !isNote(one));
    const worst = worstOf(changes.map(({ compatible }) => compatible));
    if (worst === verdict || !(isComplete || verdict === 'yes')) return;
    for (const change of changes) {
      if (verdict === 'yes' || change.compatible === worst) change.compatible = verdict;
    }
  }
}
