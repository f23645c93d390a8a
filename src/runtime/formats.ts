import type * as v from 'valibot';
import type { FormatTestName } from './format-names.ts';
import { addIssue, defineAction, kind, type Message } from './parts.ts';

/** Whether a text is an RFC 3339 date that the calendar has. */
export function isDate(text: string): boolean {
  return /^\d{4}-\d\d-\d\d$/.test(text) && !!new Date(text).toJSON()?.startsWith(text);
}

/** Whether a text is an RFC 3339 time with an offset. A leap second must end a day in UTC. */
export function isTime(text: string): boolean {
  const match =
    /^([01]\d|2[0-3]):([0-5]\d):([0-5]\d|60)(?:\.\d+)?(?:z|([+-])([01]\d|2[0-3]):([0-5]\d))$/i.exec(
      text,
    );
  if (match?.[3] !== '60') return !!match;
  const [, hour, minute, , sign, offsetHour = 0, offsetMinute = 0] = match;
  const offset = (Number(offsetHour) * 60 + Number(offsetMinute)) * (sign === '-' ? -1 : 1);
  return (Number(hour) * 60 + Number(minute) - offset + 1) % 1440 === 0;
}

/** Whether a text is an RFC 3339 timestamp. */
export function isDateTime(text: string): boolean {
  return /^.{10}t/i.test(text) && isDate(text.slice(0, 10)) && isTime(text.slice(11));
}

/** Whether a text is an RFC 3339 duration. */
export function isDuration(text: string): boolean {
  return /^P(?:\d+W|(?!$)(?:\d+Y(?:\d+M(?:\d+D)?)?|\d+M(?:\d+D)?|\d+D)?(?:T(?:\d+H(?:\d+M(?:\d+S)?)?|\d+M(?:\d+S)?|\d+S))?)$/.test(
    text,
  );
}

/** Whether a text is a regular expression in Unicode mode. */
export function isRegex(text: string): boolean {
  try {
    return !!new RegExp(text, 'u');
  } catch {
    return false;
  }
}

/** Whether a text is a UUID, of any version and variant. */
export function isUuid(text: string): boolean {
  return /^[\da-f]{8}(?:-[\da-f]{4}){3}-[\da-f]{12}$/i.test(text);
}

/** Whether a text is an IPv6 address: eight groups, or fewer around one `::`. */
export function isIpv6(text: string): boolean {
  // An IPv4 address may stand for the last two groups.
  const halves = text
    .replace(/:(?:(?:25[0-5]|(?:2[0-4]|1\d|[1-9])?\d)(?:\.(?!$)|$)){4}$/, ':0:0')
    .split('::');
  const groups = halves.flatMap((half) => (half ? half.split(':') : []));
  const fits = halves.length === 2 ? groups.length < 8 : halves.length === 1 && groups.length === 8;
  return fits && groups.every((group) => /^[\da-f]{1,4}$/i.test(group));
}

/** Whether a text is an RFC 3986 URI. `new URL` would mend spaces and stray characters. */
export function isUri(text: string): boolean {
  const match =
    /^[a-z][a-z\d+.-]*:(?:\/\/(?:[^/?#@[\]]*@)?(?:\[(?:v[\da-f]+\.[^/?#@%[\]]+|([^\]]*))\]|[^/?#@:[\]]*)(?::\d*)?(?![^/?#])|(?!\/\/))[^#[\]]*(?:#[^#[\]]*)?$/i.exec(
      text,
    );
  if (!match || /[^\w.~!$&'()*+,;=:@/?#[\]%-]|%(?![\da-f]{2})/i.test(text)) return false;
  return match[1] === undefined || isIpv6(match[1]);
}

/** A string must have a format of JSON Schema, which `test` checks. */
export function stringFormat<TInput extends string>(
  format: string,
  test: (text: string) => boolean,
  message?: Message,
): v.GenericValidation<TInput> {
  return defineAction(
    kind('string_format', stringFormat, { format, message }),
    (input, dataset, config, self) => {
      if (!test(input)) addIssue(self, format, dataset, config);
    },
  );
}

/** The tests of the formats by name. Printed code carries only those that it uses. */
export const formatTests: Readonly<Record<FormatTestName, (text: string) => boolean>> = {
  isDate,
  isTime,
  isDateTime,
  isDuration,
  isRegex,
  isUri,
  isUuid,
  isIpv6,
};
