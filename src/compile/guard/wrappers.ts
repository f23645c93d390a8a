import { traitsOf } from '../../types/table.ts';
import {
  OBJECT_TYPES,
  Output,
  type Plan,
  rowsFor,
  TUPLE_TYPES,
  TYPE_ONLY,
} from '../analysis/plan.ts';
import { typesOfValues } from '../analysis/value-types.ts';
import { verdictOn } from '../analysis/verdict.ts';
import { and, call, choose, FALSE, js, not, or, TRUE } from '../emit/code.ts';
import { subject as subjectOf, VALUE } from '../emit/names.ts';
import { onlyReadingOf, readingsOf } from '../emit/readings.ts';
import { callGuard } from './functions.ts';
import { type GuardRule, hasType } from './leaves.ts';

const optional: GuardRule = (plan, subject, emit) => {
  const empty = traitsOf(plan).empty ?? [];
  const verdicts = empty.map((value) => plan.args.default === undefined || verdictOn(plan, value));
  if (verdicts.includes(undefined)) return undefined;
  const types = typesOfValues(empty);
  const taken = typesOfValues(empty.filter((_, index) => verdicts[index]));
  const wrapped = emit.test(plan.parts.wrapped, subjectOf(subject.code, subject.types & ~types));
  if (wrapped === TRUE && taken === types) return TRUE;
  return or(hasType(subject, taken), and(not(hasType(subject, types & ~taken)), wrapped));
};

/** Whether the output is `null` or `undefined` only if the input is. */
function staysPresent({ type, output, parts, args }: Plan): boolean {
  if (output !== Output.changed || [...OBJECT_TYPES, ...TUPLE_TYPES, 'array'].includes(type))
    return true;
  return !!parts.wrapped && args.default === undefined && staysPresent(parts.wrapped);
}

const required: GuardRule = ({ type, parts }, subject, emit) => {
  if (!staysPresent(parts.wrapped)) return undefined;
  const types = typesOfValues(traitsOf({ type }).empty ?? []);
  const wrapped = emit.test(parts.wrapped, subjectOf(subject.code, subject.types & ~types));
  return and(not(hasType(subject, types)), wrapped);
};

const coercion: GuardRule = (plan, { code }, emit) => {
  const passes = emit.test(plan.parts.schema, subjectOf(VALUE));
  if (passes === TRUE || passes === FALSE) return passes;
  const reading = onlyReadingOf(plan, code, emit);
  if (reading) return callGuard(emit, subjectOf(reading), [], passes);
  return js`${readingsOf(plan, code, emit)}.some((value: any) => ${passes})`;
};

/** The schemas and actions that hand their input to another schema. */
export const WRAPPERS: Readonly<Record<string, GuardRule>> = {
  ...rowsFor(['optional', 'undefinedable', 'nullable', 'nullish'], optional),
  ...rowsFor(['non_optional', 'non_nullable', 'non_nullish'], required),
  ...rowsFor(TYPE_ONLY, () => TRUE),
  coerce_json: coercion,
  coerce_form: coercion,
  coerce_parameters: coercion,
  fallback: ({ calls }) => (calls ? undefined : TRUE),
  lazy: ({ parts: { schema } }, { code }, emit) => {
    const body = () => js`return ${emit.test(schema, subjectOf(VALUE))};`;
    return call(emit.program.postpone(`${schema.id}`, 'is', [VALUE], body), code);
  },
  not: ({ parts }, subject, emit) => not(emit.test(parts.schema, subject)),
  if_then_else: ({ parts: { condition, consequent, alternative } }, subject, emit) => {
    const holds = emit.test(condition, subject);
    const [yes, no] = [emit.test(consequent ?? [], subject), emit.test(alternative ?? [], subject)];
    if (yes === TRUE && no === TRUE) return TRUE;
    return no === TRUE
      ? or(not(holds), yes)
      : yes === TRUE
        ? or(holds, no)
        : choose(holds, yes, no);
  },
};
