import type { VNode } from 'preact';
import { useLayoutEffect, useMemo, useRef, useState } from 'preact/hooks';
import { counted } from '../../codegen/words.ts';
import { toFields } from '../../introspect/fields/index.ts';
import type { FormField } from '../../introspect/fields/types.ts';
import { Empty, Problems } from '../controls.tsx';
import { readForm } from '../model/form.ts';
import { noteOf } from '../model/nodes.ts';
import type { Settled } from '../state/editor.ts';
import { type Answers, inPageRows, messagesByName, sentNames } from './answers.ts';
import { Code } from './code.tsx';
import { Notes, SlowPatterns } from './notes.tsx';
import { PreviewFields } from './preview-field.tsx';
import { type Trial, toJson, useOutcome, useTrial } from './trial.ts';

function fieldsOf({ document, definition }: Trial): FormField[] | string {
  try {
    return toFields(document, { definition });
  } catch (error) {
    return (error as Error).message;
  }
}

interface FormProps {
  trial: Trial;
  fields: FormField[];
  start: unknown;
  onRestart(start: unknown): void;
}

/** A field shows its message once it has been left, and all do once the form has been sent. */
function Form({ trial, fields, start, onRestart }: FormProps): VNode {
  const form = useRef<HTMLFormElement>(null);
  const [data, setData] = useState<{ value: FormData }>();
  const [visited, setVisited] = useState<ReadonlySet<string> | 'all'>(new Set());
  const read = (): void => setData({ value: new FormData(form.current as HTMLFormElement) });
  // A form that nobody has touched is not checked, which keeps editing quick.
  useLayoutEffect(() => {
    if (data || start !== undefined) read();
  }, [fields]);
  const outcome = useOutcome(trial, data);

  const answers = useMemo((): Answers => {
    if (!outcome || !data) return { start, output: undefined, messages: new Map() };
    const shown = form.current?.querySelectorAll<HTMLElement>('[data-name]') ?? [];
    const names = new Set(Array.from(shown, ({ dataset }) => dataset.name));
    const sent = sentNames(data.value);
    const all = [...messagesByName(outcome.issues, sent, names)];
    const messages = new Map(all.filter(([name]) => visited === 'all' || visited.has(name)));
    return { start, output: inPageRows(outcome.output, sent), messages };
  }, [outcome, visited]);

  // A message that appeared while a button is down would move that button from under the pointer.
  const released = useRef<Promise<unknown>>(undefined);
  const press = (): void => {
    released.current = new Promise((resolve) => {
      const later = (): unknown => setTimeout(resolve);
      for (const type of ['pointerup', 'pointercancel'])
        addEventListener(type, later, { once: true });
    });
  };
  const visit = async ({ target }: Event): Promise<void> => {
    const { name } = target as HTMLInputElement;
    read();
    await released.current;
    setVisited((names) => (names === 'all' ? names : new Set(names).add(name)));
  };
  const submit = (event: Event): void => {
    event.preventDefault();
    setVisited('all');
    read();
  };
  const general = answers.messages.get('');
  const count = answers.messages.size;
  const isChecked = visited === 'all' && outcome;
  return (
    <form
      ref={form}
      noValidate
      onInput={read}
      onChange={visit}
      onPointerDown={press}
      onSubmit={submit}
    >
      <PreviewFields fields={fields} answers={answers} onRows={read} />
      <Problems reasons={general ? [general] : []} />
      {isChecked && !count && (
        <>
          <h2>What is stored</h2>
          <Code text={toJson(outcome.output)} />
        </>
      )}
      <div class="actions">
        <output>
          {isChecked && (
            <b class={count ? 'notice bad' : 'notice good'}>
              {count ? `${counted(count, 'answer')} to correct` : 'These answers pass'}
            </b>
          )}
        </output>
        <button type="submit" class="primary">
          Check answers
        </button>
        <button type="button" onClick={() => onRestart(trial.sample())}>
          Fill in a sample
        </button>
        <button type="button" onClick={() => onRestart(undefined)}>
          Clear
        </button>
      </div>
    </form>
  );
}

/** The form as people will see it, checked as a server would check its post. */
export function Preview({ document }: Settled): VNode {
  const trial = useTrial(document, 'form');
  const fields = useMemo(() => fieldsOf(trial), [trial]);
  const [{ start, round }, setStart] = useState<{ start?: unknown; round: number }>({ round: 0 });
  if (typeof fields === 'string') return <Notes lines={[fields]} />;
  if (!fields.length) {
    return (
      <Empty title="Nothing to show yet" text="Fields appear here as you add them, ready to try." />
    );
  }
  if (!fields[0]?.path.length && fields[0]?.control === 'none') {
    return <Empty title="No form can ask for this" text="The Sample tab tries it on any JSON." />;
  }
  const root = readForm(document)?.parts;
  const [title, introduction] = (['title', 'description'] as const).map(
    (note) => root && noteOf(root, note),
  );
  return (
    <div class="preview">
      <SlowPatterns patterns={trial.slowPatterns} />
      {title && <h2>{title}</h2>}
      {introduction && <p class="hint">{introduction}</p>}
      <Form
        key={round}
        trial={trial}
        fields={fields}
        start={start}
        onRestart={(next) => setStart({ start: next, round: round + 1 })}
      />
    </div>
  );
}
