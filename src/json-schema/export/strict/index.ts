import { BeliktoError, formatPath } from '../../../document/errors.ts';
import type { JsonSchema } from '../../../types/mapping/json-schema.ts';
import { report, type Settings } from '../options.ts';
import { labelsOf, valuesOf } from './keywords.ts';
import { closedObject, either, type Loss, orNull, StrictRewriter } from './rewriter.ts';

function optionsOf(schema: JsonSchema): JsonSchema[] {
  return schema.anyOf?.flatMap(optionsOf) ?? [schema];
}

/** The schemas that several objects have for one key. Their tags become one list. */
function joinFields(fields: readonly JsonSchema[]): JsonSchema {
  const lists = fields.map(valuesOf);
  const [{ type } = {}] = fields;
  const areTags = type && fields.every((field, index) => field.type === type && lists[index]);
  return areTags && fields.length > 1 ? { type, enum: [...new Set(lists.flat())] } : either(fields);
}

/** Strict mode has no choice at the root, so one object gets the fields of all options. */
function joinObjects(objects: readonly JsonSchema[]): JsonSchema {
  const fields = new Map<string, JsonSchema[]>();
  for (const [key, field] of objects.flatMap(({ properties = {} }) => Object.entries(properties))) {
    if (!fields.get(key)?.push(field)) fields.set(key, [field]);
  }
  return closedObject(
    [...fields].map(([key, all]) => {
      const joined = joinFields(all);
      return [key, all.length < objects.length ? orNull(joined) : joined];
    }),
  );
}

/** Rewrites a whole JSON Schema of draft 2020-12 for OpenAI's strict mode. */
export function toOpenAiStrict(
  { $defs = {}, ...root }: JsonSchema,
  settings: Settings,
  mostNodes: number,
): JsonSchema {
  const reported = new Set<string>();
  const lose: Loss = (path, cause) => {
    const reason = `${cause}. Validate what the model sends, and describe the rule to it in words.`;
    const error = new BeliktoError('not_convertible', path, reason, formatPath(path) || 'schema');
    if (reported.size < reported.add(error.message).size) report(settings, error);
  };
  let nodesLeft = mostNodes * 4;
  const rewriter = new StrictRewriter($defs, lose, () => {
    if (nodesLeft-- > 0) return;
    const reason = 'the JSON Schema would have more schemas than this. Raise the limit.';
    throw new BeliktoError('limit_exceeded', ['limits', 'nodes'], reason);
  });

  const whole = rewriter.rewrite(root, [], true);
  const options = optionsOf(whole).filter(({ type }) => type !== 'null');
  if (!options.length || options.some(({ type }) => type !== 'object')) {
    const reason = 'openai-strict needs an object at the root. Make the schema an entry of one.';
    throw new BeliktoError('not_convertible', ['node'], reason);
  }
  if (options.length > 1) {
    lose([], 'the profile has no choice at the root, so it cannot say which fields go together');
  }
  const object = options.length > 1 ? joinObjects(options) : options[0];
  const definitions = rewriter.finish();
  return {
    ...object,
    ...labelsOf(whole),
    ...(Object.keys(definitions).length && { $defs: definitions }),
  };
}
