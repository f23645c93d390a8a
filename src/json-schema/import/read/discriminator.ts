import { append } from '../../../document/graph.ts';
import { isJsonObject } from '../../../runtime/parts.ts';
import type { Discriminator } from '../rules.ts';
import { type Place, splitReference } from './places.ts';
import type { Site } from './site.ts';

/** The names by which a mapping, or a value without one, may call the target of a reference. */
function namesOf(reference: string): string[] {
  const [address, fragment] = splitReference(reference);
  const last = (fragment || address).split('/').at(-1) as string;
  const name = fragment
    ? last.replaceAll('~1', '/').replaceAll('~0', '~')
    : last.replace(/(?:\.schema)?\.(?:json[c5]?|ya?ml)$/i, '');
  return [...new Set([name, last])];
}

function referenceIn(json: unknown): string[] {
  return isJsonObject(json) && typeof json.$ref === 'string' ? [json.$ref] : [];
}

/** The schemas with a discriminator that an option extends by `allOf`, the nearest first. */
function basesOf({ context }: Site, option: unknown): Place[] {
  const [start] = referenceIn(option).flatMap((reference) => context.referenceChain(reference));
  const ancestors = new Set(start && [start]);
  for (const place of ancestors) {
    const { allOf } = Object(place.json);
    for (const reference of [place.json, allOf].flat().flatMap(referenceIn)) {
      for (const target of context.referenceChain(reference, place)) ancestors.add(target);
    }
  }
  return [...ancestors].filter(({ json }) => isJsonObject(json) && json.discriminator);
}

/** Spring lists subclasses under `oneOf`, and leaves the discriminator on the class that they extend. */
function commonBase(site: Site, keyword: string): Place | undefined {
  const [first, ...others] = site.list(keyword) ?? [];
  if (!site.context.report.lenient || !others.length) return undefined;
  return basesOf(site, first).find((base) =>
    others.every((option) => basesOf(site, option).includes(base)),
  );
}

/** Reads OpenAPI's `discriminator` for the options under a keyword. */
export function readDiscriminator(site: Site, keyword: string): Discriminator | undefined {
  const base = site.json.discriminator ? undefined : commonBase(site, keyword);
  const hint = Object(base?.json ?? site.json).discriminator;
  if (!isJsonObject(hint) || typeof hint.propertyName !== 'string') return undefined;
  const mapping = Object.entries(isJsonObject(hint.mapping) ? hint.mapping : {});
  site.context.budget.spend(site.place, mapping.length);
  // A target is a name or a reference, and many references lead to one schema.
  const tagsByTarget = new Map<unknown, string[]>();
  const tagsByEnd = new Map<unknown, string[]>();
  for (const [tag, target] of mapping) {
    if (typeof target !== 'string') continue;
    const chain = site.context.referenceChain(target, base);
    append(tagsByTarget, chain[0] ?? target, tag);
    if (chain.length) append(tagsByEnd, chain.at(-1), tag);
  }
  const fallback = typeof hint.defaultMapping === 'string' ? hint.defaultMapping : undefined;
  const fallbackEnd = fallback && site.context.referenceChain(fallback, base).at(-1);
  const options = (site.list(keyword) ?? []).map((option) => {
    if (!isJsonObject(option) || typeof option.$ref !== 'string') return { mapped: [], names: [] };
    const names = namesOf(option.$ref);
    const chain = site.context.referenceChain(option.$ref);
    const direct = [chain[0], ...names].flatMap((target) => tagsByTarget.get(target) ?? []);
    const mapped = direct.length ? direct : (tagsByEnd.get(chain.at(-1)) ?? []);
    const isFallback = fallbackEnd
      ? fallbackEnd === chain.at(-1)
      : names.includes(fallback as string);
    // Spring leaves out the mapping also where the tags are not the names of the classes.
    return { mapped, names: base ? [] : names, isFallback };
  });
  return { key: hint.propertyName, options };
}
