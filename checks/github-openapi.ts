// Converts GitHub's REST description (MIT, from the package @octokit/openapi) to a module. The module
// must load, pass `tsc --strict --declaration`, and give Ajv's verdicts on the description's own examples.
// Usage: npx jiti checks/github-openapi.ts [folder to install the package into]

import { execFileSync } from 'node:child_process';
import { existsSync, mkdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { Validator } from '@seriousme/openapi-schema-validator';
import Ajv from 'ajv-draft-04';
import { transformSync } from 'esbuild';
import * as v from 'valibot';
import { toModule } from '../src/index.ts';
import { fromOpenApi, toOpenApi } from '../src/json-schema/openapi/index.ts';
import { runCommonJs } from '../test/support/common-js.ts';
import { DECLARATIONS, typeErrors } from '../test/support/typescript.ts';
import { damaged } from './descriptions/examples.ts';

// biome-ignore lint/suspicious/noExplicitAny: the description is walked as untyped JSON.
type Json = any;

// The package takes 385 MB, so it stays out of the lock file.
const PACKAGE = '@octokit/openapi@23.0.2';
const folder = process.argv[2] ?? 'node_modules/.cache/github-openapi';
const file = join(folder, 'node_modules/@octokit/openapi/generated/api.github.com.json');
if (!existsSync(file)) {
  mkdirSync(folder, { recursive: true });
  const flags = ['--no-save', '--no-audit', '--no-fund', '--ignore-scripts'];
  execFileSync('npm', ['install', '--prefix', folder, ...flags, PACKAGE], { stdio: 'inherit' });
}

const failures: string[] = [];
let passed = 0;
function record(label: string, holds: boolean): void {
  if (holds) passed++;
  else failures.push(label);
}

function timed<TResult>(label: string, step: () => TResult): TResult {
  const start = process.cpuUsage();
  const result = step();
  const { user, system } = process.cpuUsage(start);
  const seconds = ((user + system) / 1e6).toFixed(1);
  console.log(
    `${label}: ${seconds} s of CPU, peak ${Math.round(process.resourceUsage().maxRSS / 1024)} MB so far`,
  );
  return result;
}

function load(code: string): Record<string, v.GenericSchema> {
  return runCommonJs(transformSync(code, { loader: 'ts', format: 'cjs' }).code, () => v);
}

/** Every body that has examples, as its schema and their values. */
function bodiesIn(spec: Json, json: Json): { schema: Json; values: unknown[] }[] {
  if (typeof json !== 'object' || !json) return [];
  const body = json['application/json'];
  if (!body?.schema) return Object.values(json).flatMap((member) => bodiesIn(spec, member));
  const examples = Object.values<Json>(body.examples ?? {}).map((example) =>
    example.$ref ? spec.components.examples[example.$ref.split('/').pop()] : example,
  );
  const values = [body.example, ...examples.map(({ value }) => value)].filter(
    (value) => value !== undefined,
  );
  return values.length ? [{ schema: body.schema, values }] : [];
}

/** Ajv refuses to compile `nullable` without `type`, which the description uses to mean "or null". */
function forAjv(json: Json): Json {
  return JSON.parse(JSON.stringify(json), (_, value) => {
    if (typeof value?.nullable !== 'boolean' || value.type) return value;
    const { nullable, ...schema } = value;
    return nullable && !schema.$ref ? { anyOf: [schema, { type: 'null' }] } : schema;
  });
}

function ajvFor(schemas: Json): (name: string, value: unknown) => unknown {
  const ajv = new Ajv.default({
    strict: false,
    logger: false,
    validateFormats: false,
    inlineRefs: false,
    ignoreKeywordsWithRef: true,
    code: { optimize: false },
  });
  ajv.addSchema({ components: { schemas: forAjv(schemas) } }, 'spec');
  return (name, value) => ajv.validate(`spec#/components/schemas/${name}`, value);
}

const spec: Json = timed('read', () => JSON.parse(readFileSync(file, 'utf8')));
const document = timed('fromOpenApi', () => fromOpenApi(spec));
const code = timed('toModule', () => toModule(document));
const names = Object.keys(spec.components.schemas);
const exported = timed('load', () => load(code));
console.log(
  `${names.length} components, ${code.split('\n').length} lines, ${code.length} characters`,
);
record('one export for each component', Object.keys(exported).length === names.length);
const problems: string[] = timed('tsc --strict --declaration', () =>
  typeErrors({ 'github.ts': code }, DECLARATIONS),
);
record(`tsc --strict:\n${problems.join('\n')}`, !problems.length);

// Many bodies have a schema of their own, so a second module has one more component for each body.
const bodies = bodiesIn(spec, [spec.paths, spec.components.responses]);
const schemas = {
  ...spec.components.schemas,
  ...Object.fromEntries(bodies.map(({ schema }, index) => [`Body${index}`, schema])),
};
const whole = fromOpenApi({ ...spec, components: { schemas } }, { formats: 'ignore' });
const printed = load(toModule(whole));
// Without operations, every component is written as its input type. One schema refers to an example.
const components = { schemas: whole, examples: spec.components.examples };
const again = toOpenApi({ openapi: spec.openapi, info: spec.info, paths: {}, components });
const { valid, errors } = await new Validator().validate(structuredClone(again));
record(`the export is no valid OpenAPI: ${JSON.stringify(errors)?.slice(0, 1000)}`, valid);

const [original, reexported] = [ajvFor(schemas), ajvFor(again.components?.schemas)];
const counts = { examples: 0, 'valid under Ajv': 0, 'damaged copies': 0 };
for (const [index, { values }] of bodies.entries()) {
  const name = `Body${index}`;
  const schema = printed[name] as v.GenericSchema;
  const copies = values.flatMap(damaged);
  counts.examples += values.length;
  counts['valid under Ajv'] += values.filter((value) => original(name, value)).length;
  counts['damaged copies'] += copies.length;
  for (const value of [...values, ...copies]) {
    const verdicts = [original(name, value), v.is(schema, value), reexported(name, value)];
    record(
      `${name}: Ajv, the module and the export say ${verdicts} to ${JSON.stringify(value).slice(0, 200)}`,
      new Set(verdicts).size === 1,
    );
  }
}
console.log(
  Object.entries(counts)
    .map(([label, count]) => `${count} ${label}`)
    .join(', '),
);

for (const failure of failures) console.error(failure);
console.log(`${passed} passed, ${failures.length} failed`);
process.exitCode = failures.length ? 1 : 0;
