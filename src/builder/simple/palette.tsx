import type { VNode } from 'preact';
import { Icon } from '../controls.tsx';
import { FIELD_TYPES, type FieldType } from '../model/field-types.ts';
import type { Editor } from '../state/editor.ts';
import { useEditor } from '../state/hooks.ts';
import { dragSource } from './drag.ts';

export function allowedTypes(editor: Editor): FieldType[] {
  return Object.values(FIELD_TYPES).filter(({ schema }) => editor.allowsSchema(schema));
}

export function Palette({ onPick }: { onPick(type: FieldType): void }): VNode {
  const editor = useEditor();
  return (
    <div class="palette">
      {allowedTypes(editor).map((type) => (
        <button
          key={type.name}
          type="button"
          {...dragSource(editor, type)}
          onClick={() => onPick(type)}
        >
          <Icon path={type.icon} />
          {type.name}
        </button>
      ))}
    </div>
  );
}
