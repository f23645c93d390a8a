import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { SerializedSchema } from '../../document/envelope.ts';
import type { BeliktoError } from '../../document/errors.ts';
import { startsWith } from '../../edit/edit.ts';
import { actionsOf, fieldAround, fullLabel, readForm, targetOf } from '../model/form.ts';
import { ruleInWords } from '../model/wording.ts';
import type { Settled } from '../state/editor.ts';
import { useEditor, useModule } from '../state/hooks.ts';
import { Code } from './code.tsx';
import { Notes } from './notes.tsx';

function CopyButton({ text }: { text: string }): VNode {
  const [last, setLast] = useState<{ text: string; label: string }>();
  const copy = async (): Promise<void> => {
    try {
      await navigator.clipboard.writeText(text);
      setLast({ text, label: 'Copied' });
    } catch {
      setLast({ text, label: 'Not copied' });
    }
  };
  return (
    <button type="button" class="copy-text" aria-live="polite" onClick={copy}>
      {last?.text === text ? last.label : 'Copy'}
    </button>
  );
}

/** A text to copy, under all that it leaves out. */
function Printed({ print }: { print(leaveOut: (what: string) => void): string }): VNode {
  const omitted: string[] = [];
  try {
    const text = print((what) => omitted.push(what));
    return (
      <>
        <Notes title="Left out, as JSON Schema cannot say it:" lines={omitted} />
        <CopyButton text={text} />
        <Code text={text} />
      </>
    );
  } catch (error) {
    return <Notes lines={[(error as Error).message]} />;
  }
}

export function CodePane({ document }: Settled): VNode {
  const codegen = useModule(() => import('../../codegen/to-module.ts'));
  return <Printed print={() => codegen().toModule(document)} />;
}

export function DocumentPane({ document }: Settled): VNode {
  return <Printed print={() => JSON.stringify(document, null, 2)} />;
}

/** What is left out and why, by the names that the simple view uses. */
function omissionInWords(
  { path, message, reason }: BeliktoError,
  document: SerializedSchema,
): string {
  // The rest is advice on the options of a call.
  const why = (text: string): string => text.replace(/\. (?=[A-Z])[^.]*errorMode.*$/s, '.');
  const form = readForm(document);
  const field = form && startsWith(path, form.path) && fieldAround(form, path);
  if (!field) return why(message);
  const action = actionsOf(field).find((one) => startsWith(path, one.path));
  const name = fullLabel((action && targetOf(field, action.node)) ?? field);
  return action
    ? `${name}: ${ruleInWords({ ...action, owner: field })}`
    : `${name}: ${why(reason)}`;
}

export function JsonSchemaPane({ document }: Settled): VNode {
  const { dictionary } = useEditor();
  const exporter = useModule(() => import('../../json-schema/export/index.ts'));
  const print = (leaveOut: (what: string) => void): string => {
    const json = exporter().toJsonSchema(document, {
      dictionary,
      typeMode: 'input',
      errorMode: 'warn',
      onWarning: (warning) => leaveOut(omissionInWords(warning, document)),
    });
    return JSON.stringify(json, null, 2);
  };
  return <Printed print={print} />;
}
