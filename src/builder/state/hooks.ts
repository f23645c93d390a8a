import { Component, type ComponentChildren, type Context, createContext } from 'preact';
import { useContext, useLayoutEffect, useRef, useState } from 'preact/hooks';
import type { Path } from '../../document/errors.ts';
import { idOf, isSameJson } from '../model/nodes.ts';
import type { Editor } from './editor.ts';

export const EditorContext: Context<Editor | undefined> = createContext<Editor | undefined>(
  undefined,
);

export function useEditor(): Editor {
  return useContext(EditorContext) as Editor;
}

/**
 * Keys that follow items, so that an open row stays open when it moves. An edit leaves all other
 * items identical, so one that is new has taken the place of the one at its index.
 */
export function useKeys(items: readonly unknown[]): number[] {
  const last = useRef({ items: [] as readonly unknown[], keys: [] as number[], count: 0 }).current;
  if (last.items === items) return last.keys;
  const unclaimed = new Set(last.items.keys());
  const claim = (index: number): number | undefined =>
    unclaimed.delete(index) ? last.keys[index] : undefined;
  const places = new Map(last.items.map((item, index) => [item, index]));
  const kept = items.map((item) =>
    Object(item) === item ? claim(places.get(item) ?? -1) : undefined,
  );
  last.keys = kept.map((key, index) => key ?? claim(index) ?? last.count++);
  last.items = items;
  return last.keys;
}

/**
 * A module that only developers' views need, so a bundler can leave it out of the first download.
 * The function that this gives throws until the module is there.
 */
export function useModule<TModule>(load: () => Promise<TModule>): () => TModule {
  const [state, setState] = useState<{ module?: TModule; error: string }>({ error: 'Loading…' });
  useLayoutEffect(() => {
    load().then(
      (module) => setState({ module, error: '' }),
      () => setState({ error: 'This part did not load. Check the connection, and reload.' }),
    );
  }, []);
  return () => {
    if (state.module) return state.module;
    throw new Error(state.error);
  };
}

interface MemoProps {
  /** Values that are compared by identity. */
  same: readonly unknown[];
  /** Data that is compared as JSON. */
  equal?: unknown;
  children: ComponentChildren;
}

/** Leaves its part of the page alone until what that depends on changes. */
export class Memo extends Component<MemoProps> {
  override shouldComponentUpdate({ same, equal }: MemoProps): boolean {
    const before = this.props;
    return same.some((one, at) => one !== before.same[at]) || !isSameJson(equal, before.equal);
  }

  override render(): ComponentChildren {
    return this.props.children;
  }
}

const FIRST_CONTROL = ':is(input, textarea, select, .add)';

/** An edit may take away the control that made it. This hands the keyboard on to another. */
export function moveFocus(root: Element, path: Path, selector = FIRST_CONTROL): void {
  // If the place is gone or folded away, the nearest one around it will do.
  for (let length = path.length; length > 0; length--) {
    const place = root.querySelector(`[data-path="${idOf(path.slice(0, length))}"]`);
    const control =
      place?.querySelector<HTMLElement>(selector) ??
      place?.querySelector<HTMLElement>(FIRST_CONTROL);
    if (!control) continue;
    control.focus();
    if (control instanceof HTMLInputElement) control.select();
    return;
  }
}
