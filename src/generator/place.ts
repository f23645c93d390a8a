import { BeliktoError, type ErrorCode } from '../document/errors.ts';

/** Makes the error for a fault at an offset of the text being parsed. */
export type ErrorAt = (offset: number, reason: string, code?: ErrorCode) => BeliktoError;

/** Errors that start with `name:line:column`, which terminals and editors link to. */
export function errorsIn(name: string, text: string, firstLine = 1): ErrorAt {
  return (offset, reason, code = 'invalid_input') => {
    const lines = text.slice(0, offset).split(/\r\n?|\n/);
    const column = (lines.at(-1)?.length ?? 0) + 1;
    return new BeliktoError(code, [], reason, `${name}:${firstLine + lines.length - 1}:${column}`);
  };
}

/** The error for a file as a whole. */
export function fileError(
  name: string,
  reason: string,
  code: ErrorCode = 'invalid_input',
): BeliktoError {
  return new BeliktoError(code, [], reason, name);
}

/** What an error's message has before its reason. */
export function placeOf({ message, reason }: BeliktoError): string {
  return message.slice(0, -reason.length).replace(/: $/, '');
}

/** Runs `work`, and puts the file's name before a refusal that does not have it yet. */
export async function aboutFile<T>(name: string, work: () => T | Promise<T>): Promise<T> {
  try {
    return await work();
  } catch (error) {
    if (!(error instanceof BeliktoError) || error.message.startsWith(`${name}:`)) throw error;
    const place = [name, placeOf(error)].filter(Boolean).join(': ');
    throw new BeliktoError(error.code, error.path, error.reason, place);
  }
}
