import type { Definition, SerializedSchema } from '../../../document/envelope.ts';
import type { Limits } from '../../../document/limits.ts';
import { encodeText } from '../../../document/values.ts';
import { coerceApart } from '../../../edit/coerce/apart.ts';
import type { ParameterLayout } from '../../../runtime/coerce-parameters.ts';
import type { LooseNode, SchemaNode } from '../../../types/nodes.ts';
import type { Finishing } from './definitions.ts';
import type { TextReading } from './layouts.ts';

type Entry = { key: unknown; schema: LooseNode };

function storeLayout({ name, prefix, keys, ...rest }: ParameterLayout): object {
  return {
    name: encodeText(name),
    ...(prefix && { prefix: encodeText(prefix) }),
    ...rest,
    ...(keys && { keys: keys.map(encodeText) }),
  };
}

function entriesIn(node: LooseNode): Entry[] {
  return (node.entries ?? (node.schema as LooseNode | undefined)?.entries ?? []) as Entry[];
}

/** Puts the reading of the fields around a schema whose values are coerced. */
function withReading(
  coerced: LooseNode,
  original: LooseNode,
  { from, layouts }: TextReading,
): LooseNode {
  // JSON has types of its own, so text in it is not read as a number.
  const inJson = new Set<unknown>(
    layouts.flatMap(({ name, as }) => (as === 'json' ? [encodeText(name)] : [])),
  );
  for (const entry of entriesIn(coerced).filter(({ key }) => inJson.has(key)))
    entry.schema = entriesIn(original).find(({ key }) => key === entry.key)?.schema ?? entry.schema;
  if (!from) return coerced;
  return {
    type: 'coerce_parameters',
    schema: coerced,
    from,
    ...(layouts.length > 0 && { layouts: layouts.map(storeLayout) }),
  };
}

/** Lets the definitions of parameters and forms take text, and those of empty responses nothing. */
export function finishDefinitions(
  document: SerializedSchema,
  finishings: ReadonlyMap<string, Finishing>,
  limits: Limits | undefined,
): SerializedSchema {
  const asText = [...finishings].flatMap(([name, { reading }]) => (reading ? name : []));
  const { coerced, copies } = coerceApart(document, asText, {
    from: 'query',
    isNested: true,
    limits,
  });
  const definitions = (document.definitions ?? []).map((definition): Definition => {
    const { reading, emptiness } = finishings.get(definition.name) ?? {};
    let schema = definition.schema as LooseNode;
    if (reading) schema = withReading(coerced.get(definition.name) as LooseNode, schema, reading);
    if (emptiness)
      schema = emptiness === 'always' ? { type: 'void' } : { type: 'optional', wrapped: schema };
    return { ...definition, schema: schema as SchemaNode };
  });
  return { ...document, definitions: [...definitions, ...copies] };
}
