import { counted } from '../../../codegen/words.ts';
import { BeliktoError } from '../../../document/errors.ts';
import { resolveLimits } from '../../../document/limits.ts';
import { Budget } from '../../import/budget.ts';
import type { FromJsonSchemaOptions } from '../../import/options.ts';
import { Registry } from '../../import/read/registry.ts';
import { Report } from '../../import/report.ts';
import { Description } from './description.ts';
import { listOperations, type Operation } from './operations.ts';

/** Lists the operations apart from the conversion, which must not fail for their faults. */
function listQuietly(
  spec: unknown,
  { draft, baseUri, schemas, limits }: FromJsonSchemaOptions,
): Operation[] {
  const [budget, report] = [new Budget(resolveLimits(limits)), new Report(true)];
  try {
    const registry = new Registry(spec, false, { draft, baseUri, schemas }, budget, report);
    return listOperations(new Description(registry, budget, report));
  } catch (error) {
    if (error instanceof BeliktoError) return [];
    throw error;
  }
}

/** Says how much the operations of a description take and give, unless that is nothing. */
export function countOperations(spec: unknown, options: FromJsonSchemaOptions): string | undefined {
  const operations = listQuietly(spec, options);
  const bodies = operations.filter(({ body }) => body.length).length;
  const groups = operations.flatMap((one) => [...one.parameters.values()]);
  const parameters = groups.reduce((sum, { fields }) => sum + (fields?.length ?? 1), 0);
  const responses = operations.flatMap((one) =>
    [...one.responses.values()].filter(({ length }) => length),
  ).length;
  if (!(bodies + parameters + responses)) return undefined;
  return `${counted(bodies, 'request body', 'request bodies')}, ${counted(parameters, 'parameter')} and ${counted(responses, 'response')} of ${counted(operations.length, 'operation')}`;
}
