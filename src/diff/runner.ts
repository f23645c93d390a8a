import * as v from 'valibot';
import { isRecord } from '../document/checker.ts';
import type { CheckedDocument } from '../document/read.ts';
import { decodeText } from '../document/values.ts';
import { isPlainObject } from '../runtime/coerce-json.ts';
import { fieldAt } from '../runtime/operations.ts';
import type { LooseNode } from '../types/nodes.ts';
import { operationsOf, pathsOf, readsClock } from '../types/operators.ts';
import { categoryOf } from '../types/pipes.ts';
import { kindOf } from '../types/table.ts';
import type { StoredValues } from '../types/values.ts';
import { allBuilders, type Builder } from '../valibot/builders.ts';
import { Decoder } from '../valibot/decode.ts';
import type { LiveItem } from '../valibot/live.ts';
import type { Term, Terms } from './terms.ts';

/** What a schema does with one value. It is `unclear` if that is up to the dictionary. */
export type Outcome = { output: unknown } | 'rejected' | 'unclear';

type Dataset = { value: unknown; issues?: unknown };
type Run = (dataset: Dataset, config: object) => Dataset;

const MOST_REGEX_STEPS = 1e7;

/** The sources of the regular expressions that a node holds itself. */
function patternsOf({ requirement, pattern, evaluated = [], expression }: LooseNode): string[] {
  const operands = expression ? operationsOf(expression).flat() : [];
  const listed = (evaluated as { patterns?: unknown[] }[]).flatMap((group) => group.patterns ?? []);
  return [requirement, pattern, ...listed, ...operands]
    .filter((value) => isRecord(value) && value.tagged === 'regexp')
    .map((value) => decodeText((value as StoredValues['regexp']).source));
}

