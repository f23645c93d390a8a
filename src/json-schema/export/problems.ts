import type { AstNode } from '../../types/nodes.ts';

/** A rule that could not be expressed. */
export interface Problem {
  readonly node: AstNode;
  readonly reason: string;
  /** The result is still what was asked for, so this is never thrown. */
  readonly isWarning?: boolean;
}

/**
 * The problems of a schema. Those of a definition that it uses stand as a list of their own, not
 * as copies. They count even if no reference is left, as a rule may have been dropped for them.
 */
export type Problems = readonly (Problem | Problems)[];

export function isProblem(entry: Problem | Problems | undefined): entry is Problem {
  return !!entry && 'node' in entry;
}

/** The same problems as mere warnings. Those of the definitions among them stay as they are. */
export function asWarnings(problems: Problems): Problems {
  return problems.map((entry) => (isProblem(entry) ? { ...entry, isWarning: true } : entry));
}

/** Gives each problem once, however many lists lead to it. */
export class ProblemFilter {
  readonly #lists = new Set<Problems>();
  readonly #reasons = new Map<AstNode, Set<string>>();

  /** The problems in a list, at any depth, that no earlier call has given. */
  *unseen(problems: Problems): Generator<Problem> {
    const pending: (Problem | Problems)[] = [problems];
    for (let entry = pending.pop(); entry; entry = pending.pop()) {
      if (isProblem(entry)) {
        const reasons = this.#reasons.get(entry.node) ?? new Set();
        if (!reasons.has(entry.reason)) yield entry;
        this.#reasons.set(entry.node, reasons.add(entry.reason));
      } else if (!this.#lists.has(entry)) {
        this.#lists.add(entry);
        for (const member of entry.toReversed()) pending.push(member);
      }
    }
  }
}
