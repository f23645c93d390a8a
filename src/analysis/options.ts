import { BeliktoError, describe } from '../document/errors.ts';

/** Refuses an option whose value is none of its choices. */
export function checkChoice(name: string, value: unknown, choices: readonly unknown[]): void {
  if (choices.includes(value)) return;
  const reason = `got ${describe(value)}. Use one of: ${choices.join(', ')}.`;
  throw new BeliktoError('invalid_argument', [name], reason);
}

/** As `checkChoice`, for each of some options that is given. */
export function checkChoices(
  options: object | undefined,
  choices: Readonly<Record<string, readonly unknown[]>>,
): void {
  for (const [name, value] of Object.entries(options ?? {})) {
    if (value !== undefined && Object.hasOwn(choices, name))
      checkChoice(name, value, choices[name] as unknown[]);
  }
}

/** The default of `onWarning`. */
export function warnOnConsole({ message }: BeliktoError): void {
  console.warn(message);
}
