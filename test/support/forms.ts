import * as v from 'valibot';
import { rule } from '../../src/index.ts';

// A form is `{ fields, rules }`. A field has a `key`, a `type` and the settings that an admin makes.
const DAYS = [
  '1950-03-04',
  '1999-12-31',
  '2000-01-01',
  '2000-01-03',
  '2000-01-12',
  '2000-03-01',
  '2020-01-01',
  '2020-01-02',
  '2020-01-09',
  '2060-05-06',
  '2060-05-10',
  '2060-05-17',
  '2060-09-01',
  '2099-01-01',
];
const yearsAgo = (years) => `${new Date().getUTCFullYear() - years}-01-01`;
const ALL_DAYS = [...DAYS, ...[1, 17, 19, 20].map(yearsAgo)];
const LENGTHS = [0, 1, 2, 3, 4, 5, 8, 9, 10, 11, 20, 21, 40, 41, 80, 81];
const OPTIONS = ['a', 'b', 'c', 'd', 'e'];
const PATTERNS = [/^\d{5}$/, /^[A-Z]{2}-\d+$/u, /^\+?[\d ()-]{7,}$/];
const file = (type, size) => new File([new Uint8Array(size)], 'a', { type });

const counts = ({ min, max }) => [min && v.minLength(min), max && v.maxLength(max)];
const bounds = ({ min, max }, read = (value) => value) => [
  min !== undefined && v.minValue(read(min)),
  max !== undefined && v.maxValue(read(max)),
];
const dated = { lows: ['1900-01-01', '2000-01-01'], highs: ['2070-01-01', '2100-01-01'] };

/** For each type: its schema and checks, the bounds to pick from, and values on both sides of those. */
const TYPES = {
  text: {
    build: (field) => [v.string(), field.trim && v.trim(), ...counts(field)],
    lows: [1, 2, 4, 8],
    highs: [10, 20, 40, 80],
    values: LENGTHS.flatMap((length) => [
      'a'.repeat(length),
      ' '.repeat(length),
      ` ${'b'.repeat(length)} `,
    ]),
  },
  code: {
    build: ({ pattern }) => [v.string(), v.regex(PATTERNS[pattern])],
    values: ['12345', '54321', 'AB-1', 'CD-22', '+1 234 567', '7654321'],
  },
  email: {
    build: (field) => [
      v.string(),
      field.trim && v.trim(),
      v.email(),
      field.trim && v.toLowerCase(),
      ...counts(field),
    ],
    highs: [40, 80],
    values: [
      'a@b.co',
      'A@b.co',
      ' c@d.co',
      ...[50, 90].map((length) => `${'a'.repeat(length)}@b.co`),
    ],
  },
  url: { build: () => [v.string(), v.url()], values: ['https://a.example', 'https://b.example'] },
  number: {
    build: (field) => [v.number(), field.whole && v.integer(), ...bounds(field)],
    lows: [0, 1, 5],
    highs: [10, 50, 100],
    values: [
      -1000, -1, 0, 0.5, 1, 2, 4, 5, 5.5, 6, 7, 9, 10, 11, 21, 49, 50, 51, 99, 100, 101, 1000,
    ],
  },
  day: {
    build: (field) => [v.string(), v.isoDate(), ...bounds(field)],
    ...dated,
    values: [...ALL_DAYS, '1800-01-01', '2200-01-01'],
  },
  date: {
    build: (field) => [v.date(), ...bounds(field, (day) => new Date(day))],
    ...dated,
    values: [...ALL_DAYS, '1800-01-01', '2200-01-01'].map((day) => new Date(day)),
  },
  choice: { build: ({ options }) => [v.picklist(options)], values: OPTIONS },
  choices: {
    build: (field) => [v.array(v.picklist(field.options)), ...counts(field)],
    lows: [1, 2],
    highs: [2, 3],
    values: [
      [],
      ...OPTIONS.flatMap((one) => [1, 2, 3, 4].map((length) => Array(length).fill(one))),
    ],
  },
  flag: { build: () => [v.boolean()], values: [true, false] },
  file: {
    build: ({ min, max }) => [
      v.file(),
      v.mimeType(['image/png']),
      min && v.minSize(min),
      max && v.maxSize(max),
    ],
    lows: [2000],
    highs: [5000, 9000],
    values: [1, 3000, 6000, 10_000].map((size) => file('image/png', size)),
  },
  group: { build: ({ form }) => [schemaOf(form)] },
  rows: {
    build: (field) => [v.array(schemaOf(field.form)), ...counts(field)],
    lows: [1],
    highs: [2, 3],
  },
};

function schemaOfField(field) {
  const [base, ...steps] = [
    ...TYPES[field.type].build(field),
    field.label && v.title(field.label),
  ].filter(Boolean);
  const schema = steps.length ? v.pipe(base, ...steps) : base;
  return field.optional ? v.optional(schema, field.default) : schema;
}

