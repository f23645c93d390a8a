import * as v from 'valibot';
import { isRecord } from '../document/checker.ts';
import { type Dictionary, readDictionary } from '../document/dictionary.ts';
import type { SerializedSchema } from '../document/envelope.ts';
import type { Path } from '../document/errors.ts';
import { migrate } from '../document/migrate.ts';
import type { ReadOptions } from '../document/read.ts';
import { findErrors } from '../edit/validate-document.ts';
import type { AstNode } from '../types/nodes.ts';
import { fromValibot } from '../valibot/from-valibot.ts';
import type { AnySchema } from '../valibot/live.ts';
import { toValibot } from '../valibot/to-valibot.ts';

export { createDictionary } from '../document/dictionary.ts';

/** valibot-ast's name for `SerializedSchema`. */
export type ASTDocument = SerializedSchema;

/** valibot-ast's name for `AstNode`. */
export type ASTNode = AstNode;

/** An entry of a dictionary: a function, a class, a symbol, an action or a whole schema. */
export type DictionaryValue = unknown;

/** What `createDictionary` returns. */
export type DictionaryMap = Map<string, DictionaryValue>;

/** Options of {@link schemaToAST}. */
export interface SchemaToASTOptions {
  /** Keys for the functions, and all else in the schema that is not data. */
  dictionary?: Dictionary | undefined;
  /** The application's own data about the document. */
  metadata?: object | undefined;
}

/** What {@link schemaToAST} returns. */
export interface SchemaToASTResult {
  document: ASTDocument;
  /** The entries of the dictionary that the document uses. */
  referencedDictionary: DictionaryMap;
}

/** Options of {@link astToSchema}. */
export interface ASTToSchemaOptions extends ReadOptions {
  /** The functions and other entries that the document names. */
  dictionary?: Dictionary | undefined;
  /** Has no effect: a document is always checked. */
  validateAST?: boolean | undefined;
  /** `false` reads a document that names another library as if it named Valibot. */
  strictLibraryCheck?: boolean | undefined;
}

/** The `version` of the documents that {@link schemaToAST} writes. */
export const AST_VERSION: ASTDocument['version'] = 1;

/** `fromValibot` under valibot-ast's name. It writes belikto's current format. */
export function schemaToAST(schema: AnySchema, options?: SchemaToASTOptions): SchemaToASTResult {
  const dictionary = readDictionary(options?.dictionary);
  const document = fromValibot(schema, { dictionary, metadata: options?.metadata });
  const used = document.dictionary?.map((key) => [key, dictionary.get(key)] as const);
  return { document, referencedDictionary: new Map(used) };
}

function claimedForValibot(document: unknown): unknown {
  if (!isRecord(document)) return document;
  return document.format === undefined
    ? { ...document, library: 'valibot' }
    : { ...document, library: undefined, vendor: 'valibot' };
}

/**
 * `toValibot` under valibot-ast's name. It reads valibot-ast's documents and belikto's.
 * `TSchema` is taken on trust.
 */
export function astToSchema<TSchema extends AnySchema = v.GenericSchema>(
  document: ASTDocument,
  options?: ASTToSchemaOptions,
): TSchema {
  const { dictionary, limits, strictLibraryCheck = true } = options ?? {};
  const claimed = strictLibraryCheck ? document : claimedForValibot(document);
  return toValibot(claimed as ASTDocument, { dictionary, limits }) as AnySchema as TSchema;
}

function toIssuePath(document: unknown, path: Path): v.BaseIssue<unknown>['path'] {
  let value = document;
  const [first, ...others] = path.map((key): v.UnknownPathItem => {
    const input = value;
    value = (input as Record<string | number, unknown> | undefined)?.[key];
    return { type: 'unknown', origin: 'value', input, key, value };
  });
  return first && [first, ...others];
}

function createDocumentSchema(): v.GenericSchema<unknown, ASTDocument> {
  return v.pipe(
    v.unknown(),
    v.rawCheck(({ dataset: { value }, addIssue }) => {
      for (const { message, path } of findErrors(value)) {
        addIssue({ message, path: toIssuePath(value, path) });
      }
    }),
    v.transform((document) => migrate(document)),
  );
}

/**
 * A Valibot schema for stored documents, with an issue for each problem. It takes every format
 * that {@link astToSchema} reads, and its output is in the current one.
 */
export const ASTDocumentSchema: v.GenericSchema<unknown, ASTDocument> =
  /* @__PURE__ */ createDocumentSchema();
