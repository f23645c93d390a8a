import { coercionBuilders, createLoader, type Loader, rule } from 'belikto/loader';
import * as v from 'valibot';

/** All that a form may be made of. The public page carries these, and no more of Valibot. */
// biome-ignore format: a list
export const builders = {
  ...coercionBuilders, rule, pipe: v.pipe, object: v.object, array: v.array,
  optional: v.optional, string: v.string, number: v.number, boolean: v.boolean, picklist: v.picklist,
  file: v.file, title: v.title, description: v.description, metadata: v.metadata, trim: v.trim,
  toLowerCase: v.toLowerCase, nonEmpty: v.nonEmpty, length: v.length, minLength: v.minLength,
  maxLength: v.maxLength, email: v.email, url: v.url, digits: v.digits, isoDate: v.isoDate,
  isoTime: v.isoTime, startsWith: v.startsWith, endsWith: v.endsWith, includes: v.includes,
  integer: v.integer, value: v.value, minValue: v.minValue, maxValue: v.maxValue, gtValue: v.gtValue,
  ltValue: v.ltValue, multipleOf: v.multipleOf, maxSize: v.maxSize, mimeType: v.mimeType,
};

export const load: Loader = createLoader(builders);

/** What is wrong with an answer, in the form that the server sends. */
export interface Issue {
  path: unknown[];
  message: string;
}

export function issuesOf({ issues }: v.SafeParseResult<v.GenericSchema>): Issue[] {
  return (issues ?? []).map(({ path, message }) => ({
    path: path?.map(({ key }) => key) ?? [],
    message,
  }));
}
