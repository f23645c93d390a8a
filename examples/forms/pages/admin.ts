import 'belikto/builder';
import type { SerializedSchema } from 'belikto';
import type { BeliktoBuilder } from 'belikto/builder';
import { catalog } from 'belikto/utils';
import { dictionary } from '../dictionary.ts';
import { builders } from '../loader.ts';
import type { Publication } from '../server/forms.ts';
import { ask, create, find } from './dom.ts';
import { keepDraft } from './draft.ts';
import { starter } from './starter.ts';

const builder = find<BeliktoBuilder>('belikto-builder');
const warning = find<HTMLDialogElement>('#warning');
const say = (text: string): void => find('#status').replaceChildren(text);

async function publish(force: boolean): Promise<void> {
  if (builder.problems.length) return say('Correct the mistakes in the form first.');
  const { document } = builder;
  const result = await ask<Publication>(`form?force=${force}`, {
    method: 'PUT',
    headers: { 'Content-Type': 'application/json' },
    body: JSON.stringify(document),
  });
  if (result.status === 'refused') {
    const breaking = result.changes.filter(({ compatible }) => compatible !== 'yes');
    find('#warning ul').replaceChildren(
      ...breaking.map(({ message }) => create('li', {}, message)),
    );
    return warning.showModal();
  }
  builder.published = document;
  say(`Version ${result.version} is published.`);
}

function open(document: SerializedSchema | null, what: string): void {
  if (!confirm(`Replace your draft with ${what}?`)) return;
  builder.document = document;
  builder.dispatchEvent(new Event('change'));
}

const fail = (error: Error): void => say(`Not published. ${error.message}`);
find('#publish').onclick = () => publish(false).catch(fail);
find('#force').onclick = () => publish(true).catch(fail);
find('#new').onclick = () => open(null, 'an empty form');
find('#revert').onclick = () =>
  open(builder.published ?? starter, builder.published ? 'the published form' : 'the example');
builder.addEventListener('change', () => say('Draft, not published'));

const form = await ask<{ version: number; document: SerializedSchema } | null>('form');
builder.dictionary = dictionary;
// The admin is offered just what the public page can load.
builder.kinds = catalog
  .filter((kind) => kind.builder in builders || kind.type === 'dictionary')
  .map(({ type }) => type);
builder.published = form?.document ?? null;
keepDraft(builder, 'belikto-forms', form?.document ?? starter);
say(form ? `Version ${form.version} is published.` : 'Nothing is published yet.');
// Until now, a click would have acted on an empty form, or been undone by the draft.
for (const id of ['#new', '#revert', '#publish']) find<HTMLButtonElement>(id).disabled = false;
