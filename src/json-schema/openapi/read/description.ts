import { describe, type ErrorCode, type Path } from '../../../document/errors.ts';
import { isJsonObject } from '../../../runtime/parts.ts';
import type { Budget } from '../../import/budget.ts';
import { fileStem } from '../../import/link/names.ts';
import { errorAt, type Position } from '../../import/position.ts';
import { type Place, pointerSteps, splitReference } from '../../import/read/places.ts';
import type { Registry } from '../../import/read/registry.ts';
import type { ImportWarningKind, Report } from '../../import/report.ts';

/** A value in a description, or in a file that it refers to. */
export interface Part extends Position {
  /** The root of its file. */
  readonly parent: Place;
  readonly json: unknown;
  /** The name of the nearest component or file around it that a reference led to. */
  readonly sharedAs?: string | undefined;
}

/** A member of a part, as it is written. */
export function member(owner: Part, key: string | number): Part {
  const { json } = owner;
  const has = typeof json === 'object' && json !== null && Object.hasOwn(json, key);
  const value = has ? (json as Record<string, unknown>)[key] : undefined;
  return { ...owner, steps: [...owner.steps, key], json: value };
}

/** The fields of a part. It has none unless it is an object. */
export function fieldsOf({ json }: Part): Record<string, unknown> {
  return isJsonObject(json) ? json : {};
}

function rootOf(file: Place): Part {
  return { parent: file, steps: [], source: file.source, json: file.json };
}

/** Walks a description outside its schemas, and follows references. What is malformed is reported. */
export class Description {
  readonly root: Part;
  readonly isSwagger: boolean;
  readonly #registry: Registry;
  readonly #budget: Budget;
  readonly #report: Report;

  constructor(registry: Registry, budget: Budget, report: Report) {
    this.#registry = registry;
    this.#budget = budget;
    this.#report = report;
    this.root = rootOf(registry.root);
    this.isSwagger = fieldsOf(this.root).openapi === undefined;
  }

  problem(part: Part, reason: string, code?: ErrorCode): void {
    this.#report.problem('unreadable_rule', errorAt(part, [], reason, code));
  }

  warn(kind: ImportWarningKind, part: Part, reason: string): void {
    this.#report.warn(kind, part, [], reason);
  }

  /** Refuses what only another version allows or, if lenient, lets it be read as that would. */
  asInOtherVersion(part: Part, fault: string, remedy: string): void {
    if (this.#report.lenient) this.warn('other_draft', part, `${fault}, and is read that way.`);
    else this.problem(part, `${fault}. ${remedy}.`);
  }

  /** A part, and those that its `$ref` leads to in turn. The last is empty if that is nowhere. */
  chain(start: Part): Part[] {
    const chain = [start];
    for (const part of chain) {
      this.#budget.spend(part, chain.length);
      const reference = fieldsOf(part).$ref;
      if (typeof reference !== 'string') break;
      const target = this.#target(part, reference);
      if (target && !chain.some(({ json }) => json === target.json)) {
        chain.push(target);
        continue;
      }
      const fault = target ? 'leads back to itself' : 'leads nowhere';
      const reason = `${JSON.stringify(reference)} ${fault}. Correct it, or pass its file in the schemas option.`;
      this.problem(member(part, '$ref'), reason, 'unresolved_reference');
      chain.push({ ...part, json: undefined });
    }
    return chain;
  }

  /** The object that a part, or its member, is or refers to. Its `json` is `undefined` if there is none. */
  object(part: Part, key?: string | number): Part {
    return this.#expect(key === undefined ? part : member(part, key), isJsonObject, 'an object');
  }

  /** The members of an object, as they are written. */
  entries(part: Part): [string, Part][] {
    const owner = this.object(part);
    return Object.keys(fieldsOf(owner)).map((key) => [key, member(owner, key)]);
  }

  /** As `entries`, for an object in which `x-…` is an extension. */
  entriesButExtensions(part: Part): [string, Part][] {
    return this.entries(part).filter(([key]) => !key.startsWith('x-'));
  }

  items(part: Part): Part[] {
    const owner = this.#expect(part, Array.isArray, 'an array');
    return ((owner.json ?? []) as unknown[]).map((_, index) => member(owner, index));
  }

  /** Registers a part as a schema. `label` starts the names of the definitions made up for it. */
  schemaAt({ parent, json, steps }: Part, label: string): Place {
    const place = this.#registry.below(parent, json, steps);
    if (place.parent === parent && place.steps === steps) place.label = label;
    return place;
  }

  #expect(part: Part, holds: (json: unknown) => boolean, expected: string): Part {
    const target = this.chain(part).at(-1) as Part;
    if (holds(target.json)) return target;
    // YAML reads a field that was left empty as null.
    if (target.json !== undefined && target.json !== null)
      this.problem(target, `is ${describe(target.json)}. Make it ${expected}.`);
    return { ...target, json: undefined };
  }

  #target(from: Part, reference: string): Part | undefined {
    const [address, fragment] = splitReference(reference);
    const resource = this.#registry.find(address, from.parent.resource);
    if (!resource || (fragment && !fragment.startsWith('/'))) return undefined;
    const steps: Path = fragment ? pointerSteps(fragment) : [];
    const target = steps.reduce(member, rootOf(resource.root));
    const isComponent = steps.length <= 3 && steps[0] !== 'paths';
    const sharedAs = isComponent ? `${steps.at(-1) ?? fileStem(address)}` : undefined;
    return target.json === undefined ? undefined : { ...target, sharedAs };
  }
}
