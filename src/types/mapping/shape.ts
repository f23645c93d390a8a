import type { DataType } from '../kind.ts';
import type { SchemaNode } from '../nodes.ts';
import type { JsonSchema } from './json-schema.ts';

/** The types that a value in a pipe can have. */
export type ShapeType = DataType | 'null' | 'undefined';

/** How a schema's output can differ from its input. What follows in a pipe sees the output. */
export type Change =
  /** It is another value. */
  | 'replaced'
  /** It is the same text in a tidier form, which could have been sent as it is. */
  | 'tidied'
  /** It is another value, of another type. */
  | 'retyped'
  /** It is a fallback of `null`. */
  | 'nulled'
  /** It is a fallback of `undefined`. */
  | 'unset'
  /** It has another number of keys or items. */
  | 'resized'
  /** A value inside it is another value. */
  | 'partReplaced'
  /** It, or a value inside it, has lost keys or items, or has been padded. */
  | 'stripped'
  /** It, or a value inside it, has gained keys with their defaults. */
  | 'filled';

/** A converted schema, with what the rules around it and after it need to know. */
export interface Shape {
  readonly json: JsonSchema;
  /** The types of its output. Without it, any. */
  readonly types?: readonly ShapeType[] | undefined;
  readonly changes?: readonly Change[] | undefined;
  /** A rule in it was left out, so its JSON Schema may take too much. */
  readonly loose?: boolean | undefined;
  /** What an object does without this entry: leave it out, or fill it in. Otherwise it fails. */
  readonly absent?: 'skipped' | 'filled' | undefined;
  /** The only values that it can take. */
  readonly values?: readonly unknown[] | undefined;
  /** The entries of an object. */
  readonly entries?: ReadonlyMap<string, Shape & { readonly node: SchemaNode }> | undefined;
  /** The items of a tuple. */
  readonly parts?: readonly Shape[] | undefined;
  /** An object or a tuple drops or refuses what it does not declare. */
  readonly closed?: boolean | undefined;
  /** The object schemas that a union or an intersection is made of, at any depth, if all are known. */
  readonly objects?: readonly Shape[] | undefined;
  /** Says of the input that the output has from `min` to `max` keys or items, if it can be said. */
  readonly count?: ((min: number, max: number) => JsonSchema | undefined) | undefined;
}

export function hasChange(shape: Shape, ...changes: Change[]): boolean {
  return changes.some((change) => shape.changes?.includes(change));
}

/** The one type that a shape's values have, apart from `undefined`, which JSON lacks. */
export function onlyType(shape: Shape): ShapeType | undefined {
  const types = shape.types?.filter((type) => type !== 'undefined');
  return types?.length === 1 ? types[0] : undefined;
}

/** The changes of any of several shapes that see the same input. */
export function changesOf(shapes: readonly Shape[], ...own: (Change | false)[]): Change[] {
  const changes = [...shapes.flatMap((shape) => shape.changes ?? []), ...own];
  return [...new Set(changes)].filter((change) => change !== false);
}

/** The changes of a container: its own, and what those of its parts mean for it. */
export function changesAround(parts: readonly Shape[], ...own: (Change | false)[]): Change[] {
  const inherited = changesOf(parts)
    .filter((change) => !['resized', 'retyped', 'nulled', 'unset'].includes(change))
    .map((change) => (change === 'replaced' || change === 'tidied' ? 'partReplaced' : change));
  return changesOf([], ...inherited, ...own);
}

/** The object schemas that decide what some shapes do with an object, each once. */
export function objectsOf(shapes: readonly Shape[]): Shape[] | undefined {
  const objects = new Map<unknown, Shape>();
  for (const shape of shapes) {
    const isScalar = shape.types?.every((type) => type !== 'object' && type !== 'array');
    const found = shape.entries ? [shape] : (shape.objects ?? (isScalar && []));
    if (!found || hasChange(shape, 'replaced')) return undefined;
    for (const object of found) objects.set(object.entries, object);
  }
  return [...objects.values()];
}

/** Takes the output of any one of several shapes. */
export function either(json: JsonSchema, options: readonly Shape[]): Shape {
  const all = <TItem>(lists: (readonly TItem[] | undefined)[]): TItem[] | undefined =>
    lists.every((list) => list !== undefined) ? [...new Set(lists.flat() as TItem[])] : undefined;
  return {
    json,
    types: all(options.map((option) => option.types)),
    values: all(options.map((option) => option.values)),
    changes: changesOf(options),
    objects: objectsOf(options),
  };
}

/** Takes what all of several shapes take. */
export function together(json: JsonSchema, options: readonly Shape[]): Shape {
  const known = options.flatMap((option) => (option.types ? [option.types] : []));
  const types = known[0]?.filter((type) => known.every((others) => others.includes(type)));
  return { json, types, changes: changesOf(options), objects: objectsOf(options) };
}
