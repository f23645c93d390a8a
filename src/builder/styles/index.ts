import { BASE } from './base.ts';
import { CARDS } from './cards.ts';
import { LAYOUT } from './layout.ts';
import { PANES } from './panes.ts';
import { TREE } from './tree.ts';

/** The element's styles. Unlike a `<style>`, a constructed sheet needs nothing of a page's CSP. */
export function styleSheet({ defaultView }: Document): CSSStyleSheet {
  // A sheet belongs to the window that made it.
  const sheet = new (defaultView ?? globalThis).CSSStyleSheet();
  sheet.replaceSync([BASE, CARDS, TREE, PANES, LAYOUT].join(''));
  return sheet;
}
