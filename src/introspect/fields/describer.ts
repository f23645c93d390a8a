import { type Condition, joined } from '../../analysis/rules/required.ts';
import type { LooseNode } from '../../types/nodes.ts';
import type { Keys } from '../../types/operators.ts';
import { kindOf } from '../../types/table.ts';
import { type Choices, choicesOf, optionsOf, textNote, toWords } from './choices.ts';
import { askedFor, rulesAt, type ScopedRule, toStored } from './conditions.ts';
import { blankList, type Control, controlOf, refusesEmptyText, typeOf } from './controls.ts';
import { countsOf } from './inputs.ts';
import {
  type Alternative,
  alternativesOf,
  type Members,
  membersIn,
  whyUnnamed,
} from './members.ts';
import type { Outline, Outliner } from './outline.ts';
import type { FormField } from './types.ts';

/** Where in a form a field stands. */
export interface Place {
  readonly path: Keys;
  /** When the group around it is checked. An optional group that is left blank is not. */
  readonly applies: Condition;
  /** The rules of the groups around it that read it. */
  readonly rules: readonly ScopedRule[];
  /** The definitions that it is inside of. */
  readonly within: readonly unknown[];
  /** A fallback around it takes whatever is sent. */
  readonly forgiven?: boolean | undefined;
}

const ROOT: Place = { path: [], applies: true, rules: [], within: [] };

/** Leaves out what is `undefined`, as JSON would. */
function compact<TResult>(members: object): TResult {
  return Object.fromEntries(
    Object.entries(members).filter(([, value]) => value !== undefined),
  ) as TResult;
}

/** Turns schemas into fields. */
export class Describer {
  readonly #outliner: Outliner;

  constructor(outliner: Outliner) {
    this.#outliner = outliner;
  }

  form(root: LooseNode): FormField[] {
    const outline = this.#outliner.of([root]);
    const isObject = typeOf(outline) !== 'array' && alternativesOf(outline, this.#outliner);
    const field = this.#field(
      [root],
      ROOT,
      isObject ? undefined : 'A form posts an object with declared keys.',
    );
    return field.control === 'group' ? field.fields : [field];
  }

  #field(nodes: readonly LooseNode[], place: Place, reason?: string, isRow = false): FormField {
    const outliner = this.#outliner;
    const outline = outliner.of(nodes);
    const forgiven = place.forgiven || outline.forgives;
    if (forgiven) outline.checks.length = outline.trimmedChecks.length = 0;
    const isOptional = isRow || !!forgiven || this.#isOptional(nodes, outline);
    const base = (blank?: Control['blank']) => this.#base(outline, place, isOptional, blank);
    const none = (why: string): FormField => compact({ ...base(), control: 'none', reason: why });
    if (reason) return none(reason);

    const items = outline.cores.flatMap(
      (core) => (core.type === 'set' ? core.value : core.item) ?? [],
    ) as LooseNode[];
    const control = controlOf(
      outline,
      items.length ? outliner.of(items) : undefined,
      isOptional,
      outliner,
    );
    if (control) return this.#withControl(base(control.blank), control);
    if (place.within.some((name) => outline.definitions.has(name)))
      return none('It holds itself, so its fields have no end.');

