import { type ChoiceField, type FormField, type ListField, listItemAt } from 'belikto/utils';
import { create } from './dom.ts';

/** The field that each question on the page stands for. */
export const fieldsOnPage: WeakMap<Element, FormField> = new WeakMap();

let count = 0;

function ticks({ name, options, attributes }: ChoiceField): Node[] {
  return options.map(({ value, label, selected }) =>
    create(
      'label',
      { class: 'tick' },
      create('input', { ...attributes, name, value, checked: selected }),
      label,
    ),
  );
}

/** A row keeps its index when another goes: `coerce` closes the gaps. */
function rows(list: ListField): Node[] {
  const holder = create('div');
  const add = create('button', { type: 'button' }, 'Add a row');
  let next = 0;
  add.onclick = () => {
    const remove = create('button', { type: 'button' }, 'Remove');
    const row = create('div', { class: 'row' }, question(listItemAt(list, next++)), remove);
    remove.onclick = () => {
      row.remove();
      add.focus();
    };
    holder.append(row);
  };
  add.click();
  return [holder, add];
}

function control(field: FormField, common: object): Node {
  const attributes = { ...('attributes' in field && field.attributes), ...common };
  if ('options' in field) {
    const options = field.options.map(({ value, label, selected }) =>
      create('option', { value, selected }, label),
    );
    return create(
      'select',
      attributes,
      !field.attributes.multiple && create('option', { value: '' }, 'Choose…'),
      ...options,
    );
  }
  const preset = 'default' in field ? field.default : undefined;
  if (field.control === 'textarea')
    return create('textarea', { ...attributes, rows: 4 }, field.default);
  return create('input', { ...attributes, [preset === true ? 'checked' : 'value']: preset });
}

/** The content of a field that has several controls. */
function contentOf(field: FormField): Node[] | undefined {
  if (field.control === 'group') return field.fields.map(question);
  if (field.control === 'list') return rows(field);
  if (field.control === 'none') return [create('p', {}, 'This cannot be filled in here.')];
  return field.control === 'radio' || field.control === 'checkboxes' ? ticks(field) : undefined;
}

/** A field with its label, its help and a place for its error. This product allows no variants. */
export function question(field: FormField): Node {
  const id = `field-${count++}`;
  const describedBy = { 'aria-describedby': `${id}-help ${id}-error` };
  const common = { ...describedBy, id, name: field.name };
  if (field.control === 'hidden') return control(field, common);
  const help = create('p', { class: 'help', id: `${id}-help` }, field.help);
  const error = create('p', { class: 'error', id: `${id}-error` });
  const content = contentOf(field);
  const label = create(content ? 'legend' : 'label', content ? {} : { for: id }, field.label);
  const element = content
    ? create('fieldset', describedBy, label, help, ...content, error)
    : create('div', {}, label, help, control(field, common), error);
  element.classList.add('question', field.control);
  fieldsOnPage.set(element, field);
  return element;
}
