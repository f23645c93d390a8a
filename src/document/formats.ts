import { signatures } from '../types/signatures.ts';
import { isRecord, type Unchecked } from './checker.ts';
import { createDocument, FORMAT_VERSION } from './envelope.ts';
import { BeliktoError, describe } from './errors.ts';
import type { ResolvedLimits } from './limits.ts';
import { Format1Reader } from './older/format-1.ts';
import { ValibotAstReader } from './older/valibot-ast.ts';

function isValibotAst(input: Unchecked): boolean {
  return typeof input.library === 'string' && isRecord(input.schema) && input.format === undefined;
}

/** Whether some JSON is meant as a document, of any format. It may still be damaged. */
export function looksLikeDocument(input: unknown): boolean {
  return (
    isRecord(input) &&
    !('~run' in input) &&
    (input.kind === 'schema' || input.vendor === 'valibot' || isValibotAst(input))
  );
}

/** What was passed in the place of a document, and what to do about it. */
function mistakeIn(input: unknown): string | undefined {
  const make = 'Make one with fromValibot or fromJsonSchema';
  if (typeof input === 'string') return `${describe(input)}. Pass it through JSON.parse first`;
  if (!isRecord(input)) return `${describe(input)}. ${make}`;
  if ('~run' in input) return `a Valibot schema. ${make}`;
  const { type } = input;
  if (!type && (looksLikeDocument(input) || typeof input.format === 'number')) return undefined;
  // A database row holds its document as JSON or as text.
  const column = Object.keys(input).find(
    (key) =>
      looksLikeDocument(input[key]) ||
      (typeof input[key] === 'string' && /"(vendor|library)": ?"valibot"/.test(input[key])),
  );
  if (column !== undefined) return `an object that holds one. Pass its ${describe(column)}`;
  if (input.node || Array.isArray(input.definitions)) return undefined;
  const fields = signatures.get(type as string)?.schemaFields;
  if (fields && Object.keys(input).every((key) => fields.includes(key))) {
    const envelope = JSON.stringify(createDocument({})).slice(0, -1);
    return `a node or a JSON Schema. Write a node as ${envelope},"node":…}, and read a JSON Schema with fromJsonSchema`;
  }
  if (input.openapi || input.swagger) return 'an OpenAPI description. Read it with fromOpenApi';
  if (looksLikeDocument(input)) return undefined;
  const keyword = /^(\$\w+|type|properties|items|enum|(all|any|one)Of)$/;
  return Object.keys(input).some((key) => keyword.test(key))
    ? 'a JSON Schema. Read it with fromJsonSchema'
    : `another object. ${make}`;
}

/** Refuses what is not meant as a document, or is of a later format. */
function assertReadable(input: unknown): asserts input is Unchecked {
  const mistake = mistakeIn(input);
  if (mistake)
    throw new BeliktoError('invalid_document', [], `Expected a document, got ${mistake}.`);
  const { format } = input as Unchecked;
  if (typeof format === 'number' && format > FORMAT_VERSION) {
    const reason = `this release reads formats up to ${FORMAT_VERSION}, not ${format}. Upgrade belikto.`;
    throw new BeliktoError('unsupported_format', ['format'], reason);
  }
}

/** Brings a document of any format that can be read to the current one. It is not checked yet. */
export function toCurrentFormat(input: unknown, limits: ResolvedLimits): Unchecked {
  assertReadable(input);
  if (isValibotAst(input)) {
    return { ...createDocument(new ValibotAstReader(input, limits).read(input)) };
  }
  if (input.format !== 1) return input;
  return { ...input, format: FORMAT_VERSION, node: new Format1Reader(input, limits).read(input) };
}

/**
 * As `toCurrentFormat`, for a bundle that does without the readers of older formats, and leaves it
 * to `migrate` to tell what else was passed.
 */
export function onlyCurrentFormat(input: unknown): Unchecked {
  const { format, library } = Object(input);
  if (format === FORMAT_VERSION) return input as Unchecked;
  throw new BeliktoError(
    library || typeof format === 'number' ? 'unsupported_format' : 'invalid_document',
    [],
    `Expected a document of format ${FORMAT_VERSION}, got ${describe(input)}. Pass it through migrate() first.`,
  );
}
