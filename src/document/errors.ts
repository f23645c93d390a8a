/** The keys that lead to a place in a document, a JSON Schema or a live schema. */
export type Path = readonly (string | number)[];

/** Why an input was refused. Codes are stable; messages may be reworded. */
export type ErrorCode =
  /** An argument or option of the call is wrong. */
  | 'invalid_argument'
  /** A live schema is malformed, or would skip validation. */
  | 'invalid_schema'
  /** A live schema holds something that only a dictionary can store. */
  | 'not_in_dictionary'
  /** A document uses dictionary keys that the dictionary lacks. */
  | 'missing_dictionary_keys'
  /** A dictionary entry is not what the document needs. */
  | 'wrong_dictionary_entry'
  /** A document is damaged. */
  | 'invalid_document'
  /** A document has a format that this release cannot read, or one whose writer lost a rule. */
  | 'unsupported_format'
  /** The installed Valibot or the runtime lacks something that the document uses. */
  | 'unsupported_runtime'
  /** An input is past a limit, or has a regular expression where those are refused. */
  | 'limit_exceeded'
  /** A JSON Schema or an OpenAPI description is malformed. */
  | 'invalid_json_schema'
  /** A reference in a JSON Schema or an OpenAPI description leads nowhere. */
  | 'unresolved_reference'
  /** The target of a conversion cannot express a rule. */
  | 'not_convertible'
  /** A file cannot be read, parsed or loaded. */
  | 'invalid_input';

/** Writes a path the way code would: `schema.entries.tags.pipe[1]`. */
export function formatPath(path: Path): string {
  // The middle of a very long path says nothing, and would bury the cause.
  if (path.length > 40) return `${formatPath(path.slice(0, 20))} … ${formatPath(path.slice(-10))}`;
  return path
    .map((key, index) =>
      typeof key === 'string' && /^[A-Za-z_$][\w$]*$/.test(key)
        ? `${index ? '.' : ''}${key}`
        : `[${JSON.stringify(key)}]`,
    )
    .join('');
}

/** The only error that bad input causes. Its message gives the place, the cause and the remedy. */
export class BeliktoError extends Error {
  override readonly name = 'BeliktoError';
  /** Why the input was refused. */
  declare readonly code: ErrorCode;
  /** Where in the input. Empty if the input as a whole is at fault. */
  declare readonly path: Path;
  /** The cause and the remedy: the message without its place. */
  declare readonly reason: string;

  /** `place` is how the message writes the path, such as a JSON Pointer. */
  constructor(code: ErrorCode, path: Path, reason: string, place: string = formatPath(path)) {
    super(place ? `${place}: ${reason}` : reason);
    this.code = code;
    this.path = [...path];
    this.reason = reason;
  }
}

/** Names a value in a message, briefly. */
export function describe(value: unknown): string {
  if (typeof value === 'string')
    return JSON.stringify(value.length > 60 ? `${value.slice(0, 60)}…` : value);
  if (typeof value === 'function') return 'a function';
  if (Array.isArray(value)) return 'an array';
  return value && typeof value === 'object' ? 'an object' : String(value);
}
