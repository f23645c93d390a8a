import { h, render } from 'preact';
import { type Dictionary, readDictionary } from '../document/dictionary.ts';
import type { SerializedSchema } from '../document/envelope.ts';
import { BeliktoError, describe } from '../document/errors.ts';
import { migrate } from '../document/migrate.ts';
import type { DocumentProblem } from '../edit/validate-document.ts';
import type { NodeType } from '../types/nodes.ts';
import { kinds as allKinds } from '../types/table.ts';
import { App } from './app.tsx';
import { isSameJson } from './model/nodes.ts';
import { Editor } from './state/editor.ts';
import { styleSheet } from './styles/index.ts';

/** A server may import a page's modules, and has no elements. */
const Base: typeof HTMLElement = globalThis.HTMLElement ?? class {};

const PROPERTIES = ['dictionary', 'kinds', 'published', 'document'] as const;

function checkKinds(kinds: readonly unknown[]): void {
  const wrong = Array.isArray(kinds)
    ? kinds.filter((type) => !allKinds.has(type as string))
    : [kinds];
  if (!wrong.length) return;
  const reason = `got ${describe(wrong[0])}. List types from the catalog, as in ['string', 'min_length'].`;
  throw new BeliktoError('invalid_argument', ['kinds'], reason);
}

/**
 * The element `<belikto-builder>`, in which an admin builds a form. It sends a `change` event after
 * each edit.
 *
 * @example
 * const builder = document.querySelector('belikto-builder');
 * builder.document = stored;
 * builder.addEventListener('change', () => save(builder.document));
 */
export class BeliktoBuilder extends Base {
  readonly #editor = new Editor(() => this.dispatchEvent(new Event('change', { bubbles: true })));
  readonly #root = this.attachShadow({ mode: 'open' });
  #dictionary: Dictionary | undefined;
  #published: SerializedSchema | null | undefined;

  /**
   * The form as it is now, which may have `problems`. Setting another document opens that, with
   * nothing to undo; setting an equal one does nothing.
   */
  get document(): SerializedSchema {
    return this.#editor.document;
  }

  set document(document: SerializedSchema | null | undefined) {
    this.#editor.open(document);
  }

  /**
   * The version that stored answers were checked against, or `null` if there is none. By default,
   * edits are compared with the document as it was opened.
   */
  get published(): SerializedSchema | null | undefined {
    return this.#published;
  }

  set published(document: SerializedSchema | null | undefined) {
    this.#editor.published = document && migrate(document);
    this.#published = document;
    this.#editor.refresh(0);
  }

  /** The entries that the document may name. Its validations and factories are offered as rules. */
  get dictionary(): Dictionary | undefined {
    return this.#dictionary;
  }

  set dictionary(dictionary: Dictionary | undefined) {
    const [before, entries] = [this.#editor.dictionary, readDictionary(dictionary ?? undefined)];
    this.#dictionary = dictionary;
    // A framework sets an object or a list that is written in place on every render.
    const isSame =
      entries.size === before.size &&
      [...entries].every(([key, entry]) => before.get(key) === entry);
    if (isSame) return;
    this.#editor.dictionary = new Map(entries);
    this.#editor.refresh(0);
  }

  /** The types of node that may be added, such as `'string'`, `'email'` and `'rule'`. By default, all. */
  get kinds(): readonly NodeType[] | undefined {
    return this.#editor.kinds as readonly NodeType[] | undefined;
  }

  set kinds(kinds: readonly NodeType[] | undefined) {
    checkKinds(kinds ?? []);
    if (isSameJson(kinds, this.#editor.kinds)) return;
    this.#editor.kinds = kinds ?? undefined;
    this.#editor.refresh(0);
  }

  /** What keeps `document` from loading with the dictionary. Publish only while this is empty. */
  get problems(): readonly DocumentProblem[] {
    return this.#editor.currentProblems();
  }

  protected connectedCallback(): void {
    // A property that was set before the element was defined would hide its accessor.
    for (const name of PROPERTIES.filter((one) => Object.hasOwn(this, one))) {
      const value = this[name];
      Reflect.deleteProperty(this, name);
      Reflect.set(this, name, value);
    }
    this.#root.adoptedStyleSheets = [styleSheet(this.ownerDocument)];
    this.#editor.refresh(0);
    render(h(App, { editor: this.#editor }), this.#root);
  }

  protected disconnectedCallback(): void {
    this.#editor.onRender = undefined;
    render(null, this.#root);
  }
}
