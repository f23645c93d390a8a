import { isDeepStrictEqual } from 'node:util';
import * as v from 'valibot';
import { compile, toStandalone } from '../../src/compile/index.ts';
import { type SerializedSchema, toValibot } from '../../src/index.ts';
import { runCommonJs } from './common-js.ts';
import { typeErrors } from './typescript.ts';

/** A document with values to try. A value with no `valid` is held only to the uncompiled schema. */
export interface Subject {
  readonly name: string;
  readonly document: SerializedSchema;
  readonly tests: readonly { description: string; data: unknown; valid?: boolean }[];
}

interface Issue {
  readonly message: string;
  readonly path?: readonly unknown[] | undefined;
  readonly issues?: readonly Issue[] | undefined;
}

type Standalone = Pick<v.GenericSchema, '~standard'> & { is(value: unknown): boolean };

const CONFIGS = [{}, { abortEarly: true }];

function loadStandalone(document: SerializedSchema): Standalone {
  return runCommonJs<{ schema: Standalone }>(toStandalone(document, { module: 'cjs' })).schema;
}

/** All of a parse. The output also stands as text, which shows the order of its keys. */
function parsesOf(schema: v.GenericSchema, data: unknown): unknown[] {
  const results = CONFIGS.map((config) => v.safeParse(schema, data, config));
  return results.map((result) => [result, JSON.stringify(result.output)]);
}

function summaryOf({ message, path, issues }: Issue): unknown[] {
  return [message, path?.map((step) => (step as { key: unknown }).key), issues?.map(summaryOf)];
}

/** What a standalone module promises of a parse. */
function validationOf(schema: Pick<v.GenericSchema, '~standard'>, data: unknown): unknown[] {
  const { value, issues } = schema['~standard'].validate(data) as {
    value: unknown;
    issues?: Issue[];
  };
  return issues ? issues.map(summaryOf) : [value, JSON.stringify(value)];
}

/** One entry for each test: empty if it passes. */
export function compiledFaults({ name, document, tests }: Subject): string[] {
  const [plain, compiled, standalone] = [
    toValibot(document),
    compile(document),
    loadStandalone(document),
  ];
  return tests.map(({ description, data, valid = v.is(plain, data) }) => {
    const faults = [
      compiled.is(data) !== valid && 'compile gives the wrong verdict',
      standalone.is(data) !== valid && 'toStandalone gives the wrong verdict',
      !isDeepStrictEqual(parsesOf(compiled, data), parsesOf(plain, data)) &&
        'compile parses differently',
      !isDeepStrictEqual(validationOf(standalone, data), validationOf(plain, data)) &&
        'toStandalone parses differently',
    ].filter(Boolean);
    return faults.length ? `${name}: ${description}: ${faults.join(', ')}` : '';
  });
}

/** Runs the tests, has TypeScript check each distinct module, and reports. */
export function checkCompiled(subjects: readonly Subject[]): void {
  const results = subjects.flatMap(compiledFaults);
  const modules = [...new Set(subjects.map(({ document }) => toStandalone(document)))];
  const problems: string[] = typeErrors(
    Object.fromEntries(modules.map((code, index) => [`${index}.ts`, code])),
  );
  console.log(`tsc --strict: ${problems.length} errors in ${modules.length} modules`);

  const failures = [...results.filter(Boolean), ...problems];
  for (const failure of failures) console.error(failure);
  console.log(`${results.filter((fault) => !fault).length} passed, ${failures.length} failed`);
  process.exitCode = failures.length || !results.length ? 1 : 0;
}
