import { list, message, primitive, text, value } from './fields.ts';
import { onStrings, sameRow, validation } from './kind.ts';
import { toJsonValues } from './mapping/data.ts';
import { anyOf, type JsonSchema } from './mapping/json-schema.ts';
import { escapeText, patternOf } from './mapping/regex.ts';
import type { JsonSchemaRules, RuleContext } from './mapping/rule.ts';
import type { Shape } from './mapping/shape.ts';

const textMethod = { ...onStrings, callsMethod: true } as const;

export const contentKinds = {
  regex: validation({ requirement: value('regexp', 'dictionary'), message }, onStrings),
  ...sameRow(validation({ requirement: text, message }, textMethod), ['starts_with', 'ends_with']),
  ...sameRow(
    validation({ requirement: primitive, message }, { ...textMethod, on: ['string', 'array'] }),
    ['includes', 'excludes'],
  ),
  ...sameRow(validation({ message }, textMethod), ['trimmed', 'non_trimmed']),
  mime_type: validation({ requirement: list(text), message }, { on: ['blob'] }),
};

/** What stands before and after the escaped text in the pattern of each action that looks for one. */
export const TEXT_PATTERNS = {
  starts_with: ['^', ''],
  ends_with: ['', '$'],
  includes: ['', ''],
  excludes: ['^(?![\\s\\S]*', ')'],
} as const;

export const SPACE_PATTERNS = {
  trimmed: '^(?:\\S(?:[\\s\\S]*\\S)?)?$',
  non_trimmed: '^\\s|\\s$',
} as const;

function withText(type: keyof typeof TEXT_PATTERNS, part: string): JsonSchema {
  return { pattern: TEXT_PATTERNS[type].join(escapeText(part)) };
}

function search(
  type: 'includes' | 'excludes',
  sought: unknown,
  context: RuleContext,
  shape: Shape,
): JsonSchema | undefined {
  const values = toJsonValues([sought], context);
  if (!values || context.seesChange(shape, 'partReplaced', 'resized')) return undefined;
  const inText = shape.types?.includes('string') ? withText(type, String(sought)) : {};
  if (!shape.types?.includes('array')) return inText;
  const contains = { const: values[0] };
  return {
    ...inText,
    ...(type === 'includes' ? { contains } : { not: { type: 'array', contains } }),
  };
}

export const contentToJsonSchema = {
  regex: ({ requirement }, context) => {
    const format = context.formatOf(requirement);
    if (format) return { format };
    const pattern = patternOf(requirement, context);
    return pattern === undefined ? undefined : { pattern };
  },
  starts_with: ({ requirement }) => withText('starts_with', requirement),
  ends_with: ({ requirement }) => withText('ends_with', requirement),
  includes: ({ requirement }, ...rest) => search('includes', requirement, ...rest),
  excludes: ({ requirement }, ...rest) => search('excludes', requirement, ...rest),
  trimmed: () => ({ pattern: SPACE_PATTERNS.trimmed }),
  non_trimmed: () => ({ pattern: SPACE_PATTERNS.non_trimmed }),
  mime_type: ({ requirement }) => {
    const options = requirement.map((contentMediaType) => ({ contentMediaType }));
    return options.length === 1 ? options[0] : anyOf(options);
  },
} satisfies JsonSchemaRules<typeof contentKinds>;
