import { dataPathOf, fieldAround } from '../model/form.ts';
import type { Editor } from '../state/editor.ts';

/** Marks the open field in the preview, and scrolls the preview to it. */
export function markInPreview(root: HTMLElement, editor: Editor): void {
  const { selected } = editor.history.present;
  const pane = root.querySelector('.pane');
  const form = selected && editor.form;
  const keys = form && dataPathOf(fieldAround(form, selected.split('.')));
  const name = keys && CSS.escape(keys.map((key) => (key === '*' ? 0 : key)).join('.'));
  const question = name ? pane?.querySelector<HTMLElement>(`[data-name="${name}"]`) : undefined;
  const marked = pane?.querySelector('[data-open]');
  if (question === marked) return;
  marked?.removeAttribute('data-open');
  question?.setAttribute('data-open', '');
  // `scrollIntoView` would move the host's page too.
  if (!pane || !question) return;
  const isInView =
    question.offsetTop > pane.scrollTop &&
    question.offsetTop < pane.scrollTop + pane.clientHeight * 0.75;
  if (!isInView) pane.scrollTop = question.offsetTop - pane.clientHeight / 3;
}
