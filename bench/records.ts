import { isDeepStrictEqual } from 'node:util';
import { gzipSync } from 'node:zlib';
import * as v from 'valibot';
import { compile, toStandalone } from '../src/compile/index.ts';
import { fromValibot, type SerializedSchema } from '../src/index.ts';
import { asParsed, onEach, race } from './measure.ts';
import { range } from './own-samples.ts';
import { type Contest, dictionary } from './record-schemas.ts';
import { assertAgrees, printTable, times } from './report.ts';

type Result = {
  success?: boolean;
  issues?: unknown;
  output?: unknown;
  data?: unknown;
  value?: unknown;
};
type SafeParse = (value: unknown) => Result;

/** The `validate` of a document's standalone module. */
export function loadStandalone(document: SerializedSchema): SafeParse {
  const module = { exports: {} as { schema: { validate: SafeParse } } };
  new Function('module', 'require', toStandalone(document, { module: 'cjs' }))(
    module,
    () => dictionary,
  );
  return module.exports.schema.validate;
}

/** The speed of `safeParse`, over plain Valibot's. */
export function benchRecords(contests: readonly Contest[]): void {
  const rows = contests.flatMap(({ name, schema, zod, valid, faults }) => {
    const compiled = compile(schema);
    const parsers: Record<string, SafeParse> = {
      Valibot: (value) => v.safeParse(schema, value),
      compile: (value) => v.safeParse(compiled, value),
      toStandalone: loadStandalone(fromValibot(schema, { dictionary })),
      Zod: (value) => zod.safeParse(value),
    };
    const data = {
      valid: range(24, valid),
      invalid: range(24, (index) => ({ ...valid(index), ...faults[index % faults.length] })),
    };
    return Object.entries(data).map(([kind, made]) => {
      const values: unknown[] = asParsed(made);
      for (const [parser, parse] of Object.entries(parsers)) {
        const isRight = (value: unknown): boolean => {
          const {
            issues,
            success = !issues,
            value: made,
            output = made,
            data = output,
          } = parse(value);
          return kind === 'valid'
            ? success && isDeepStrictEqual(data, v.parse(schema, value))
            : !success;
        };
        assertAgrees(values.every(isRight), `${parser} for ${name}`);
      }
      const time = race(
        Object.fromEntries(
          Object.entries(parsers).map(([parser, parse]) => [parser, onEach(parse, values)]),
        ),
      );
      const { Valibot: plain = 0, ...others } = time;
      return [name, kind, ...Object.values(others).map((other) => times(plain / other))];
    });
  });
  printTable(
    "Speed of safeParse over plain Valibot's",
    ['Record', 'Data', 'compile', 'toStandalone', 'Zod'],
    rows,
  );
}

/** The size of standalone modules as they are written, neither minified nor bundled. */
export function benchSizes(contests: readonly Contest[]): void {
  const rows = contests.map(({ name, schema }) => {
    const document = fromValibot(schema, { dictionary });
    const sizes = [false, true].map(
      (typescript) => gzipSync(toStandalone(document, { typescript })).length,
    );
    return [name, ...sizes.map(String)];
  });
  printTable('Bytes of a standalone module, gzipped', ['Record', 'JavaScript', 'TypeScript'], rows);
}
