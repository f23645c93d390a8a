import { pathToFileURL } from 'node:url';
import { Ajv2020 } from 'ajv/dist/2020.js';
import Ajv04 from 'ajv-draft-04';
import addFormats from 'ajv-formats';
import { fileInput, readValue } from '../../src/cli/read/input.ts';
import { followReferences } from '../../src/cli/read/references.ts';
import { DEFAULT_LIMITS } from '../../src/document/limits.ts';

// biome-ignore lint/suspicious/noExplicitAny: a description is walked as untyped JSON.
type Json = any;

/** A value in one of a description's files. */
interface Part {
  readonly address: string;
  readonly pointer: string;
  readonly json: Json;
}

/** A JSON example of a component, a request or a response. */
export interface Example {
  /** The name of its schema, as `plainName` gives it. */
  readonly name: string;
  readonly value: unknown;
  /** Ajv's verdict on any value, with formats on. `undefined` if Ajv cannot read the schema. */
  judge(value: unknown): boolean | undefined;
}

const METHODS = ['get', 'put', 'post', 'delete', 'patch', 'head', 'options'];

/** A name without what generators spell differently. */
export function plainName(name: string): string {
  return name.toLowerCase().replace(/[^\p{L}\p{Nd}]/gu, '');
}

/** Ajv refuses a `nullable` without `type`, which means "or null", and takes `id` for an address. */
function forAjv(json: Json): Json {
  return JSON.parse(JSON.stringify(json ?? {}), (_, value) => {
    if (typeof value?.id === 'string') delete value.id;
    if (typeof value?.nullable !== 'boolean' || value.type) return value;
    const { nullable, ...schema } = value;
    // The keywords also stay where they were, as references may point into them.
    return nullable && !schema.$ref ? { if: { type: 'null' }, else: schema } : schema;
  });
}

function createJudge(
  files: Record<string, Json>,
  version: string,
): (schema: Part) => Example['judge'] {
  const options = {
    strict: false,
    logger: false,
    validateSchema: false,
    inlineRefs: false,
    code: { optimize: false },
  } as const;
  const ajv = version.startsWith('3.0')
    ? new Ajv04.default({ ...options, ignoreKeywordsWithRef: true })
    : new Ajv2020(options);
  addFormats.default(ajv);
  for (const [address, json] of Object.entries(files)) ajv.addSchema(forAjv(json), address);
  return ({ address, pointer }) => {
    let isReadable = true;
    return (value) => {
      try {
        return isReadable ? ajv.validate(`${address}#${pointer}`, value) : undefined;
      } catch {
        isReadable = false;
        return undefined;
      }
    };
  };
}

/** Makes a function that steps to a member of a part, and follows any references there. */
function createStepper(files: Record<string, Json>): (part: Part, key: string) => Part {
  return ({ address, pointer, json }, key) => {
    const step = encodeURIComponent(key.replaceAll('~', '~0').replaceAll('/', '~1'));
    let part = { address, pointer: `${pointer}/${step}`, json: json?.[key] };
    // What stands beside the reference of a schema is for Ajv to read.
    for (
      let hops = 0;
      key !== 'schema' && hops < 10 && typeof part.json?.$ref === 'string';
      hops++
    ) {
      const [file, fragment = ''] = part.json.$ref.split('#');
      const target = file ? new URL(file, part.address).href : part.address;
      const keys = decodeURIComponent(fragment).split('/').slice(1);
      const found = keys.reduce(
        (value, one) => value?.[one.replaceAll('~1', '/').replaceAll('~0', '~')],
        files[target],
      );
      part = { address: target, pointer: fragment, json: found };
    }
    return part;
  };
}

/** OpenAI's description has its examples as JSON text, in an extension. Some of it is no JSON. */
function examplesInExtension({ json }: Part): unknown[] {
  const { example, examples } = json?.['x-oaiMeta'] ?? {};
  return [example, ...[examples].flat().map((one) => one?.response)].flatMap((text) => {
    try {
      return [JSON.parse(text)];
    } catch {
      return [];
    }
  });
}

/** The examples of an OpenAPI 3 description. Those whose schemas share a name are left out. */
export async function readExamples(file: string): Promise<Example[]> {
  const value: Json = await readValue(fileInput(file, process.cwd()), DEFAULT_LIMITS);
  const settings = { cwd: process.cwd(), bounds: DEFAULT_LIMITS };
  const { schemas } = await followReferences({ file, value }, new Map(), settings);
  const root = { address: pathToFileURL(file).href, pointer: '', json: value };
  const files = { ...schemas, [root.address]: value };
  const at = createStepper(files);
  const members = (part: Part): [string, Part][] =>
    Object.keys(part.json ?? {}).map((key) => [key, at(part, key)]);

  const found: { name: string; schema: Part; values: unknown[] }[] = [];
  const owners: string[] = [];
  for (const [name, schema] of members(at(at(root, 'components'), 'schemas'))) {
    owners.push(plainName(name));
    const listed = Array.isArray(schema.json?.examples) ? schema.json.examples : [];
    found.push({
      name: plainName(name),
      schema,
      values: [schema.json?.example, ...listed, ...examplesInExtension(schema)],
    });
  }
  for (const [path, item] of members(at(root, 'paths'))) {
    for (const [method, operation] of members(item).filter(([key]) => METHODS.includes(key))) {
      const stem = plainName(`${operation.json?.operationId ?? ''}`) || plainName(method + path);
      const contents = members(at(operation, 'responses')).map(
        ([status, response]): [string, Part] => [
          `${stem}response${status.startsWith('2') ? '' : plainName(status)}`,
          response,
        ],
      );
      contents.push([`${stem}body`, at(operation, 'requestBody')]);
      const described = contents.filter(([, part]) => part.json);
      owners.push(...new Set(described.map(([name]) => name)));
      for (const [name, part] of described) {
        const media = at(at(part, 'content'), 'application/json');
        const named = members(at(media, 'examples')).map(([, example]) => example.json?.value);
        if (name.endsWith('response')) named.push(...examplesInExtension(operation));
        const schema = at(media, 'schema');
        if (schema.json)
          found.push({ name, schema, values: [media.json.example, schema.json.example, ...named] });
      }
    }
  }
  const judgeOf = createJudge(files, `${value.openapi}`);
  return found
    .filter(({ name }) => owners.indexOf(name) === owners.lastIndexOf(name))
    .flatMap(({ name, schema, values }) => {
      const judge = judgeOf(schema);
      return values.flatMap((example) =>
        example === undefined ? [] : { name, value: example, judge },
      );
    });
}

/** An example with its first member left out or replaced, as most examples are valid. */
export function damaged(value: Json): unknown[] {
  if (Array.isArray(value)) return damaged(value[0]).map((item) => [item]);
  const [key] = typeof value === 'object' && value ? Object.keys(value) : [];
  if (key === undefined) return [];
  const { [key]: _, ...others } = value;
  return [others, { ...value, [key]: null }, { ...value, [key]: 1.5 }];
}
