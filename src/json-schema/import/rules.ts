import type { SerializedSchema } from '../../document/envelope.ts';
import type { ActionNode } from '../../types/nodes.ts';
import type { Types } from './json-types.ts';
import type { Position } from './position.ts';

/** Keywords that describe data and reject none. */
export type Notes = Readonly<Record<string, unknown>>;

/** A JSON Schema with its draft and its references resolved: a value must follow all its rules. */
export interface Subschema {
  rules: readonly Rule[];
  notes?: Notes | undefined;
  /** Where it stands or, for one that the importer made up, the schema that gave rise to it. */
  readonly position: Position;
  /** It is listed or referred to, so it becomes a definition. */
  named?: boolean;
  /** A rule of its own was left out, so it takes more than it should. */
  incomplete?: boolean;
  /** It has a discriminator and lists no options: its values are of schemas that extend it. */
  isBase?: boolean;
  /** What to call it, if its position does not say. */
  readonly label?: string;
}

interface RuleFields {
  type: { types: Types };
  enum: { values: readonly unknown[] };
  /** A Valibot action that says it all, for values of the types `on`. */
  action: { on: Types; action: ActionNode };
  /** A format that is stored as a pattern. */
  format: { format: string };
  /** OpenAPI's string of bytes, which is a `Blob`. */
  binary: { mayBeText: boolean };
  required: { keys: readonly string[] };
  properties: {
    properties: ReadonlyMap<string, Subschema>;
    patterns: readonly (readonly [RegExp, Subschema])[];
    additional: Subschema | undefined;
  };
  propertyNames: { schema: Subschema };
  dependent: { key: string; schema: Subschema };
  items: { prefix: readonly Subschema[]; rest: Subschema | undefined };
  /** `evaluates`: the items that pass count for `unevaluatedItems`. */
  contains: { schema: Subschema; min: number; max: number | undefined; evaluates: boolean };
  /** A member of `allOf`, or the target of a reference. */
  include: { schema: Subschema };
  choice: {
    options: readonly Subschema[];
    exclusive: boolean;
    discriminator?: Discriminator | undefined;
  };
  not: { schema: Subschema };
  if: {
    condition: Subschema;
    consequent: Subschema | undefined;
    alternative: Subschema | undefined;
  };
  unevaluatedProperties: { schema: Subschema };
  unevaluatedItems: { schema: Subschema };
  /** What `unevaluatedProperties` becomes where the evaluated keys depend on the data. */
  leftovers: { schema: Subschema; groups: readonly KeyGroup[] };
  /** What the `override` hook returned. */
  override: { document: SerializedSchema };
}

/** OpenAPI's hint at the key that tells options apart. */
export interface Discriminator {
  readonly key: string;
  /** For each option, the keys of `mapping` that lead to it, and the names of what it refers to. */
  readonly options: readonly {
    readonly mapped: readonly string[];
    readonly names: readonly string[];
    /** `defaultMapping` leads to it, so it holds where no other option's tag is given. */
    readonly isFallback?: boolean;
  }[];
}

/** Keys that count as evaluated if a value passes every schema in `when`. */
export interface KeyGroup {
  readonly when: readonly Subschema[];
  readonly keys: readonly string[];
  readonly patterns: readonly RegExp[];
}

type RuleKind = keyof RuleFields;

export type RuleOf<TKind extends RuleKind> = {
  [TOne in TKind]: { readonly kind: TOne } & Readonly<RuleFields[TOne]>;
}[TKind];

/** One demand on a value. Keywords that depend on each other make one rule. */
export type Rule = RuleOf<RuleKind>;

export function rulesOf<TKind extends RuleKind>(
  rules: readonly Rule[],
  kind: TKind,
): RuleOf<TKind>[] {
  return rules.filter((rule): rule is Rule & RuleOf<TKind> => rule.kind === kind);
}

export function include(schema: Subschema): Rule {
  return { kind: 'include', schema };
}

/** The rule that holds one key's value to a schema. */
export function propertyRule(key: string, schema: Subschema): Rule {
  return {
    kind: 'properties',
    properties: new Map([[key, schema]]),
    patterns: [],
    additional: undefined,
  };
}

/** The rule that a key is missing, or holds none of some tags. */
export function untaggedRule(position: Position, key: string, tags: readonly unknown[]): Rule {
  const listed = derive(position, [{ kind: 'enum', values: tags }]);
  return propertyRule(key, derive(position, [{ kind: 'not', schema: listed }]));
}

/** The schema `true`. */
export const ANYTHING: Subschema = {
  rules: [],
  position: { parent: undefined, steps: [], source: '' },
};

const NONE: readonly Subschema[] = [];

function present(schemas: readonly (Subschema | undefined)[]): Subschema[] {
  return schemas.filter((schema) => schema !== undefined);
}

/** The schemas that a rule applies to the value itself. */
export function schemasInPlace(rule: Rule): readonly Subschema[] {
  switch (rule.kind) {
    case 'include':
    case 'not':
    case 'dependent':
      return [rule.schema];
    case 'choice':
      return rule.options;
    case 'if':
      return present([rule.condition, rule.consequent, rule.alternative]);
    default:
      return NONE;
  }
}

/** The schemas that a rule applies to the value's members. */
function schemasInside(rule: Rule): readonly Subschema[] {
  switch (rule.kind) {
    case 'properties':
      return present([
        ...rule.properties.values(),
        ...rule.patterns.map(([, schema]) => schema),
        rule.additional,
      ]);
    case 'items':
      return present([...rule.prefix, rule.rest]);
    case 'propertyNames':
    case 'contains':
    case 'unevaluatedProperties':
    case 'unevaluatedItems':
    case 'leftovers':
      return [rule.schema];
    default:
      return NONE;
  }
}

/** Every schema that a rule holds. */
export function schemasOf(rule: Rule): readonly Subschema[] {
  const inPlace = schemasInPlace(rule);
  return inPlace.length ? inPlace : schemasInside(rule);
}

/** Every schema that a schema's rules hold. */
export function childrenOf({ rules }: Subschema): Subschema[] {
  return rules.flatMap(schemasOf);
}

/** A schema that the source only implies. */
export function derive(position: Position, rules: readonly Rule[]): Subschema {
  return { rules, notes: undefined, position, named: false };
}
