import 'belikto/builder';
import { fromValibot, toCode } from 'belikto';
import type { BeliktoBuilder } from 'belikto/builder';
import { StrictMode, useRef, useState } from 'react';
import { createRoot } from 'react-dom/client';
import * as v from 'valibot';

const first = fromValibot(v.object({ name: v.string() }));

function Page() {
  const [form, setForm] = useState(first);
  const builder = useRef<BeliktoBuilder>(null);
  return (
    <>
      <belikto-builder
        ref={builder}
        document={form}
        kinds={['string', 'number']}
        onChange={(event) => setForm(event.currentTarget.document)}
      />
      <button type="button" onClick={() => setForm(first)}>
        Discard
      </button>
      <pre id="code">{toCode(form)}</pre>
    </>
  );
}

// @ts-expect-error There is no such kind.
export const wrong = <belikto-builder kinds={['text']} />;

createRoot(document.querySelector('#app') as Element).render(
  <StrictMode>
    <Page />
  </StrictMode>,
);
