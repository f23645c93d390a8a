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

function rows(list: ListField): Node[] {
  const holder = create('div');
  const add = create('button', { type: 'button' }, 'Add a row');
  add.onclick = () => {
    const remove = create('button', { type: 'button' }, 'Remove');
    const row = create(
      'div',
      { class: 'row' },
      question(listItemAt(list, holder.children.length)),
      remove,
    );
    remove.onclick = () => {
      row.remove();
      add.dispatchEvent(new Event('input', { bubbles: true }));
      add.focus();
    };
    holder.append(row);
    add.dispatchEvent(new Event('input', { bubbles: true }));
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

/** Gives a question, and the questions inside it, the names of another field. */
function rename(element: Element, field: FormField): void {
  fieldsOnPage.set(element, field);
  for (const input of element.querySelectorAll(':scope > [name], :scope > .tick > [name]')) {
    input.setAttribute('name', field.name);
  }
  if (field.control !== 'group') return;
  const inner = element.querySelectorAll(':scope > .question');
  const shown = field.fields.filter(({ control }) => control !== 'hidden');
  for (const [index, one] of shown.entries()) rename(inner[index] as Element, one);
}

/** `coerce` skips blank rows. Numbered last, they leave each row the index that its issues have. */
export function renumberRows(form: HTMLFormElement): void {
  // Two radio buttons that share a name for a moment would uncheck each other.
  const chosen = form.querySelectorAll<HTMLInputElement>('[type=radio]:checked');
  for (const element of form.querySelectorAll('.list')) {
    const list = fieldsOnPage.get(element) as ListField;
    const all = [...element.querySelectorAll(':scope > div > .row > .question')];
    const isBlank = (row: Element): boolean =>
      [...row.querySelectorAll<HTMLInputElement>('[name]')].every(({ type, checked, value }) =>
        type === 'checkbox' || type === 'radio' ? !checked : !value,
      );
    const ordered = all.toSorted((one, other) => Number(isBlank(one)) - Number(isBlank(other)));
    for (const [index, row] of ordered.entries()) rename(row, listItemAt(list, index));
  }
  for (const radio of chosen) radio.checked = true;
}
