import { compile, toStandalone } from '../../src/compile/index.ts';
import { migrate, toCode, toJsonSchema, toModule, toValibot } from '../../src/index.ts';
import { diff, fingerprint, fold, mapNodes, walk } from '../../src/utils.ts';
import { documentOf } from './documents.ts';

/** Every function that takes a document, as `(document, options) => result`. */
export const readers = {
  migrate,
  toValibot,
  toCode,
  toModule,
  toJsonSchema,
  compile,
  toStandalone,
  fingerprint,
  diff: (document, options) => diff(document, documentOf({ type: 'string' }), options),
  walk: (document, options) => walk(document, () => undefined, options),
  mapNodes: (document, options) => mapNodes(document, (node) => node, options),
  fold: (document, options) => fold(document, () => 0, options),
};

/** The result of a call, or the `BeliktoError` that it throws. Any other error is passed on. */
export function attempt(action) {
  try {
    return { result: action() };
  } catch (error) {
    if (error?.name !== 'BeliktoError') throw error;
    return { error };
  }
}
