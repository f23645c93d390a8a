import type { Path } from '../../../document/errors.ts';
import {
  hasOnlyKeywords,
  type JsonSchema,
  type JsonSchemaType,
  NOTHING,
} from '../../../types/mapping/json-schema.ts';
import { referenceTo } from '../converter.ts';
import { keptKeywords, labelsOf, lostKeywords, typeOfJson, typesOf, valuesOf } from './keywords.ts';
import { distinct, isNothing, merge } from './merge.ts';

/** Choices that stand side by side multiply. Beyond this many options, further ones are left out. */
const MOST_OPTIONS = 100;

const SCALARS: JsonSchemaType[] = ['string', 'number', 'boolean', 'null'];

/** Tells of a rule that the profile cannot say, at its place in the JSON Schema. */
export type Loss = (path: Path, reason: string) => void;

/** Takes what any of some strict schemas takes. */
export function either(schemas: readonly JsonSchema[]): JsonSchema {
  const flat = schemas.flatMap((one): JsonSchema[] =>
    one.anyOf && Object.keys(one).length === 1 ? one.anyOf : [one],
  );
  const anyOf = distinct(flat.filter((one) => !isNothing(one)));
  return anyOf.length > 1 ? { anyOf } : (anyOf[0] ?? NOTHING);
}

/** A strict schema that also takes `null`, with its annotations still at the top. */
export function orNull(schema: JsonSchema): JsonSchema {
  const { title, description, default: _, ...rules } = schema;
  return { ...either([rules, { type: 'null' }]), ...labelsOf(schema) };
}

/** Rewrites schemas of draft 2020-12 in the subset that OpenAI's strict mode takes. */
export class StrictRewriter {
  /** The definitions that are referred to, by their keys. `finish` rewrites them. */
  readonly #definitions = new Map<string, JsonSchema>();
  readonly #given: ReadonlyMap<string, [key: string, schema: JsonSchema]>;
  /** The intersections being merged. One that is met again inside itself becomes a definition. */
  readonly #merging = new Set<string>();
  readonly #keys = new Map<string, string>();
  readonly #lose: Loss;
  readonly #spend: () => void;

  constructor(definitions: Record<string, JsonSchema>, lose: Loss, spend: () => void) {
    this.#given = new Map(Object.entries(definitions).map((one) => [referenceTo(one[0]), one]));
    this.#lose = lose;
    this.#spend = spend;
  }

  /** The schema that a reference leads to, as it was given. */
  target(reference: string | undefined): JsonSchema | undefined {
    return this.#given.get(reference as string)?.[1];
  }

  /** With `inPlace`, a reference at the top is replaced by what it leads to. */
  rewrite(schema: JsonSchema, path: Path, inPlace = false): JsonSchema {
    this.#spend();
    const { $ref } = schema;
    const isReference = $ref !== undefined && hasOnlyKeywords(schema, ['$ref']);
    if (isReference && !(inPlace && this.target($ref))) return this.#refer($ref, schema);
    const parts = distinct(this.#parts(schema));
    const labels = labelsOf(Object.assign({}, ...parts.toReversed()));
    const id = parts.length > 1 ? JSON.stringify(parts) : '';
    if (this.#merging.has(id)) {
      const key = this.#keys.get(id) ?? this.#freeKey();
      this.#keys.set(id, key);
      this.#definitions.set(key, { allOf: parts });
      return { $ref: referenceTo(key) };
    }
    if (id) this.#merging.add(id);
    const result = this.#rewriteAll(parts, path, inPlace);
    this.#merging.delete(id);
    if (isNothing(result) || !Object.keys(labels).length) return result;
    return result.$ref ? { anyOf: [result], ...labels } : { ...result, ...labels };
  }

  /** Rewrites every definition that has been referred to. */
  finish(): Record<string, JsonSchema> {
    const done: [string, JsonSchema][] = [];
    for (const [key, schema] of this.#definitions) {
      const result = this.rewrite(schema, ['$defs', key]);
      done.push([key, isNothing(result) ? this.#impossible(['$defs', key]) : result]);
    }
    return Object.fromEntries(done);
  }

  #impossible(path: Path): JsonSchema {
    this.#lose(path, 'no value passes here, which the profile cannot say');
    return { type: 'null' };
  }

  #freeKey(): string {
    let count = 0;
    while (this.#given.has(referenceTo(`${count}`)) || this.#definitions.has(`${count}`)) count++;
    return `${count}`;
  }

  /** Nothing may stand beside a reference. */
  #refer($ref: string, schema: JsonSchema): JsonSchema {
    const given = this.#given.get($ref);
    if (given) this.#definitions.set(...given);
    const labels = labelsOf(schema);
    return Object.keys(labels).length ? { anyOf: [{ $ref }], ...labels } : { $ref };
  }

  /** The schemas that must all hold, without `allOf` and `$ref`, and with each choice on its own. */
  #parts({ $ref, allOf = [], anyOf, oneOf, ...own }: JsonSchema): JsonSchema[] {
    this.#spend();
    const target = this.target($ref);
    return [
      own,
      ...[anyOf, oneOf].flatMap((options) => (options ? { anyOf: options } : [])),
      ...[...(target ? [target] : []), ...allOf].flatMap((one) => this.#parts(one)),
    ].filter((part) => Object.keys(part).length);
  }

  #rewriteAll(parts: readonly JsonSchema[], path: Path, inPlace: boolean): JsonSchema {
    const plain = parts.filter(({ anyOf }) => !anyOf);
    const [first, ...others] = parts.filter(({ anyOf }) => anyOf);
    if (!first?.anyOf) return this.#rewriteTyped(plain.reduce(merge, {}), path);
    const count = others.reduce((all, { anyOf = [] }) => all * anyOf.length, first.anyOf.length);
    const fits = !others.length || count <= MOST_OPTIONS;
    if (!fits) this.#lose(path, 'several choices must hold at once, which the profile cannot say');
    const shared = [...plain.filter((part) => !hasOnlyKeywords(part, [])), ...(fits ? others : [])];
    // Beside an option that takes anything, as with a fallback, the others say what is meant.
    const telling = first.anyOf.filter((option) => Object.keys(option).length);
    const options = (telling.length ? telling : first.anyOf).map((option) =>
      this.rewrite(shared.length ? { allOf: [...shared, option] } : option, path, inPlace),
    );
    return either(options);
  }

