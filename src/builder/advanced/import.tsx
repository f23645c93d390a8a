import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { migrate } from '../../document/migrate.ts';
import { Problems } from '../controls.tsx';
import { Dialog } from '../dialog.tsx';
import { kindsIn } from '../model/problems.ts';
import { useEditor, useModule } from '../state/hooks.ts';

/** Replaces the form with a document or a JSON Schema that is pasted. */
export function Import(): VNode {
  const editor = useEditor();
  const [isOpen, setOpen] = useState(false);
  const [text, setText] = useState('');
  const [error, setError] = useState('');
  const importer = useModule(() => import('../../json-schema/import/index.ts'));

  const submit = (): boolean => {
    try {
      const warnings: string[] = [];
      const json = JSON.parse(text);
      // No JSON Schema keyword is called `vendor` or `library`, and every format of document has one.
      const document =
        json?.vendor || json?.library
          ? migrate(json)
          : importer().fromJsonSchema(json, {
              style: 'plain',
              onWarning: ({ message }) => warnings.push(message),
            });
      const refused = [...kindsIn(document)].filter((type) => !editor.allows(type));
      if (refused.length)
        throw new Error(`It uses what is not allowed here: ${refused.join(', ')}.`);
      editor.openings++;
      editor.replace(document, { select: null, notice: warnings.slice(0, 3).join(' ') });
      setText('');
      return true;
    } catch (thrown) {
      const { message } = thrown as Error;
      setError(thrown instanceof SyntaxError ? `This is not JSON. ${message}` : message);
      return false;
    }
  };

  return (
    <>
      <button type="button" onClick={() => setOpen(true)}>
        Import
      </button>
      {isOpen && (
        <Dialog
          title="Import a schema"
          action="Import"
          onSubmit={submit}
          onClose={() => setOpen(false)}
        >
          <label for="import-text">
            Paste a belikto document or a JSON Schema. Undo brings back what you have now.
          </label>
          <textarea
            id="import-text"
            class="code"
            value={text}
            spellcheck={false}
            placeholder='{ "type": "object", "properties": { "id": { "type": "integer" } } }'
            aria-invalid={!!error}
            aria-describedby={error && 'import-error'}
            onInput={(event) => {
              setText(event.currentTarget.value);
              setError('');
            }}
          />
          <Problems id="import-error" reasons={error ? [error] : []} />
        </Dialog>
      )}
    </>
  );
}
