import * as v from 'valibot';
import { toValibot } from '../../src/index.ts';
import { coerce } from '../../src/utils.ts';
import { encodeSchemas } from '../../src/valibot/from-valibot.ts';

/** The coerced form of a live schema, which may hold callbacks. */
export function coerced(schema, from, definitions = {}) {
  const dictionary = new Map();
  const adopt = (value) => `entry${dictionary.set(`entry${dictionary.size}`, value).size - 1}`;
  const document = encodeSchemas(schema, {
    definitions: new Map(Object.entries(definitions)),
    keyOf: () => undefined,
    adopt,
  });
  return toValibot(coerce(document, { from }), { dictionary });
}

/** A parse's output, or its messages by the name of their field. */
export function resultOf(schema, input) {
  const { success, output, issues } = v.safeParse(schema, input);
  return success ? output : issues.map((issue) => `${v.getDotPath(issue)}: ${issue.message}`);
}

export function formData(query) {
  const data = new FormData();
  for (const [name, value] of new URLSearchParams(query)) data.append(name, value);
  return data;
}
