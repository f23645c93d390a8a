import { BeliktoError, type ErrorCode, type Path } from '../../document/errors.ts';
import { errorAt, type Position } from './position.ts';

/** Each kind of warning, with what it means. Those from `other_draft` on need `lenient`. */
const WARNING_KINDS = {
  ignored_keyword: 'a keyword has no effect in this draft',
  rounded_number: 'a number is past what JavaScript holds exactly',
  foreign_pattern: 'a pattern is in the syntax of another engine',
  operations_left_out: 'the operations of a description were not read',
  name_clash: "an operation's name is taken",
  unsplit_parameter: 'a parameter is written in a way that is not taken apart',
  other_draft: 'a keyword of another draft was applied',
  nullable: 'nullable was read as "this, or null"',
  implied_type: 'a missing type was filled in',
  misplaced_reference: 'a $ref stands for a whole list of properties',
  discriminator: 'a discriminator decides among the options',
  unreadable_rule: 'a rule that cannot be read was left out',
  endless_definition: 'a reference that would never end was left out',
  loosened_rule: 'a rule was loosened, as a part of it was left out',
} as const;

/** What an {@link ImportWarning} is about. Kinds are stable; messages may be reworded. */
export type ImportWarningKind = keyof typeof WARNING_KINDS;

/** Something in a JSON Schema that may not do what its author meant, or a liberty taken with it. */
export interface ImportWarning extends BeliktoError {
  readonly kind: ImportWarningKind;
}

/** How many warnings of a kind a summary spells out, and how many problems an error's message. */
const WARNINGS_SHOWN = 3;
const PROBLEMS_SHOWN = 200;

/** The errors that say that a part of a schema cannot be read, while the rest may be. */
const PROBLEM_CODES: readonly ErrorCode[] = [
  'invalid_json_schema',
  'unresolved_reference',
  'not_convertible',
];

export function isProblem(error: unknown): error is BeliktoError {
  return error instanceof BeliktoError && PROBLEM_CODES.includes(error.code);
}

/** The error for a schema with several problems. Its code and path are those of the first. */
export class ProblemList extends BeliktoError {
  readonly problems: readonly BeliktoError[];

  constructor(problems: readonly BeliktoError[]) {
    const [first, ...others] = problems as [BeliktoError, ...BeliktoError[]];
    const lines = others.slice(0, PROBLEMS_SHOWN).map(({ message }) => message);
    if (others.length > lines.length) lines.push(`… and ${others.length - lines.length} more.`);
    const total = `${problems.length} problems in all. The option lenient (--lenient) goes on past them, with warnings.`;
    super(first.code, first.path, [first.reason, ...lines, total].join('\n'), placeOfError(first));
    this.problems = problems;
  }
}

function placeOfError({ message, reason }: BeliktoError): string {
  return message.slice(0, -reason.length - ': '.length);
}

/** One text for each kind of warning: its count, and its first cases. */
export function summarizeWarnings(
  warnings: readonly ImportWarning[],
  most: number = WARNINGS_SHOWN,
): string[] {
  return Object.entries(WARNING_KINDS).flatMap(([kind, meaning]) => {
    const messages = warnings.filter((one) => one.kind === kind).map(({ message }) => message);
    if (!messages.length) return [];
    const lines = messages.slice(0, most);
    if (messages.length > most) lines.push(`… and ${messages.length - most} more.`);
    return [`${messages.length} × ${kind}: ${meaning}`, ...lines].join('\n  ');
  });
}

/** Collects what one conversion has to say. A place that is read twice is reported once. */
export class Report {
  readonly lenient: boolean;
  readonly #warnings = new Map<string, ImportWarning>();
  readonly #problems = new Map<string, BeliktoError>();

  constructor(lenient: boolean) {
    this.lenient = lenient;
  }

  warn(kind: ImportWarningKind, position: Position, below: Path, reason: string): void {
    this.#addWarning(kind, errorAt(position, below, reason));
  }

  /** Notes a part that cannot be converted: an error in the end or, if lenient, a warning. */
  problem(kind: 'unreadable_rule' | 'endless_definition', error: BeliktoError): void {
    if (!this.lenient) return void this.#problems.set(error.message, error);
    const reason = `${error.reason} It is left out.`;
    this.#addWarning(kind, new BeliktoError(error.code, error.path, reason, placeOfError(error)));
  }

  #addWarning(kind: ImportWarningKind, error: BeliktoError): void {
    this.#warnings.set(error.message, Object.assign(error, { kind }));
  }

  throwProblems(): void {
    const [first, ...others] = this.#problems.values();
    if (first) throw others.length ? new ProblemList([first, ...others]) : first;
  }

  /** Hands out the warnings, once the conversion has succeeded. */
  deliver(onWarning: ((warning: ImportWarning) => void) | undefined): void {
    const warnings = [...this.#warnings.values()];
    if (onWarning) for (const warning of warnings) onWarning(warning);
    else for (const summary of summarizeWarnings(warnings)) console.warn(summary);
  }
}
