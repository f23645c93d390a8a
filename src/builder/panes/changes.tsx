import type { VNode } from 'preact';
import { counted } from '../../codegen/words.ts';
import type { Change, Compatibility } from '../../diff/index.ts';
import { worstOf } from '../../diff/verdict/judge.ts';
import { Empty } from '../controls.tsx';
import { fieldAtDataPath, fullLabel, readForm } from '../model/form.ts';
import { asSentence } from '../model/wording.ts';
import type { Settled } from '../state/editor.ts';
import { useEditor } from '../state/hooks.ts';
import { Notes } from './notes.tsx';

const VERDICTS: Record<Compatibility, { tone: string; tag: string; brief: string; full: string }> =
  {
    no: {
      tone: 'bad',
      tag: 'Breaks',
      brief: 'Breaks stored answers',
      full: 'Some answers that the published form took would not pass this version.',
    },
    unknown: {
      tone: 'warn',
      tag: 'May break',
      brief: 'May break stored answers',
      full: 'It cannot be shown that all answers to the published form would pass this version.',
    },
    yes: {
      tone: 'good',
      tag: 'Safe',
      brief: 'Safe for stored answers',
      full: 'Every stored answer that passes the published form also passes this version.',
    },
  };

const ORDER = Object.keys(VERDICTS);

const isEdit = ({ preexisting }: Change): boolean => !preexisting;

const verdictOn = (edits: readonly Change[]): (typeof VERDICTS)[Compatibility] =>
  VERDICTS[worstOf(edits.map(({ compatible }) => compatible))];

/** The state of the form in a few words, which lead to the details. */
export function Verdict(): VNode {
  const editor = useEditor();
  const { problems, settled } = editor;
  const edits = typeof settled?.changes === 'object' ? settled.changes.changes.filter(isEdit) : [];
  const verdict = problems.length
    ? { tone: 'bad', brief: `${counted(problems.length, 'mistake')} to correct` }
    : edits[0] && verdictOn(edits);
  const show = (): void => editor.show({ tab: 'Changes', showsPanes: true });
  return (
    <output class="verdict">
      {verdict && (
        <button type="button" class={`tag ${verdict.tone}`} onClick={show}>
          {verdict.brief}
        </button>
      )}
    </output>
  );
}

/** What this version would do to the answers that the published one has stored. */
export function Changes({ document, changes }: Settled): VNode {
  const { baseline } = useEditor();
  if (typeof changes === 'string')
    return <Notes title="The versions cannot be compared." lines={[changes]} />;
  if (!changes || !baseline) {
    return (
      <Empty
        title="Nothing is published yet"
        text="No answers are stored, so no edit can break any."
      />
    );
  }
  const edits = changes.changes.filter(isEdit);
  if (!edits.length) {
    return (
      <Empty
        title="Nothing that affects answers has changed"
        text="Edits are listed here, with what they would do to stored answers."
      />
    );
  }
  const forms = [readForm(document), readForm(baseline)];
  const nameOf = ({ path }: Change): string => {
    const field = forms.map((form) => fieldAtDataPath(form, path)).find(Boolean);
    return field?.parent ? fullLabel(field) : path.join(' › ') || 'The whole form';
  };
  const line = (change: Change, index: number): VNode => {
    const { tone, tag } = VERDICTS[change.compatible];
    return (
      <li key={index}>
        <span>
          <b>{nameOf(change)}</b>{' '}
          <small>{asSentence(change.description.replace(/^is /, ''))}</small>
        </span>
        <span class={`tag ${tone}`}>{tag}</span>
      </li>
    );
  };
  const rank = ({ compatible }: Change): number => ORDER.indexOf(compatible);
  const { tone, brief, full } = verdictOn(edits);
  return (
    <>
      <div class={`notice ${tone}`}>
        <b>{brief}</b>
        <p>{full}</p>
      </div>
      <Notes
        title="With or without these edits:"
        lines={changes.changes
          .filter((one) => !isEdit(one))
          .map((one) => `${nameOf(one)}: ${one.description}`)}
      />
      <ul class="changes">{edits.toSorted((a, b) => rank(a) - rank(b)).map(line)}</ul>
    </>
  );
}
