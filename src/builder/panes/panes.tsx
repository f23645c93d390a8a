import type { VNode } from 'preact';
import type { DocumentProblem } from '../../edit/validate-document.ts';
import { fieldAround } from '../model/form.ts';
import type { Editor, Settled } from '../state/editor.ts';
import { useEditor } from '../state/hooks.ts';
import { Changes } from './changes.tsx';
import { Notes } from './notes.tsx';
import { Preview } from './preview.tsx';
import { CodePane, DocumentPane, JsonSchemaPane } from './printed.tsx';
import { Sample } from './sample.tsx';

const PANES: Record<string, (props: Settled) => VNode> = {
  Preview,
  Changes,
  Sample,
  Code: CodePane,
  'JSON Schema': JsonSchemaPane,
  Document: DocumentPane,
};

/** The reason stands beside its control. If there is none, it stands here. */
function pausedFor({ path, message }: DocumentProblem, editor: Editor): string {
  try {
    const field = editor.form && fieldAround(editor.form, path);
    if (field?.parent && !editor.view.isAdvanced)
      return `Paused until you correct “${field.label}”.`;
  } catch {
    // The document is too damaged to have fields.
  }
  return `Paused until you correct this: ${message}`;
}

/** What follows from the form, one view at a time. Only the one that is shown is worked out. */
export function Panes(): VNode {
  const editor = useEditor();
  const { settled, problems, view } = editor;
  const tabs = Object.keys(PANES).filter((name) => view.isAdvanced || name !== 'Document');
  const index = Math.max(0, tabs.indexOf(view.tab as string));
  const Pane = PANES[tabs[index] as string] as (props: Settled) => VNode;

  const onKeyDown = (event: KeyboardEvent): void => {
    const last = tabs.length - 1;
    const next = {
      ArrowLeft: index ? index - 1 : last,
      ArrowRight: index < last ? index + 1 : 0,
      Home: 0,
      End: last,
    }[event.key];
    if (next === undefined) return;
    event.preventDefault();
    editor.show({ tab: tabs[next] });
    ((event.currentTarget as Element).children[next] as HTMLElement).focus();
  };

  return (
    <div class="panes">
      <div role="tablist" aria-label="Views of the form" onKeyDown={onKeyDown}>
        {tabs.map((tab, at) => (
          <button
            key={tab}
            type="button"
            role="tab"
            part={at > 1 ? 'developer' : undefined}
            aria-selected={at === index}
            aria-controls="pane"
            tabIndex={at === index ? 0 : -1}
            onClick={() => editor.show({ tab })}
          >
            {tab}
          </button>
        ))}
      </div>
      <Notes lines={problems.slice(0, 3).map((problem) => pausedFor(problem, editor))} />
      {/* biome-ignore lint/a11y/noNoninteractiveTabindex: the keyboard must be able to scroll it */}
      <div key={index} id="pane" class="pane" role="tabpanel" aria-label={tabs[index]} tabIndex={0}>
        {settled && <Pane {...settled} />}
      </div>
    </div>
  );
}
