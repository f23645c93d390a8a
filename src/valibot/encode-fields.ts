import { encodeValue, type ValueEncoder } from '../document/encode-value.ts';
import { BeliktoError, describe } from '../document/errors.ts';
import { encodeNumber, encodeText } from '../document/values.ts';
import type { Field, KeyedField, RecordField, ValueField } from '../types/fields.ts';
import type { LooseNode } from '../types/nodes.ts';
import { argumentOf } from './inspect.ts';
import type { BuilderCall } from './live.ts';

type Members = Record<string, unknown>;

/** What encoding arguments needs from the encoder of schemas. */
export interface FieldEncoder extends ValueEncoder {
  /** The nearest entry key, which names a reused schema. */
  hint: string;
  /** The call whose arguments are being encoded. */
  holder: BuilderCall | undefined;
  schema(schema: unknown): LooseNode;
  action(action: unknown): LooseNode;
}

function refuse(encoder: FieldEncoder, expected: string, argument: unknown): never {
  const reason = `expected ${expected}, got ${describe(argument)}. Correct the argument.`;
  throw new BeliktoError('invalid_schema', encoder.path, reason);
}

function encodeValueField(encoder: FieldEncoder, field: ValueField, argument: unknown): unknown {
  const { accepts, choices } = field;
  if (choices && !choices.includes(argument as string)) {
    refuse(encoder, `one of ${choices.join(', ')}`, argument);
  }
  // Nearly every argument is one of these two.
  if (typeof argument === 'number' && accepts.includes('number')) return encodeNumber(argument);
  if (typeof argument === 'string' && accepts.includes('string')) return encodeText(argument);
  if (!field.expression) return encodeValue(argument, accepts, encoder);
  // A rule is all data, so a pattern in it is stored even if the dictionary also has it.
  return encodeValue(argument, accepts, {
    path: encoder.path,
    keyOf: () => undefined,
    notData: (value) => refuse(encoder, 'a plain value', value),
  });
}

function encodeRecord(encoder: FieldEncoder, { fields }: RecordField, argument: Members): Members {
  const unknown = Object.keys(argument).find((name) => !Object.hasOwn(fields, name));
  if (unknown !== undefined) refuse(encoder, `only ${Object.keys(fields).join(', ')}`, unknown);
  const record: Members = {};
  for (const [name, field] of Object.entries(fields)) {
    const keepsUndefined = field.type === 'value' && field.accepts.includes('undefined');
    if (argument[name] !== undefined || !field.optional || (keepsUndefined && name in argument)) {
      record[name] = encodeField(encoder, name, field, argument[name]);
    }
  }
  return record;
}

function readEntry(encoder: FieldEncoder, entries: Members, key: string): unknown {
  try {
    return entries[key];
  } catch (error) {
    // The stack may just as well run out here as anywhere else.
    if (error instanceof RangeError) throw error;
    const reason = `its getter throws (${error}). Encode the schema once what it refers to exists.`;
    throw new BeliktoError('invalid_schema', [...encoder.path, key], reason);
  }
}

function encodeKeyed(
  encoder: FieldEncoder,
  { name, item }: KeyedField,
  argument: Members,
): Members[] {
  const entries: Members[] = [];
  const { hint } = encoder;
  // Valibot reads entries with `for…in` too, inherited ones included.
  for (const key in argument) {
    encoder.hint = key;
    const stored = encodeField(encoder, key, item, readEntry(encoder, argument, key));
    const text = encodeText(key);
    // A computed key is slow, and nearly every entry is a schema.
    entries.push(name === 'schema' ? { key: text, schema: stored } : { key: text, [name]: stored });
  }
  encoder.hint = hint;
  return entries;
}

/** The stored form of an argument. `step` is its place in the live schema. */
function encodeField(
  encoder: FieldEncoder,
  step: string | number,
  field: Field,
  argument: unknown,
): unknown {
  let stored: unknown;
  encoder.path.push(step);
  if (field.type === 'schema') {
    stored = encoder.schema(argument);
  } else if (field.type === 'value') {
    stored = encodeValueField(encoder, field, argument);
  } else if (field.type === 'action') {
    stored = encoder.action(argument);
  } else if (field.type === 'list') {
    if (!Array.isArray(argument)) refuse(encoder, 'an array', argument);
    const items: unknown[] = [];
    for (const item of argument) items.push(encodeField(encoder, items.length, field.item, item));
    stored = items;
  } else if (typeof argument !== 'object' || !argument) {
    refuse(encoder, 'an object', argument);
  } else if (field.type === 'record') {
    stored = encodeRecord(encoder, field, argument as Members);
  } else {
    stored = encodeKeyed(encoder, field, argument as Members);
  }
  encoder.path.pop();
  return stored;
}

/** Stores the arguments of a call as the fields of its node. */
export function encodeArguments(encoder: FieldEncoder, node: LooseNode, call: BuilderCall): void {
  // Destructuring a pair costs an iterator, which shows in this loop.
  for (const arg of call.kind.args) {
    const name = arg[0];
    const field = arg[1];
    const argument = argumentOf(call, name);
    if (argument === undefined && field.optional) continue;
    encoder.holder = call;
    node[name] = encodeField(encoder, name, field, argument);
  }
}
