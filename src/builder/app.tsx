import type { ComponentChildren, VNode } from 'preact';
import { useEffect, useErrorBoundary, useLayoutEffect, useReducer, useRef } from 'preact/hooks';
import { Import } from './advanced/import.tsx';
import { Tree } from './advanced/tree.tsx';
import { IconButton, Switch } from './controls.tsx';
import { Verdict } from './panes/changes.tsx';
import { markInPreview } from './panes/mark.ts';
import { Panes } from './panes/panes.tsx';
import { RemoveDialog } from './remove-dialog.tsx';
import { SimpleView } from './simple/simple-view.tsx';
import type { Editor } from './state/editor.ts';
import { EditorContext, Memo, moveFocus, useEditor } from './state/hooks.ts';

/** A store can hold anything. The toolbar has to go on, so that there is a way out. */
function Guard({ children }: { children: ComponentChildren }): ComponentChildren {
  const editor = useEditor();
  const [error, retry] = useErrorBoundary();
  useLayoutEffect(() => {
    if (error) retry();
  }, [editor.document]);
  if (!error) return children;
  return (
    <div class="work">
      <p class="notice" role="alert">
        This document is too damaged to show. {editor.currentProblems()[0]?.message}
      </p>
    </div>
  );
}

function Toolbar(): VNode {
  const editor = useEditor();
  const { history, view } = editor;
  return (
    <div class="toolbar">
      <IconButton icon="undo" label="Undo" onClick={history.past[0] && (() => editor.undo())} />
      <IconButton icon="redo" label="Redo" onClick={history.future[0] && (() => editor.redo())} />
      <div class="sides">
        {['Edit', 'Preview'].map((name, index) => (
          <button
            key={name}
            type="button"
            aria-pressed={!!view.showsPanes === !!index}
            onClick={() => editor.show({ showsPanes: !!index })}
          >
            {name}
          </button>
        ))}
      </div>
      <Verdict />
      {view.isAdvanced && <Import />}
      <Switch
        label="Advanced"
        part="advanced"
        checked={!!view.isAdvanced}
        onChange={(isAdvanced) => editor.show({ isAdvanced })}
      />
    </div>
  );
}

function undoOnKey(editor: Editor, event: KeyboardEvent): void {
  const key = event.ctrlKey || event.metaKey ? event.key.toLowerCase() : '';
  // What is typed there is no part of the document, and has the browser's own undo.
  if ((key !== 'z' && key !== 'y') || (event.target as Element).closest('dialog, .pane')) return;
  event.preventDefault();
  if (key === 'y' || event.shiftKey) editor.redo();
  else editor.undo();
  editor.focusRequest = { path: [] };
}

export function App({ editor }: { editor: Editor }): VNode {
  const root = useRef<HTMLDivElement>(null);
  const [, redraw] = useReducer<number, void>((count) => count + 1, 0);
  editor.onRender = redraw;
  useLayoutEffect(() => {
    const [request, element] = [editor.focusRequest, root.current as HTMLElement];
    if (!request) return;
    editor.focusRequest = undefined;
    moveFocus(element, request.path, request.selector);
    // If the focus is lost all the same, the keys for undo must still arrive.
    if (!element.matches(':focus-within')) element.focus({ preventScroll: true });
  });

  const { view, settled, problems, dictionary } = editor;
  const { selected } = editor.history.present;
  useEffect(
    () => markInPreview(root.current as HTMLElement, editor),
    [selected, settled, view.tab],
  );
  return (
    <EditorContext.Provider value={editor}>
      {/* biome-ignore lint/a11y/noStaticElementInteractions: the keys are those of the controls inside */}
      <div
        ref={root}
        class={view.showsPanes ? 'builder shows-panes' : 'builder'}
        tabIndex={-1}
        onKeyDown={(event) => undoOnKey(editor, event)}
      >
        <Toolbar />
        <div class="body" key={editor.openings}>
          <Guard key={view.isAdvanced}>{view.isAdvanced ? <Tree /> : <SimpleView />}</Guard>
          <Memo same={[settled, problems, dictionary, view.tab, view.isAdvanced]}>
            <Panes />
          </Memo>
        </div>
        <output class="toast">{view.notice && <span key={view.notice}>{view.notice}</span>}</output>
        {view.removing && <RemoveDialog entryPath={view.removing} />}
      </div>
    </EditorContext.Provider>
  );
}
