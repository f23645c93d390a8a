import { validateDocument } from '../../src/edit/validate-document.ts';

/** The document for a root node, and definitions by name. */
export function documentOf(node, definitions = undefined) {
  return {
    ...{ kind: 'schema', vendor: 'valibot', version: 1, format: 2 },
    ...(node && { node }),
    ...(definitions && {
      definitions: Object.entries(definitions).map(([name, schema]) => ({ name, schema })),
    }),
  };
}

export const ref = (name) => ({ type: 'ref', name });
export const lazyRef = (name) => ({ type: 'lazy', schema: ref(name) });
export const entry = (key) => ({ tagged: 'dictionary', key });

export function objectOf(entries, type = 'object') {
  return { type, entries: Object.entries(entries).map(([key, schema]) => ({ key, schema })) };
}

export function storedObject(members) {
  return {
    tagged: 'object',
    entries: Object.entries(members).map(([key, value]) => ({ key, value })),
  };
}

/** `levels` definitions, each of which uses the next one twice. */
export function doubling(levels, twice, leaf = { type: 'string' }) {
  const definitions = { [`D${levels}`]: leaf };
  for (let level = 0; level < levels; level++)
    definitions[`D${level}`] = twice(ref(`D${level + 1}`));
  return documentOf(ref('D0'), definitions);
}

export function isSound(document) {
  return !validateDocument(document).length;
}

/** Wraps something in itself a number of times. */
export function nest(levels, wrap, innermost = { type: 'string' }) {
  let value = innermost;
  for (let level = 0; level < levels; level++) value = wrap(value);
  return value;
}
