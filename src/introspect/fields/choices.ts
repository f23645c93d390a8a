import { toWords } from '../../codegen/words.ts';
import type { LooseNode } from '../../types/nodes.ts';
import { kindOf } from '../../types/table.ts';
import { decoded, membersOf, type Outline, type Outliner } from './outline.ts';
import type { FieldOption } from './types.ts';

/** The values that a field is limited to, each with the label that its schema gives it. */
export type Choices = Map<unknown, string | undefined>;

export function textNote({ notes }: Outline, name: string): string | undefined {
  return typeof notes[name] === 'string' ? notes[name] : undefined;
}

function choicesOfCore(core: LooseNode, outliner: Outliner): Choices | undefined {
  const members = membersOf(core);
  outliner.spend(members?.length ?? 0);
  if (members) return new Map(members.map(([value, key]) => [value, key && toWords(key)]));
  if (kindOf(core).gives === 'null') return new Map([[null, undefined]]);
  if (kindOf(core).family !== 'union') return undefined;
  const all: Choices = new Map();
  for (const option of core.options as LooseNode[]) {
    const outline = outliner.of([option]);
    const choices = outline.forgives ? undefined : choicesOf(outline, outliner);
    if (!choices) return undefined;
    const title = choices.size === 1 ? textNote(outline, 'title') : undefined;
    for (const [value, label] of choices) all.set(value, title ?? label);
  }
  return all;
}

/** The values of a field, if it lists them. */
export function choicesOf({ cores, checks }: Outline, outliner: Outliner): Choices | undefined {
  const [first, ...others] = cores
    .map((core) => choicesOfCore(core, outliner))
    .filter((one) => !!one);
  const isBoolean = cores.some(({ type }) => type === 'boolean');
  const choices: Choices | undefined =
    first ?? (isBoolean ? new Map([true, false].map((one) => [one, undefined])) : undefined);
  for (const value of choices?.keys() ?? []) {
    const fails = ({ type, requirement }: LooseNode): boolean =>
      typeof requirement === typeof value &&
      (type === 'value'
        ? decoded(requirement) !== value
        : type === 'not_value' && decoded(requirement) === value);
    if (checks.some(fails) || others.some((other) => !other.has(value))) choices?.delete(value);
  }
  return choices;
}

/** The options of a control. What a blank stands for is not among them. */
export function optionsOf(
  choices: Choices,
  { notes }: Outline,
  selected: unknown[],
): FieldOption[] {
  const options = new Map<string, FieldOption>();
  for (const [choice, own] of choices) {
    const value = `${choice ?? ''}`;
    const hinted = Object(notes.labels)[value];
    const plain =
      typeof choice === 'boolean'
        ? choice
          ? 'Yes'
          : 'No'
        : /^[a-z]\w*$/.test(value)
          ? toWords(value)
          : value;
    const label = typeof hinted === 'string' ? hinted : (own ?? plain);
    if (value)
      options.set(value, { value, label, ...(selected.includes(choice) && { selected: true }) });
  }
  return [...options.values()];
}
