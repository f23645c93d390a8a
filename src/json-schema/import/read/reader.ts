import type { BeliktoError } from '../../../document/errors.ts';
import { spreadBackwards } from '../../../document/graph.ts';
import { isJsonObject } from '../../../runtime/parts.ts';
import { isValibotSchema } from '../../../valibot/live.ts';
import { describeForeign, holdsKeywords } from '../../plain.ts';
import { readOverride } from '../override.ts';
import { errorAt } from '../position.ts';
import { childrenOf, derive, type Subschema } from '../rules.ts';
import { readNotes, readRules } from './keywords.ts';
import { type Place, pointerSteps, type Resource, splitReference } from './places.ts';
import type { Registry } from './registry.ts';
import { type Conversion, Site } from './site.ts';

/** What a dynamic reference can see: the outermost anchor of each name on the way to it. */
interface Scope {
  readonly anchors: ReadonlyMap<string, Place>;
  readonly entered: Map<Resource, Scope>;
  readonly schemas: Map<Place, Subschema>;
}

function createScope(anchors: ReadonlyMap<string, Place>): Scope {
  return { anchors, entered: new Map(), schemas: new Map() };
}

/** Reads JSON Schemas into rules, once per dynamic scope, which makes every reference static. */
export class Reader {
  readonly #registry: Registry;
  readonly #conversion: Conversion;
  readonly #top: Scope;
  /** Every schema met so far. Those from `#done` on are still to be read. */
  readonly #queue: { schema: Subschema; place: Place; scope: Scope }[] = [];
  #done = 0;
  readonly #broken = new Set<Subschema>();

  constructor(registry: Registry, conversion: Conversion) {
    this.#registry = registry;
    this.#conversion = conversion;
    this.#top = this.#enter(createScope(new Map()), registry.root.resource);
  }

  /** Every schema that has been read in full. */
  get schemas(): Subschema[] {
    return this.#queue.map(({ schema }) => schema).filter((schema) => !this.#broken.has(schema));
  }

  /** Reads a schema and all that it leads to. */
  read(place: Place): Subschema {
    const schema = this.#enqueue(place, this.#top);
    for (let next = this.#queue[this.#done]; next; next = this.#queue[++this.#done]) {
      this.#noteProblems(next.schema, this.#fill(next.schema, next.place, next.scope));
    }
    return schema;
  }

