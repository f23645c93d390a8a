import { BeliktoError, type ErrorCode } from '../document/errors.ts';
import { JSON_SCHEMA_FLAGS } from './flags.ts';
import { note } from './terminal.ts';
import { kebabCase } from './topics.ts';

const FLAGS_BY_CODE: Partial<Record<ErrorCode, string>> = {
  missing_dictionary_keys: '--dictionary <module>',
  not_in_dictionary: '--dictionary <module>',
  unresolved_reference: '--schemas <glob>',
};

/** Prints whatever a run has thrown. */
export function reportFailure(error: unknown): void {
  if (error instanceof BeliktoError) reportError(error);
  else note(`error: ${error}`);
}

/** Prints a refusal. The library's remedies speak of its options, so their flags are added. */
export function reportError({ code, message }: BeliktoError): void {
  note(`error: ${message}`);
  if (/ --[a-z]/.test(message)) return;
  const limit = code === 'limit_exceeded' && /limits\.(depth|nodes|size)/.exec(message)?.[1];
  const named =
    code === 'not_convertible'
      ? Object.keys(JSON_SCHEMA_FLAGS).filter((name) => message.includes(name))
      : [];
  const flags = [
    FLAGS_BY_CODE[code],
    limit && `--limits ${limit}=<number>`,
    ...named.map((name) => `--${kebabCase(name)}`),
  ].filter(Boolean);
  if (flags.length) note(`  On the command line: ${flags.join(', ')}`);
}