const read = (key) => ['field', key];
const isDated = ({ type }) => type === 'day' || type === 'date';
const isNumber = ({ type }) => type === 'number';
const isOptional = (field) => field.optional;
const isScalar = ({ form }) => !form;
const isOf = (name) => (field) => field.type === name;

/** For each sort of rule: the fields that it can read, its settings from strict to loose, and its expression. */
const RULES = {
  requiredIf: {
    reads: [isOf('choice'), isOptional],
    settings: ['a', 'b', 'c'],
    make: (a, b, option) => ['or', ['!=', a, option], ['present', b]],
  },
  requiredIfAny: {
    reads: [isOf('choice'), isOptional],
    settings: ['abc', 'ab', 'b'],
    make: (a, b, options) => ['if', ['in', a, ...options], ['present', b]],
  },
  requiredIfChecked: { reads: [isOf('flag'), isScalar], make: (a, b) => ['if', a, ['present', b]] },
  requiredIfPicked: {
    reads: [isOf('choices'), isOptional],
    make: (a, b) => ['if', ['includes', a, 'a'], ['present', b]],
  },
  requiredAbove: {
    reads: [isNumber, isOptional],
    settings: [5, 9, 20],
    make: (a, b, limit) => ['or', ['<=', a, limit], ['present', b]],
  },
  either: {
    reads: [isOptional, isOptional],
    make: (a, b) => ['or', ['present', a], ['present', b]],
  },
  same: { reads: [isOf('text'), isOf('text')], make: (a, b) => ['==', a, b] },
  differs: { reads: [isOf('email'), isOf('email')], make: (a, b) => ['!=', a, b] },
  less: {
    reads: [isNumber, isNumber],
    settings: ['<', '<='],
    make: (a, b, operator) => [operator, a, b],
  },
  sum: {
    reads: [isNumber, isNumber],
    settings: [20, 60, 150],
    make: (a, b, most) => ['<=', ['+', a, b], most],
  },
  earlier: {
    reads: [isDated, isDated],
    settings: ['<', '<='],
    make: (a, b, operator) => [operator, a, b],
  },
  within: {
    reads: [isDated, isDated],
    settings: [7, 14, 90],
    make: (a, b, days) => ['<=', b, ['shift', a, days, 'days']],
  },
  adult: {
    reads: [isDated],
    settings: [21, 18, 16],
    make: (a, years) => ['<=', a, ['shift', ['today'], -years, 'years']],
  },
  upcoming: { reads: [isDated], make: (a) => ['>=', a, ['today']] },
};

export function schemaOf({ fields, rules }) {
  const entries = Object.fromEntries(fields.map((field) => [field.key, schemaOfField(field)]));
  const checks = rules.map(({ sort, keys, setting }) =>
    rule(RULES[sort].make(...keys.map(read), setting), { path: [keys.at(-1)] }),
  );
  return checks.length ? v.pipe(v.object(entries), ...checks) : v.object(entries);
}

