import { anyValue, list, pathKey, text, value } from './fields.ts';
import { metadata, sameRow, transformation } from './kind.ts';
import { toJsonValue } from './mapping/data.ts';
import { isAssertion, type JsonSchema } from './mapping/json-schema.ts';
import type { ChangeRule, JsonSchemaRules, RuleContext } from './mapping/rule.ts';

const onlyInTypes = { gives: 'same', typeOnly: true } as const;

/** Actions that describe a schema or its TypeScript type, and leave the data alone. */
export const annotationKinds = {
  title: metadata({ title: text }),
  description: metadata({ description: text }),
  examples: metadata({ examples: list(anyValue) }),
  metadata: metadata({ metadata: value('object', 'dictionary') }),
  ...sameRow(transformation({ name: pathKey }, onlyInTypes), ['brand', 'flavor']),
  readonly: transformation({}, onlyInTypes),
};

/** The annotations whose type the meta-schemas prescribe. */
const TEXT_KEYWORD = /^(?:title|description|format|\$comment|\$id|content(?:MediaType|Encoding))$/;
const FLAG_KEYWORD = /^(?:deprecated|readOnly|writeOnly)$/;

/** Metadata is the application's own data, and must not turn into a rule or an identifier. */
function isAnnotation(keyword: string, json: unknown): boolean {
  if (TEXT_KEYWORD.test(keyword)) return typeof json === 'string';
  if (FLAG_KEYWORD.test(keyword)) return typeof json === 'boolean';
  if (keyword === 'examples') return Array.isArray(json);
  const isReserved = /^(?:\$.*|id|definitions|__proto__)$/s.test(keyword) || isAssertion(keyword);
  return json !== undefined && !isReserved;
}

function annotate(data: unknown, { settings }: RuleContext): JsonSchema {
  const toJson = (keyword: string, member: unknown): unknown =>
    keyword === 'examples' && Array.isArray(member)
      ? member.map((item) => toJsonValue(item, settings)).filter((item) => item !== undefined)
      : toJsonValue(member, settings);
  const members = Object.entries(data ?? {}).map(
    ([key, member]) => [key, toJson(key, member)] as const,
  );
  return Object.fromEntries(members.filter(([keyword, json]) => isAnnotation(keyword, json)));
}

const typeOnly: ChangeRule<unknown> = (_args, _context, shape) => shape;

export const annotationToJsonSchema = {
  title: annotate,
  description: annotate,
  examples: annotate,
  metadata: (args, context) => annotate(args.metadata, context),
  brand: typeOnly,
  flavor: typeOnly,
  readonly: typeOnly,
} satisfies JsonSchemaRules<typeof annotationKinds>;
