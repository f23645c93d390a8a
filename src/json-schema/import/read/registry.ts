import { BeliktoError, describe, type Path } from '../../../document/errors.ts';
import { isJsonObject } from '../../../runtime/parts.ts';
import { type Dialect, dialectOf } from '../../dialects.ts';
import type { Budget } from '../budget.ts';
import type { FromJsonSchemaOptions } from '../options.ts';
import { errorAt, locate, type Position } from '../position.ts';
import { isProblem, type Report } from '../report.ts';
import { declaredDialect, standardMetaSchema } from './meta-schemas.ts';
import {
  forEachSubschema,
  identifier,
  type Place,
  type Resource,
  resolveAddress,
  splitReference,
} from './places.ts';

/** The address of a schema that has none. The `invalid` domain can never be a real one. */
const NOWHERE = 'https://schema.invalid/';

/** Knows every schema that a reference can reach, and indexes a document when it is first needed. */
export class Registry {
  /** The document being converted. */
  readonly root: Place;
  /** If not, the document only holds schemas, as an OpenAPI description does. */
  readonly isSchema: boolean;
  readonly #options: FromJsonSchemaOptions;
  readonly #budget: Budget;
  readonly #report: Report;
  readonly #resources = new Map<string, Resource>();
  /** The `schemas` option by absolute address. */
  readonly #given = new Map<string, { json: unknown; source: string }>();
  readonly #loaded = new Set<unknown>();
  /** The places of `true`, `false` and non-schemas, which have no identity to find them by. */
  readonly #scalars = new Map<Place, Map<string, Place>>();

  constructor(
    json: unknown,
    isSchema: boolean,
    options: FromJsonSchemaOptions,
    budget: Budget,
    report: Report,
  ) {
    this.isSchema = isSchema;
    this.#report = report;
    this.#options = options;
    this.#budget = budget;
    const address = resolveAddress(options.baseUri ?? '', NOWHERE);
    if (!address) {
      const reason = `${describe(options.baseUri)} is not an address. Correct it.`;
      throw new BeliktoError('invalid_argument', ['baseUri'], reason);
    }
    this.#registerGiven(address);
    const dialect = dialectOf(options.draft ?? 'draft-2020-12');
    this.root = this.#load(json, '', address, dialect, isSchema);
    this.#registerGiven(this.root.resource.address);
  }

  /** Makes the `schemas` option findable, with its relative addresses resolved against `base`. */
  #registerGiven(base: string): void {
    const schemas = this.#options.schemas ?? {};
    for (const [source, json] of schemas instanceof Map ? schemas : Object.entries(schemas)) {
      const address = resolveAddress(`${source}`, base);
      if (address && !this.#given.has(address)) this.#given.set(address, { json, source });
    }
  }

