type Child = Node | string | false | undefined;

/** Makes an element. Strings become text, never markup. */
export function create<TTag extends keyof HTMLElementTagNameMap>(
  tag: TTag,
  attributes: object = {},
  ...children: Child[]
): HTMLElementTagNameMap[TTag] {
  const element = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) {
    if (value !== undefined && value !== false)
      element.setAttribute(name, value === true ? '' : value);
  }
  element.append(...children.filter((child): child is Node | string => !!child));
  return element;
}

export function find<TElement extends Element = HTMLElement>(selector: string): TElement {
  return document.querySelector(selector) as TElement;
}

/** Asks the server. A refusal throws, with the server's words. */
export async function ask<TResult>(path: string, init?: RequestInit): Promise<TResult> {
  const response = await fetch(`/api/${path}`, init);
  if (!response.ok) throw new Error(await response.text());
  return response.json();
}
