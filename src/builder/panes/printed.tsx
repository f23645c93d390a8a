import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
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

export function JsonSchemaPane({ document }: Settled): VNode {
  const { dictionary } = useEditor();
  const exporter = useModule(() => import('./json-schema.ts'));
  return (
    <Printed print={(leaveOut) => exporter().printJsonSchema(document, dictionary, leaveOut)} />
  );
}
