import * as v from 'valibot';
import { fromValibot, toValibot } from '../../src/index.ts';
import { coerce, diff } from '../../src/utils.ts';
import { createForms, schemaOf } from './forms.ts';
import { createRandom } from './random.ts';

/** Runs a function with the clock set back to the start of a year. */
function inYear(year, run) {
  const RealDate = Date;
  globalThis.Date = new Proxy(RealDate, {
    construct: (_, parts) => new RealDate(...(parts.length ? parts : [RealDate.UTC(year, 0)])),
  });
  try {
    return run();
  } finally {
    globalThis.Date = RealDate;
  }
}

/** The keys that only the edited form has may hold anything in an input. */
function withStrays(input, before, after) {
  if (Array.isArray(input)) return input.map((row) => withStrays(row, before, after));
  const strays = after.fields.flatMap(({ key, form }) => {
    const old = before.fields.find((field) => field.key === key);
    if (!old) return [[key, null]];
    return old.form && form && input[key] ? [[key, withStrays(input[key], old.form, form)]] : [];
  });
  return { ...input, ...Object.fromEntries(strays) };
}

/**
 * Compares a random form with an edit of it. `findBreak` looks for data that shows a `no`, with no
 * help from `diff`: random inputs, which for stored data may have been sent in an earlier year.
 */
export function formTrial(seed, data, from) {
  const random = createRandom(seed);
  const forms = createForms(random);
  const form = forms.form();
  const { name, edited } = forms.edit(form);
  const [before, after] = [form, edited].map((one) => {
    const document = fromValibot(schemaOf(one));
    return from ? coerce(document, { from }) : document;
  });
  const [was, is] = [toValibot(before), toValibot(after)];
  function findBreak(tries) {
    for (let left = tries; left > 0; left--) {
      const sent = forms.inputFor(form);
      const input = data === 'input' && left % 2 ? withStrays(sent, form, edited) : sent;
      const parse = () => v.safeParse(was, input, { abortEarly: true });
      const isOld = data === 'stored' && left % 3 === 0;
      const result = isOld
        ? inYear(random.pick([1700, 1990, 2019, new Date().getUTCFullYear() - 2]), parse)
        : parse();
      // What time alone has made fail is no fault of the edit.
      if (isOld && !v.is(was, input)) continue;
      if (result.success && !v.is(is, data === 'stored' ? result.output : input)) return { input };
    }
    return undefined;
  }
  return { name, form, edited, before, after, findBreak, ...diff(before, after, { data }) };
}
