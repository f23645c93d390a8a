import {
  action,
  anyValue,
  flag,
  list,
  message,
  number,
  optional,
  pathKey,
  record,
  schema,
  text,
  value,
} from './fields.ts';
import { schemaKind, validation } from './kind.ts';
import { toJsonValue } from './mapping/data.ts';
import type { JsonSchemaRules, RuleContext } from './mapping/rule.ts';
import { changesOf, hasChange, type Shape } from './mapping/shape.ts';
import type { SchemaNode } from './nodes.ts';

const withAsyncForm = { wraps: true, async: 'optional' } as const;
const wrapper = { ...withAsyncForm, family: 'wrapper', gives: 'derived' } as const;
const withoutAsyncForm = { ...wrapper, async: 'inherited' } as const;

// An explicit `undefined` is a setting too: it overrides what the caller passes to `parse`.
const unsettableFlag = optional(value(...flag.accepts, 'undefined'));
const unsettableMessage = value(...message.accepts, 'undefined');

const parseConfig = record({
  lang: optional(value(...text.accepts, 'undefined')),
  message: optional(unsettableMessage),
  abortEarly: unsettableFlag,
  abortPipeEarly: unsettableFlag,
});

const cacheConfig = record({ maxSize: optional(number), maxAge: optional(number) });

export const methodKinds = {
  fallback: schemaKind({ schema, fallback: anyValue }, wrapper),
  cache: schemaKind({ schema, config: optional(cacheConfig) }, wrapper),
  message: schemaKind({ schema, message: unsettableMessage }, withoutAsyncForm),
  config: schemaKind({ schema, config: parseConfig }, withoutAsyncForm),
  forward: validation({ action, path: list(pathKey) }, withAsyncForm),
};

function convertFallback(node: SchemaNode, fallback: unknown, context: RuleContext): Shape {
  const isOutput = context.settings.typeMode === 'output';
  const shape = isOutput ? context.convert(node) : context.sketch(node);
  const absent = fallback === undefined ? shape.absent : 'filled';
  const known = {
    types: shape.types,
    absent,
    changes: changesOf(
      [shape],
      'replaced',
      fallback === null && 'nulled',
      fallback === undefined && 'unset',
    ),
  } as const;
  // Any input passes. The first option only says which inputs are kept.
  if (!isOutput) return { ...known, json: { anyOf: [shape.json, {}] } };
  const json = toJsonValue(fallback, context.settings);
  const fits =
    json === undefined ||
    (!hasChange(shape, 'replaced', 'partReplaced', 'filled') && context.accepts(node, fallback));
  return { ...known, json: fits ? shape.json : { anyOf: [shape.json, { const: json }] } };
}

/** `forward` only moves issues, so a pipe takes the action inside it in its place. */
export const methodToJsonSchema = {
  fallback: (args, context) => convertFallback(args.schema, args.fallback, context),
  cache: (args, context) => context.convert(args.schema),
  message: (args, context) => context.convert(args.schema),
  config: (args, context) => context.convert(args.schema),
} satisfies JsonSchemaRules<Omit<typeof methodKinds, 'forward'>>;
