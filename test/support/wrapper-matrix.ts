// Stacks of Valibot's wrappers and a user's, and a judge of what belikto makes of each.
// It imports nothing, so that it runs in any bundle and on any engine.

/** What changes in an application after a schema has been stored or compiled. */
const state = { lang: 'en', isOpen: false };

const isText = (input) => typeof input === 'string';
const differ = (input) => input.a !== input.b;
const sayIssue = (dataset) => dataset?.issues?.[0].message;
const sayConfig = (_, config = {}) => `${config.lang} ${config.message}`;
const dictionary = { isText, differ, sayIssue, sayConfig };

const after = (result, change) =>
  result instanceof Promise ? result.then(change) : change(result);

const insidesOf = (v) => ({
  string: () => v.string(),
  pipe: () => v.pipe(v.string(), v.trim(), v.minLength(2)),
  object: () => v.object({ a: v.string(), b: v.number() }),
  optional: () => v.optional(v.string()),
  exactOptional: () => v.exactOptional(v.string()),
  union: () => v.union([v.string(), v.null()]),
  custom: () => v.custom(isText),
  pipeAsync: () => v.pipeAsync(v.string(), v.minLength(2)),
  pipeOfFallback: () => v.pipe(v.fallback(v.string(), 'spare'), v.minLength(2)),
});

function valibotsWrappers(v) {
  const fallback = (value) => (inner) => (inner.async ? v.fallbackAsync : v.fallback)(inner, value);
  return {
    message: (inner) => v.message(inner, 'Outer'),
    config: (inner) => v.config(inner, { abortEarly: true, lang: 'fr' }),
    fallback: fallback('spare'),
    fallbackOfIssue: fallback(sayIssue),
    fallbackOfConfig: fallback(sayConfig),
    fallbackAsync: (inner) => v.fallbackAsync(inner, 'later'),
    cache: (inner) => (inner.async ? v.cacheAsync : v.cache)(inner),
  };
}

function usersWrappers(v) {
  function forbidAdmin(self, result, config) {
    if (result.value === 'admin') v._addIssue(self, 'name', result, config);
    return result;
  }
  return {
    checksAfter: (inner) => ({
      ...inner,
      '~run'(dataset, config) {
        return after(inner['~run'](dataset, config), (result) => forbidAdmin(this, result, config));
      },
    }),
    configuresAndChecks(inner) {
      function check(dataset, config) {
        const result = inner['~run'](dataset, { ...config, abortPipeEarly: true });
        return after(result, (settled) => forbidAdmin(inner, settled, config));
      }
      return { ...inner, '~run': check };
    },
    changesInPlace: (inner) => ({
      ...inner,
      '~run'(dataset, config) {
        if (typeof dataset.value === 'number') dataset.value = `${dataset.value}`;
        return inner['~run'](dataset, config);
      },
    }),
    replacesDataset: (inner) => ({
      ...inner,
      '~run': (dataset, config) => inner['~run']({ ...dataset, value: `${dataset.value}` }, config),
    }),
    catchesErrors: (inner) => ({
      ...inner,
      '~run'(dataset, config) {
        try {
          dataset.value = JSON.parse(dataset.value);
        } catch {
          // It is no JSON, and stays as it is.
        }
        return inner['~run'](dataset, config);
      },
    }),
    rewordsIssues: (inner) => ({
      ...inner,
      '~run'(dataset, config) {
        return after(inner['~run'](dataset, config), (result) => {
          for (const issue of result.issues ?? []) issue.message = 'Reworded';
          return result;
        });
      },
    }),
    // The last three never use the data, only the application's state.
    switchesOff: (inner) => ({
      ...inner,
      '~run'(dataset, config) {
        if (state.isOpen) return { typed: true, value: 'open' };
        return inner['~run'](dataset, config);
      },
    }),
    localizes: (inner) => ({
      ...inner,
      '~run': (dataset, config) => inner['~run'](dataset, { ...config, lang: state.lang }),
    }),
    configWithGetter: (inner) =>
      v.config(inner, {
        get lang() {
          return state.lang;
        },
      }),
  };
}

/** The names of the layers of each stack, outermost first. */
function stacksOf(valibots, users) {
  const all = [...valibots, ...users];
  const pairs = valibots.flatMap((outer) => all.map((inner) => [outer, inner]));
  const triples = pairs.flatMap((pair) =>
    (users.includes(pair[1]) ? valibots : all).map((inner) => [...pair, inner]),
  );
  return { short: [...all.map((name) => [name]), ...pairs], long: triples };
}

