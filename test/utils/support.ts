import * as v from 'valibot';
import { fromValibot } from '../../src/index.ts';
import { walk } from '../../src/utils.ts';

/** Makes any change to a document an error. */
export function frozen(value) {
  if (typeof value === 'object' && value) Object.values(value).forEach(frozen);
  return Object.freeze(value);
}

export function documentOf(node, rest = {}) {
  return frozen({ kind: 'schema', vendor: 'valibot', version: 1, format: 2, node, ...rest });
}

export function typesIn(document, options = {}) {
  const types = [];
  walk(document, (node) => types.push(node.type), options);
  return types;
}

const Comment = v.object({
  text: v.pipe(v.string(), v.nonEmpty()),
  replies: v.array(v.lazy(() => Comment)),
});

/** A root with a pipe, and a recursive definition. */
export const post = frozen(
  fromValibot(v.object({ title: v.pipe(v.string(), v.trim(), v.minLength(3)), top: Comment }), {
    definitions: { Comment },
  }),
);

/** Each definition uses the next one twice, so the root stands for 2^length strings. */
export function doubling(length) {
  const use = (index) => ({ type: 'ref', name: `D${index}` });
  const definitions = Array.from({ length }, (_, index) => ({
    name: `D${index}`,
    schema: { type: 'tuple', items: [use(index + 1), use(index + 1)] },
  }));
  definitions.push({ name: `D${length}`, schema: { type: 'string' } });
  return documentOf(use(0), { definitions });
}
