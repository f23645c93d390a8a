import { isFieldRequired, listItemAt } from '../../src/utils.ts';

/** Runs in a page: renders fields that hold an `input`. Rules are applied to an `output`, if one is given. */
export function renderFilled(form, fields, data) {
  const add = (tag, field, attributes) => {
    const element = form.appendChild(document.createElement(tag));
    const required =
      data.output && isFieldRequired(field, data.output) && field.control !== 'checkboxes';
    for (const [name, value] of Object.entries({ name: field.name, ...attributes }))
      element.setAttribute(name, value);
    element.required ||= required;
    return element;
  };
  const render = (field) => {
    const value = field.path.reduce((owner, key) => owner?.[key], data.input);
    const { control, attributes } = field;
    const chosen = [value ?? []].flat().map(String);
    if (control === 'group') field.fields.forEach(render);
    else if (control === 'list')
      for (const index of (value ?? []).keys()) render(listItemAt(field, index));
    else if (control === 'select' || control === 'variant') {
      const select = add('select', field, attributes);
      for (const option of [{ value: '' }, ...field.options])
        select.add(new Option('', option.value, false, chosen.includes(option.value)));
      field.options.find((option) => option.value === select.value)?.fields?.forEach(render);
    } else if (field.options) {
      for (const option of field.options)
        Object.assign(add('input', field, attributes), {
          value: option.value,
          checked: chosen.includes(option.value),
        });
    } else if (control === 'checkbox') add('input', field, attributes).checked = value === true;
    else if (control === 'file') {
      const transfer = new DataTransfer();
      for (const file of [value ?? []].flat()) transfer.items.add(file);
      add('input', field, attributes).files = transfer.files;
    } else if (control !== 'none') {
      const element = add(control === 'textarea' ? control : 'input', field, attributes);
      const text =
        value instanceof Date
          ? value.toJSON().slice(0, control === 'date' ? 10 : -1)
          : `${value ?? ''}`;
      element.value = text;
    }
  };
  form.replaceChildren();
  fields.forEach(render);
}
