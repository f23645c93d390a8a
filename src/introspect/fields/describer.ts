import type { Condition } from '../../analysis/rules/required.ts';
import type { LooseNode } from '../../types/nodes.ts';
import { kindOf } from '../../types/table.ts';
import { baseOf, compact, isDefaulted, mayBeLeftOut, type Place, withControl } from './base.ts';
import { type Choices, choicesOf, optionsOf, textNote } from './choices.ts';
import { rulesAt } from './conditions.ts';
import { blankList, type Control, controlOf, typeOf } from './controls.ts';
import { countsOf } from './inputs.ts';
import {
  type Alternative,
  alternativesOf,
  type Members,
  membersIn,
  whyUnnamed,
} from './members.ts';
import type { Outliner } from './outline.ts';
import type { FormField } from './types.ts';

const ROOT: Place = { path: [], applies: true, rules: [], within: [] };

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
    if (forgiven)
      outline.checks.length = outline.trimmedChecks.length = outline.recasedChecks.length = 0;
    const isOptional = isRow || !!forgiven || mayBeLeftOut(nodes, outline, outliner);
    const base = (blank?: Control['blank']) =>
      baseOf(
        outliner,
        outline,
        place,
        isOptional,
        blank,
        nodes.every((node) => outliner.mayBeMissing(node)),
      );
    const none = (why: string): FormField => compact({ ...base(), control: 'none', reason: why });
    if (reason) return none(reason);

    const items = outline.cores.flatMap(
      (core) => (core.type === 'set' ? core.value : core.item) ?? [],
    ) as LooseNode[];
    const control = controlOf(
      outline,
      items.length ? outliner.of(items) : undefined,
      isOptional || place.applies !== true,
      outliner,
    );
    if (control) return withControl(base(control.blank), control);
    const { cores } = outline;
    const isSame = (outer: readonly LooseNode[]): boolean =>
      outer.length === cores.length && outer.every((core, at) => core === cores[at]);
    if (place.within.some(isSame)) return none('It holds itself, so its fields have no end.');

    const inner = { ...place, within: [...place.within, cores], forgiven };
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
    const isFilled = isOptional && isDefaulted(outline);
    const present: Condition = place.path.length ? ['present', ['field', ...place.path]] : true;
    const applies =
      forgiven || isFilled ? false : place.applies && (isOptional ? present : place.applies);
    const rules = [
      ...(forgiven || isFilled ? [] : place.rules),
      ...rulesAt(outline.checks, place.path, applies, outliner),
    ];
    const fields = this.#fields(membersIn(outline), alternatives, { ...inner, applies, rules });
    return compact({ ...base(), control: 'group', fields });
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
        ...rulesAt(place.forgiven ? [] : only.checks, place.path, place.applies, this.#outliner),
      ];
      return this.#fields(membersIn(only, shared), [], { ...place, rules }, decided);
    }
    const keys = new Set(alternatives.flatMap((one) => [...membersIn(one).keys()]));
    const varying = new Map([...shared].filter(([key]) => keys.has(key)));
    const variant = only && this.#variant(varying, alternatives, place, decided);
    const holdsFields = (key: string): boolean =>
      ['object', 'map', 'array', 'set'].includes(
        typeOf(this.#outliner.of(shared.get(key) ?? [])) as string,
      );
    const fields = [...shared]
      .filter(([key]) => !(variant && keys.has(key)) && !decided.includes(key))
      .map(([key, nodes]) =>
        this.#field(
          nodes,
          this.#placeOf(key, place),
          whyUnnamed(key, shared, place.path, holdsFields),
        ),
      );
    if (variant) return [...fields, variant];
    // Alternatives that only ask more of the shared fields need no control.
    if ([...keys].every((key) => shared.has(key) || decided.includes(key))) return fields;
    return [
      ...fields,
      this.#field(
        [{ type: 'unknown' }],
        { ...place, rules: [] },
        'No key tells its options apart.',
      ),
    ];
  }

  /** The choice between alternatives, by the first key for which each lists its values. */
  #variant(
    shared: Members,
    alternatives: readonly Alternative[],
    place: Place,
    decided: readonly unknown[],
  ): FormField | undefined {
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
        const title =
          list.size === 1 ? textNote(alternatives[at] as Alternative, 'title') : undefined;
        for (const [value, label] of list) choices.set(value, title ?? label);
      }
      if (!declared.includes(key as string) && lists.every((list) => list.size === choices.size))
        continue;
      const tag = outliner.of(nodes.flat().reverse());
      const chosen = { ...place, applies: !place.forgiven };
      const options = optionsOf(choices, tag, [tag.default]).map((option) => {
        outliner.spend(alternatives.length / 100);
        const fitting = alternatives.filter((_, at) =>
          [...(lists[at] ?? [])].some(([value]) => `${value}` === option.value),
        );
        return { ...option, fields: this.#fields(shared, fitting, chosen, [...decided, key]) };
      });
      const isOptional =
        [false, '', null].some((blank) => choices.has(blank)) ||
        nodes.some((one) => mayBeLeftOut(one, outliner.of(one), outliner));
      const base = baseOf(outliner, tag, { ...this.#placeOf(key, place), rules: [] }, isOptional);
      return withControl(base, { control: 'variant', attributes: {}, options });
    }
    return undefined;
  }
}
