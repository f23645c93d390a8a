import type { ComponentChildren, VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { Path } from '../../document/errors.ts';
import { IconButton } from '../controls.tsx';
import { idOf } from '../model/nodes.ts';
import { useEditor, useKeys } from '../state/hooks.ts';

/** A longer list starts folded, which keeps a large import quick. */
const MOST_SHOWN = 40;

interface ToolsProps {
  /** The item's path. */
  path: Path;
  count: number;
  name: string;
  children?: ComponentChildren;
  /** In place of the plain removal of the item. */
  onRemove?(): void;
}

/** The buttons that move an item within its list, and remove it. */
export function Tools({ path, count, name, children, onRemove }: ToolsProps): VNode {
  const editor = useEditor();
  const index = path.at(-1) as number;
  const mover = (icon: string, to: number): (() => void) | undefined => {
    if (to < 0 || to >= count) return undefined;
    return () => {
      editor.move(path, path.with(-1, to));
      editor.focus(path.with(-1, to), `.${icon}`);
    };
  };
  const remove = (): void => {
    editor.remove(path);
    editor.focus(path.with(-1, Math.min(index, count - 2)));
  };
  return (
    <span class="tools">
      {children}
      <IconButton icon="up" label={`Move ${name} up`} onClick={mover('up', index - 1)} />
      <IconButton icon="down" label={`Move ${name} down`} onClick={mover('down', index + 1)} />
      <IconButton icon="remove" label={`Remove ${name}`} onClick={onRemove ?? remove} />
    </span>
  );
}

interface ListProps<TItem> {
  path: Path;
  items: readonly TItem[];
  children(item: TItem, path: Path, index: number): ComponentChildren;
  /** What comes after the items: the way to add one. */
  footer: ComponentChildren;
}

export function List<TItem>({ path, items, children, footer }: ListProps<TItem>): VNode {
  const keys = useKeys(items);
  const [showsAll, setShowsAll] = useState(false);
  const shown = showsAll ? items : items.slice(0, MOST_SHOWN);
  const showAll = (): void => setShowsAll(true);
  return (
    <ul class="list" data-path={idOf(path)}>
      {shown.map((item, index) => (
        <li key={keys[index]} data-path={idOf([...path, index])}>
          {children(item, [...path, index], index)}
        </li>
      ))}
      {/* An item that is added has to be seen. */}
      <li key="footer" class="line" onClickCapture={showAll}>
        {shown.length < items.length && (
          <button type="button" class="more" onClick={showAll}>
            Show {items.length - shown.length} more
          </button>
        )}
        {footer}
      </li>
    </ul>
  );
}
