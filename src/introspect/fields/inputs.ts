import type { Measure } from '../../types/kind.ts';
import type { LooseNode, NodeType } from '../../types/nodes.ts';
import { isAmong, kindOf } from '../../types/table.ts';
import { decoded, type Outline } from './outline.ts';
import { toHtmlPattern } from './pattern.ts';
import type { FieldAttributes, InputField } from './types.ts';

/** The control for a single value. An attribute that is `undefined` is left out later. */
export interface Input {
  readonly control: InputField['control'];
  readonly attributes: { [TName in keyof FieldAttributes]?: FieldAttributes[TName] | undefined };
}

const DAY = 86_400_000;

/** The formats that have a control. That of a time leaves out zero seconds, so it suits few. */
const FORMAT_CONTROLS: Partial<Record<NodeType, InputField['control']>> = {
  email: 'email',
  rfc_email: 'email',
  url: 'url',
  iso_date: 'date',
  iso_date_time: 'datetime-local',
  iso_time: 'time',
  iso_week: 'week',
};

/** The most UTF-16 code units that one of each measure has. HTML counts those. */
const MOST_UNITS: Partial<Record<Measure, number>> = { length: 1, bytes: 1, code_points: 2 };

const finite = (number: number): number | undefined =>
  Number.isFinite(number) ? number + 0 : undefined;

/** The lowest and highest count that some checks allow, in code units or items. */
export function countsOf(
  checks: readonly LooseNode[],
): [min?: number | undefined, max?: number | undefined] {
  let [min, max] = [0, Infinity];
  for (const check of checks) {
    const [bound, measure] = kindOf(check).counts ?? [];
    const count = decoded(check.requirement ?? 0) as number;
    if (!measure || Number.isNaN(count)) continue;
    if (bound === 'not' && !count) min = Math.max(min, 1);
    if (bound === 'min' || bound === 'exact')
      min = Math.max(min, measure === 'bytes' ? count / 3 : count);
    const units = measure === 'size' ? 1 : MOST_UNITS[measure];
    if (units && (bound === 'max' || bound === 'exact')) max = Math.min(max, count * units);
  }
  return [finite(Math.ceil(min)) || undefined, finite(Math.max(0, Math.floor(max)))];
}

/** The tightest bounds that some checks put on a value. With a `step`, they are multiples of it. */
function boundsOf(
  checks: readonly LooseNode[],
  measure: (limit: unknown) => number,
  step?: number,
): [min: number, max: number] {
  let [min, max] = [-Infinity, Infinity];
  for (const check of checks) {
    const [bound, isOpen] = kindOf(check).limits ?? [];
    const limit = bound ? measure(decoded(check.requirement)) : NaN;
    if (!(Math.abs(limit) <= Number.MAX_SAFE_INTEGER)) continue;
    const lowest = (from: number): number =>
      step ? (isOpen ? Math.floor(from / step) + 1 : Math.ceil(from / step)) * step : from;
    if (bound !== 'max') min = Math.max(min, lowest(limit));
    if (bound !== 'min') max = Math.min(max, -lowest(-limit));
  }
  return [min, max];
}

export function numberInput({ checks }: Outline, isBigint: boolean): Input {
  const divisors = checks
    .filter((check) => isAmong(check, ['multiple_of', 'decimal_multiple_of']))
    .map(({ requirement }) => Math.abs(Number(decoded(requirement))));
  const isWhole = isBigint || checks.some((check) => isAmong(check, ['integer', 'safe_integer']));
  const whole =
    divisors.find((one) => one && Number.isSafeInteger(one)) ?? (isWhole ? 1 : undefined);
  const [min, max] = boundsOf(
    checks,
    (limit) => (typeof limit === 'string' ? NaN : Number(limit)),
    whole,
  ).map(finite);
  // A browser counts steps from `min`.
  const fraction = divisors.find(
    (one) =>
      one >= 1e-6 && `${one}`.length < 9 && Number.isInteger(+((min ?? 0) / one).toPrecision(15)),
  );
  return {
    control: 'number',
    attributes: { type: 'number', min, max, step: whole ?? fraction ?? 'any' },
  };
}

