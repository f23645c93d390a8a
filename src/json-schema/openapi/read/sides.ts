import { memoize, postOrder, spreadBackwards } from '../../../document/graph.ts';
import type { Budget } from '../../import/budget.ts';
import { NULL } from '../../import/json-types.ts';
import {
  type Rule,
  rulesOf,
  type Subschema,
  schemasInPlace,
  schemasOf,
} from '../../import/rules.ts';

/** Data goes to the API, or comes from it. */
export type Side = 'request' | 'response';

/** The annotation of the fields that each side goes without. */
export const MARKS: Readonly<Record<Side, string>> = { request: 'readOnly', response: 'writeOnly' };

type Mapper = (schema: Subschema) => Subschema;

/** Copies a rule with other schemas. Those that only test a value, as under `not`, stay. */
export function mapRule(rule: Rule, inPlace: Mapper, inside: Mapper): Rule {
  switch (rule.kind) {
    case 'include':
    case 'dependent':
      return { ...rule, schema: inPlace(rule.schema) };
    case 'choice':
      return { ...rule, options: rule.options.map((option) => inPlace(option)) };
    case 'if': {
      const [consequent, alternative] = [rule.consequent, rule.alternative].map(
        (branch) => branch && inPlace(branch),
      );
      return { ...rule, consequent, alternative };
    }
    case 'properties':
      return {
        ...rule,
        properties: new Map([...rule.properties].map(([key, schema]) => [key, inside(schema)])),
        patterns: rule.patterns.map(([pattern, schema]) => [pattern, inside(schema)]),
        additional: rule.additional && inside(rule.additional),
      };
    case 'items':
      return {
        ...rule,
        prefix: rule.prefix.map((item) => inside(item)),
        rest: rule.rest && inside(rule.rest),
      };
    case 'contains':
    case 'unevaluatedItems':
    case 'unevaluatedProperties':
      return { ...rule, schema: inside(rule.schema) };
    default:
      return rule;
  }
}

/** The schemas that `mapRule` replaces, of those that `select` finds. */
function describing({ rules }: Subschema, select: typeof schemasOf): Subschema[] {
  return rules.flatMap((rule) => {
    if (rule.kind === 'not' || rule.kind === 'propertyNames') return [];
    return select(rule).slice(rule.kind === 'if' ? 1 : 0);
  });
}

function isNull({ rules }: Subschema): boolean {
  return rulesOf(rules, 'type').some(({ types }) => types === NULL);
}

/** Gives schemas as one side sees them. A schema in which that changes nothing is not copied. */
export class SideView {
  readonly #mark: string;
  readonly #budget: Budget;
  /** The schemas that lose a field, at any depth. */
  readonly #changing: Set<Subschema>;
  /** For each schema, its copies by the further keys that they go without. */
  readonly #copies = new Map<Subschema, Map<string, Subschema>>();
  readonly #pending: (() => void)[] = [];

  /** `all` holds every schema that any of its members leads to. */
  constructor(side: Side, all: readonly Subschema[], budget: Budget) {
    this.#mark = MARKS[side];
    this.#budget = budget;
    const hasMarks = all.some(({ notes }) => notes?.[this.#mark] === true);
    this.#changing = new Set(hasMarks ? all.filter((one) => this.#hiddenKeys(one).size) : []);
    if (hasMarks) spreadBackwards(this.#changing, all, (schema) => describing(schema, schemasOf));
  }

  /** A schema without the fields that this side does not send. */
  of(schema: Subschema): Subschema {
    const view = this.#view(schema, []);
    for (const fill of this.#pending) fill();
    this.#pending.length = 0;
    return view;
  }

  /** What stands for a schema on this side, if it has been asked for. */
  known(schema: Subschema): Subschema {
    return this.#copies.get(schema)?.get('[]') ?? schema;
  }

  readonly #isMarked = memoize(({ notes, rules }: Subschema): boolean => {
    const own = notes?.[this.#mark];
    if (typeof own === 'boolean') return own;
    return rules.some((rule) => {
      if (rule.kind === 'include') return this.#isMarked(rule.schema);
      const options = rule.kind === 'choice' ? rule.options.filter((one) => !isNull(one)) : [];
      return options.length > 0 && options.every(this.#isMarked);
    });
  });

  /** The keys that are marked whichever option holds. */
  readonly #hiddenKeys = memoize(({ rules, position }: Subschema): ReadonlySet<string> => {
    const keys = rules.flatMap((rule): string[] => {
      if (rule.kind === 'include') return [...this.#hiddenKeys(rule.schema)];
      if (rule.kind === 'properties')
        return [...rule.properties].flatMap(([key, schema]) => (this.#isMarked(schema) ? key : []));
      const [first = [], ...others] =
        rule.kind === 'choice' ? rule.options.map(this.#hiddenKeys) : [];
      return [...first].filter((key) => others.every((other) => other.has(key)));
    });
    this.#budget.spend(position, keys.length);
    return new Set(keys);
  });

  /** A schema, and all that describe the same value. */
  readonly #peers = memoize((schema: Subschema): Subschema[] => {
    const peers = postOrder([schema], (one) => describing(one, schemasInPlace));
    this.#budget.spend(schema.position, peers.length);
    return peers;
  });

  #mentions(schema: Subschema, key: string): boolean {
    return this.#peers(schema).some(({ rules }) =>
      rules.some((rule) =>
        rule.kind === 'required'
          ? rule.keys.includes(key)
          : rule.kind === 'properties' && rule.properties.has(key),
      ),
    );
  }

  /** `outer` are keys that another schema of the same value marks, as in an `allOf`. */
  #view(schema: Subschema, outer: readonly string[]): Subschema {
    const further = outer.filter(
      (key) => !this.#hiddenKeys(schema).has(key) && this.#mentions(schema, key),
    );
    if (!further.length && !this.#changing.has(schema)) return schema;
    const copies = this.#copies.get(schema) ?? new Map<string, Subschema>();
    const form = JSON.stringify(further.sort());
    let copy = copies.get(form);
    if (!copy) {
      const made: Subschema = { ...schema, named: !!schema.named && !further.length };
      const hidden = [...this.#hiddenKeys(schema), ...further];
      this.#budget.spend(schema.position, 1 + hidden.length);
      this.#pending.push(() => {
        made.rules = schema.rules.flatMap((rule) => this.#viewRule(rule, hidden));
      });
      this.#copies.set(schema, copies.set(form, made));
      copy = made;
    }
    return copy;
  }

  #viewRule(original: Rule, hidden: readonly string[]): Rule | Rule[] {
    let rule = original;
    if (rule.kind === 'required') {
      const keys = rule.keys.filter((key) => !hidden.includes(key));
      return keys.length ? { ...rule, keys } : [];
    }
    if (rule.kind === 'properties') {
      const properties = new Map([...rule.properties].filter(([key]) => !hidden.includes(key)));
      rule = { ...rule, properties };
    } else if (rule.kind === 'choice' && rule.exclusive && this.#mayBlur(rule.options, hidden)) {
      rule = { ...rule, exclusive: false };
    }
    return mapRule(
      rule,
      (schema) => this.#view(schema, hidden),
      (schema) => this.#view(schema, []),
    );
  }

  /** Whether options lose a field of their own, which may be what told them apart. */
  #mayBlur(options: readonly Subschema[], hidden: readonly string[]): boolean {
    return options.some(
      (option) =>
        hidden.some((key) => this.#mentions(option, key)) ||
        this.#peers(option).some((peer) => this.#hiddenKeys(peer).size),
    );
  }
}
