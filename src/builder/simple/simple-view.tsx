import type { VNode } from 'preact';
import { Empty } from '../controls.tsx';
import { TextInput } from '../inputs.tsx';
import { indexOf } from '../model/arrange.ts';
import type { FieldType } from '../model/field-types.ts';
import { allFields, type Field } from '../model/form.ts';
import { idOf, noteOf, withNote } from '../model/nodes.ts';
import { isListed } from '../model/wording.ts';
import { add } from '../state/actions.ts';
import { Memo, useEditor } from '../state/hooks.ts';
import { FieldList } from './field-list.tsx';
import { Palette } from './palette.tsx';
import { Rules } from './rules.tsx';

function Heading({ form }: { form: Field }): VNode {
  const editor = useEditor();
  const input = (note: 'title' | 'description', label: string, placeholder: string): VNode => (
    <TextInput
      class={`form-${note}`}
      label={label}
      placeholder={placeholder}
      value={noteOf(form.parts, note)}
      onInput={(text) => editor.type(form.path, withNote(form.node, note, text), note)}
    />
  );
  return (
    <div class="heading">
      {input('title', 'Title of the form', 'Untitled form')}
      {input('description', 'Introduction', 'Add an introduction')}
    </div>
  );
}

function NoForm(): VNode {
  const editor = useEditor();
  return (
    <div class="work">
      <Empty
        title="This is not a list of fields"
        text="The document describes other data than a form does. Nothing in it is lost."
      >
        <button type="button" part="advanced" onClick={() => editor.show({ isAdvanced: true })}>
          Edit it in the advanced view
        </button>
      </Empty>
    </div>
  );
}

/** The form in plain words: a palette, and a card for each field. */
export function SimpleView(): VNode {
  const editor = useEditor();
  const { form } = editor;
  if (!form) return <NoForm />;

  /** A new field goes into the open group, below the open field, or else last. */
  const addNearOpen = (type: FieldType): void => {
    const root = editor.form as Field;
    const { selected } = editor.history.present;
    let open = allFields(root).find(({ path }) => idOf(path) === selected) ?? root;
    while (open.type.holds !== 'group' && open.key === undefined) open = open.parent as Field;
    if (open.type.holds === 'group') add(editor, type, open, open.children.length);
    else add(editor, type, open.parent as Field, indexOf(open) + 1);
  };
  return (
    <>
      <Memo same={[editor.kinds]}>
        <div class="sidebar">
          <h2>Add a field</h2>
          <Palette onPick={addNearOpen} />
        </div>
      </Memo>
      <div class="work" data-path={idOf(form.path)}>
        <Heading form={form} />
        {!form.children.length && (
          <Empty
            title="No fields yet"
            text="Add the first thing that you want to ask. The preview shows what people will see."
          />
        )}
        <FieldList group={form} />
        {form.parts.actions.some(({ node }) => isListed(node, form)) && (
          <div class="card form-rules">
            <Rules field={form} />
          </div>
        )}
      </div>
    </>
  );
}