/** A time as a date control holds it. `coerce` reads that as UTC. */
export function dateText(time: number, control: string): string | undefined {
  const text = new Date(time).toJSON() ?? '';
  if (!/^(?!0000)\d/.test(text)) return undefined;
  return control === 'date' ? text.slice(0, 10) : text.replace(/(:00)?\.000Z|Z/, '');
}

export function dateInput({ checks, notes }: Outline): Input {
  const hasTime = notes.control === 'datetime-local';
  const control = hasTime ? 'datetime-local' : 'date';
  const timeOf = (limit: unknown): number => (limit instanceof Date ? +limit : NaN);
  const [min, max] = boundsOf(checks, timeOf, hasTime ? undefined : DAY).map((time) =>
    dateText(time, control),
  );
  return { control, attributes: { type: control, min, max, step: hasTime ? 'any' : undefined } };
}

export function fileInput({ checks }: Outline): Input {
  const types = checks.find(({ type }) => type === 'mime_type')?.requirement;
  return {
    control: 'file',
    attributes: { type: 'file', accept: (decoded(types) as string[] | undefined)?.join() },
  };
}

/** The check of a text that has a control of its own. */
export function formatOf({ checks, trimmedChecks, recasedChecks }: Outline): LooseNode | undefined {
  // An address keeps its signs in any case, where a date with a `T` does not.
  const addresses = recasedChecks.filter((check) => isAmong(check, ['email', 'rfc_email', 'url']));
  return [...checks, ...trimmedChecks, ...addresses].find(({ type }) => type in FORMAT_CONTROLS);
}

/** Text that is compared with ISO text of the same length is in the order of time. */
function isoInput(control: InputField['control'], checks: readonly LooseNode[]): Input {
  const length = { date: 10, time: 5, week: 8 }[control as string] ?? 16;
  const limit = (side: string): string | undefined =>
    checks
      .filter((check) => kindOf(check).limits?.[0] === side)
      .map(({ requirement }) => requirement as string)
      .find((text) => text?.length === length && /^[\d:TW-]+$/.test(text));
  return { control, attributes: { type: control, min: limit('min'), max: limit('max') } };
}

export function textInput(outline: Outline): Input {
  const { checks, trimmedChecks, notes } = outline;
  const format = formatOf(outline);
  const imported = (['date', 'uri'] as const).find((name) =>
    checks.some((check) => check.format === name),
  );
  const hinted = (['text', 'textarea', 'password', 'tel'] as const).find(
    (one) => one === notes.control,
  );
  const control =
    hinted ??
    FORMAT_CONTROLS[format?.type as NodeType] ??
    (imported === 'uri' ? 'url' : (imported ?? 'text'));
  const [minlength] = countsOf([...checks, ...trimmedChecks]);
  const [, maxlength] = countsOf(checks);
  // A line break counts once in a textarea, and is posted as two characters.
  if (control === 'textarea') return { control, attributes: { maxlength } };
  const isAddress = control === 'email' || control === 'url';
  if (!hinted && !isAddress && control !== 'text') return isoInput(control, checks);

  // A browser refuses a domain with a part of 64 characters, which `email` takes.
  const isBrowsersOwn = format && format.type !== 'email' && checks.includes(format);
  const isDigits = checks.some(({ type }) => type === 'digits');
  const patterns = checks.map(({ type, requirement }) => {
    const regex = type === 'regex' && decoded(requirement);
    return regex instanceof RegExp ? toHtmlPattern(regex) : undefined;
  });
  const rough = isDigits ? '\\d+' : control === 'email' ? '[^@]+@[^@]+' : undefined;
  return {
    control,
    attributes: {
      type: isAddress && !isBrowsersOwn ? 'text' : control,
      inputmode: isAddress ? control : isDigits ? 'numeric' : undefined,
      minlength,
      maxlength,
      pattern: patterns.find(Boolean) ?? rough,
    },
  };
}
