// Holds compiled schemas and standalone modules to the examples of real schemas, and to the uncompiled
// schema on damaged copies of those examples. The modules must also pass `tsc --strict`.
// Usage: npx jiti checks/compiled-schemastore.ts <folder of folders with schema.json, valid.jsonl, invalid.jsonl>
import { readSamples } from '../bench/corpus.ts';
import { fromJsonSchema } from '../src/index.ts';
import { checkCompiled } from '../test/support/compiled-forms.ts';

const COPIES_PER_EXAMPLE = 12;
const REPLACEMENTS = [null, 'text', '', 7, -0.5, true, [], {}];

/** Copies of a value in which one member, at any depth, is gone, replaced or joined by another. */
function* damage(value: unknown, seed: number): Generator<unknown> {
  if (typeof value !== 'object' || !value) return;
  const entries = Object.entries(value);
  const rebuild = (changed: [string, unknown][]): unknown =>
    Array.isArray(value) ? changed.map(([, item]) => item) : Object.fromEntries(changed);
  yield rebuild([...entries, ['unknownKey', entries[0]?.[1] ?? 1]]);
  for (const [index, [key, member]] of entries.entries()) {
    yield rebuild(entries.toSpliced(index, 1));
    yield rebuild(entries.with(index, [key, REPLACEMENTS[(seed + index) % REPLACEMENTS.length]]));
    for (const copy of damage(member, seed + index + 1))
      yield rebuild(entries.with(index, [key, copy]));
  }
}

function copiesOf(example: unknown, seed: number): unknown[] {
  const all = [...damage(example, seed)];
  const step = Math.ceil(all.length / COPIES_PER_EXAMPLE);
  return all.filter((_, index) => (index + seed) % step === 0);
}

checkCompiled(
  readSamples(process.argv[2] ?? '../shared/schemastore').map(
    ({ name, schema, valid, invalid }) => ({
      name,
      document: fromJsonSchema(schema, { formats: 'ignore' }),
      tests: [
        ...valid.map((data, index) => ({ description: `valid ${index + 1}`, data, valid: true })),
        ...invalid.map((data, index) => ({
          description: `invalid ${index + 1}`,
          data,
          valid: false,
        })),
        ...valid
          .flatMap(copiesOf)
          .map((data) => ({ description: JSON.stringify(data).slice(0, 200), data })),
      ],
    }),
  ),
);
