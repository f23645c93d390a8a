export const KEYS = ['a', 'a', 'a', 'b', 'b', 'b', 'c', 'k', 'length', 'size', 'constructor', '0'];
export const TEXTS = [
  '',
  'a',
  'b',
  'ab',
  'A',
  ' a',
  ' a ',
  '1',
  '12',
  'abc',
  'abcd',
  '𝒳',
  'é',
  '::1',
];
const NUMBERS = [0, -0, 1, 2, 3, 4, -1, 0.5, 1.5, 2.5, 2 ** 53, Number.POSITIVE_INFINITY];
const OTHERS = [true, false, null, undefined, Number.NaN, 1n, 2n, 3n, new Date(1), new Date(2)];

/** Makes a function that gives a random input for a document, which often fits it. */
export function createInputs({ pick, chance, some }) {
  function stray(depth = 1) {
    if (!depth || chance(0.7)) return pick(pick([TEXTS, NUMBERS, OTHERS]));
    return pick([
      () => some(3, () => stray(0)),
      () => Object.fromEntries(some(2, () => [pick(KEYS), stray(0)])),
      () => new Map(),
      () => new Set([1]),
    ])();
  }

  function inputFor(node, document, depth = 4) {
    if (!depth || chance(0.06)) return stray();
    const same = (next) => inputFor(next, document, depth);
    const part = (next) => (next ? inputFor(next, document, depth - 1) : stray());
    const { type } = node;
    if (type === 'ref')
      return same(document.definitions.find(({ name }) => name === node.name).schema);
    if (node.wrapped) return chance(0.3) ? pick([null, undefined]) : same(node.wrapped);
    if (node.schema) return same(node.schema);
    if (type === 'picklist') return pick(node.options);
    if (/intersect|all_of/.test(type) && chance(0.6))
      return Object.assign({}, ...node.options.map(same));
    if (node.options?.length) return same(pick(node.options));
    if (type === 'set') return new Set(some(3, () => part(node.value)));
    if (type === 'map') return new Map(some(3, () => [part(node.key), part(node.value)]));
    if (node.items || node.item) {
      const items = [
        ...(node.items ?? []).map(part),
        ...some(node.item ? 3 : 1, () => part(node.rest ?? node.item)),
      ];
      return chance(0.2) ? items.slice(0, -1) : items;
    }
    if (node.entries || type === 'record') {
      const declared = (node.entries ?? [])
        .filter(() => chance(0.8))
        .map(({ key, schema }) => [key, part(schema)]);
      return Object.fromEntries([
        ...some(chance(0.5) ? 2 : 0, () => [pick(KEYS), part(node.rest ?? node.value)]),
        ...declared,
      ]);
    }
    if (type === 'literal') return node.literal;
    return type === 'string'
      ? pick(TEXTS)
      : type === 'number'
        ? pick(NUMBERS)
        : chance(0.6)
          ? pick(OTHERS)
          : stray();
  }

  return (document) => inputFor(document.node, document);
}