/** Makes forms with rules, and the edits that an admin makes to them. */
export function createForms({ pick, chance, below, some }) {
  let serial = 0;
  const SCALARS =
    'text text text code email email url number number number day day date date choice choice choices flag file'.split(
      ' ',
    );

  function field(depth = 0) {
    const type = !depth && chance(0.1) ? pick(['group', 'rows']) : pick(SCALARS);
    const { lows, highs } = TYPES[type];
    const made = {
      key: `f${serial++}`,
      type,
      optional: chance(0.5),
      trim: chance(0.4),
      whole: chance(0.5),
      pattern: below(3),
    };
    made.options = OPTIONS.slice(0, 3 + below(2));
    if (lows && chance(0.5)) made.min = pick(lows);
    if (highs && chance(0.5)) made.max = pick(highs);
    if (type === 'choice' && chance(0.3)) made.default = 'b';
    if (!TYPES[type].values) made.form = form(1);
    return made;
  }

  /** Adds a rule, but none that could leave the form without a valid answer. */
  function addRule({ fields, rules }) {
    for (let tries = 0; tries < 30; tries++) {
      const sort = pick(Object.keys(RULES));
      const keys = RULES[sort].reads.map((fits) => pick(fields.filter(fits))?.key);
      const made = { sort, keys, setting: pick(RULES[sort].settings ?? [undefined]) };
      if (keys.includes(undefined) || new Set(keys).size < keys.length || mayClash(rules, made))
        continue;
      return rules.push(made);
    }
    return false;
  }

  function form(depth = 0) {
    const made = { fields: some(depth ? 4 : 12, () => field(depth), depth ? 2 : 4), rules: [] };
    some(depth ? 1 : 5, () => addRule(made), depth ? 0 : 1);
    return made;
  }

  const onField = (fits, change) => (made) => {
    const target = pick(made.fields.filter(fits));
    return target && (change(target, made) ?? true);
  };
  const onRule = (change) => (made) =>
    made.rules.length > 0 && (change(pick(made.rules), made) ?? true);
  const has = (name) => (one) => TYPES[one.type][name];
  const hasOptions = ({ type }) => type.startsWith('choice');
  const EDITS = {
    'add an optional field': ({ fields }) =>
      fields.splice(below(fields.length), 0, { ...field(1), optional: true }),
    'add a required field': ({ fields }) => fields.push({ ...field(1), optional: false }),
    'add a field with a rule': (made) => {
      const added = { ...field(1), optional: true };
      const part = { fields: [...made.fields.filter((one) => !one.optional), added], rules: [] };
      if (!addRule(part) || !part.rules[0].keys.includes(added.key)) return false;
      return made.fields.push(added) && made.rules.push(...part.rules);
    },
    'remove a field': onField(Boolean, (target, made) => {
      made.fields = made.fields.filter((one) => one !== target);
      made.rules = made.rules.filter(({ keys }) => !keys.includes(target.key));
    }),
    'rename a field': onField(Boolean, (target, { rules }) => {
      for (const one of rules)
        one.keys = one.keys.map((key) => (key === target.key ? `${key}x` : key));
      target.key += 'x';
    }),
    'move a field': ({ fields }) => fields.push(fields.shift()),
    'change a label': onField(Boolean, (target) => Object.assign(target, { label: 'Label' })),
    'change a type': onField(
      isScalar,
      (target, { rules }) =>
        rules.every(({ keys }) => !keys.includes(target.key)) &&
        Object.assign(
          target,
          { min: undefined, max: undefined, default: undefined },
          { ...field(1), key: target.key, optional: target.optional },
        ),
    ),
    'make a field optional': onField(
      (one) => !one.optional,
      (target) => Object.assign(target, { optional: true }),
    ),
    'make a field required': onField(isOptional, (target) =>
      Object.assign(target, { optional: false }),
    ),
    'change a lower bound': onField(has('lows'), (target) =>
      Object.assign(target, { min: pick([undefined, ...TYPES[target.type].lows]) }),
    ),
    'change an upper bound': onField(has('highs'), (target) =>
      Object.assign(target, { max: pick([undefined, ...TYPES[target.type].highs]) }),
    ),
    'add an option': onField(hasOptions, ({ options }) => options.push('e')),
    'remove an option': onField(hasOptions, ({ options }) => options.splice(pick([0, 2]), 1)),
    'change a default': onField(
      (one) => one.optional && one.type === 'choice',
      (target) => Object.assign(target, { default: pick([undefined, ...target.options]) }),
    ),
    'switch trimming': onField(
      ({ type }) => type === 'text' || type === 'email',
      (target) => Object.assign(target, { trim: !target.trim }),
    ),
    'switch fractions': onField(isNumber, (target) =>
      Object.assign(target, { whole: !target.whole }),
    ),
    'add a rule': addRule,
    'remove a rule': onRule((target, { rules }) => rules.splice(rules.indexOf(target), 1)),
    'change a rule': onRule((target) =>
      Object.assign(target, { setting: pick(RULES[target.sort].settings ?? [undefined]) }),
    ),
  };

  /** A copy of a form with one edit, which may be in one of its groups. */
  function edit(original) {
    for (;;) {
      const [edited, name] = [structuredClone(original), pick(Object.keys(EDITS))];
      const inner = edited.fields.flatMap((one) => one.form ?? []);
      const isDone = EDITS[name](inner.length && chance(0.3) ? pick(inner) : edited);
      if (isDone && JSON.stringify(edited) !== JSON.stringify(original)) return { name, edited };
    }
  }

  const valid = new WeakMap();
  function valueFor(one) {
    if (one.type === 'group') return inputFor(one.form);
    if (one.type === 'rows') return some(one.max ?? 4, () => inputFor(one.form), one.min ?? 0);
    if (!valid.has(one)) {
      const schema = schemaOfField(one);
      valid.set(
        one,
        TYPES[one.type].values.filter((value) => v.is(schema, value)),
      );
    }
    return pick(valid.get(one));
  }

  /** An input whose fields are each valid. Fields that a rule finds equal often are. */
  function inputFor({ fields, rules }) {
    const input = Object.fromEntries(
      fields.filter((one) => !one.optional || chance(0.7)).map((one) => [one.key, valueFor(one)]),
    );
    for (const {
      sort,
      keys: [a, b],
    } of rules)
      if (sort === 'same' && a in input && b in input) input[b] = input[a];
    return input;
  }

  return { form, edit, inputFor };
}

/** Whether a rule would order two fields both ways, or hold a date to both the past and the future. */
function mayClash(rules, made) {
  const reached = new Set([made.keys[0]]);
  const ordering = rules.filter(({ sort }) => !/^(required|either)/.test(sort));
  for (const key of reached) {
    for (const { keys } of ordering)
      if (keys.includes(key)) for (const other of keys) reached.add(other);
  }
  const isTimed = ({ sort }) => sort === 'adult' || sort === 'upcoming';
  const isLinked = made.keys.length > 1 && ordering.some(({ keys }) => keys.includes(made.keys[1]));
  if (/^(required|either)/.test(made.sort)) return false;
  return isTimed(made)
    ? ordering.some((one) => isTimed(one) && reached.has(one.keys[0]))
    : isLinked;
}
