import { entriesOf } from '../../analysis/entries.ts';
import { Inputs } from '../../analysis/inputs.ts';
import { restOf, schemasOfKey } from '../../analysis/parts.ts';
import { PartialDecoder } from '../../analysis/prober.ts';
import type { SerializedSchema } from '../../document/envelope.ts';
import { type CheckedDocument, pickUnit, readDocument } from '../../document/read.ts';
import { decodeText, encodeText } from '../../document/values.ts';
import { coerceWith } from '../../edit/coerce/index.ts';
import { isPlainObject } from '../../runtime/coerce-json.ts';
import type { Dataset } from '../../runtime/parts.ts';
import type { LooseNode } from '../../types/nodes.ts';
import { kindOf } from '../../types/table.ts';
import type { StoredText } from '../../types/values.ts';
import type { LiveItem } from '../../valibot/live.ts';
import type { Settings } from './options.ts';
import { sourceOfDocument } from './source.ts';

/** A copy of a schema that changes its input first. */
function reading(schema: LiveItem, read: (input: unknown) => unknown): LiveItem {
  const run = (dataset: object, config: object): unknown =>
    schema['~run']?.({ ...dataset, value: read((dataset as Dataset).value) }, config);
  return { ...schema, '~run': run };
}

/** Builds schemas that take `null` where the settings make it stand for nothing. */
class NullReader extends PartialDecoder {
  readonly #inputs: Inputs;
  readonly #settings: Settings;

  constructor(checked: CheckedDocument, entries: ReadonlyMap<string, unknown>, settings: Settings) {
    super(checked, entries);
    this.#inputs = new Inputs(checked.definitions);
    this.#settings = settings;
  }

  protected override build(node: LooseNode): LiveItem {
    const schema = super.build(node);
    const { gives, category, family } = kindOf(node);
    if (category !== 'schema') return schema;
    if (gives === 'undefined' && this.#settings.undefinedStrategy === 'null') {
      return reading(schema, (input) => input ?? undefined);
    }
    const hasKeys = gives === 'object' || family === 'intersection';
    const keepsNull = hasKeys && this.#settings.profile && this.#nullKeeper(node);
    if (!keepsNull) return schema;
    const isKept = ([key, value]: [string, unknown]): boolean => value !== null || keepsNull(key);
    return reading(schema, (input) =>
      isPlainObject(input) && !Object.entries(input).every(isKept)
        ? Object.fromEntries(Object.entries(input).filter(isKept))
        : input,
    );
  }

  /** Tells of a key whether `null` is a value there. Otherwise it stands for a missing key. */
  #nullKeeper(node: LooseNode): (key: string) => boolean {
    const takesNull = (part: LooseNode): boolean => this.#inputs.types(part)?.has('null') ?? true;
    if (node.type === 'variant') {
      // It looks at its tag before any option does.
      const tag = node.key as StoredText;
      const isValue = schemasOfKey(this.#inputs.seeing([node]), tag).some(takesNull);
      return (key) => isValue || key !== decodeText(tag);
    }
    if (kindOf(node).family === 'intersection') {
      // An option that lets other keys through must not hand on a `null` that another one drops.
      const options = (node.options as LooseNode[]).map((option) => this.#inputs.seeing([option]));
      const declared = (seen: LooseNode[], key: string): LooseNode[] =>
        schemasOfKey(seen, encodeText(key));
      return (key) =>
        options.every((seen) => !declared(seen, key).length || declared(seen, key).some(takesNull));
    }
    const object = (node.schema ?? node) as LooseNode;
    const keeps = new Map(
      entriesOf(object).map(({ key, schema }) => [decodeText(key), takesNull(schema)]),
    );
    const rest = restOf(object);
    return (key) => keeps.get(key) ?? (!!rest && takesNull(rest));
  }
}

/** A document's schema, made to take the JSON that its JSON Schema describes. */
export function buildAsAdvertised(document: SerializedSchema, settings: Settings): LiveItem {
  // What the dictionary holds whole is described too, so it has to be read too.
  const { checked, decoder } = sourceOfDocument(document, settings);
  // The document has passed its own limits, and coercing makes it larger.
  const limits = { depth: checked.limits.depth * 3, nodes: Infinity, size: Infinity };
  const datesAreNumbers = settings.dateStrategy === 'integer';
  const sent = coerceWith(checked.document, { from: 'json', datesAreNumbers, limits });
  const coerced = readDocument(sent, { limits });
  const reader = new NullReader(coerced, decoder.entries, settings);
  return reader.node(pickUnit(coerced, settings.definition).schema);
}
