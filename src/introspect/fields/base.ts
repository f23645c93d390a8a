import { type Condition, joined } from '../../analysis/rules/required.ts';
import { toWords } from '../../codegen/words.ts';
import type { LooseNode } from '../../types/nodes.ts';
import type { Keys } from '../../types/operators.ts';
import { textNote } from './choices.ts';
import { askedFor, type ScopedRule, toStored } from './conditions.ts';
import { type Control, refusesEmptyText } from './controls.ts';
import type { Outline, Outliner } from './outline.ts';
import type { BaseField, FormField } from './types.ts';

/** Where in a form a field stands. */
export interface Place {
  readonly path: Keys;
  /** When the group around it is checked. An optional group that is left blank is not. */
  readonly applies: Condition;
  /** The rules of the groups around it that read it. */
  readonly rules: readonly ScopedRule[];
  /** The schemas of each group and list around it. */
  readonly within: readonly (readonly LooseNode[])[];
  /** A fallback around it takes whatever is sent. */
  readonly forgiven?: boolean | undefined;
}

export const isDefaulted = (outline: Outline): boolean =>
  outline.default != null || !!outline.hidesDefault;

/** Leaves out what is `undefined`, as JSON would. */
export function compact<TResult>(members: object): TResult {
  return Object.fromEntries(
    Object.entries(members).filter(([, value]) => value !== undefined),
  ) as TResult;
}

/** Whether a field may be left blank, apart from what its type makes of that. */
export function mayBeLeftOut(
  nodes: readonly LooseNode[],
  outline: Outline,
  outliner: Outliner,
): boolean {
  if (outline.empty !== undefined) return true;
  if (!nodes.every((node) => outliner.mayBeMissing(node))) return false;
  // A default is parsed like any input. These are what a blank stands for anyway.
  const preset = outline.default;
  if (preset === '') return !refusesEmptyText(outline, outliner);
  const isEmpty =
    preset && [Object, Array].includes(preset.constructor as never) && !Object.keys(preset).length;
  return !isEmpty && preset !== false;
}

/** What every field has. `mayBeMissing` tells that its object does without its key. */
export function baseOf(
  outliner: Outliner,
  outline: Outline,
  { path, applies, rules }: Place,
  isOptional: boolean,
  blank?: Control['blank'],
  mayBeMissing = false,
): BaseField {
  const key = path.at(-1) ?? '';
  const [name, help] = [path.join('.'), textNote(outline, 'description')];
  const label = textNote(outline, 'title') ?? (typeof key === 'number' ? 'Item' : toWords(key));
  outliner.spend((name.length + label.length + (help?.length ?? 0)) / 100);
  // An unchecked box is false whatever its default, and other blanks become the default.
  const isUnchecked = blank?.value === false && blank.passes;
  const takesDefault = isOptional && isDefaulted(outline) && !isUnchecked;
  const filling = mayBeMissing ? outline.default : outline.empty;
  const value = isUnchecked ? false : isOptional ? filling : blank?.value;
  // In a group that is left out, a field is missing whatever it would be given.
  const asking = rules.filter((rule) => value === undefined || rule.applies === applies);
  const when = joined('or', [
    !isOptional && !blank?.passes && applies,
    !takesDefault && !outline.forgives && askedFor(asking, path, value, outliner),
  ]);
  const requiredWhen = typeof when === 'boolean' ? undefined : toStored(when);
  return compact({ name, path: [...path], label, help, required: when === true, requiredWhen });
}

export function withControl(base: BaseField, { blank, ...control }: Control): FormField {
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
