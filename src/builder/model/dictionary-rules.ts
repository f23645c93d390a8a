import * as v from 'valibot';
import { listOf } from '../../analysis/draft.ts';
import { toWords } from '../../codegen/words.ts';
import { createDocument } from '../../document/envelope.ts';
import { type Factory, isFactory } from '../../document/factory.ts';
import { fromStoredValue, toStoredValue } from '../../edit/values.ts';
import { getSchemaInfo } from '../../introspect/live/info.ts';
import { createSample } from '../../introspect/sample/index.ts';
import type { LooseNode, SchemaNode } from '../../types/nodes.ts';
import type { StoredValue } from '../../types/values.ts';
import { fromValibot } from '../../valibot/from-valibot.ts';
import { fieldTypeOf } from './field-types.ts';
import { noteOf, partsOf } from './nodes.ts';
import type { Typed } from './values.ts';

type Entries = ReadonlyMap<string, unknown>;

/** One argument of a factory. */
export interface Parameter extends Typed {
  readonly label: string;
  readonly schema: LooseNode;
}

/** Code of the host's may throw. What does is not offered. */
function attempt<TResult>(make: () => TResult): TResult | undefined {
  try {
    return make();
  } catch {
    return undefined;
  }
}

export function titleOf(key: string, dictionary: Entries): string {
  const entry = dictionary.get(key);
  return (isFactory(entry) && getSchemaInfo(entry.argumentsSchema).title) || toWords(key);
}

export function parametersOf(entry: unknown, dictionary: Entries): Parameter[] {
  if (!isFactory(entry)) return [];
  const stored = attempt(() => fromValibot(entry.argumentsSchema, { dictionary }).node);
  return listOf((stored as LooseNode | undefined)?.items as LooseNode[]).map((schema, index) => {
    const parts = partsOf(schema);
    const label = noteOf(parts, 'title') || `Value ${index + 1}`;
    return { schema, parts, type: fieldTypeOf(parts), label };
  });
}

/** What a factory makes of a sample of its arguments. */
function sampleOf(factory: Factory, dictionary: Entries): unknown {
  const values = createSample(fromValibot(factory.argumentsSchema, { dictionary }), { dictionary });
  return (factory as (...args: unknown[]) => unknown)(...(values as unknown[]));
}

/** The stored arguments that a new use of an entry starts with. Nothing unless it is a factory. */
export function firstArguments(entry: unknown, dictionary: Entries): StoredValue[] | undefined {
  if (!isFactory(entry)) return undefined;
  const document = attempt(() => fromValibot(entry.argumentsSchema, { dictionary }));
  const values = document && attempt(() => createSample(document, { dictionary }));
  return (attempt(() => toStoredValue(values, { dictionary })) ?? []) as StoredValue[];
}

/** What is wrong with the arguments of a call, in the words of their schema. */
export function argumentsProblem(
  entry: unknown,
  stored: unknown[],
  dictionary: Entries,
): string | undefined {
  if (!isFactory(entry)) return undefined;
  const values = attempt(() => fromStoredValue(stored as StoredValue, { dictionary }));
  return v.safeParse(entry.argumentsSchema, values).issues?.[0].message;
}

/**
 * A new node for each validation that the dictionary holds or makes. An action does not say what
 * data it takes, so each is tried on a value of the field, and left out if it throws.
 */
export function dictionaryRulesFor(
  { parts, type }: Typed,
  dictionary: Entries,
): Map<string, LooseNode> {
  const { pipe: _pipe, pipeAsync: _pipeAsync, ...bare } = parts.base.node;
  const value = attempt(() => createSample(createDocument({ node: bare as SchemaNode })));
  const rules = new Map<string, LooseNode>();
  // The admin has listed every value that these can have.
  if (type.holds === 'choice' || type.holds === 'boolean') return rules;
  for (const [key, entry] of dictionary) {
    const node = attempt(() => {
      const action = (
        isFactory(entry) ? sampleOf(entry, dictionary) : entry
      ) as v.GenericValidation;
      if (action.kind !== 'validation' || action.async) return undefined;
      const schema = v.pipe(v.any(), action);
      v.is(schema, value);
      return fromValibot(schema, { dictionary }).node?.pipe?.[0];
    });
    if (node) rules.set(key, node as LooseNode);
  }
  return rules;
}
