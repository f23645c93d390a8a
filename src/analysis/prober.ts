import * as v from 'valibot';
import { BeliktoError, describe } from '../document/errors.ts';
import type { CheckedDocument } from '../document/read.ts';
import type { LooseNode } from '../types/nodes.ts';
import { categoryOf } from '../types/pipes.ts';
import { kindOf } from '../types/table.ts';
import type { EntryUse } from '../types/values.ts';
import { allBuilders } from '../valibot/builders.ts';
import { Decoder } from '../valibot/decode.ts';
import type { LiveItem } from '../valibot/live.ts';
import { unitsOf } from './recursion.ts';

/** How many definitions one probe may enter. Reused unions could otherwise take for ever. */
const PROBE_STEPS = 10_000;

/** Serves as a callback, a regex, a schema or an action, and throws when it is run. */
function standIn(key: string): (input: unknown) => never {
  const run = (_input: unknown): never => {
    const reason = `${describe(key)} is not in it, so it cannot be run. Add it.`;
    throw new BeliktoError('missing_dictionary_keys', ['dictionary'], reason);
  };
  return Object.assign(run, { test: run, '~run': run });
}

/** Builds any node of a document, with stand-ins for what the dictionary lacks. */
export class PartialDecoder extends Decoder {
  /** The dictionary, with the stand-ins. */
  readonly entries: ReadonlyMap<string, unknown>;
  readonly #checked: CheckedDocument;
  readonly #dictionary: ReadonlyMap<string, unknown>;
  readonly #items = new WeakMap<LooseNode, LiveItem>();
  #hasDefinitions = false;

  constructor(checked: CheckedDocument, dictionary: ReadonlyMap<string, unknown>) {
    const keys = unitsOf(checked).flatMap((unit) => unit.keys);
    const entries = new Map([...keys.map((key) => [key, standIn(key)] as const), ...dictionary]);
    super(checked, entries, allBuilders);
    this.entries = entries;
    this.#checked = checked;
    this.#dictionary = dictionary;
  }

  override node(node: LooseNode): LiveItem {
    if (node.type === 'ref') this.#buildDefinitions();
    const item = this.#items.get(node) ?? this.#missingItem(node) ?? this.build(node);
    this.#items.set(node, item);
    return item;
  }

  protected override entry(use: EntryUse): unknown {
    return this.#dictionary.has(use.key) ? super.entry(use) : this.entries.get(use.key);
  }

  protected build(node: LooseNode): LiveItem {
    return super.node(node);
  }

  protected buildDefinition(node: LooseNode): LiveItem {
    return this.node(node);
  }

  #buildDefinitions(): void {
    if (this.#hasDefinitions) return;
    this.#hasDefinitions = true;
    for (const { name, schema } of this.#checked.definitions.values()) {
      this.built.set(name, this.buildDefinition(schema));
    }
  }

  /** A stand-in for a whole schema or action. */
  #missingItem(node: LooseNode): LiveItem | undefined {
    const isWhole = node.type === 'dictionary' || kindOf(node).raw;
    const { key } = (node.action ?? node) as { key: string };
    if (!isWhole || this.#dictionary.has(key)) return undefined;
    const kind = categoryOf(node);
    return { kind, type: node.type, async: !!node.async, expects: 'unknown', '~run': standIn(key) };
  }
}

/** Runs parts of a document on the values that it holds itself, and never a user's callback. */
export class Prober extends PartialDecoder {
  #steps = 0;

  constructor(checked: CheckedDocument) {
    super(checked, new Map());
  }

  /** Whether a schema takes a value, unless that depends on the dictionary. */
  accepts(node: LooseNode, value: unknown): boolean | undefined {
    this.#steps = 0;
    let schema: LiveItem | undefined;
    try {
      schema = this.node(node);
      return v.is(schema as unknown as v.GenericSchema, value);
    } catch (error) {
      // An action that throws on a value, as `minLength` does on `undefined`, does not take it.
      return schema && error instanceof TypeError ? false : undefined;
    }
  }

  /** Whether a check passes a value. Nothing if it throws on that, or depends on the dictionary. */
  passes(action: LooseNode, value: unknown): boolean | undefined {
    try {
      return v.is(
        this.node({ type: 'unknown', pipe: [action] }) as unknown as v.GenericSchema,
        value,
      );
    } catch {
      return undefined;
    }
  }

  /** Without callbacks nothing is asynchronous, and messages have no say in a verdict. */
  protected override build({ async, pipeAsync, message, ...node }: LooseNode): LiveItem {
    return super.build(node as LooseNode);
  }

  protected override buildDefinition(node: LooseNode): LiveItem {
    const schema = this.node(node);
    const run = (dataset: object, config: object): unknown => {
      if (++this.#steps > PROBE_STEPS) throw new RangeError('The probe takes too long.');
      return schema['~run']?.(dataset, config);
    };
    return { ...schema, '~run': run };
  }
}
