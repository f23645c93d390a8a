import { callback, list, message, part, pathKey, value } from './fields.ts';
import { asyncToo, sameRow, schemaKind, transformation, validation } from './kind.ts';
import {
  type JsonSchemaRules,
  RUNS_CALLBACK,
  refuseCallback,
  refuseSchema,
} from './mapping/rule.ts';
import { transformed } from './mapping/transformed.ts';

const rawFields = { action: value('dictionary') };
const toAnything = { ...asyncToo, gives: 'any', reshapes: true } as const;

export const callbackKinds = {
  custom: schemaKind({ check: callback, message }, { ...asyncToo, family: 'leaf', gives: 'any' }),
  check: validation({ requirement: callback, message }, asyncToo),
  partial_check: validation(
    { paths: list(list(pathKey)), requirement: callback, message },
    { ...asyncToo, on: ['object', 'array'], seesUntyped: true },
  ),
  raw_check: validation(rawFields, { ...asyncToo, raw: true, seesUntyped: true }),
  guard: transformation({ requirement: callback, message }, { gives: 'any' }),
  transform: transformation({ operation: callback }, { ...toAnything, neverFails: true }),
  raw_transform: transformation(rawFields, { ...toAnything, raw: true }),
  ...sameRow(
    transformation({ schema: part }, { async: 'deferred', on: ['function'], gives: 'function' }),
    ['args', 'returns'],
  ),
  await: transformation({}, { async: 'always', on: ['promise'], gives: 'any' }),
};

export const callbackToJsonSchema = {
  custom: (_, context) => refuseSchema(context, RUNS_CALLBACK),
  check: refuseCallback,
  partial_check: refuseCallback,
  raw_check: refuseCallback,
  guard: (args, context, shape) => {
    if (!context.seesChange(shape, 'replaced')) refuseCallback(args, context);
    return shape;
  },
  transform: (_, context, shape) => transformed(context, shape, {}),
  raw_transform: (_, context, shape) => transformed(context, shape, { mayFail: true }),
  args: (_, context, shape) => transformed(context, shape, { type: 'function' }),
  returns: (_, context, shape) => transformed(context, shape, { type: 'function' }),
  await: (_, context, shape) => transformed(context, shape, {}),
} satisfies JsonSchemaRules<typeof callbackKinds>;
