import * as v from 'valibot';

/**
 * A model is a schema with a maker of values, most of which pass it. Each value comes as
 * `{ own, json, form }`: as the schema takes it, as JSON holds it, and as a form's `[suffix, text]`.
 * They are written here from the manual, and without belikto.
 */
export function createModels({ pick, below, chance, some }, isForm) {
  const scalar = (own, json = own, text = `${json}`) => ({ own, json, form: [['', text]] });
  const under = (step, { form }) => form.map(([suffix, text]) => [step + suffix, text]);
  const step = (key) => pick([`.${key}`, `[${key}]`]);
  const checked = (schema, ...actions) => (chance(0.5) ? v.pipe(schema, pick(actions)) : schema);
  const listed = (values) => () => {
    const own = pick(values);
    return scalar(own, typeof own === 'bigint' ? `${own}` : own);
  };
  const dates = () => {
    const date = new Date(below(20) * 86_400_000 + pick([0, 1234]));
    return scalar(date, date.toJSON());
  };

  // No two of these are sent alike, so a union of them has one reading.
  const leaves = [
    () => [
      checked(v.string('text'), v.minLength(2, 'short'), v.toUpperCase()),
      listed(['a', 'b c']),
    ],
    () => [checked(v.date('date'), v.minValue(new Date(3e8), 'early')), dates],
    () => [checked(v.bigint('big'), v.maxValue(2n ** 70n, 'huge')), listed([-5n, 2n ** 71n, 7n])],
    () => [checked(v.number('number'), v.minValue(0, 'low')), listed([-1.5, 2.5, 1e-7])],
    () => [v.boolean(), listed([true, false])],
    () => [v.picklist([0.5, 'x'], 'option'), listed([0.5, 'x'])],
  ];

  const record = (pairs, own = Object.fromEntries) => ({
    own: own(pairs.map(([key, value]) => [key, value.own])),
    json: Object.fromEntries(pairs.map(([key, value]) => [key, value.json])),
    form: pairs.flatMap(([key, value]) => under(step(key), value)),
  });
  const list = (items, own = (values) => values) => ({
    own: own(items.map((item) => item.own)),
    json: items.map((item) => item.json),
    form: items.flatMap((item, index) => under(step(index), item)),
  });

  function object(depth, keys, fixed = {}) {
    const fields = keys.map((key) => {
      const [schema, make] = model(depth - 1);
      // A form has no way to leave out a checkbox.
      const isOptional = chance(0.3) && !(isForm && schema.type === 'boolean');
      return { key, make, isOptional, schema: isOptional ? v.optional(schema) : schema };
    });
    const tags = Object.entries(fixed);
    const entries = [
      ...tags.map(([key, tag]) => [key, v.literal(tag)]),
      ...fields.map(({ key, schema }) => [key, schema]),
    ];
    const make = () =>
      record([
        ...tags.map(([key, tag]) => [key, listed([tag])()]),
        ...fields
          .filter(({ isOptional }, index) => !index || !isOptional || chance(0.5))
          .map((field) => [field.key, field.make()]),
      ]);
    return [pick([v.object, v.looseObject])(Object.fromEntries(entries)), make];
  }

  const made = [];
  const containers = [
    (depth) => object(depth, ['a', 'b']),
    (depth) => {
      const [schema, make] = model(depth - 1);
      return [checked(v.array(schema), v.maxLength(2, 'long')), () => list(some(3, make, 1))];
    },
    (depth) => {
      const [schema, make] = model(depth - 1);
      return pick([
        [v.set(schema), () => list([make()], (items) => new Set(items))],
        [v.record(v.string(), schema), () => record([['k', make()]])],
        [v.map(v.string(), schema), () => record([['k', make()]], (pairs) => new Map(pairs))],
        [v.lazy(() => schema), make],
        [v.message(schema, 'outer'), make],
      ]);
    },
    (depth) => {
      const items = some(2, () => model(depth - 1), 1);
      return [
        v.tuple(items.map(([schema]) => schema)),
        () => list(items.map(([, make]) => make())),
      ];
    },
    () => {
      const options = [leaves[1](), pick([leaves[2], leaves[3]])()];
      return [v.union(options.map(([schema]) => schema)), () => pick(options)[1]()];
    },
    (depth) => {
      const tags = pick([
        [1, 2],
        [1n, 'b'],
        [true, false],
      ]);
      const options = tags.map((tag) => object(depth, ['a'], { tag }));
      const schemas = options.map(([schema]) => schema);
      return [pick([v.variant('tag', schemas), v.union(schemas)]), () => pick(options)[1]()];
    },
    () => {
      const sides = [object(1, ['a']), object(1, ['b'])];
      const make = () => {
        const [one, other] = sides.map((side) => side[1]());
        const both = (part) => ({ ...one[part], ...other[part] });
        return { own: both('own'), json: both('json'), form: [...one.form, ...other.form] };
      };
      return [v.intersect(sides.map(([schema]) => schema)), make];
    },
  ];

  function model(depth) {
    if (depth > 0 && made.length && chance(0.15)) return pick(made);
    const one = depth > 0 && chance(0.8) ? pick(containers)(depth) : pick(leaves)();
    made.push(one);
    return one;
  }

  return object(3, ['a', 'b', 'c']);
}
