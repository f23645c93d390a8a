import { isDeepStrictEqual } from 'node:util';
import * as v from 'valibot';
import { compile } from '../src/compile/index.ts';
import { fromValibot, toValibot } from '../src/index.ts';
import { coerce } from '../src/utils.ts';
import { asParsed, onEach, race } from './measure.ts';
import { range } from './own-samples.ts';
import { loadStandalone } from './records.ts';
import { assertAgrees, printTable, times } from './report.ts';

const Event = v.object({
  id: v.bigint(),
  name: v.pipe(v.string(), v.minLength(1)),
  seats: v.optional(v.pipe(v.number(), v.integer()), 1),
  open: v.boolean(),
  at: v.date(),
});

const sent = (index: number): Record<string, string> => ({
  id: `${1000 + index}`,
  name: `Event ${index}`,
  at: new Date(index * 1e10).toISOString(),
});

const DATA = {
  json: asParsed(range(24, (index) => ({ ...sent(index), seats: index, open: true }))),
  query: range(24, (index) => new URLSearchParams({ ...sent(index), seats: '2', open: 'true' })),
};

/** The speed of a coerced document's `safeParse`, over that of the same document loaded. */
export function benchCoerced(): void {
  const rows = (['json', 'query'] as const).map((from) => {
    const document = coerce(fromValibot(Event), { from });
    const [loaded, compiled] = [toValibot(document), compile(document)];
    const [validate, values] = [loadStandalone(document), DATA[from]];
    for (const value of values) {
      const outputs = [v.parse(compiled, value), validate(value).value];
      assertAgrees(
        outputs.every((output) => isDeepStrictEqual(output, v.parse(loaded, value))),
        `Coercion from ${from}`,
      );
    }
    const time = race({
      loaded: onEach((value) => v.safeParse(loaded, value), values),
      compiled: onEach((value) => v.safeParse(compiled, value), values),
      standalone: onEach(validate, values),
    });
    return [from, times(time.loaded / time.compiled), times(time.loaded / time.standalone)];
  });
  printTable(
    "Speed of a coerced document over toValibot's",
    ['From', 'compile', 'toStandalone'],
    rows,
  );
}
