import type { VNode } from 'preact';
import { AddButton, IconButton, Picker } from '../controls.tsx';
import { NameInput } from '../inputs.tsx';
import { put, renameOption, withOptionLabel, withOptions } from '../model/field-edits.ts';
import { type Field, publishedAs } from '../model/form.ts';
import { hintOf, idOf, withHint } from '../model/nodes.ts';
import { optionsOf } from '../model/values.ts';
import { current } from '../state/actions.ts';
import { useEditor } from '../state/hooks.ts';

function Layout({ field }: { field: Field }): VNode {
  const editor = useEditor();
  const options: [unknown, string][] =
    field.type.holds === 'choice'
      ? [
          [undefined, 'In a drop-down'],
          ['radio', 'As radio buttons'],
        ]
      : [
          [undefined, 'As checkboxes'],
          ['select', 'In a list box'],
        ];
  const hint = hintOf(field.parts, 'control');
  return (
    <Picker
      class="quiet"
      label="How the options are shown"
      value={options.find(([one]) => one === hint)?.[0]}
      options={options}
      onChange={(control) => editor.set(field.path, withHint(field.node, 'control', control))}
    />
  );
}

/** The options of a choice. One that is published keeps its stored value when it is reworded. */
export function Options({ field }: { field: Field }): VNode {
  const editor = useEditor();
  const options = optionsOf(field);
  const values = options.map(({ value }) => value);
  const placeOf = (index: number): (string | number)[] => [...field.path, 'options', index];

  const reword = (value: string, text: string): string | undefined => {
    if (!text.trim()) return 'An option needs a text.';
    if (options.some((one) => one.value !== value && [one.value, one.label].includes(text))) {
      return 'Another option has this text.';
    }
    const published = publishedAs(editor.baseline, field);
    const isStored = published && optionsOf(published).some((one) => one.value === value);
    const isLabelled = options.some((one) => one.value === value && one.label !== value);
    editor.replace(
      isStored || isLabelled
        ? put(editor.document, field.path, withOptionLabel(field, value, text))
        : renameOption(editor.document, field, value, text),
    );
    return undefined;
  };
  const arrange = (arranged: string[], index: number, selector?: string): void => {
    editor.set(field.path, withOptions(current(editor, field), arranged));
    editor.focus(placeOf(index), selector);
  };
  const add = (): void => {
    // Enter has just changed an option, and the page has not caught up.
    const now = optionsOf(current(editor, field)).map(({ value }) => value);
    let serial = now.length + 1;
    while (now.includes(`Option ${serial}`)) serial++;
    arrange([...now, `Option ${serial}`], now.length);
  };
  const mover = (index: number, to: number, icon: string): (() => void) | undefined =>
    to in values
      ? () =>
          arrange(values.toSpliced(index, 1).toSpliced(to, 0, values[index] as string), to, icon)
      : undefined;

  return (
    <div class="section">
      <div class="section-head">
        <h2>Options</h2>
        <Layout field={field} />
      </div>
      <ul class="options">
        {options.map(({ value, label }, index) => (
          <li key={index} data-path={idOf(placeOf(index))}>
            <NameInput
              label={`Option ${index + 1}`}
              value={label}
              onCommit={(text) => reword(value, text)}
              onEnter={index + 1 in values ? () => editor.focus(placeOf(index + 1)) : add}
            />
            <IconButton
              icon="up"
              label={`Move “${label}” up`}
              onClick={mover(index, index - 1, '.up')}
            />
            <IconButton
              icon="down"
              label={`Move “${label}” down`}
              onClick={mover(index, index + 1, '.down')}
            />
            <IconButton
              icon="remove"
              label={`Remove “${label}”`}
              onClick={
                values.length > 1
                  ? () => arrange(values.toSpliced(index, 1), Math.max(0, index - 1))
                  : undefined
              }
            />
          </li>
        ))}
      </ul>
      <AddButton what="an option" onClick={add} />
    </div>
  );
}