  /** Reads schemas that nothing may need. One that leads to a dangling reference is `undefined`. */
  readUnused(places: readonly Place[]): (Subschema | undefined)[] {
    const unused = places.map((place) => this.#enqueue(place, this.#top));
    const { lenient } = this.#conversion.report;
    for (let next = this.#queue[this.#done]; next; next = this.#queue[++this.#done]) {
      const problems = this.#fill(next.schema, next.place, next.scope);
      const dangles = problems.some(({ code }) => code === 'unresolved_reference');
      if (dangles && !lenient) this.#broken.add(next.schema);
      else this.#noteProblems(next.schema, problems);
    }
    if (this.#broken.size) spreadBackwards(this.#broken, this.schemas, childrenOf);
    return unused.map((schema) => (this.#broken.has(schema) ? undefined : schema));
  }

  #noteProblems(schema: Subschema, problems: readonly BeliktoError[]): void {
    for (const problem of problems) this.#conversion.report.problem('unreadable_rule', problem);
    if (problems.length) schema.incomplete = true;
  }

  #enter(scope: Scope, resource: Resource): Scope {
    if (!resource.dynamicAnchors.size) return scope;
    let inner = scope.entered.get(resource);
    if (!inner) {
      const anchors = new Map([...resource.dynamicAnchors, ...scope.anchors]);
      this.#conversion.budget.spend(resource.root, anchors.size);
      inner = anchors.size > scope.anchors.size ? createScope(anchors) : scope;
      scope.entered.set(resource, inner);
    }
    return inner;
  }

  #enqueue(place: Place, outer: Scope): Subschema {
    const scope = this.#enter(outer, place.resource);
    let schema = scope.schemas.get(place);
    this.#conversion.budget.spend(place, 1);
    if (!schema) {
      schema = derive(place, []);
      scope.schemas.set(place, schema);
      this.#queue.push({ schema, place, scope });
    }
    return schema;
  }

  /** Gives a schema its rules and notes. Returns the problems of those that cannot be read. */
  #fill(schema: Subschema, place: Place, scope: Scope): BeliktoError[] {
    const { json } = place;
    if (typeof json === 'boolean') {
      if (!json) schema.rules = [{ kind: 'type', types: 0 }];
      return [];
    }
    if (!holdsKeywords(json)) {
      const reason = `is ${describeForeign(json)}, not a ${isValibotSchema(json) ? 'JSON Schema' : 'schema'}. ${remedyFor(json, place)}.`;
      return [errorAt(place, [], reason)];
    }
    const override = readOverride(json, place, this.#conversion.options);
    if (override) {
      schema.rules = [override];
      return [];
    }
    const site = new Site(place, json, {
      ...this.#conversion,
      referenceChain: (reference, from = place) => this.#referenceChain(from, reference),
      subschema: (member, steps, parent = place) =>
        this.#enqueue(this.#registry.below(parent, member, steps), scope),
      target: (keyword, reference) => {
        const target = this.#enqueue(this.#resolve(place, scope, keyword, reference), scope);
        target.named = true;
        return target;
      },
    });
    schema.rules = readRules(site);
    schema.notes = readNotes(site);
    if (json.discriminator && !json.oneOf && !json.anyOf) schema.isBase = true;
    return site.problems;
  }

  #referenceChain(from: Place, first: string): Place[] {
    const chain = new Set<Place>();
    let place: Place | undefined = from;
    let reference: unknown = first;
    while (typeof reference === 'string') {
      this.#conversion.budget.spend(from, 1);
      const [address, fragment] = splitReference(reference);
      const resource: Resource | undefined = this.#registry.find(address, place.resource);
      place = resource && this.#lookUp(resource, fragment);
      if (!place || chain.has(place)) break;
      chain.add(place);
      reference = isJsonObject(place.json) ? place.json.$ref : undefined;
    }
    return [...chain];
  }

  #resolve(from: Place, scope: Scope, keyword: string, reference: string): Place {
    if (
      keyword === '$recursiveRef' &&
      reference === '#' &&
      !from.resource.dialect.keywords.has(keyword)
    ) {
      return recursionTarget(from, this.#registry);
    }
    const [address, fragment] = splitReference(reference);
    const resource = this.#registry.find(address, from.resource);
    const target = resource && this.#lookUp(resource, fragment);
    if (!resource || !target) {
      const remedy = resource
        ? 'Correct it, or add the schema that it names'
        : 'Pass that schema in the schemas option';
      throw errorAt(
        from,
        [keyword],
        `${JSON.stringify(reference)} leads nowhere. ${remedy}.`,
        'unresolved_reference',
      );
    }
    const isDynamic = keyword !== '$ref' && resource.dynamicAnchors.has(fragment);
    return (isDynamic && scope.anchors.get(fragment)) || target;
  }

  #lookUp(resource: Resource, fragment: string): Place | undefined {
    if (!fragment) return resource.root;
    if (!fragment.startsWith('/')) return resource.anchors.get(fragment);
    return this.#registry.follow(resource.root, pointerSteps(fragment));
  }
}

/**
 * Where `$recursiveRef: "#"` is meant to lead in a draft that lacks it: to the nearest anchor
 * around it, or else to the outermost schema. In a description that is the component.
 */
function recursionTarget(from: Place, registry: Registry): Place {
  let place = from;
  while (place !== from.resource.root) {
    if (isJsonObject(place.json) && place.json.$recursiveAnchor === true) break;
    if (place.parent === registry.root && !registry.isSchema) break;
    place = place.parent as Place;
  }
  return place;
}

function remedyFor(json: unknown, place: Place): string {
  if (isValibotSchema(json)) return 'Use fromValibot';
  if (json instanceof Promise) return 'Await it first';
  if (typeof json === 'string' && !place.parent) return 'Pass it through JSON.parse first';
  return 'Make it an object, true or false';
}
