/**
 * The formats that Valibot lacks or checks by another grammar, each with the name of its test.
 * They stand apart from the tests, so that a bundle can know the names and leave out the code.
 */
export const FORMAT_TEST_NAMES = {
  date: 'isDate',
  time: 'isTime',
  'date-time': 'isDateTime',
  duration: 'isDuration',
  regex: 'isRegex',
  uri: 'isUri',
  uuid: 'isUuid',
  ipv6: 'isIpv6',
} as const;

export type FormatName = keyof typeof FORMAT_TEST_NAMES;

export type FormatTestName = (typeof FORMAT_TEST_NAMES)[FormatName];
