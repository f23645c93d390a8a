import { expression, list, message, optional, value } from './fields.ts';
import { validation } from './kind.ts';
import { convertExpression } from './mapping/expression.ts';
import type { JsonSchemaRules } from './mapping/rule.ts';

export const ruleKinds = {
  /** A condition that is data. Its builder takes the last two fields as options. */
  rule: validation(
    { expression, path: optional(list(value('string', 'number'))), message },
    { own: true, seesUntyped: true },
  ),
};

export const ruleToJsonSchema = {
  rule: (args, context, shape) => convertExpression(args.expression, context, shape),
} satisfies JsonSchemaRules<typeof ruleKinds>;
