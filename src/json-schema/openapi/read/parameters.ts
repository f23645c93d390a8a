import { describe } from '../../../document/errors.ts';
import { type Description, fieldsOf, member, type Part } from './description.ts';

export type Location = 'path' | 'query' | 'header' | 'cookie';

/** The end of the name of each location's definition. */
export const LOCATIONS: ReadonlyMap<Location, string> = new Map([
  ['path', 'Path'],
  ['query', 'Query'],
  ['header', 'Headers'],
  ['cookie', 'Cookies'],
]);

export interface Parameter {
  readonly name: string;
  readonly location: Location | 'querystring' | 'body' | 'formData';
  readonly isRequired: boolean;
  readonly part: Part;
  readonly schema: Part;
  /** The value is written in this media type, and not in a style. */
  readonly mediaType?: string | undefined;
}

/** OpenAPI 3 describes these elsewhere, and demands that parameters of their names be ignored. */
const RESERVED_HEADERS = ['accept', 'content-type', 'authorization'];

/** In Swagger 2, a parameter has the keywords of its schema among its own fields. */
function inlineSchema(part: Part): Part {
  const { required, description, deprecated, examples, ...keywords } = fieldsOf(part);
  return { ...part, json: keywords };
}

function schemaOf(description: Description, part: Part): Pick<Parameter, 'schema' | 'mediaType'> {
  const [mediaType, media] = description.entries(member(part, 'content'))[0] ?? [];
  const schema = member(media ? description.object(media) : part, 'schema');
  if (schema.json !== undefined) return { schema, mediaType };
  return { schema: media ? { ...schema, json: {} } : inlineSchema(part), mediaType };
}

function readParameter(description: Description, written: Part): Parameter | undefined {
  const part = description.object(written);
  if (part.json === undefined) return undefined;
  const { name, in: location, required } = fieldsOf(part);
  const others = description.isSwagger ? ['body', 'formData'] : ['querystring'];
  const known: unknown[] = [...LOCATIONS.keys(), ...others];
  if (!known.includes(location)) {
    const reason = `is ${describe(location)}. Use one of: ${known.join(', ')}.`;
    return void description.problem(member(part, 'in'), reason);
  }
  if (typeof name !== 'string' && typeof name !== 'number')
    return void description.problem(
      member(part, 'name'),
      `is ${describe(name)}. Make it a string.`,
    );
  for (const flag of ['required', 'explode'].map((key) => member(part, key))) {
    if (typeof (flag.json ?? false) !== 'boolean')
      description.problem(flag, `is ${describe(flag.json)}. Make it true or false.`);
  }
  const isReserved = location === 'header' && RESERVED_HEADERS.includes(`${name}`.toLowerCase());
  if (isReserved && !description.isSwagger) return undefined;
  return {
    name: `${name}`,
    location: location as Parameter['location'],
    isRequired: required === true || location === 'path',
    part,
    ...schemaOf(description, part),
  };
}

/** Reads lists of parameters. Those of a later list replace those of the same name and location. */
export function readParameters(
  description: Description,
  lists: readonly Part[],
  operation: Part,
  template = '',
): Parameter[] {
  const parameters = new Map<string, Parameter>();
  // What the path names is text, unless a parameter says more.
  for (const [, name = ''] of template.matchAll(/\{([\w.-]+)\}(?<![?#].*)/g)) {
    const part = { ...operation, json: {} };
    const schema = { ...operation, json: { type: 'string' } };
    parameters.set(`path ${name}`, { name, location: 'path', isRequired: true, part, schema });
  }
  for (const written of lists.flatMap((list) => description.items(list))) {
    const parameter = readParameter(description, written);
    if (!parameter) continue;
    const { name, location } = parameter;
    const isOnlyOne = location === 'body' || location === 'querystring';
    const identity = location === 'header' ? name.toLowerCase() : name;
    parameters.set(isOnlyOne ? location : `${location} ${identity}`, parameter);
  }
  return [...parameters.values()];
}
