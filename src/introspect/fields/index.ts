import type { SerializedSchema } from '../../document/envelope.ts';
import { BeliktoError, describe } from '../../document/errors.ts';
import { withinStack } from '../../document/limits.ts';
import { checkOptions } from '../../document/options.ts';
import { pickUnit, type ReadOptions, readCurrentDocument } from '../../document/read.ts';
import type { Keys } from '../../types/operators.ts';
import type { StoredValue } from '../../types/values.ts';
import { prepare } from '../../valibot/evaluate.ts';
import { mapPaths } from './conditions.ts';
import { Describer } from './describer.ts';
import { decoded, Outliner } from './outline.ts';
import type { FormField, ListField } from './types.ts';

/** Options of {@link toFields}. */
export interface ToFieldsOptions extends ReadOptions {
  /** The name of a definition to describe instead of the root. */
  definition?: string | undefined;
}

/**
 * What a form needs to render a document, as plain data. Posted under these names, its data passes
 * `coerce(document, { from: 'form' })`. Like a loader, it reads the current format only.
 *
 * @example
 * for (const field of toFields(document)) console.log(field.name, field.label, field.control);
 */
export function toFields(document: SerializedSchema, options?: ToFieldsOptions): FormField[] {
  checkOptions(options, { definition: 'string', limits: 'object' });
  const checked = readCurrentDocument(document, options);
  const { schema } = pickUnit(checked, options?.definition);
  const root =
    options?.definition === undefined ? schema : { type: 'ref', name: options.definition };
  return withinStack(() => new Describer(new Outliner(checked)).form(root));
}

/**
 * Whether a field has to be filled in, given what the form now holds.
 *
 * @param output The `output` of `v.safeParse` with the coerced schema, whether or not that passed.
 */
export function isFieldRequired(field: FormField, output: unknown): boolean {
  return field.required || prepare(decoded(field.requiredWhen))(output) === true;
}

/** The field of one row of a list, with that row's index in its names, paths and conditions. */
export function listItemAt(list: ListField, index: number): FormField {
  if (!Number.isSafeInteger(index) || index < 0) {
    throw new BeliktoError(
      'invalid_argument',
      ['index'],
      `got ${describe(index)}. Count rows from 0.`,
    );
  }
  const row = list.item.path;
  const moved = (path: Keys): (string | number)[] =>
    row.every((key, at) => path[at] === key)
      ? [...list.path, index, ...path.slice(row.length)]
      : [...path];
  const move = (field: FormField): FormField => {
    const copy = { ...field, path: moved(field.path), name: moved(field.path).join('.') };
    if (copy.requiredWhen) copy.requiredWhen = mapPaths(copy.requiredWhen, moved) as StoredValue;
    if (copy.control === 'group') copy.fields = copy.fields.map(move);
    if (copy.control === 'list') copy.item = move(copy.item);
    if (copy.control === 'variant') {
      copy.options = copy.options.map((option) => ({ ...option, fields: option.fields.map(move) }));
    }
    return copy;
  };
  return move(list.item);
}