  #rewriteTyped(schema: JsonSchema, path: Path): JsonSchema {
    if (isNothing(schema)) return NOTHING;
    const types = typesOf(schema);
    const lost = lostKeywords(schema, types);
    if (lost.length)
      this.#lose(
        path,
        `the profile cannot say its ${lost.map((keyword) => `"${keyword}"`).join(', ')}`,
      );
    if (!types.length) {
      this.#lose(
        path,
        'any value passes here, but the profile can offer no objects or arrays for that',
      );
    }
    const options = (types.length ? types : SCALARS).map((type): JsonSchema => {
      const kept = { type, ...keptKeywords(schema, type) };
      if (type === 'object') return this.#object(schema, path);
      if (type === 'array') return this.#array(kept, schema, path);
      const isOfType = (value: unknown): boolean =>
        type === 'integer' ? Number.isInteger(value) : typeOfJson(value) === type;
      const values = valuesOf(schema)?.filter(isOfType);
      if (values?.length === 0) return NOTHING;
      if (!values || type === 'null') return kept;
      return { ...kept, ...('const' in schema ? { const: values[0] } : { enum: values }) };
    });
    return either(options);
  }

  #object(schema: JsonSchema, path: Path): JsonSchema {
    const { required = [], additionalProperties: rest = true } = schema;
    const other = typeof rest === 'object' ? rest : rest ? {} : NOTHING;
    const names = schema.propertyNames as JsonSchema | undefined;
    const listed = names && valuesOf(this.target(names.$ref) ?? names);
    const fields = new Map(Object.entries(schema.properties ?? {}));
    for (const key of [...required, ...(listed ?? [])]) {
      if (typeof key === 'string' && !fields.has(key)) fields.set(key, other);
    }
    const isOpen = (typeof rest === 'object' && !isNothing(rest)) || (rest && !schema.properties);
    if (isOpen && !listed) {
      this.#lose(path, 'the profile closes every object, so a model cannot send keys of its own');
    }
    const properties: [string, JsonSchema][] = [];
    for (const [key, field] of fields) {
      const result = this.rewrite(field, [...path, 'properties', key]);
      if (!isNothing(result))
        properties.push([key, required.includes(key) ? result : orNull(result)]);
      else if (required.includes(key)) return NOTHING;
    }
    return closedObject(properties);
  }

  #array(kept: JsonSchema, { prefixItems = [], items }: JsonSchema, path: Path): JsonSchema {
    const hasRest =
      items === undefined || items === true ? !prefixItems.length : !isNothing(items as JsonSchema);
    const rest = typeof items === 'object' ? (items as JsonSchema) : {};
    const all = [...prefixItems, ...(hasRest ? [rest] : [])];
    const options = distinct(all.map((item) => this.rewrite(item, [...path, 'items'])));
    if (options.length > 1) {
      this.#lose(path, 'each position has its own schema, which the profile cannot say');
    }
    const item = either(options);
    if (isNothing(item)) return { ...kept, items: { type: 'null' }, maxItems: 0 };
    const maxItems = Math.min(
      prefixItems.length,
      (kept.maxItems as number | undefined) ?? Infinity,
    );
    return { ...kept, items: item, ...(!hasRest && { maxItems }) };
  }
}

/** An object that has just these keys. */
export function closedObject(properties: readonly [string, JsonSchema][]): JsonSchema {
  return {
    type: 'object',
    properties: Object.fromEntries(properties),
    required: properties.map(([key]) => key),
    additionalProperties: false,
  };
}
