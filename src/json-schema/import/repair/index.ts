import type { Budget } from '../budget.ts';
import type { Report } from '../report.ts';
import type { Subschema } from '../rules.ts';
import { applyDiscriminators } from './discriminators.ts';
import { cutEndlessRules, dropSelfOptions } from './endless.ts';
import { addImpliedTypes } from './implied-types.ts';
import { untangleInheritance } from './inheritance.ts';
import { loosenAroundGaps } from './loosen.ts';

/**
 * Changes the rules that have been read, in place, so that they can be built: no schema leads back
 * to itself on the same value. Unless lenient, it throws all the problems found so far.
 */
export function repair(schemas: readonly Subschema[], budget: Budget, report: Report): void {
  if (report.lenient) dropSelfOptions(schemas, report);
  untangleInheritance(schemas, budget, report);
  cutEndlessRules(schemas, report);
  report.throwProblems();
  if (!report.lenient) return;
  addImpliedTypes(schemas, report);
  applyDiscriminators(schemas, budget, report);
  loosenAroundGaps(schemas, report);
}
