import { NUMBER, STRING } from '../../import/json-types.ts';
import type { Rule, Subschema } from '../../import/rules.ts';
import { classify } from './contents.ts';

const INT32: readonly Rule[] = [
  { kind: 'action', on: NUMBER, action: { type: 'min_value', requirement: -(2 ** 31) } },
  { kind: 'action', on: NUMBER, action: { type: 'max_value', requirement: 2 ** 31 - 1 } },
];

/** 3.0 says `format: binary`. Later versions name a media type, and no encoding. */
export function isBinary({ notes = {} }: Subschema): boolean {
  const { format, contentMediaType: type, contentEncoding } = notes;
  if (format === 'binary') return true;
  return typeof type === 'string' && !contentEncoding && classify(type).kind === 'other';
}

/** Gives a schema the rules of OpenAPI's own formats. `mayBeText`: it is used where no file can be. */
export function applyFormats(schema: Subschema, mayBeText: boolean, checksRanges: boolean): void {
  const { rules, notes } = schema;
  if (rules.some(({ kind }) => kind === 'override' || kind === 'enum')) return;
  if (notes?.format === 'int32' && checksRanges) schema.rules = [...rules, ...INT32];
  if (!isBinary(schema)) return;
  const isTyped = rules.some(({ kind }) => kind !== 'action');
  const type: Rule[] = isTyped ? [] : [{ kind: 'type', types: STRING }];
  schema.rules = [...type, ...rules, { kind: 'binary', mayBeText }];
}
