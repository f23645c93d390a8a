import { BeliktoError, describe, type Path } from '../../document/errors.ts';
import { looksLikeDocument } from '../../document/formats.ts';
import { setOwn } from '../../document/values.ts';
import { isJsonObject } from '../../runtime/parts.ts';
import { isValibotSchema } from '../../valibot/live.ts';
import { mapMembers } from '../export/subschemas.ts';

/** Requests describe what a schema takes, and responses what it returns. */
export type Direction = 'input' | 'output';

export type Members = Record<string, unknown>;

/** A place in the copy of a description that has yet to be converted. */
export interface Slot {
  readonly owner: Members;
  readonly key: string;
  readonly path: Path;
  readonly direction: Direction;
  /** The schema is an object that stands for several of these, one for each entry. */
  readonly expands?: 'parameters' | 'headers';
  /** The list of parameters in which `owner` holds their place. */
  readonly list?: unknown[];
}

export const METHODS: readonly string[] = [
  'get',
  'put',
  'post',
  'delete',
  'options',
  'head',
  'patch',
  'trace',
  'query',
];

/** What the fields of each object hold, as far as they lead to schemas. `**` is any key, and `*` any but an extension. */
const FIELDS: Readonly<Record<string, Readonly<Record<string, string>>>> = {
  root: { paths: 'paths', webhooks: 'pathItems', components: 'components' },
  components: {
    schemas: 'declared',
    responses: 'outputs',
    parameters: 'messages',
    requestBodies: 'messages',
    headers: 'outputs',
    callbacks: 'callbacks',
    pathItems: 'pathItems',
    mediaTypes: 'content',
  },
  paths: { '*': 'operation' },
  pathItems: { '**': 'operation' },
  callbacks: { '**': 'paths' },
  // A path item is read as an operation: both have `parameters`, and no other field in common.
  operation: {
    parameters: 'parameters',
    requestBody: 'message',
    responses: 'responses',
    callbacks: 'callbacks',
    additionalOperations: 'pathItems',
  },
  responses: { '*': 'message' },
  outputs: { '**': 'message' },
  messages: { '**': 'message' },
  headers: { '**': 'message' },
  // A body, a response, a parameter or a header.
  message: { schema: 'schema', content: 'content', headers: 'headers' },
  content: { '**': 'media' },
  encodings: { '**': 'media' },
  // An encoding is read as a media type, as from 3.2 on it may hold further encodings.
  media: {
    schema: 'schema',
    itemSchema: 'schema',
    headers: 'headers',
    encoding: 'encodings',
    itemEncoding: 'media',
    prefixEncoding: 'media',
  },
};

const DIRECTIONS: Readonly<Record<string, Direction>> = { responses: 'output', outputs: 'output' };

const LOCATIONS = ['path', 'query', 'header', 'cookie'];

function isConvertible(value: unknown): boolean {
  return isValibotSchema(value) || looksLikeDocument(value);
}

function misplaced(path: Path): BeliktoError {
  const reason =
    "no schema can stand here. A body is written { content: { 'application/json': { schema } } }.";
  return new BeliktoError('invalid_argument', path, reason);
}

export function assertDepth(path: Path, depth: number): void {
  if (path.length <= depth) return;
  const reason =
    'the description is nested past limits.depth, or contains itself. Use a $ref for recursion.';
  throw new BeliktoError('limit_exceeded', path, reason);
}

/** Copies what passes through, so that the result shares no array or plain object with the input. */
export function copyData(data: unknown, path: Path, depth: number): unknown {
  if (typeof data !== 'object' || data === null) return data;
  if (isValibotSchema(data)) throw misplaced(path);
  assertDepth(path, depth);
  const copy = (member: unknown, step: string | number): unknown =>
    copyData(member, [...path, step], depth);
  if (Array.isArray(data)) return data.map(copy);
  return typeof (data as Members).toJSON === 'function' ? data : mapMembers(data as Members, copy);
}

function partAt(part: string, key: string): string | undefined {
  const fields = FIELDS[part] ?? {};
  if (Object.hasOwn(fields, key)) return fields[key];
  if (part === 'operation' && METHODS.includes(key)) return part;
  return fields['**'] ?? (key.startsWith('x-') ? undefined : fields['*']);
}

/** `{ query: schema }` is short for `[{ in: 'query', schema }]`. */
function listParameters(parameters: unknown, path: Path): [parameter: unknown, path: Path][] {
  if (Array.isArray(parameters)) return parameters.map((item, index) => [item, [...path, index]]);
  const groups = isJsonObject(parameters) ? Object.entries(parameters) : undefined;
  if (!groups?.every(([location]) => LOCATIONS.includes(location))) {
    const reason = `got ${describe(parameters)}. Give a list, or object schemas by location: { ${LOCATIONS.join(', ')} }.`;
    throw new BeliktoError('invalid_argument', path, reason);
  }
  return groups
    .filter(([, schema]) => schema !== undefined)
    .map(([location, schema]) => [{ in: location, schema }, [...path, location]]);
}

/** Copies a description, and lists the places that may hold schemas. Those keep what they were given. */
export function copyDescription(spec: Members, depth: number): { copy: Members; slots: Slot[] } {
  const slots: Slot[] = [];

  function copyParameters(parameters: unknown, path: Path): unknown[] {
    const list: unknown[] = [];
    for (const [parameter, at] of listParameters(parameters, path)) {
      if (isJsonObject(parameter) && parameter.name === undefined && 'schema' in parameter) {
        const { schema, ...shared } = parameter;
        if (!LOCATIONS.includes(shared.in as string)) {
          const reason = `got ${describe(shared.in)}. Use one of: ${LOCATIONS.join(', ')}.`;
          throw new BeliktoError('invalid_argument', [...at, 'in'], reason);
        }
        const owner = { ...(copyData(shared, at, depth) as Members), schema };
        slots.push({
          owner,
          key: 'schema',
          path: at,
          direction: 'input',
          list,
          expands: 'parameters',
        });
        list.push(owner);
      } else {
        const copy = copyPart('message', parameter, at, 'input');
        if (isJsonObject(copy) && copy.in === 'path') copy.required ??= true;
        list.push(copy);
      }
    }
    return list;
  }

  function copyPart(part: string, object: unknown, path: Path, direction: Direction): unknown {
    if (isConvertible(object)) throw misplaced(path);
    assertDepth(path, depth);
    if (part === 'media' && Array.isArray(object))
      return object.map((item, index) => copyPart(part, item, [...path, index], direction));
    if (!isJsonObject(object)) return copyData(object, path, depth);
    const owner: Members = {};
    for (const [key, value] of Object.entries(object)) {
      if (value === undefined) continue;
      const [holds, at] = [partAt(part, key), [...path, key]];
      let copy: unknown = value;
      if (holds === undefined) copy = copyData(value, at, depth);
      else if (holds === 'schema') slots.push({ owner, key, path: at, direction });
      else if (holds === 'parameters') copy = copyParameters(value, at);
      else if (holds === 'headers' && isConvertible(value))
        slots.push({ owner, key, path: at, direction, expands: holds });
      else if (holds !== 'declared')
        copy = copyPart(holds, value, at, DIRECTIONS[holds] ?? direction);
      setOwn(owner, key, copy);
    }
    return owner;
  }

  return { copy: copyPart('root', spec, [], 'input') as Members, slots };
}