  #load(
    original: unknown,
    source: string,
    address: string,
    dialect: Dialect,
    isSchema: boolean,
  ): Place {
    this.#loaded.add(original);
    const position: Position = { parent: undefined, steps: [], source };
    const json = isSchema ? this.#preprocess(original, position) : original;
    const place = { ...position, json, depth: 1 } as Place;
    // From OpenAPI 3.2 on, a description may give itself an address.
    const self = isJsonObject(json) && json.openapi !== undefined && json.$self;
    const own = typeof self === 'string' ? resolveAddress(self, address) : undefined;
    this.#open(place, original, own ?? address, address, dialect);
    if (own) this.#resources.set(address, place.resource);
    if (isSchema) {
      this.#unlessUnreadable(() => this.#identify(place, original));
      this.#resources.set(address, place.resource);
      this.#indexBelow(place);
    }
    return place;
  }

  #preprocess(json: unknown, position: Position): unknown {
    const { preprocess } = this.#options;
    return (preprocess && isJsonObject(json) ? preprocess(json, locate(position)) : json) ?? json;
  }

  /** Reads what names a schema or its draft. Only a lenient conversion can go on without that. */
  #unlessUnreadable<T>(read: () => T): T | undefined {
    try {
      return read();
    } catch (error) {
      if (!this.#report.lenient || !isProblem(error)) throw error;
      this.#report.problem('unreadable_rule', error);
      return undefined;
    }
  }

  /** Starts a resource at a place. */
  #open(root: Place, original: unknown, address: string, retrieved: string, outer: Dialect): void {
    const find = (meta: string): unknown =>
      this.#given.get(resolveAddress(meta, address) ?? '')?.json;
    root.resource = {
      address,
      retrieved,
      root,
      dialect:
        this.#unlessUnreadable(() => declaredDialect(root, find, this.#options.draft)) ?? outer,
      anchors: new Map(),
      dynamicAnchors: new Map(),
      places: new Map([[original, root]]),
    };
    if (!this.#resources.has(address)) this.#resources.set(address, root.resource);
  }

  /** Registers a sub-schema's address and anchors. */
  #identify(place: Place, original: unknown): void {
    const { json, resource } = place;
    if (!isJsonObject(json)) return;
    const outer = resource.dialect;
    if (outer.refStandsAlone && json.$ref !== undefined && place.parent) return;
    const keyword = outer.keywords.has('id') ? 'id' : '$id';
    const [id, fragment] = splitReference(identifier(place, outer, keyword) ?? '');
    if (id) {
      const address = resolveAddress(id, resource.address);
      if (!address)
        throw errorAt(place, [keyword], `${describe(id)} is not an address. Correct it.`);
      this.#open(place, original, address, resource.retrieved, outer);
    }
    const { anchors, dynamicAnchors, dialect, root } = place.resource;
    const dynamic = identifier(place, dialect, '$dynamicAnchor');
    for (const anchor of [fragment, identifier(place, dialect, '$anchor'), dynamic]) {
      if (anchor && !anchors.has(anchor)) anchors.set(anchor, place);
    }
    if (dynamic) dynamicAnchors.set(dynamic, place);
    if (
      json.$recursiveAnchor === true &&
      place === root &&
      dialect.keywords.has('$recursiveAnchor')
    ) {
      dynamicAnchors.set('', place);
    }
  }

  #create(parent: Place, original: unknown, steps: Path): Place {
    const { resource, source } = parent;
    const depth = parent.depth + 1;
    const json = this.#preprocess(original, { parent, steps, source });
    const place: Place = { parent, steps, source, json, depth, resource };
    this.#budget.count(place, depth, `${steps.at(-1)}`.length);
    if (!isJsonObject(original)) return place;
    this.#unlessUnreadable(() => this.#identify(place, original));
    // Objects that have addresses and hold each other would otherwise open resources without end.
    const known =
      place.resource !== resource &&
      this.#resources.get(place.resource.address)?.places.get(original);
    resource.places.set(original, known || place);
    return known || place;
  }

  #indexBelow(top: Place): void {
    const places = new Set([top]);
    for (const parent of places) {
      forEachSubschema(parent, (json, steps) => {
        if (parent.resource.places.has(json)) return;
        const place = this.#create(parent, json, steps);
        if (place.parent === parent) places.add(place);
      });
    }
  }

  /** The place of the sub-schema `json`, which stands `steps` below another. */
  below(parent: Place, json: unknown, steps: Path): Place {
    if (isJsonObject(json)) {
      const known = parent.resource.places.get(json);
      if (known) return known;
      const place = this.#create(parent, json, steps);
      this.#indexBelow(place);
      return place;
    }
    const scalars = this.#scalars.get(parent) ?? new Map<string, Place>();
    const key = JSON.stringify(steps.map(String));
    const place = scalars.get(key) ?? this.#create(parent, json, steps);
    this.#scalars.set(parent, scalars.set(key, place));
    return place;
  }

  /** The place that a list of keys leads to, if there is anything there. */
  follow(start: Place, path: Path): Place | undefined {
    let place = start;
    let json = start.json;
    let steps: (string | number)[] = [];
    for (const step of path) {
      if (typeof json !== 'object' || !json || !Object.hasOwn(json, step)) return undefined;
      steps.push(Array.isArray(json) ? Number(step) : step);
      json = (json as Record<string, unknown>)[step];
      const known = isJsonObject(json) && place.resource.places.get(json);
      if (known) [place, json, steps] = [known, known.json, []];
    }
    return steps.length ? this.below(place, json, steps) : place;
  }

  #loadGiven(address: string): void {
    const given = this.#given.get(address);
    const json = given?.json ?? standardMetaSchema(address);
    if (json === undefined || this.#resources.has(address)) return;
    const { draft } = this.#options;
    const dialect = draft ? dialectOf(draft) : this.root.resource.dialect;
    this.#load(json, given?.source ?? address, address, dialect, true);
  }

  /** The resource that the address in a reference names. */
  find(reference: string, from: Resource): Resource | undefined {
    if (!reference) return from;
    // A file's neighbours are often given by where they lie, whatever its `$id` says.
    const addresses = [from.address, from.retrieved].flatMap(
      (base) => resolveAddress(reference, base) ?? [],
    );
    for (const address of addresses) {
      this.#loadGiven(address);
      if (this.#resources.has(address)) return this.#resources.get(address);
    }
    // Last, the address may be an `$id` inside a schema that was given under another one.
    for (const [address, { json }] of this.#given) {
      try {
        if (!this.#loaded.has(json)) this.#loadGiven(address);
      } catch (error) {
        // A fault in a schema that nothing refers to is no reason to refuse this one.
        if (!(error instanceof BeliktoError) || error.code === 'limit_exceeded') throw error;
      }
    }
    return this.#resources.get(addresses[0] ?? '');
  }
}
