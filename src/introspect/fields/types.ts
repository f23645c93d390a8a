import type { StoredValue } from '../../types/values.ts';

/** HTML's attributes for a control, under HTML's names. None rejects what the schema takes. */
export interface FieldAttributes {
  type?: string;
  required?: true;
  multiple?: true;
  minlength?: number;
  maxlength?: number;
  pattern?: string;
  min?: number | string;
  max?: number | string;
  step?: number | 'any';
  accept?: string;
  inputmode?: string;
  placeholder?: string;
  autocomplete?: string;
}

/** What every field has. */
export interface BaseField {
  /** The name to post it under. It is also `v.getDotPath` of its issues. */
  name: string;
  /** The keys that lead to its value in the output. */
  path: (string | number)[];
  label: string;
  help?: string;
  /** It may never be left blank. */
  required: boolean;
  /** A stored rule expression over the form's output. `isFieldRequired` evaluates it. */
  requiredWhen?: StoredValue;
}

/** An `<input>`, or a `<textarea>`. */
export interface InputField extends BaseField {
  control:
    | 'text'
    | 'textarea'
    | 'password'
    | 'email'
    | 'url'
    | 'tel'
    | 'number'
    | 'date'
    | 'datetime-local'
    | 'time'
    | 'week'
    | 'file'
    | 'hidden';
  attributes: FieldAttributes;
  /** The text that it starts with. */
  default?: string;
}

/** One `<input type="checkbox">`. */
export interface CheckboxField extends BaseField {
  control: 'checkbox';
  attributes: FieldAttributes;
  /** It starts checked. */
  default?: true;
}

/** One of the values to choose from. */
export interface FieldOption {
  /** The text to post. */
  value: string;
  label: string;
  /** It starts selected. */
  selected?: true;
}

/** A `<select>`, or an input for each option. */
export interface ChoiceField extends BaseField {
  control: 'select' | 'radio' | 'checkboxes';
  attributes: FieldAttributes;
  options: FieldOption[];
}

/** A choice that decides which further fields there are. Render only those of the chosen option. */
export interface VariantField extends BaseField {
  control: 'variant';
  attributes: FieldAttributes;
  options: (FieldOption & { fields: FormField[] })[];
}

/** The fields of an object or a tuple. */
export interface GroupField extends BaseField {
  control: 'group';
  fields: FormField[];
}

/** Any number of rows. */
export interface ListField extends BaseField {
  control: 'list';
  /** The first row. `listItemAt` gives the others. */
  item: FormField;
  minItems?: number;
  maxItems?: number;
}

/** A field that no control can fill in. */
export interface UnsupportedField extends BaseField {
  control: 'none';
  reason: string;
}

/** What a form needs to render one field. Switch on `control` to narrow it. */
export type FormField =
  | InputField
  | CheckboxField
  | ChoiceField
  | VariantField
  | GroupField
  | ListField
  | UnsupportedField;

/** What `toFields` reads from `v.metadata`. A `control` that cannot hold the value is ignored. */
export type FieldHints = {
  control?:
    | 'text'
    | 'textarea'
    | 'password'
    | 'tel'
    | 'hidden'
    | 'datetime-local'
    | 'radio'
    | 'select';
  placeholder?: string;
  autocomplete?: string;
  /** The label of each option, by its value. */
  labels?: Record<string, string>;
};
