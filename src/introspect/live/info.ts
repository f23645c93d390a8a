import type { AnySchema } from '../../valibot/live.ts';
import type { MaybeSchema } from './narrow.ts';
import { flattenPipe, hasPipe, type PipeItem } from './pipe.ts';
import { isWrappedSchema } from './wrapped.ts';

/** What a schema's metadata actions say about it. */
export interface SchemaInfo {
  title: string | undefined;
  description: string | undefined;
  examples: unknown[] | undefined;
  metadata: Record<string, unknown> | undefined;
}

type Annotation = { [TName in keyof SchemaInfo]: NonNullable<SchemaInfo[TName]> };

/** As in Valibot's `getTitle`, a pipe's own items come after those of the pipes in it. */
function byPrecedence(item: PipeItem): PipeItem[] {
  if (item.kind !== 'schema' || !hasPipe(item)) return [];
  return [...item.pipe.flatMap(byPrecedence), ...item.pipe];
}

function valuesOf<TName extends keyof SchemaInfo>(
  items: readonly PipeItem[],
  name: TName,
): Annotation[TName][] {
  return items
    .filter(({ kind, type }) => kind === 'metadata' && type === name)
    .map((item) => (item as unknown as Annotation)[name]);
}

/**
 * Reads a schema's annotations, looking through optional-like wrappers. The outermost title and
 * description win. Examples are joined and metadata is merged, from the inside out.
 */
export function getSchemaInfo(schema: MaybeSchema): SchemaInfo {
  const layers: AnySchema[] = [];
  for (let layer = schema; layer; layer = isWrappedSchema(layer) ? layer.wrapped : null) {
    layers.unshift(layer);
  }
  const ranked = layers.flatMap(byPrecedence);
  const ordered = layers.flatMap(flattenPipe);
  const examples = valuesOf(ordered, 'examples');
  const metadata = valuesOf(ordered, 'metadata');
  return {
    title: valuesOf(ranked, 'title').at(-1),
    description: valuesOf(ranked, 'description').at(-1),
    examples: examples.length ? examples.flat() : undefined,
    metadata: metadata.length ? Object.fromEntries(metadata.flatMap(Object.entries)) : undefined,
  };
}