function forwardCases(v, users) {
  const check = () => v.check(differ);
  const actions = { check, forward: () => v.forward(check(), ['b']) };
  const own = {
    ...users,
    skipsAfterIssues: (inner) => ({
      ...inner,
      '~run': (dataset, config) => (dataset.issues ? dataset : inner['~run'](dataset, config)),
    }),
  };
  const base = () => v.pipe(v.object({ a: v.any(), b: v.any() }), v.maxEntries(1));
  const around = (action) => v.pipe(base(), v.forward(action, ['a']));
  return Object.entries(actions).flatMap(([name, action]) => [
    { layers: ['forward', name], isValibots: true, make: () => around(action()) },
    ...Object.entries(own).map(([user, wrap]) => ({
      layers: ['forward', user, name],
      isValibots: false,
      make: () => around(wrap(action())),
    })),
  ]);
}

/** Short stacks stand around every inside, and long ones around each in turn. */
export function casesOf(v) {
  const [insides, valibots, users] = [insidesOf(v), valibotsWrappers(v), usersWrappers(v)];
  const wrappers = { ...valibots, ...users };
  const names = Object.keys(insides);
  const { short, long } = stacksOf(Object.keys(valibots), Object.keys(users));
  const caseOf = (stack, inside) => ({
    layers: [...stack, inside],
    isValibots: stack.every((name) => name in valibots),
    make: () => stack.reduceRight((inner, name) => wrappers[name](inner), insides[inside]()),
  });
  return [
    ...short.flatMap((stack) => names.map((inside) => caseOf(stack, inside))),
    ...long.map((stack, index) => caseOf(stack, names[(index + (index >> 4)) % names.length])),
    ...forwardCases(v, users),
  ];
}

const INPUTS = ['admin', ' a ', '"quoted"', 12, undefined, {}, { a: 1, b: 1 }];

/** All that a schema does with the inputs, before and after the application's state changes. */
async function behaviourOf(v, schema) {
  const results = [];
  for (const isLater of [false, true]) {
    Object.assign(state, { lang: isLater ? 'de' : 'en', isOpen: isLater });
    for (const input of INPUTS) {
      const parse = schema.async ? v.safeParseAsync : v.safeParse;
      const pending = parse(schema, input);
      const { output, issues } = schema.async ? await pending : pending;
      results.push(
        output,
        issues?.map((one) => [one.message, one.lang, one.path?.[0].key]),
      );
    }
  }
  Object.assign(state, { lang: 'en', isOpen: false });
  return JSON.stringify(results);
}

function storedOrRefused(store) {
  try {
    return store();
  } catch (error) {
    if (error.code === 'not_in_dictionary') return undefined;
    throw error;
  }
}

/**
 * Stores and compiles a case. `document` is missing if it was refused. Each use gets a schema of
 * its own, as a cache would carry results from one to the next.
 */
async function judge(v, { fromValibot, toValibot, compile }, { layers, isValibots, make }) {
  const expected = await behaviourOf(v, make());
  const compilesWrong = (await behaviourOf(v, compile(make()))) !== expected;
  const document = storedOrRefused(() => fromValibot(make(), { dictionary }));
  const storesWrong =
    !!document && (await behaviourOf(v, toValibot(document, { dictionary }))) !== expected;
  return { layers, isValibots, compilesWrong, storesWrong, document: JSON.stringify(document) };
}

export async function judgeAll(v, belikto, cases = casesOf(v)) {
  const results = [];
  for (const one of cases) results.push(await judge(v, belikto, one));
  return results;
}

/**
 * Whether a stack is among those that docs/dictionary.md says cannot be told from Valibot's own.
 * They are counted apart, and are no excuse for `compile`.
 */
export function isStatedLimit(layers, { engine = 'Node', build = '' } = {}) {
  const isAsync = layers.some((name) => name.endsWith('Async'));
  const isSecond = build.startsWith('second');
  const isSecondBundled = isSecond && build.endsWith('minified');
  const isHidden = {
    configWithGetter: isAsync || isSecond || build.endsWith('ES2016'),
    switchesOff: engine === 'Bun' || isSecondBundled,
    localizes: engine === 'Bun' || isSecondBundled,
  };
  if (isSecondBundled && (isAsync || layers.includes('cache'))) isHidden.configuresAndChecks = true;
  return layers.some((name) => isHidden[name]);
}
