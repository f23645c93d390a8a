import type { SerializedSchema } from 'belikto';
import type { BeliktoBuilder } from 'belikto/builder';
import { find } from './dom.ts';

function readDraft(key: string): SerializedSchema | undefined {
  try {
    return JSON.parse(localStorage.getItem(key) ?? '').document;
  } catch {
    return undefined;
  }
}

/** Opens the work of an earlier visit, keeps each edit in the browser, and follows other tabs. */
export function keepDraft(builder: BeliktoBuilder, key: string, first: SerializedSchema): void {
  builder.document = readDraft(key) ?? first;
  builder.addEventListener('change', () => {
    try {
      localStorage.setItem(key, JSON.stringify({ document: builder.document }));
    } catch {
      find('#status').textContent = 'The browser did not store your last change.';
    }
  });
  addEventListener('storage', (event) => {
    if (event.key === key) builder.document = readDraft(key) ?? builder.document;
  });
}
