import { namedOutputOf } from '../../analysis/output-types.ts';
import type { LooseNode } from '../../types/nodes.ts';
import { kindOf } from '../../types/table.ts';
import { type Choices, choicesOf, optionsOf, textNote } from './choices.ts';
import {
  countsOf,
  dateInput,
  dateText,
  fileInput,
  formatOf,
  type Input,
  numberInput,
  textInput,
} from './inputs.ts';
import type { Outline, Outliner } from './outline.ts';
import type { FieldOption, FormField } from './types.ts';

/** The part of a field that follows from the type of its value. */
export interface Control {
  readonly control: FormField['control'];
  readonly attributes: Input['attributes'];
  readonly options?: FieldOption[];
  readonly default?: string | true | undefined;
  /** What `coerce` gives the field if nothing is sent, and whether that passes. */
  readonly blank?: { readonly value: unknown; readonly passes: boolean };
}

/** The type of the value that an outline describes. */
export function typeOf({ cores }: Outline): string | undefined {
  return cores.map(namedOutputOf).find(Boolean);
}

/** What a control starts with. JSON Schema's `default` is imported as metadata. */
function presetOf(outline: Outline): unknown {
  const noted = outline.notes.default;

  const preset =
    outline.default === '' || outline.default === false
      ? (noted ?? outline.default)
      : (outline.default ?? noted);
  return preset instanceof Set ? [...preset] : preset;
}

/** Whether a list passes when it is empty. To a rule, an empty text is as an empty list. */
export function blankList({ checks }: Outline): NonNullable<Control['blank']> {
  return { value: '', passes: !countsOf(checks)[0] };
}

function choiceControl(choices: Choices, outline: Outline, mayBeBlank: boolean): Control {
  const values = [...choices.keys()].filter((value) => (value ?? '') !== '');
  const options = optionsOf(choices, outline, [presetOf(outline)]);
  const hint = outline.notes.control;
  const isBoolean = values.length > 0 && values.every((value) => typeof value === 'boolean');
  const empty = [...choices.keys()].filter((value) => !values.includes(value));
  const blank = isBoolean
    ? { value: false, passes: choices.has(false) }
    : empty.length > 0 && { value: empty[0], passes: true };
  const common = { options, ...(blank && { blank }) };
  if (hint === 'radio') return { control: hint, attributes: { type: hint }, ...common };
  if (hint !== 'select' && isBoolean) {
    const checked = presetOf(outline) === true || undefined;
    return {
      control: 'checkbox',
      attributes: { type: 'checkbox' },
      default: checked,
      ...(blank && { blank }),
    };
  }
  const isConstant =
    choices.size === 1 &&
    !blank &&
    !mayBeBlank &&
    outline.cores.some(({ type }) => type === 'literal');
  return isConstant && hint !== 'select'
    ? { control: 'hidden', attributes: { type: 'hidden' }, default: options[0]?.value }
    : { control: 'select', attributes: {}, ...common };
}

/** Several choices or files have one control. Other lists have rows. */
function multipleControl(list: Outline, item: Outline, outliner: Outliner): Control | undefined {
  const blank = blankList(list);
  if (typeOf(item) === 'blob') {
    return {
      control: 'file',
      attributes: { ...fileInput(item).attributes, multiple: true },
      blank,
    };
  }
  const choices = choicesOf(item, outliner);
  if (!choices) return undefined;
  const labelled = list.notes.labels ? list : item;
  const options = optionsOf(choices, labelled, [presetOf(list)].flat());
  return list.notes.control === 'select'
    ? { control: 'select', attributes: { multiple: true }, options, blank }
    : { control: 'checkboxes', attributes: { type: 'checkbox' }, options, blank };
}

/** Whether text can stand for every option of a union. */
function isTextual(outline: Outline, outliner: Outliner): boolean {
  const [core] = outline.cores;
  if (core && kindOf(core).family === 'union') {
    return (core.options as LooseNode[]).some((option) =>
      isTextual(outliner.of([option]), outliner),
    );
  }
  return ['string', 'number', 'bigint', 'date'].includes(typeOf(outline) as string);
}

function inputOf(outline: Outline, outliner: Outliner): Input | undefined {
  const type = typeOf(outline);
  if (type === 'string') return textInput(outline);
  if (type === 'number' || type === 'bigint') return numberInput(outline, type === 'bigint');
  if (type === 'date') return dateInput(outline);
  const isFile = outline.cores.some((core) => ['File', 'Blob'].includes(Object(core.class).name));
  if (type === 'blob' || isFile) return fileInput(outline);
  const takesText = !type && (outline.notes.control || isTextual(outline, outliner));
  return takesText
    ? textInput({ ...outline, checks: [], trimmedChecks: [], recasedChecks: [] })
    : undefined;
}

/** Whether a field is sure to fail on an empty text. `coerce` gives some that, for their message. */
export function refusesEmptyText(outline: Outline, outliner: Outliner): boolean {
  const [type, choices] = [typeOf(outline), choicesOf(outline, outliner)];
  if (choices) return !choices.has('');
  if (type !== 'string') return !!type;
  return !!(formatOf(outline) ?? countsOf([...outline.checks, ...outline.trimmedChecks])[0]);
}

/** The one control that holds a value, if there is one. `item` outlines the items of a list. */
export function controlOf(
  outline: Outline,
  item: Outline | undefined,
  mayBeBlank: boolean,
  outliner: Outliner,
): Control | undefined {
  if (item) return multipleControl(outline, item, outliner);
  const choices = choicesOf(outline, outliner);
  if (choices) return choiceControl(choices, outline, mayBeBlank);
  const input = inputOf(outline, outliner);
  if (!input) return undefined;
  const preset = presetOf(outline);
  const text =
    preset instanceof Date
      ? dateText(+preset, input.control)
      : Object(preset) === preset
        ? ''
        : `${preset ?? ''}`;
  const hints = {
    placeholder: textNote(outline, 'placeholder'),
    autocomplete: textNote(outline, 'autocomplete'),
  };
  const isHidden = outline.notes.control === 'hidden' && input.control !== 'file';
  return {
    control: isHidden ? 'hidden' : input.control,
    attributes: isHidden ? { type: 'hidden' } : { ...input.attributes, ...hints },
    default: text || undefined,
  };
}
