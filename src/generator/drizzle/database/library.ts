import * as v from 'valibot';
import { backports } from '../../../runtime/backports.ts';
import type { AnySchema } from '../../../valibot/live.ts';

/** A schema of any type, as columns are put together at run time. */
export type Schema = AnySchema & v.GenericSchema;

/** A validation, on whatever type its pipe has. */
export type Action = object;

export function pipe(schema: Schema, ...actions: readonly Action[]): Schema {
  return actions.length ? (v.pipe(schema, ...(actions as [never])) as Schema) : schema;
}

/** Valibot's bound on code points, or belikto's stand-in where Valibot is too old to have it. */
export function codePoints(bound: 'min' | 'max', count: number, message: string): Action {
  const name = `${bound}CodePoints`;
  return (Reflect.get(v, name) ?? backports[name])(count, message);
}

/** The schemas that columns share. An output declares each once, under its name. */
export class Library {
  readonly #names: Map<unknown, string>;
  readonly #schemas = new Map<string, Schema>();

  constructor(names: Map<unknown, string>) {
    this.#names = names;
  }

  /** One name stands for one schema within a dialect. */
  shared(dialect: string, name: string, make: () => Schema): Schema {
    const key = `${dialect} ${name}`;
    const schema = this.#schemas.get(key) ?? this.named(name, make());
    this.#schemas.set(key, schema);
    return schema;
  }

  named(name: string, schema: Schema): Schema {
    this.#names.set(schema, name);
    return schema;
  }
}
