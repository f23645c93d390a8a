import { finishEdit, readDraft } from '../../analysis/draft.ts';
import type { Diff } from '../../diff/index.ts';
import { createDocument, type SerializedSchema } from '../../document/envelope.ts';
import type { Path } from '../../document/errors.ts';
import { inserted, moveAt, removed, replaced, startsWith } from '../../edit/edit.ts';
import type { DocumentProblem } from '../../edit/validate-document.ts';
import type { LooseNode, SchemaNode } from '../../types/nodes.ts';
import { changesBetween } from '../model/changes.ts';
import type { FieldType } from '../model/field-types.ts';
import { type Field, readForm } from '../model/form.ts';
import { idOf, isSameJson } from '../model/nodes.ts';
import { kindsIn, problemsOf } from '../model/problems.ts';
import { type History, record, redo, undo } from './history.ts';

/** A mistake stays in the document until it is corrected, so nothing typed is lost. */
export const DRAFT = { draft: true };

/** Whatever looks at the whole form waits this long after an edit, so typing stays quick. */
const PAUSE_MS = 150;

/** Every form is made of these, whatever else is allowed. */
const ALWAYS_ALLOWED = ['object', 'optional', 'non_empty', 'title', 'description', 'metadata'];

const blank = (): SerializedSchema => createDocument({ node: { type: 'object', entries: [] } });

/** What the panes show: the last document without a mistake, and how it differs. */
export interface Settled {
  readonly document: SerializedSchema;
  /** Nothing if there is no published version, and text if the two cannot be compared. */
  readonly changes: Diff | string | undefined;
}

/** What only the page has to know, and undo passes over. */
export interface View {
  readonly isAdvanced?: boolean;
  readonly tab?: string;
  /** At phone width, the panes stand in place of the fields. */
  readonly showsPanes?: boolean;
  /** The entry whose removal waits for an answer. */
  readonly removing?: Path | undefined;
  readonly notice?: string | undefined;
}

export interface ChangeOptions {
  /** Keystrokes in one place make one step to undo. */
  readonly typingIn?: string;
  /** The field to open, or `null` for none. */
  readonly select?: Path | null;
  readonly notice?: string;
}

/** The state of one builder. Every control reads it, and edits through it. */
export class Editor {
  dictionary: ReadonlyMap<string, unknown> = new Map();
  kinds: readonly string[] | undefined;
  /** `undefined` stands for the document as it was opened. */
  published: SerializedSchema | null | undefined;

  history: History = { past: [], present: { document: blank() }, future: [] };
  view: View = {};
  settled: Settled | undefined;
  /** The problems on the page. A new one shows after a pause. */
  problems: readonly DocumentProblem[] = [];
  /** Counts the documents that were opened. Each gets new controls. */
  openings = 0;
  dragged: Field | FieldType | undefined;
  focusRequest: { path: Path; selector?: string | undefined } | undefined;
  onRender: (() => void) | undefined;

  readonly #onChange: () => void;
  #opened: SerializedSchema | undefined;
  #currentProblems: DocumentProblem[] | undefined;
  #timer: ReturnType<typeof setTimeout> | undefined;

  constructor(onChange: () => void) {
    this.#onChange = onChange;
  }

  get document(): SerializedSchema {
    return this.history.present.document;
  }

  get form(): Field | undefined {
    return readForm(this.document);
  }

  /** The version that stored answers were checked against. */
  get baseline(): SerializedSchema | undefined {
    return this.published === undefined ? this.#opened : (this.published ?? undefined);
  }

  currentProblems(): DocumentProblem[] {
    this.#currentProblems ??= problemsOf(this.document, this.dictionary);
    return this.#currentProblems;
  }

  /** The problems on the page at a path, or anywhere below it. */
  problemsAt(path: Path): DocumentProblem[] {
    return this.problems.filter((problem) => startsWith(problem.path, path));
  }

  allows(type: string): boolean {
    return !this.kinds || this.kinds.includes(type) || ALWAYS_ALLOWED.includes(type);
  }

  allowsSchema(node: LooseNode): boolean {
    const used = (): Set<string> => kindsIn(createDocument({ node: node as SchemaNode }));
    return !this.kinds || [...used()].every((type) => this.allows(type));
  }

  /** Starts on a document from the host. The one that is here already changes nothing. */
  open(input: SerializedSchema | null | undefined): void {
    if (input && isSameJson(input, this.document)) {
      this.#opened ??= input;
      return;
    }
    let document = input ?? blank();
    try {
      document = readDraft(document, DRAFT).document;
    } catch {
      // It is kept as it came, and its problem is shown.
    }
    this.#opened = input ? document : undefined;
    this.history = { past: [], present: { document }, future: [] };
    this.view = { ...this.view, removing: undefined, notice: undefined };
    this.settled = undefined;
    this.openings++;
    this.refresh(0);
  }

  /** Brings the page up to date with the document and the settings. */
  refresh(pause = PAUSE_MS): void {
    this.#currentProblems = undefined;
    if (this.problems.length) this.problems = this.currentProblems();
    clearTimeout(this.#timer);
    this.#timer = setTimeout(() => this.settle(), pause);
    this.onRender?.();
  }

  settle(): void {
    const { document } = this;
    this.problems = this.currentProblems();
    if (!this.problems.length) this.settled = { document, changes: this.#changes() };
    this.onRender?.();
  }

  #changes(): Settled['changes'] {
    try {
      return this.baseline && changesBetween(this.baseline, this.document);
    } catch (error) {
      return (error as Error).message;
    }
  }

  show(view: View): void {
    this.view = { ...this.view, ...view };
    this.onRender?.();
  }

  select(path: Path | undefined): void {
    const present = { document: this.document, selected: path && idOf(path) };
    this.history = { ...this.history, present, typingIn: undefined };
    this.show({ notice: undefined });
  }

  /** Once the page has caught up, focuses the first match within the element for a path. */
  focus(path: Path, selector?: string): void {
    this.focusRequest = { path, selector };
    this.onRender?.();
  }

  #go(history: History, notice?: string): void {
    if (history === this.history) return;
    this.history = history;
    this.view = { ...this.view, removing: undefined, notice };
    this.refresh();
    this.#onChange();
  }

  undo(): void {
    this.#go(undo(this.history));
  }

  redo(): void {
    this.#go(redo(this.history));
  }

  replace(edited: unknown, { typingIn, select, notice }: ChangeOptions = {}): void {
    const selected =
      select === null ? undefined : select ? idOf(select) : this.history.present.selected;
    const step = { document: finishEdit(edited, DRAFT), selected };
    this.#go(record(this.history, step, typingIn), notice);
  }

  set(path: Path, value: unknown): void {
    this.replace(replaced(this.document, path, value));
  }

  /** As `set`, for a keystroke. `input` tells apart the inputs that write to one path. */
  type(path: Path, value: unknown, input = ''): void {
    this.replace(replaced(this.document, path, value), { typingIn: idOf(path) + input });
  }

  insert(path: Path, item: unknown): void {
    this.replace(inserted(this.document, path, item));
  }

  remove(path: Path): void {
    this.replace(removed(this.document, path));
  }

  move(from: Path, to: Path): void {
    this.replace(moveAt(this.document, from, to, DRAFT));
  }
}
