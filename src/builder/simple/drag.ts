import type { FieldType } from '../model/field-types.ts';
import type { Field } from '../model/form.ts';
import { add, current, move } from '../state/actions.ts';
import type { Editor } from '../state/editor.ts';

type Handlers = Record<string, ((event: DragEvent) => void) | boolean>;

/** The attributes of a card that can be dragged to another place, or of a type in the palette. */
export function dragSource(editor: Editor, dragged: Field | FieldType): Handlers {
  return {
    draggable: true,
    onDragStart({ dataTransfer }) {
      editor.dragged = 'path' in dragged ? current(editor, dragged) : dragged;
      dataTransfer?.setData('application/x-belikto-field', '');
    },
    onDragEnd() {
      editor.dragged = undefined;
    },
  };
}

/** The attributes of a place to drop on: the card at an index of a group, or the group's end. */
export function dropTarget(editor: Editor, group: Field, index?: number): Handlers {
  const sideOf = ({ currentTarget, clientY }: DragEvent): 'above' | 'below' => {
    const { top, height } = (currentTarget as Element).getBoundingClientRect();
    return index !== undefined && clientY > top + height / 2 ? 'below' : 'above';
  };
  const unmark = ({ currentTarget }: DragEvent): void => {
    (currentTarget as Element).removeAttribute('data-drop');
  };
  return {
    onDragOver(event) {
      if (!editor.dragged) return;
      event.preventDefault();
      event.stopPropagation();
      (event.currentTarget as Element).setAttribute('data-drop', sideOf(event));
    },
    onDragLeave: unmark,
    onDrop(event) {
      const { dragged } = editor;
      if (!dragged) return;
      event.preventDefault();
      event.stopPropagation();
      unmark(event);
      editor.dragged = undefined;
      const target = current(editor, group);
      const at = (index ?? target.children.length) + Number(sideOf(event) === 'below');
      if ('path' in dragged) move(editor, dragged, target, at, '.card-title');
      else add(editor, dragged, target, at);
    },
  };
}
