import { choice, list, message } from './fields.ts';
import { HASH_LENGTHS } from './hashes.ts';
import { onStrings, sameRow, validation } from './kind.ts';
import { patternOf } from './mapping/regex.ts';
import { type CheckRule, type JsonSchemaRules, sameRule } from './mapping/rule.ts';

export { HASH_LENGTHS };

const format = validation({ message }, onStrings);

export const formatKinds = {
  ...sameRow(format, [
    'base64',
    'bic',
    'credit_card',
    'cuid2',
    'decimal',
    'digits',
    'domain',
    'email',
    'emoji',
    'hex_color',
    'hexadecimal',
    'imei',
    'ip',
    'ipv4',
    'ipv6',
  ]),
  isbn: validation({ message }, { ...onStrings, callsMethod: true }),
  ...sameRow(format, [
    'iso_date',
    'iso_date_time',
    'iso_date_time_second',
    'iso_time',
    'iso_time_second',
    'iso_timestamp',
    'iso_week',
    'isrc',
    'jws_compact',
    'ksuid',
    'mac',
    'mac48',
    'mac64',
    'nanoid',
    'octal',
    'rfc_email',
    'slug',
    'ulid',
    'url',
    'uuid',
  ]),
  hash: validation({ types: list(choice(Object.keys(HASH_LENGTHS))), message }, onStrings),
};

/** The actions that have a named format. Its grammar is close to theirs, but not the same. */
export const FORMAT_NAMES: Readonly<Record<string, string>> = {
  email: 'email',
  rfc_email: 'email',
  ipv4: 'ipv4',
  ipv6: 'ipv6',
  iso_date: 'date',
  iso_timestamp: 'date-time',
  url: 'uri',
  uuid: 'uuid',
};

const convertFormat: CheckRule<unknown> = (_, context) => {
  const format = FORMAT_NAMES[context.node.type];
  if (format) return { format };
  const { requirement } = context.build();
  if (!(requirement instanceof RegExp))
    return context.refuse('computes a check digit, which JSON Schema cannot');
  const pattern = patternOf(requirement, context);
  return pattern === undefined ? undefined : { pattern };
};

export const formatToJsonSchema = /* @__PURE__ */ sameRule(
  formatKinds,
  convertFormat,
) satisfies JsonSchemaRules<typeof formatKinds>;
