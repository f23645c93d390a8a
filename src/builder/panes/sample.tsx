import type { VNode } from 'preact';
import { useMemo, useState } from 'preact/hooks';
import { counted } from '../../codegen/words.ts';
import type { Settled } from '../state/editor.ts';
import { Code } from './code.tsx';
import { SlowPatterns } from './notes.tsx';
import { fromJson, type Outcome, toJson, useOutcome, useTrial } from './trial.ts';

const MOST_ISSUES = 100;

function Result({ output, issues }: Outcome): VNode {
  if (!issues.length) {
    return (
      <>
        <h2>What is stored</h2>
        <Code text={toJson(output)} />
      </>
    );
  }
  return (
    <ul>
      {issues.slice(0, MOST_ISSUES).map(({ path, message }, index) => (
        <li class="issue" key={index}>
          {path.length > 0 && <code>{path.map(String).join('.')}</code>} {message}
        </li>
      ))}
    </ul>
  );
}

/** An answer as JSON, and its verdict. It follows the form until it is edited. */
export function Sample({ document }: Settled): VNode {
  const trial = useTrial(document, 'json');
  const [typed, setTyped] = useState<string>();
  const generated = useMemo(() => toJson(trial.sample()), [trial]);
  const text = typed ?? generated;
  const { data, error } = useMemo(() => {
    try {
      return { data: { value: fromJson(text) } };
    } catch (thrown) {
      return { error: `This is not JSON. ${(thrown as Error).message}` };
    }
  }, [text]);
  const outcome = useOutcome(trial, data);
  const count = outcome?.issues.length;
  return (
    <div class="sample">
      <SlowPatterns patterns={trial.slowPatterns} />
      <div class="section-head">
        <h2>A sample answer</h2>
        <output>
          {outcome && (
            <span class={count ? 'tag bad' : 'tag good'}>
              {count ? counted(count, 'issue') : 'Valid'}
            </span>
          )}
        </output>
        <button type="button" onClick={() => setTyped(undefined)}>
          Generate
        </button>
      </div>
      <textarea
        class="code"
        value={text}
        aria-label="A sample answer, as JSON"
        autocapitalize="off"
        spellcheck={false}
        onInput={(event) => setTyped(event.currentTarget.value)}
      />
      {error && <p class="issue">{error}</p>}
      {outcome && <Result {...outcome} />}
    </div>
  );
}
