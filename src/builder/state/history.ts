import type { SerializedSchema } from '../../document/envelope.ts';

/** One state that undo can go back to. */
export interface Step {
  /** A draft: it may have mistakes. */
  readonly document: SerializedSchema;
  /** The id of the field that is open. */
  readonly selected?: string | undefined;
}

export interface History {
  readonly past: readonly Step[];
  readonly present: Step;
  readonly future: readonly Step[];
  /** The input that made the last change. Typing on in it adds no step. */
  readonly typingIn?: string | undefined;
}

const MOST_STEPS = 200;

export function record(history: History, present: Step, typingIn?: string): History {
  const continues = typingIn !== undefined && typingIn === history.typingIn;
  const past = continues ? history.past : [...history.past, history.present].slice(-MOST_STEPS);
  return { past, present, future: [], typingIn };
}

export function undo(history: History): History {
  const { past, present, future } = history;
  const previous = past.at(-1);
  if (!previous) return history;
  return { past: past.slice(0, -1), present: previous, future: [present, ...future] };
}

export function redo(history: History): History {
  const [next, ...future] = history.future;
  return next ? { past: [...history.past, history.present], present: next, future } : history;
}
