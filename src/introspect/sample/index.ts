import { readDictionary } from '../../document/dictionary.ts';
import type { SerializedSchema } from '../../document/envelope.ts';
import { withinStack } from '../../document/limits.ts';
import { pickUnit, readDocument } from '../../document/read.ts';
import type { SchemaNode } from '../../types/nodes.ts';
import { allBuilders } from '../../valibot/builders.ts';
import { Decoder } from '../../valibot/decode.ts';
import type { ToValibotOptions } from '../../valibot/load.ts';
import { Sampler } from './sampler.ts';

/**
 * Makes an input for a document, the same on every run: its examples and defaults, and
 * otherwise plain values that fit its formats and bounds. Each value is tried on its schema, so
 * synchronous callbacks run. Where nothing tried passes, such as for an unusual pattern, the first
 * try stays, so parse the sample before you rely on it.
 *
 * @example
 * createSample(fromValibot(v.object({ to: v.pipe(v.string(), v.email()) })));
 * // { to: 'name@example.com' }
 */
export function createSample(document: SerializedSchema, options?: ToValibotOptions): unknown {
  const checked = readDocument(document, options);
  const unit = pickUnit(checked, options?.definition);
  const dictionary = readDictionary(options?.dictionary);
  const within = options?.definition === undefined ? [] : [options.definition];
  return withinStack(() => {
    const decoder = new Decoder(checked, dictionary, allBuilders);
    decoder.unit(unit);
    const sampler = new Sampler(checked, decoder);
    return sampler.sample(unit.schema as SchemaNode, { within, depth: 0, serial: 0 })?.value;
  });
}
