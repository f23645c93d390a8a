import 'belikto/builder';
import { fromValibot, toCode } from 'belikto';
import type { BeliktoBuilder } from 'belikto/builder';
import * as v from 'valibot';
import { createApp, h, ref } from 'vue';

const first = fromValibot(v.object({ name: v.string() }));

// A deep ref, which hands the element proxies of its own documents.
const form = ref<object>(first);
const setForm = (next: object): void => {
  form.value = next;
};

createApp(() => [
  h('belikto-builder', {
    document: form.value,
    kinds: ['string', 'number'],
    onChange: (event: Event) => setForm((event.target as BeliktoBuilder).document),
  }),
  h('button', { onClick: () => setForm(first) }, 'Discard'),
  h('pre', { id: 'code' }, toCode(form.value as typeof first)),
]).mount('#app');
