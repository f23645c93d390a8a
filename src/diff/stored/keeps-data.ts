import { hasDefault } from '../../analysis/node-facts.ts';
import { transformsValue } from '../../analysis/pipe-items.ts';
import { forEachChild } from '../../types/children.ts';
import type { AstNode } from '../../types/nodes.ts';
import { readsClock } from '../../types/operators.ts';
import { isAmong, kindOf } from '../../types/table.ts';
import type { Term, Terms } from '../terms.ts';

/** Whether a test holds for a node or for any that it reaches. Without budget, it may. */
export function reaches(terms: Terms, start: Term, test: (term: Term) => boolean): boolean {
  const reached = new Set([start]);
  for (const term of reached) {
    if (test(term) || !terms.spend()) return true;
    if (term.type === 'ref') reached.add(terms.target(term));
    forEachChild(term as AstNode, (child) => reached.add(child as Term));
  }
  return false;
}

export function isTimedRule(term: Term): boolean {
  return term.type === 'rule' && readsClock(term.expression);
}

/** Whether a schema's output holds just what its input does, and will always pass it. */
export function keepsData(terms: Terms, schema: Term): boolean {
  return !reaches(terms, schema, (term) => {
    const { rest, coerces } = kindOf(term);
    const isHidden = isAmong(term, ['fallback', 'dictionary']) || !!term.getter;
    return (
      transformsValue(term) ||
      isHidden ||
      isTimedRule(term) ||
      !!coerces ||
      rest === 'stripped' ||
      hasDefault(term)
    );
  });
}
