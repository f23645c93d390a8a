import { operators } from '../types/operators.ts';
import { signatures } from '../types/signatures.ts';
import type { Vocabulary } from './check-node.ts';
import type { OperatorSet } from './rules/check-expression.ts';
import { checkRules } from './rules/check-rules.ts';

export const EVERY_OPERATOR: OperatorSet = { operators, others: '' };

export const EVERY_KIND: Vocabulary = {
  signatures,
  /** The likeliest slip is to write the builder's name. */
  remedyFor(type) {
    const letters = (name: string): string => name.toLowerCase().replace(/[^a-z\d]|async$/g, '');
    const given = typeof type === 'string' && letters(type);
    const meant = [...signatures.keys()].find((name) => letters(name) === given);
    return meant ? `Write "${meant}"` : 'Correct it, or upgrade belikto';
  },
  checkRules: (checker, target) => checkRules(checker, target, EVERY_OPERATOR),
};
