import type { SerializedSchema } from 'belikto';
import { type FormField, isFieldRequired, toFields } from 'belikto/utils';
import * as v from 'valibot';
import { dictionary } from '../dictionary.ts';
import { type Issue, issuesOf, load } from '../loader.ts';
import type { Submission } from '../server/forms.ts';
import { fieldsOnPage, question, renumberRows } from './controls.ts';
import { ask, create, find } from './dom.ts';

const form = find<HTMLFormElement>('form');
const status = find('#result');

/** Marks what is required now, and puts each field's first issue below it. */
function show(issues: Issue[], output: unknown): void {
  const named = issues.map((issue) => ({ name: issue.path.join('.'), message: issue.message }));
  const shown = new Set<string>();
  for (const element of form.querySelectorAll('.question')) {
    const field = fieldsOnPage.get(element) as FormField;
    const message = named.find(({ name }) => name === field.name)?.message;
    const isRequired = field.control !== 'group' && isFieldRequired(field, output);
    const control = element.querySelector(':scope > [name]');
    element.classList.toggle('required', isRequired);
    control?.toggleAttribute('required', isRequired);
    control?.setAttribute('aria-invalid', `${!!message}`);
    element.querySelector(':scope > .error')?.replaceChildren(message ?? '');
    shown.add(field.name);
  }
  status.textContent = named.find(({ name }) => !shown.has(name))?.message ?? '';
}

function start(document: SerializedSchema, coerced: SerializedSchema): void {
  const schema = load(coerced, { dictionary });
  let wasSent = false;
  const check = (): boolean => {
    renumberRows(form);
    const result = v.safeParse(schema, new FormData(form));
    show(wasSent ? issuesOf(result) : [], result.output);
    return result.success;
  };
  const send = async (): Promise<void> => {
    const result = await ask<Submission>('answers', { method: 'POST', body: new FormData(form) });
    if (result.status === 'rejected')
      return show(result.issues, v.safeParse(schema, new FormData(form)).output);
    form.replaceWith(
      create('p', { role: 'alert', class: 'thanks' }, 'Thank you. Your answers are stored.'),
    );
  };

  for (const action of document.node?.pipe ?? []) {
    if (action.type === 'title') find('h1').textContent = `${action.title}`;
    if (action.type === 'description') find('#introduction').textContent = `${action.description}`;
  }
  form.prepend(...toFields(document).map(question));
  form.hidden = false;
  form.oninput = check;
  form.onsubmit = async (event) => {
    event.preventDefault();
    wasSent = true;
    if (!check()) {
      form
        .querySelector<HTMLElement>('.question:has(> .error:not(:empty)) :is([name], button)')
        ?.focus();
      return;
    }
    form.inert = true;
    await send().catch((error: Error) => status.replaceChildren(`Not sent. ${error.message}`));
    form.inert = false;
  };
  check();
}

const published = await ask<{ document: SerializedSchema; coerced: SerializedSchema } | null>(
  'form',
);
if (published) start(published.document, published.coerced);
else find('#introduction').textContent = 'No form is published yet.';