/** A generous bound on the steps that a backtracking engine takes for a text of some length. */
function regexSteps(source: string, length: number): number {
  const choices = source.replace(/\\.|\(\?|\{\d+}/g, '').match(/[*+?{|]/g)?.length ?? 0;
  if (/\)\{\d*(\d\d|[4-9])/.test(source) || source.split('){').length > 3) return Infinity;
  if (/\)[*+{]/.test(source)) return (choices + 2) ** (length + 1) * 2 ** choices;
  return (length + 2) ** (choices + 1);
}

/** All that a rule can match against a pattern: the fields that it reads, and its constants. */
function textsRead(expression: unknown, input: unknown): unknown[] {
  const fields = pathsOf(expression).map((path) => fieldAt(input, path));
  const constants = operationsOf(expression).flatMap((operation) =>
    operation[0] === 'field' ? [] : operation.slice(1),
  );
  return ['', ...fields, ...constants].filter((text) => typeof text === 'string');
}

function isSameData(one: unknown, other: unknown): boolean {
  const areAlike = [isPlainObject, Array.isArray].some((is) => is(one) && is(other));
  if (!areAlike) return Object.is(one, other);
  const [first, second] = [one, other] as [Record<string, unknown>, Record<string, unknown>];
  return Object.keys({ ...first, ...second }).every(
    (key) => key in first && key in second && isSameData(first[key], second[key]),
  );
}

/** Runs terms on values, without the dictionary, and never for long. */
export class Runner extends Decoder {
  readonly #terms: Terms;
  readonly #items = new Map<LooseNode, LiveItem>();
  /** Valibot catches what some callbacks throw, so giving up is also noted here. */
  #gaveUp = false;
  #readsClock = false;
  readonly #outputs = new Map<Term, Set<unknown>>();

  constructor(checked: CheckedDocument, terms: Terms) {
    super(checked, new Map(), allBuilders);
    this.#terms = terms;
  }

  /** Notes the output of a schema for an input, so that checks with that `origin` pass it. */
  outputOf(origin: Term, input: unknown): unknown[] {
    const outcome = this.run(origin, input, true);
    if (typeof outcome === 'string') return [];
    this.#outputs.set(origin, (this.#outputs.get(origin) ?? new Set()).add(outcome.output));
    return [outcome.output];
  }

  /** A rule that reads the clock runs only `today`: what passes now proves nothing of tomorrow. */
  run(term: Term, value: unknown, today = false): Outcome {
    this.#gaveUp = false;
    this.#readsClock = today;
    try {
      const { issues, value: output } = (this.node(term)['~run'] as Run)({ value }, {});
      if (this.#gaveUp) return 'unclear';
      return issues ? 'rejected' : { output };
    } catch {
      this.#terms.spend(100);
      return 'unclear';
    }
  }

  override node(node: LooseNode): LiveItem {
    const item = this.#items.get(node) ?? this.#metered(this.#build(node), node);
    this.#items.set(node, item);
    return item;
  }

  /** Serves as a callback, a pattern, a class or a bound, and gives up when it is used. */
  protected override entry(): unknown {
    const giveUp = (): never => this.#giveUp();
    return Object.defineProperties(giveUp, {
      test: { value: giveUp },
      [Symbol.hasInstance]: { value: giveUp },
      [Symbol.toPrimitive]: { value: giveUp },
    });
  }

  #giveUp(): never {
    this.#gaveUp = true;
    throw undefined;
  }

  /** Builds the synchronous form, with no message that could be a callback. */
  #build(node: LooseNode): LiveItem {
    if (!this.#terms.spend()) this.#giveUp();
    if (node.pipe) {
      const items = [{ ...node, pipe: undefined }, ...node.pipe].map((item) => this.node(item));
      return (v.pipe as unknown as Builder)(...items);
    }
    if (node.type === 'ref') return this.node(this.#terms.target(node));
    if (node.origin) return this.#outputCheck(node.origin as Term);
    const { raw, async } = kindOf(node);
    if (node.type !== 'dictionary' && !raw && async !== 'always') {
      return super.node({ ...node, async: false, message: undefined });
    }
    // An object asks a missing entry for its fallback, which an entry of the dictionary may have.
    const giveUp = (): never => this.#giveUp();
    return { kind: categoryOf(node), type: node.type, fallback: giveUp, '~run': giveUp };
  }

  /** Passes a value that a schema was seen to give, or gives for much the same input. Of others it cannot tell. */
  #outputCheck(origin: Term): LiveItem {
    const run: Run = (dataset, config) => {
      if (dataset.issues || this.#outputs.get(origin)?.has(dataset.value)) return dataset;
      const wanted = dataset.value;
      const gives = (input: unknown): boolean => {
        const { issues, value } = (this.node(origin)['~run'] as Run)({ value: input }, config);
        return !issues && isSameData(value, wanted);
      };
      const inputs = typeof wanted === 'string' ? [wanted, `${wanted} `] : [wanted];
      return inputs.some(gives) ? dataset : this.#giveUp();
    };
    return { kind: 'validation', type: 'output', '~run': run as LiveItem['~run'] };
  }

  /** Makes an item pay for each run from the budget, and give up when that is spent. */
  #metered(item: LiveItem, node: LooseNode): LiveItem {
    const patterns = patternsOf(node);
    const work =
      1 + (((item.options ?? item.requirement) as unknown[] | undefined)?.length ?? 0) / 500;
    const { expression } = item;
    const size = expression ? operationsOf(expression).length : 0;
    const isTimed = size > 0 && readsClock(expression);
    const run: Run = (dataset, config) => {
      const { value } = dataset;
      if (node.isPlain && !isPlainObject(value)) return { value, issues: [{}] };
      if (isTimed && !this.#readsClock) this.#giveUp();
      if (size && !this.#terms.spend(size >> 3)) this.#giveUp();
      const read = size && patterns.length ? textsRead(expression, value) : undefined;
      const texts = patterns.length && isRecord(value) ? ['', ...Object.keys(value)] : [value];
      for (const text of read ?? texts) {
        const length = typeof text === 'string' ? text.length : 0;
        const steps = patterns.reduce((sum, source) => sum + regexSteps(source, length), length);
        if (steps > MOST_REGEX_STEPS || !this.#terms.spend(work + steps / 1000)) this.#giveUp();
      }
      return (item['~run'] as Run).call(item, dataset, config);
    };
    // Nobody reads the issues, and `expects` can double with each union around it.
    return { ...item, expects: 'other', '~run': run as LiveItem['~run'] };
  }
}
