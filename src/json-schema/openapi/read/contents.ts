import { type Description, fieldsOf, member, type Part } from './description.ts';
import type { Location, Parameter } from './parameters.ts';

/** The kinds of media type. Of several for one body, the first in this order is the main one. */
export const MEDIA_KINDS = ['json', 'form', 'multipart', 'text', 'other'] as const;

export type MediaKind = (typeof MEDIA_KINDS)[number];

/** A body in one media type, or the parameters of one location. */
export interface Content {
  readonly kind: MediaKind | Location;
  /** Its Media Type Object, or else its operation. */
  readonly part: Part;
  /** What tells it from the body's other media types: `json`, `form`, `event-stream`. */
  readonly word?: string;
  readonly schema?: Part;
  /** The schema of each item of a stream. */
  readonly itemSchema?: Part;
  /** The parameters that make it up, in place of a schema. */
  readonly fields?: readonly Parameter[];
}

/** The kind of a media type, and the word for it. */
export function classify(mediaType: string): { kind: MediaKind; word: string } {
  const [type, subtype = ''] = mediaType
    .toLowerCase()
    .replace(/;.*|\s/gs, '')
    .split('/');
  if (/(?:^|[+-])json(?:-[\d.]+)?$/.test(subtype) && !/nd-?json|stream\+json/.test(subtype))
    return { kind: 'json', word: 'json' };
  if (subtype === 'x-www-form-urlencoded') return { kind: 'form', word: 'form' };
  if (type === 'multipart' && subtype === 'form-data') return { kind: 'multipart', word: type };
  const word = subtype === 'plain' || subtype === '*' ? type : subtype.replace(/^x-|^.*\+/, '');
  const isText = type === 'text' || /(?:xml|yaml|json|jsonl|json-seq)$/.test(subtype);
  return { kind: isText ? 'text' : 'other', word: word || 'other' };
}

/** What a body is where no schema says: anything in JSON, a form, a text or a file. */
function impliedSchema(kind: MediaKind): object {
  if (kind === 'json') return {};
  if (kind === 'text') return { type: 'string' };
  return kind === 'other' ? { type: 'string', format: 'binary' } : { type: 'object' };
}

function contentOf(mediaType: string, part: Part): Content {
  const [schema, itemSchema] = [member(part, 'schema'), member(part, 'itemSchema')];
  const { type, format } = fieldsOf(schema);
  const isFile = type === 'file' || format === 'binary';
  // Generators write `*/*` where nobody has named a type, and the body is JSON.
  const isOpen = /^(?:\*|application)\/\*/.test(mediaType);
  const { kind, word } = classify(isOpen ? 'application/json' : mediaType);
  const content = {
    kind: isFile && (isOpen || type === 'file') ? 'other' : kind,
    word,
    part,
  } as const;
  const hasSchema = schema.json !== undefined && schema.json !== null;
  if (itemSchema.json !== undefined)
    return { ...content, itemSchema, ...(hasSchema && { schema }) };
  return { ...content, schema: hasSchema ? schema : { ...schema, json: impliedSchema(kind) } };
}

/** The media types of a request body, a response or a parameter. */
export function readContents(description: Description, owner: Part): Content[] {
  const { content, schema } = fieldsOf(owner);
  if (!content && schema) {
    const fault = 'stands outside of content, as in Swagger 2';
    description.asInOtherVersion(member(owner, 'schema'), fault, 'Put it under a media type');
    return [contentOf('*/*', owner)];
  }
  return description
    .entries(member(owner, 'content'))
    .map(([mediaType, media]) => contentOf(mediaType, description.object(media)));
}

/** What an operation of Swagger 2 consumes or produces. */
function mediaTypesOf(description: Description, operation: Part, field: string): string[] {
  const listed = fieldsOf(operation)[field] ?? fieldsOf(description.root)[field];
  return [listed].flat().filter((type) => typeof type === 'string');
}

/** One schema serves all media types, so only the main one counts. */
function swaggerContent(mediaTypes: readonly string[], owner: Part): Content[] {
  if (!fieldsOf(owner).schema) return [];
  const contents = (mediaTypes.length ? mediaTypes : ['*/*']).map((type) => contentOf(type, owner));
  return MEDIA_KINDS.flatMap((kind) => contents.filter((one) => one.kind === kind)).slice(0, 1);
}

/** In Swagger 2, a body is one parameter, or several that are fields of a form. */
export function swaggerBody(
  description: Description,
  operation: Part,
  parameters: readonly Parameter[],
): Content[] {
  const body = parameters.find(({ location }) => location === 'body');
  const fields = parameters.filter(({ location }) => location === 'formData');
  return [
    ...(body ? swaggerContent(mediaTypesOf(description, operation, 'consumes'), body.part) : []),
    ...(fields.length
      ? [{ kind: 'multipart', word: 'form', part: operation, fields } as const]
      : []),
  ];
}

export function swaggerResponse(
  description: Description,
  operation: Part,
  response: Part,
): Content[] {
  return swaggerContent(mediaTypesOf(description, operation, 'produces'), response);
}