    const inner = { ...place, within: [...place.within, ...outline.definitions], forgiven };
    if (items.length) {
      const item = this.#field(
        items,
        { ...inner, path: [...place.path, 0], rules: [] },
        undefined,
        true,
      );
      if (item.control === 'none')
        return compact({ ...base(blankList(outline)), control: 'none', reason: item.reason });
      const [minItems, maxItems] = countsOf(outline.checks);
      return compact({ ...base(blankList(outline)), control: 'list', item, minItems, maxItems });
    }
    const alternatives = alternativesOf(outline, outliner);
    if (!alternatives) {
      const { type = 'unknown' } = outline.cores[0] ?? {};
      return none(`No control gives a value for ${kindOf({ type }).builder}().`);
    }
    // What a default holds is there though nothing was sent.
    const isFilled = isOptional && outline.default !== undefined;
    const present: Condition = place.path.length ? ['present', ['field', ...place.path]] : true;
    const applies =
      forgiven || isFilled ? false : place.applies && (isOptional ? present : place.applies);
    const rules = [
      ...(forgiven || isFilled ? [] : place.rules),
      ...rulesAt(outline.checks, place.path, applies),
    ];
    const fields = this.#fields(membersIn(outline), alternatives, { ...inner, applies, rules });
    return compact({ ...base(), control: 'group', fields });
  }

  #isOptional(nodes: readonly LooseNode[], outline: Outline): boolean {
    if (outline.takesNull) return true;
    if (!nodes.every((node) => this.#outliner.mayBeMissing(node))) return false;
    // A default is parsed like any input. These are what a blank stands for anyway.
    const preset = outline.default;
    if (preset === '') return !refusesEmptyText(outline, this.#outliner);
    const isEmpty =
      preset &&
      [Object, Array].includes(preset.constructor as never) &&
      !Object.keys(preset).length;
    return !isEmpty && preset !== false;
  }

  #base(
    outline: Outline,
    { path, applies, rules }: Place,
    isOptional: boolean,
    blank?: Control['blank'],
  ) {
    const key = path.at(-1) ?? '';
    const [name, help] = [path.join('.'), textNote(outline, 'description')];
    const label = textNote(outline, 'title') ?? (typeof key === 'number' ? 'Item' : toWords(key));
    this.#outliner.spend((name.length + label.length + (help?.length ?? 0)) / 100);
    // An unchecked box is false whatever its default, and other blanks become the default.
    const isUnchecked = blank?.value === false && blank.passes;
    const takesDefault = isOptional && outline.default !== undefined && !isUnchecked;
    const value = isUnchecked
      ? false
      : outline.takesNull
        ? null
        : isOptional
          ? undefined
          : blank?.value;
    // In a group that is left out, a field is missing whatever it would be given.
    const asking = rules.filter((rule) => value === undefined || rule.applies === applies);
    const when = joined('or', [
      !isOptional && !blank?.passes && applies,
      !takesDefault && !outline.forgives && askedFor(asking, path, value, this.#outliner),
    ]);
    const requiredWhen = typeof when === 'boolean' ? undefined : toStored(when);
    return { name, path: [...path], label, help, required: when === true, requiredWhen };
  }

  #withControl(base: { required: boolean }, { blank, ...control }: Control): FormField {
    // `required` on each of several checkboxes would ask for all of them.
    const required =
      (base.required && control.control !== 'checkboxes' && control.control !== 'hidden') ||
      undefined;
    return compact({
      ...base,
      ...control,
      attributes: compact({ ...control.attributes, required }),
    });
  }

  #placeOf(key: string | number, place: Place): Place {
    const depth = place.path.length;
    this.#outliner.spend(place.rules.length / 100);
    const rules = place.rules.filter(({ paths }) => paths.some((path) => path[depth] === key));
    return { ...place, path: [...place.path, key], rules };
  }

  /** The fields of an object that has `shared` members, and those of one of the alternatives. */
  #fields(
    shared: Members,
    alternatives: readonly Alternative[],
    place: Place,
    decided: readonly unknown[] = [],
  ): FormField[] {
    const [only] = alternatives;
    if (only && alternatives.length === 1) {
      const rules = [
        ...place.rules,
        ...rulesAt(place.forgiven ? [] : only.checks, place.path, place.applies),
      ];
      const inner = { ...place, rules, within: [...place.within, ...only.definitions] };
      return this.#fields(membersIn(only, shared), [], inner, decided);
    }
    const own = alternatives.map((one) => membersIn(one));
    const isVarying = (key: string | number): boolean => own.some((members) => members.has(key));
    const holdsFields = (key: string): boolean =>
      ['object', 'map', 'array', 'set'].includes(
        typeOf(this.#outliner.of(shared.get(key) ?? [])) as string,
      );
    const fields = [...shared]
      .filter(([key]) => !isVarying(key) && !decided.includes(key))
      .map(([key, nodes]) =>
        this.#field(
          nodes,
          this.#placeOf(key, place),
          whyUnnamed(key, shared, place.path, holdsFields),
        ),
      );
    const varying = new Map([...shared].filter(([key]) => isVarying(key)));
    return only ? [...fields, this.#variant(varying, alternatives, place, decided)] : fields;
  }

  /** The choice between alternatives, by the first key for which each lists its values. */
  #variant(
    shared: Members,
    alternatives: readonly Alternative[],
    place: Place,
    decided: readonly unknown[],
  ): FormField {
    const outliner = this.#outliner;
    const members = alternatives.map((one) => membersIn(one));
    const declared = alternatives.flatMap(({ tags }) => tags);
    for (const key of new Set([...declared, ...(members[0]?.keys() ?? [])])) {
      if (decided.includes(key)) continue;
      const nodes = members.map((one) => one.get(key) ?? []);
      const tags = nodes.map((one) => outliner.of(one));
      const lists = tags.map((tag) => choicesOf(tag, outliner));
      if (!lists.every((list) => !!list)) continue;
      const choices: Choices = new Map();
      for (const [at, list] of lists.entries()) {
        const title = list.size === 1 ? textNote(alternatives[at] as Outline, 'title') : undefined;
        for (const [value, label] of list) choices.set(value, title ?? label);
      }
      if (!declared.includes(key as string) && lists.every((list) => list.size === choices.size))
        continue;
      const tag = outliner.of(nodes.flat().reverse());
      const chosen = { ...place, applies: !place.forgiven };
      const options = optionsOf(choices, tag, [tag.default]).map((option) => {
        const fitting = alternatives.filter((_, at) =>
          [...(lists[at] ?? [])].some(([value]) => `${value}` === option.value),
        );
        return { ...option, fields: this.#fields(shared, fitting, chosen, [...decided, key]) };
      });
      const isOptional =
        [false, '', null].some((blank) => choices.has(blank)) ||
        nodes.some((one) => this.#isOptional(one, outliner.of(one)));
      const base = this.#base(tag, { ...this.#placeOf(key, place), rules: [] }, isOptional);
      return this.#withControl(base, { control: 'variant', attributes: {}, options });
    }
    return this.#field(
      [{ type: 'unknown' }],
      { ...place, rules: [] },
      'No key tells its options apart.',
    );
  }
}
