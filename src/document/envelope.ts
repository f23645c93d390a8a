import type { SchemaNode } from '../types/nodes.ts';

/** The version of the stored format that this release writes. */
export const FORMAT_VERSION = 2;

/** The fields that are the same in every document. */
export const HEADER = {
  kind: 'schema',
  vendor: 'valibot',
  version: 1,
  format: FORMAT_VERSION,
} as const;

/** Anything that JSON can hold. */
export type JsonValue =
  string | number | boolean | null | JsonValue[] | { [key: string]: JsonValue };

/** A named schema in a document. */
export interface Definition {
  name: string;
  schema: SchemaNode;
  /** The name was made up for a reused or recursive schema, not chosen by the user. */
  generated?: boolean;
}

/** A Valibot schema as JSON data. */
export interface SerializedSchema {
  kind: 'schema';
  vendor: 'valibot';
  version: 1;
  format: typeof FORMAT_VERSION;
  /** The root schema. A document that holds only definitions has none. */
  node?: SchemaNode;
  /** Named, recursive and reused schemas. */
  definitions?: Definition[];
  /** The dictionary keys that the document uses, sorted. */
  dictionary?: string[];
  /** Code is printed with only Valibot's public functions, and annotations become comments. */
  style?: 'plain';
  /** The application's own data about the document. It has no effect on the schema. */
  metadata?: { [key: string]: JsonValue };
}

/** What a document holds, apart from its constant fields. */
export interface DocumentParts {
  node?: SchemaNode | undefined;
  definitions?: Definition[] | undefined;
  dictionary?: Iterable<string> | undefined;
  style?: SerializedSchema['style'] | undefined;
  metadata?: SerializedSchema['metadata'] | undefined;
}

/** Wraps nodes in the envelope, leaving out what is empty. */
export function createDocument(parts: DocumentParts): SerializedSchema {
  const { node, definitions, style, metadata } = parts;
  const dictionary = [...(parts.dictionary ?? [])].sort();
  return {
    ...HEADER,
    ...(node && { node }),
    ...(definitions?.length ? { definitions } : undefined),
    ...(dictionary.length ? { dictionary } : undefined),
    ...(style && { style }),
    ...(metadata && { metadata }),
  };
}
