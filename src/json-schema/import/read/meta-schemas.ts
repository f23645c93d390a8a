import { describe } from '../../../document/errors.ts';
import { isJsonObject } from '../../../runtime/parts.ts';
import {
  type Dialect,
  type Draft,
  dialectOf,
  dialectWith,
  draftOf,
  vocabulariesOf,
} from '../../dialects.ts';
import { errorAt } from '../position.ts';
import { META_SCHEMA_TEXTS } from './meta-schema-texts.ts';
import type { Place } from './places.ts';

/** The meta-schema of a draft or a vocabulary. They are cited with either scheme. */
export function standardMetaSchema(address: string): unknown {
  const text =
    isStandardMetaSchema(address) && META_SCHEMA_TEXTS[address.replace(/^https?:\/\/|#$/g, '')];
  return text ? JSON.parse(text) : undefined;
}

/** Whether an address is that of a draft's meta-schema, or of one of its vocabularies. */
export function isStandardMetaSchema(address: string): boolean {
  return /^https?:\/\/json-schema\.org\/draft[-/]/.test(address);
}

/** The vocabularies of a draft that a meta-schema's `$vocabulary` lists. */
function listedVocabularies(place: Place, draft: Draft, listed: Record<string, unknown>): string[] {
  return Object.entries(listed).flatMap(([address, required]) => {
    const name = /^https:\/\/json-schema\.org\/draft\/[\d-]+\/vocab\/(.+)$/.exec(address)?.[1];
    if (name && vocabulariesOf(draft).includes(name)) return [name];
    // OpenAPI's own keywords are annotations.
    if (required !== true || address.startsWith('https://spec.openapis.org/')) return [];
    const reason = `the meta-schema requires the unknown vocabulary ${address}. Make it optional, and handle its keywords with the preprocess option.`;
    throw errorAt(place, ['$schema'], reason, 'not_convertible');
  });
}

/** The dialect that a schema's `$schema` names. `find` looks up a meta-schema of the user's own. */
export function declaredDialect(
  place: Place,
  find: (address: string) => unknown,
  fallback: Draft | undefined,
): Dialect | undefined {
  const declared = isJsonObject(place.json) ? place.json.$schema : undefined;
  if (declared === undefined) return undefined;
  if (typeof declared !== 'string') {
    throw errorAt(place, ['$schema'], `is ${describe(declared)}. Make it an address.`);
  }
  // This address means "the latest draft", so it says nothing.
  if (/^https?:\/\/json-schema\.org\/schema#?$/.test(declared)) return undefined;

  let draft: Draft | undefined;
  let vocabulary: unknown;
  const chain = new Set([declared]);
  for (const address of chain) {
    draft = draftOf(address);
    const meta = draft ? undefined : find(address);
    if (!isJsonObject(meta)) break;
    vocabulary ??= meta.$vocabulary;
    if (typeof meta.$schema === 'string') chain.add(meta.$schema);
  }
  draft ??= fallback;
  if (!draft) {
    const reason = `${describe(declared)} is not a known draft. Pass that meta-schema in the schemas option, or name its draft with the draft option.`;
    throw errorAt(place, ['$schema'], reason, 'unresolved_reference');
  }
  return isJsonObject(vocabulary)
    ? dialectWith(draft, listedVocabularies(place, draft, vocabulary))
    : dialectOf(draft);
}
