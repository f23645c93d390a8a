import * as v from 'valibot';
import { diff } from '../../src/diff/index.ts';
import { toValibot } from '../../src/index.ts';
import { createInputs } from './document-inputs.ts';
import { createGenerators, dictionary } from './evolution.ts';
import { createRandom } from './random.ts';

function verdictOn(schema, input) {
  try {
    return v.safeParse(schema, input).success;
  } catch {
    return 'throws';
  }
}

/** Compares a random document with an edit of it, both ways, and looks for data that breaks. */
export function diffTrials(seed, inputCount = 150, data = 'input') {
  const random = createRandom(seed);
  const [generate, inputFor] = [createGenerators(random), createInputs(random)];
  const original = generate.document();
  const edited = generate.edit(seed % 3 ? original : generate.edit(original));
  return [
    [original, edited],
    [edited, original],
  ].map(([before, after]) => {
    const [was, is] = [before, after].map((document) => toValibot(document, { dictionary }));
    const inputs = Array.from({ length: inputCount }, (_, index) =>
      inputFor(index % 4 ? before : after),
    );
    const passing = inputs.filter((input) => verdictOn(was, input) === true);
    const accepted = data === 'stored' ? passing.map((input) => v.parse(was, input)) : passing;
    const broken = accepted.filter((input) => verdictOn(is, input) === false);
    return { before, after, accepted, broken, ...diff(before, after, { data }) };
  });
}
