import type { Path } from '../../document/errors.ts';
import { renameField } from '../../edit/rename-field.ts';
import {
  addField,
  dependentsOf,
  duplicateField,
  moveField,
  type Placed,
  removeField,
} from '../model/arrange.ts';
import type { FieldType } from '../model/field-types.ts';
import { type Field, fieldAround, publishedAs } from '../model/form.ts';
import type { Editor } from './editor.ts';

/** A closed card is not drawn again when others change, so it finds its field anew. */
export function current(editor: Editor, { path }: Field): Field {
  return fieldAround(editor.form as Field, path);
}

function show(editor: Editor, { document, path }: Placed, selector?: string): void {
  editor.replace(document, { select: path });
  editor.focus(path, selector);
}

export function add(editor: Editor, type: FieldType, group: Field, index: number): void {
  show(editor, addField(editor.document, group, index, type, publishedAs(editor.baseline, group)));
}

export function duplicate(editor: Editor, field: Field): void {
  show(editor, duplicateField(editor.document, field));
}

/** Moves a field in front of the one at an index, and leaves the keyboard on `selector`. */
export function move(
  editor: Editor,
  field: Field,
  group: Field,
  index: number,
  selector: string,
): void {
  const placed = moveField(editor.document, field, group, index);
  if (!placed) {
    const notice = `“${field.label}” cannot go there, as its rules could not follow it.`;
    editor.show({ notice });
    return;
  }
  const isOpen = editor.history.present.selected === field.path.join('.');
  editor.replace(placed.document, { select: isOpen ? placed.path : null });
  editor.focus(placed.path, selector);
}

/** Removes an entry at once if nothing depends on it, and otherwise asks first. */
export function askToRemove(editor: Editor, entryPath: Path, label: string): void {
  const { rules, callbacks } = dependentsOf(editor.document, entryPath);
  if (rules.length || callbacks.length) editor.show({ removing: entryPath });
  else remove(editor, entryPath, label);
}

export function remove(editor: Editor, entryPath: Path, label: string): void {
  const notice = `Removed “${label}”. Undo brings it back.`;
  editor.replace(removeField(editor.document, entryPath), { select: null, notice });
  const above = entryPath.with(-1, Math.max(0, (entryPath.at(-1) as number) - 1));
  editor.focus([...above, 'schema'], '.card-title, .name, .add');
}

/** Gives a field another key. Returns why not, if it cannot. */
export function rename(
  editor: Editor,
  entryPath: Path,
  key: string,
  typingIn?: string,
): string | undefined {
  let notice: string | undefined;
  const onWarning = (): void => {
    notice = 'A check that is written in code may still use the old name. Ask a developer to look.';
  };
  try {
    const renamed = renameField(editor.document, entryPath, key, { draft: true, onWarning });
    editor.replace(renamed, { typingIn, notice });
    return undefined;
  } catch {
    return 'Another field has this name.';
  }
}
