// Written by `npm run runtime-sources` from src/runtime. Do not edit.
// biome-ignore-all lint/suspicious/noTemplateCurlyInString: these strings are source code

/** The declarations that printed code carries for the kinds that Valibot lacks. */
export const runtimeSources: Record<string, { js: string; ts: string; needs: string[] }> = {
  countBound: {
    js: "/** A bound on the code points of a string or the entries of an object, as newer Valibot has it. */\nfunction countBound(bound, measure, reference, requirement, message) {\n  const isLower = bound === 'min';\n  const expects = `${isLower ? '>=' : '<='}${requirement}`;\n  return defineAction(\n    { type: `${bound}_${measure}`, reference, requirement, message, expects },\n    (input, dataset, config, self) => {\n      const { length } = measure === 'entries' ? Object.keys(input) : [...input];\n      if (isLower ? length < requirement : length > requirement) {\n        addIssue(self, measure.replace('_', ' '), dataset, config, { received: `${length}` });\n      }\n    },\n  );\n}",
    ts: "/** A bound on the code points of a string or the entries of an object, as newer Valibot has it. */\nfunction countBound<TInput>(\n  bound: 'min' | 'max',\n  measure: 'code_points' | 'entries',\n  reference: unknown,\n  requirement: number,\n  message: Message | undefined,\n): v.GenericValidation<TInput> {\n  const isLower = bound === 'min';\n  const expects = `${isLower ? '>=' : '<='}${requirement}`;\n  return defineAction(\n    { type: `${bound}_${measure}`, reference, requirement, message, expects },\n    (input, dataset, config, self) => {\n      const { length } =\n        measure === 'entries' ? Object.keys(input as object) : [...(input as string)];\n      if (isLower ? length < requirement : length > requirement) {\n        addIssue(self, measure.replace('_', ' '), dataset, config, { received: `${length}` });\n      }\n    },\n  );\n}",
    needs: ['Message', 'defineAction', 'addIssue'],
  },
  minCodePoints: {
    js: "/** Stands in for `v.minCodePoints`. */\nfunction minCodePoints(requirement, message) {\n  return countBound('min', 'code_points', minCodePoints, requirement, message);\n}",
    ts: "/** Stands in for `v.minCodePoints`. */\nfunction minCodePoints<TInput extends string>(\n  requirement: number,\n  message?: Message,\n): v.GenericValidation<TInput> {\n  return countBound('min', 'code_points', minCodePoints, requirement, message);\n}",
    needs: ['countBound', 'Message'],
  },
  maxCodePoints: {
    js: "/** Stands in for `v.maxCodePoints`. */\nfunction maxCodePoints(requirement, message) {\n  return countBound('max', 'code_points', maxCodePoints, requirement, message);\n}",
    ts: "/** Stands in for `v.maxCodePoints`. */\nfunction maxCodePoints<TInput extends string>(\n  requirement: number,\n  message?: Message,\n): v.GenericValidation<TInput> {\n  return countBound('max', 'code_points', maxCodePoints, requirement, message);\n}",
    needs: ['countBound', 'Message'],
  },
  minEntries: {
    js: "/** Stands in for `v.minEntries`. */\nfunction minEntries(requirement, message) {\n  return countBound('min', 'entries', minEntries, requirement, message);\n}",
    ts: "/** Stands in for `v.minEntries`. */\nfunction minEntries<TInput extends object>(\n  requirement: number,\n  message?: Message,\n): v.GenericValidation<TInput> {\n  return countBound('min', 'entries', minEntries, requirement, message);\n}",
    needs: ['countBound', 'Message'],
  },
  maxEntries: {
    js: "/** Stands in for `v.maxEntries`. */\nfunction maxEntries(requirement, message) {\n  return countBound('max', 'entries', maxEntries, requirement, message);\n}",
    ts: "/** Stands in for `v.maxEntries`. */\nfunction maxEntries<TInput extends object>(\n  requirement: number,\n  message?: Message,\n): v.GenericValidation<TInput> {\n  return countBound('max', 'entries', maxEntries, requirement, message);\n}",
    needs: ['countBound', 'Message'],
  },
  examples: {
    js: "/** Stands in for `v.examples`. */\nfunction examples(values) {\n  const action = {\n    kind: 'metadata',\n    type: 'examples',\n    reference: examples,\n    examples: values,\n  };\n  return action;\n}",
    ts: "/** Stands in for `v.examples`. */\nfunction examples<TInput>(values: readonly unknown[]): v.GenericMetadata<TInput> {\n  const action = {\n    kind: 'metadata',\n    type: 'examples',\n    reference: examples,\n    examples: values,\n  } as const;\n  return action;\n}",
    needs: [],
  },
  forwardedPath: {
    js: "/** An issue's path as `v.forward` writes it, which ends at the first value that is empty. */\nfunction forwardedPath(input, keys) {\n  const [key = '', ...rest] = keys;\n  const value = input?.[key];\n  const step = { type: 'unknown', origin: 'value', input, key, value };\n  return value && rest.length ? [step, ...forwardedPath(value, rest)] : [step];\n}",
    ts: "/** An issue's path as `v.forward` writes it, which ends at the first value that is empty. */\nfunction forwardedPath(input: unknown, keys: readonly (string | number)[]): object[] {\n  const [key = '', ...rest] = keys;\n  const value = (input as Record<string, unknown> | undefined)?.[key];\n  const step = { type: 'unknown', origin: 'value', input, key, value };\n  return value && rest.length ? [step, ...forwardedPath(value, rest)] : [step];\n}",
    needs: [],
  },
  checkFields: {
    js: "/**\n * `v.forward(v.partialCheck(…))` for fields that may be out of reach, such as those of an optional\n * object. Without `paths`, it waits for the whole input as `v.check` does.\n */\nfunction checkFields(paths, requirement, message, path) {\n  const check = paths.length\n    ? v.partialCheck(paths, requirement, message)\n    : v.check(requirement, message);\n  const run = (dataset, config) => {\n    const count = dataset.issues?.length ?? 0;\n    check['~run'](dataset, config);\n    const issue = dataset.issues?.[count];\n    if (issue && path?.length) Object.assign(issue, { path: forwardedPath(dataset.value, path) });\n    return dataset;\n  };\n  return { ...check, '~run': run };\n}",
    ts: "/**\n * `v.forward(v.partialCheck(…))` for fields that may be out of reach, such as those of an optional\n * object. Without `paths`, it waits for the whole input as `v.check` does.\n */\nfunction checkFields<TInput>(\n  paths: readonly (readonly (string | number)[])[],\n  requirement: (input: TInput) => boolean,\n  message?: Message,\n  path?: readonly (string | number)[],\n): v.GenericValidation<TInput> {\n  const check = paths.length\n    ? v.partialCheck(paths as never, requirement as never, message)\n    : v.check(requirement, message);\n  const run = (dataset: Dataset, config: Config): Dataset => {\n    const count = dataset.issues?.length ?? 0;\n    check['~run'](dataset as never, config);\n    const issue = dataset.issues?.[count];\n    if (issue && path?.length) Object.assign(issue, { path: forwardedPath(dataset.value, path) });\n    return dataset;\n  };\n  return { ...check, '~run': run } as never;\n}",
    needs: ['forwardedPath', 'Dataset', 'Config', 'Message'],
  },
  FormForms: {
    js: '',
    ts: '/** What a form or a query string sends for each type. */\ntype FormForms = {\n  unchanged: string;\n  number: string;\n  bigint: string;\n  boolean: string;\n  checkbox: string | boolean | string[];\n  date: string;\n  object: object;\n  map: object;\n  array: string | object;\n  list: string | object;\n  tuple: string | object;\n  set: string | object;\n};',
    needs: [],
  },
  isBlank: {
    js: "/** Whether a value is what an empty text box or an empty file input sends. */\nfunction isBlank(value) {\n  const { size, name } = Object(value);\n  return value === '' || (size === 0 && name === '' && !isPlainObject(value));\n}",
    ts: "/** Whether a value is what an empty text box or an empty file input sends. */\nfunction isBlank(value: unknown): boolean {\n  const { size, name } = Object(value);\n  return value === '' || (size === 0 && name === '' && !isPlainObject(value));\n}",
    needs: ['isPlainObject'],
  },
  readFields: {
    js: "/**\n * Gathers values by name, without the blank ones. `a.b` and `a[b]` become `b` in the group `a`,\n * if `groups` has that or is not given. Names further in are left to the schema of the group.\n */\nfunction readFields(pairs, groups) {\n  const fields = new Map();\n  for (const [name, value] of pairs) {\n    const [, group, rest] = /^([^.]+)\\.(.*)/s.exec(name.replace(/\\[([^[\\]]*)\\]/, '.$1')) ?? [];\n    const key = group && (!groups || groups.includes(group)) ? group : name;\n    const field = fields.get(key) ?? { values: [], inner: [] };\n    fields.set(key, field);\n    if (key === name || !rest) field.values.push(value);\n    else field.inner.push([rest, value]);\n  }\n  return Object.fromEntries(\n    [...fields].flatMap(([key, { values, inner }]) => {\n      if (inner.some(([, value]) => !isBlank(value))) values.push(readFields(inner, []));\n      return values.every(isBlank) ? [] : [[key, values.length > 1 ? values.flat() : values[0]]];\n    }),\n  );\n}",
    ts: "/**\n * Gathers values by name, without the blank ones. `a.b` and `a[b]` become `b` in the group `a`,\n * if `groups` has that or is not given. Names further in are left to the schema of the group.\n */\nfunction readFields(\n  pairs: Iterable<[string, unknown]>,\n  groups?: readonly string[],\n): Record<string, unknown> {\n  const fields = new Map<string, { values: unknown[]; inner: [string, unknown][] }>();\n  for (const [name, value] of pairs) {\n    const [, group, rest] = /^([^.]+)\\.(.*)/s.exec(name.replace(/\\[([^[\\]]*)\\]/, '.$1')) ?? [];\n    const key = group && (!groups || groups.includes(group)) ? group : name;\n    const field = fields.get(key) ?? { values: [], inner: [] };\n    fields.set(key, field);\n    if (key === name || !rest) field.values.push(value);\n    else field.inner.push([rest, value]);\n  }\n  return Object.fromEntries(\n    [...fields].flatMap(([key, { values, inner }]) => {\n      if (inner.some(([, value]) => !isBlank(value))) values.push(readFields(inner, []));\n      return values.every(isBlank) ? [] : [[key, values.length > 1 ? values.flat() : values[0]]];\n    }),\n  );\n}",
    needs: ['isBlank'],
  },
  asFields: {
    js: "/**\n * The fields of `FormData`, `URLSearchParams` or an object. Some routers give a list for every\n * name, so a list of one text is that text, except in the given `groups`.\n */\nfunction asFields(form, groups) {\n  if (typeof Object(form).getAll === 'function') return readFields(form, groups);\n  if (!isPlainObject(form)) return undefined;\n  const pairs = Object.entries(form).map(([name, value]) => {\n    const isOne = Array.isArray(value) && value.length === 1 && typeof value[0] === 'string';\n    return [name, isOne && !groups?.includes(name) ? value[0] : value];\n  });\n  return readFields(pairs, groups);\n}",
    ts: "/**\n * The fields of `FormData`, `URLSearchParams` or an object. Some routers give a list for every\n * name, so a list of one text is that text, except in the given `groups`.\n */\nfunction asFields(form: object, groups?: readonly string[]): object | undefined {\n  if (typeof Object(form).getAll === 'function') return readFields(form as [], groups);\n  if (!isPlainObject(form)) return undefined;\n  const pairs = Object.entries(form).map(([name, value]): [string, unknown] => {\n    const isOne = Array.isArray(value) && value.length === 1 && typeof value[0] === 'string';\n    return [name, isOne && !groups?.includes(name) ? value[0] : value];\n  });\n  return readFields(pairs, groups);\n}",
    needs: ['readFields', 'isPlainObject'],
  },
  readRows: {
    js: "/**\n * The items of a list that came as one value, as several, or under names such as `0` and `1.b`,\n * each with the index that it was sent at. Blank ones are left out.\n */\nfunction readRows(input) {\n  if (isPlainObject(input)) {\n    const fields = Object.entries(readFields(Object.entries(input)));\n    if (fields.every(([key]) => /^\\d+$/.test(key))) return fields.map(([key, row]) => [+key, row]);\n    // Names such as `rows[][a]` do not say which row they belong to.\n    return fields.some(([key]) => key.startsWith('[')) ? undefined : [[0, input]];\n  }\n  if (!Array.isArray(input) && !isSentValue(input)) return undefined;\n  return [...[input].flat().entries()].filter(([, item]) => !isBlank(item));\n}",
    ts: "/**\n * The items of a list that came as one value, as several, or under names such as `0` and `1.b`,\n * each with the index that it was sent at. Blank ones are left out.\n */\nfunction readRows(input: unknown): [index: number, item: unknown][] | undefined {\n  if (isPlainObject(input)) {\n    const fields = Object.entries(readFields(Object.entries(input)));\n    if (fields.every(([key]) => /^\\d+$/.test(key))) return fields.map(([key, row]) => [+key, row]);\n    // Names such as `rows[][a]` do not say which row they belong to.\n    return fields.some(([key]) => key.startsWith('[')) ? undefined : [[0, input]];\n  }\n  if (!Array.isArray(input) && !isSentValue(input)) return undefined;\n  return [...[input].flat().entries()].filter(([, item]) => !isBlank(item));\n}",
    needs: ['isBlank', 'readFields', 'isSentValue', 'isPlainObject'],
  },
  asItems: {
    js: '/** The items of a list. An index only orders them, so a huge one costs nothing. */\nfunction asItems(input) {\n  return readRows(input)?.map(([, item]) => item);\n}',
    ts: '/** The items of a list. An index only orders them, so a huge one costs nothing. */\nfunction asItems(input: string | object): unknown[] | undefined {\n  return readRows(input)?.map(([, item]) => item);\n}',
    needs: ['readRows'],
  },
  asTuple: {
    js: '/** The items of a tuple, which keep their places. */\nfunction asTuple(input) {\n  if (isPlainObject(input)) {\n    const fields = readFields(Object.entries(input));\n    const isIndexed = Object.keys(fields).every((key) => /^\\d\\d?$/.test(key));\n    return isIndexed ? Object.assign([], fields) : [input];\n  }\n  if (!Array.isArray(input) && !isSentValue(input)) return undefined;\n  return [input].flat().map((item) => (isBlank(item) ? undefined : item));\n}',
    ts: '/** The items of a tuple, which keep their places. */\nfunction asTuple(input: string | object): unknown[] | undefined {\n  if (isPlainObject(input)) {\n    const fields = readFields(Object.entries(input));\n    const isIndexed = Object.keys(fields).every((key) => /^\\d\\d?$/.test(key));\n    return isIndexed ? Object.assign([], fields) : [input];\n  }\n  if (!Array.isArray(input) && !isSentValue(input)) return undefined;\n  return [input].flat().map((item) => (isBlank(item) ? undefined : item));\n}',
    needs: ['isBlank', 'readFields', 'isSentValue', 'isPlainObject'],
  },
  restoreIndexes: {
    js: "/** Points the issues of a list at the indexes that were sent, as gaps and blank rows are closed. */\nfunction restoreIndexes({ issues }, input) {\n  const rows = issues && readRows(input);\n  for (const { path = [] } of issues ?? []) {\n    const row = typeof path[0]?.key === 'number' && rows?.[path[0].key];\n    // A copy, as the issues of one row share this step.\n    if (row) path[0] = { ...path[0], key: row[0] };\n  }\n}",
    ts: "/** Points the issues of a list at the indexes that were sent, as gaps and blank rows are closed. */\nfunction restoreIndexes(\n  { issues }: { issues?: { path?: { key?: unknown }[] | undefined }[] | undefined },\n  input: unknown,\n): void {\n  const rows = issues && readRows(input);\n  for (const { path = [] } of issues ?? []) {\n    const row = typeof path[0]?.key === 'number' && rows?.[path[0].key];\n    // A copy, as the issues of one row share this step.\n    if (row) path[0] = { ...path[0], key: row[0] };\n  }\n}",
    needs: ['readRows'],
  },
  isSentValue: {
    js: "/** Whether a value is a text or a file. */\nfunction isSentValue(value) {\n  return typeof value === 'string' || 'arrayBuffer' in Object(value);\n}",
    ts: "/** Whether a value is a text or a file. */\nfunction isSentValue(value: unknown): boolean {\n  return typeof value === 'string' || 'arrayBuffer' in Object(value);\n}",
    needs: [],
  },
  asSent: {
    js: '/** A text or a file as it is. */\nfunction asSent(input) {\n  return isSentValue(input) ? input : undefined;\n}',
    ts: '/** A text or a file as it is. */\nfunction asSent(input: string): unknown {\n  return isSentValue(input) ? input : undefined;\n}',
    needs: ['isSentValue'],
  },
  asNumber: {
    js: "/** The number that a text stands for, if any. */\nfunction asNumber(text) {\n  const hasDigits = typeof text === 'string' && /^[\\d.e+-]+$/i.test(text);\n  return hasDigits && Number.isFinite(+text) ? +text : undefined;\n}",
    ts: "/** The number that a text stands for, if any. */\nfunction asNumber(text: string): number | undefined {\n  const hasDigits = typeof text === 'string' && /^[\\d.e+-]+$/i.test(text);\n  return hasDigits && Number.isFinite(+text) ? +text : undefined;\n}",
    needs: [],
  },
  asBoolean: {
    js: "/** The boolean that a text stands for, if any. */\nfunction asBoolean(text) {\n  if (typeof text !== 'string') return undefined;\n  return /^(on|true|yes|1)$/i.test(text) || (/^(off|false|no|0)$/i.test(text) ? false : undefined);\n}",
    ts: "/** The boolean that a text stands for, if any. */\nfunction asBoolean(text: string): boolean | undefined {\n  if (typeof text !== 'string') return undefined;\n  return /^(on|true|yes|1)$/i.test(text) || (/^(off|false|no|0)$/i.test(text) ? false : undefined);\n}",
    needs: [],
  },
  asCheckbox: {
    js: '/** Whether a box is checked. A hidden input before it may send a value of its own. */\nfunction asCheckbox(input) {\n  return asBoolean([input].flat().pop());\n}',
    ts: '/** Whether a box is checked. A hidden input before it may send a value of its own. */\nfunction asCheckbox(input: string | boolean | string[]): boolean | undefined {\n  return asBoolean([input].flat().pop() as string);\n}',
    needs: ['asBoolean'],
  },
  asBigint: {
    js: "/** The bigint that a text stands for, if any. */\nfunction asBigint(text) {\n  return typeof text === 'string' ? parseBigint(text) : undefined;\n}",
    ts: "/** The bigint that a text stands for, if any. */\nfunction asBigint(text: string): bigint | undefined {\n  return typeof text === 'string' ? parseBigint(text) : undefined;\n}",
    needs: ['parseBigint'],
  },
  asDateTime: {
    js: "/** The date of a timestamp, or of what a `date` or `datetime-local` input sends, in UTC. */\nfunction asDateTime(text) {\n  if (typeof text !== 'string') return undefined;\n  const endings = ['', 'Z', ':00Z', 'T00:00:00Z'];\n  return endings.map((ending) => parseTimestamp(text + ending)).find(Boolean);\n}",
    ts: "/** The date of a timestamp, or of what a `date` or `datetime-local` input sends, in UTC. */\nfunction asDateTime(text: string): Date | undefined {\n  if (typeof text !== 'string') return undefined;\n  const endings = ['', 'Z', ':00Z', 'T00:00:00Z'];\n  return endings.map((ending) => parseTimestamp(text + ending)).find(Boolean);\n}",
    needs: ['parseTimestamp'],
  },
  asList: {
    js: '/** The list that one value, or an object of `0`, `1` and so on, stands for. It keeps blank items. */\nfunction asList(input) {\n  const keys = isPlainObject(input) ? Object.keys(input) : [];\n  if (keys.length && keys.every((key) => /^\\d+$/.test(key))) return Object.values(input);\n  return Array.isArray(input) ? input : isSentValue(input) || keys.length ? [input] : undefined;\n}',
    ts: '/** The list that one value, or an object of `0`, `1` and so on, stands for. It keeps blank items. */\nfunction asList(input: string | object): unknown[] | undefined {\n  const keys = isPlainObject(input) ? Object.keys(input) : [];\n  if (keys.length && keys.every((key) => /^\\d+$/.test(key))) return Object.values(input as object);\n  return Array.isArray(input) ? input : isSentValue(input) || keys.length ? [input] : undefined;\n}',
    needs: ['isSentValue', 'isPlainObject'],
  },
  readFormAs: {
    js: "/** The value of a type that a form's data stands for, if any. */\nfunction readFormAs(type, input, groups) {\n  const sent = input;\n  if (type === 'number') return asNumber(sent);\n  if (type === 'boolean') return asBoolean(sent);\n  if (type === 'checkbox') return asCheckbox(sent);\n  if (type === 'date') return asDateTime(sent);\n  if (type === 'bigint') return asBigint(sent);\n  if (type === 'object') return asFields(sent, groups);\n  if (type === 'map') return parseMap(asFields(sent, groups));\n  if (type === 'unchanged') return asSent(sent);\n  if (type === 'list') return asList(sent);\n  if (type === 'tuple') return asTuple(sent);\n  const items = asItems(sent);\n  return items && type === 'set' ? new Set(items) : items;\n}",
    ts: "/** The value of a type that a form's data stands for, if any. */\nfunction readFormAs(\n  type: keyof FormForms,\n  input: unknown,\n  groups?: readonly string[],\n): unknown {\n  const sent = input as never;\n  if (type === 'number') return asNumber(sent);\n  if (type === 'boolean') return asBoolean(sent);\n  if (type === 'checkbox') return asCheckbox(sent);\n  if (type === 'date') return asDateTime(sent);\n  if (type === 'bigint') return asBigint(sent);\n  if (type === 'object') return asFields(sent, groups);\n  if (type === 'map') return parseMap(asFields(sent, groups) as never);\n  if (type === 'unchanged') return asSent(sent);\n  if (type === 'list') return asList(sent);\n  if (type === 'tuple') return asTuple(sent);\n  const items = asItems(sent);\n  return items && type === 'set' ? new Set(items) : items;\n}",
    needs: [
      'FormForms',
      'asFields',
      'asItems',
      'asTuple',
      'asSent',
      'asNumber',
      'asBoolean',
      'asCheckbox',
      'asBigint',
      'asDateTime',
      'asList',
      'parseMap',
    ],
  },
  readForm: {
    js: "/** What a form's data may stand for, in the order in which to try it. */\nfunction readForm(input, to, groups) {\n  const readings = to.map((type) => readFormAs(type, input, groups));\n  return readingsOr(input, readings);\n}",
    ts: "/** What a form's data may stand for, in the order in which to try it. */\nfunction readForm(\n  input: unknown,\n  to: readonly (keyof FormForms)[],\n  groups?: readonly string[],\n): unknown[] {\n  const readings = to.map((type) => readFormAs(type, input, groups));\n  return readingsOr(input, readings);\n}",
    needs: ['FormForms', 'readFormAs', 'readingsOr'],
  },
  coerceForm: {
    js: "/** Lets a schema also take its values as a form or a query string sends them. */\nfunction coerceForm(schema, to, groups) {\n  const properties = kind('coerce_form', coerceForm, { to, groups });\n  const finish = to.includes('array') ? restoreIndexes : undefined;\n  return coercing(schema, properties, (input) => readForm(input, to, groups), finish);\n}",
    ts: "/** Lets a schema also take its values as a form or a query string sends them. */\nfunction coerceForm<\n  TSchema extends v.GenericSchema | v.GenericSchemaAsync,\n  TType extends keyof FormForms,\n>(\n  schema: TSchema,\n  to: readonly TType[],\n  groups?: readonly string[],\n): Coerced<TSchema, FormForms[TType]> {\n  const properties = kind('coerce_form', coerceForm, { to, groups });\n  const finish = to.includes('array' as TType) ? restoreIndexes : undefined;\n  return coercing(schema, properties, (input) => readForm(input, to, groups), finish);\n}",
    needs: ['FormForms', 'restoreIndexes', 'readForm', 'Coerced', 'coercing', 'kind'],
  },
  Coerced: {
    js: '',
    ts: '/** A schema that also takes `TSent`. */\ntype Coerced<\n  TSchema extends v.GenericSchema | v.GenericSchemaAsync,\n  TSent,\n> = TSchema extends v.GenericSchema\n  ? v.GenericSchema<v.InferInput<TSchema> | TSent, v.InferOutput<TSchema>>\n  : v.GenericSchemaAsync<v.InferInput<TSchema> | TSent, v.InferOutput<TSchema>>;',
    needs: [],
  },
  coercing: {
    js: "/** Makes a schema that runs another on each reading of its input, until one passes. */\nfunction coercing(schema, properties, read, finish) {\n  const attempt = (input, [value, ...others], config) => {\n    const orNext = (result) => {\n      if (result.issues && others.length) return attempt(input, others, config);\n      finish?.(result, input);\n      return result;\n    };\n    const result = schema['~run']({ value }, config);\n    return 'then' in result ? result.then(orNext) : orNext(result);\n  };\n  return defineSchema(\n    { kind: 'schema', ...properties, schema, expects: schema.expects, async: schema.async },\n    ({ value }, config) => attempt(value, read(value), config),\n  );\n}",
    ts: "/** Makes a schema that runs another on each reading of its input, until one passes. */\nfunction coercing<TCoerced>(\n  schema: v.GenericSchema | v.GenericSchemaAsync,\n  properties: object,\n  read: (input: unknown) => unknown[],\n  finish?: (result: Dataset, input: unknown) => void,\n): TCoerced {\n  const attempt = (input: unknown, [value, ...others]: unknown[], config: Config): Dataset => {\n    const orNext = (result: Dataset): Dataset => {\n      if (result.issues && others.length) return attempt(input, others, config);\n      finish?.(result, input);\n      return result;\n    };\n    const result = schema['~run']({ value }, config);\n    return 'then' in result ? (result.then(orNext) as never) : orNext(result);\n  };\n  return defineSchema(\n    { kind: 'schema', ...properties, schema, expects: schema.expects, async: schema.async },\n    ({ value }: Dataset, config: Config) => attempt(value, read(value), config),\n  );\n}",
    needs: ['Dataset', 'Config', 'defineSchema'],
  },
  readingsOr: {
    js: '/** The readings that came to something, or else the input itself. */\nfunction readingsOr(input, readings) {\n  const found = readings.filter((reading) => reading !== undefined);\n  return found.length ? found : [input];\n}',
    ts: '/** The readings that came to something, or else the input itself. */\nfunction readingsOr(input: unknown, readings: unknown[]): unknown[] {\n  const found = readings.filter((reading) => reading !== undefined);\n  return found.length ? found : [input];\n}',
    needs: [],
  },
  isPlainObject: {
    js: "/** Whether a value is an ordinary object, and no array, date, map or file. */\nfunction isPlainObject(value) {\n  return Object.prototype.toString.call(value) === '[object Object]';\n}",
    ts: "/** Whether a value is an ordinary object, and no array, date, map or file. */\nfunction isPlainObject(value: unknown): value is Record<string, unknown> {\n  return Object.prototype.toString.call(value) === '[object Object]';\n}",
    needs: [],
  },
  parseTimestamp: {
    js: "/** The date of an RFC 3339 timestamp. */\nfunction parseTimestamp(text) {\n  const pattern = /^.{10}[t ](?!24)\\d\\d:\\d\\d:\\d\\d(\\.\\d+)?(z|[+-]\\d\\d:\\d\\d)$/i;\n  const isTimestamp = typeof text === 'string' && pattern.test(text) && isDate(text.slice(0, 10));\n  const date = isTimestamp && new Date(text.replace(/t| /, 'T'));\n  return date && !Number.isNaN(+date) ? date : undefined;\n}",
    ts: "/** The date of an RFC 3339 timestamp. */\nfunction parseTimestamp(text: string): Date | undefined {\n  const pattern = /^.{10}[t ](?!24)\\d\\d:\\d\\d:\\d\\d(\\.\\d+)?(z|[+-]\\d\\d:\\d\\d)$/i;\n  const isTimestamp = typeof text === 'string' && pattern.test(text) && isDate(text.slice(0, 10));\n  const date = isTimestamp && new Date(text.replace(/t| /, 'T'));\n  return date && !Number.isNaN(+date) ? date : undefined;\n}",
    needs: ['isDate'],
  },
  parseBigint: {
    js: "/** The bigint that digits or a safe integer stand for. */\nfunction parseBigint(json) {\n  const isWhole = typeof json === 'string' ? /^-?\\d+$/.test(json) : Number.isSafeInteger(json);\n  return isWhole ? BigInt(json) : undefined;\n}",
    ts: "/** The bigint that digits or a safe integer stand for. */\nfunction parseBigint(json: string | number): bigint | undefined {\n  const isWhole = typeof json === 'string' ? /^-?\\d+$/.test(json) : Number.isSafeInteger(json);\n  return isWhole ? BigInt(json) : undefined;\n}",
    needs: [],
  },
  parseBytes: {
    js: "/** The bytes of base64 text. */\nfunction parseBytes(text) {\n  if (typeof text !== 'string' || text.length % 4 || !/^[a-z\\d+/]*={0,2}$/i.test(text)) return;\n  return Uint8Array.from(atob(text), (byte) => byte.charCodeAt(0));\n}",
    ts: "/** The bytes of base64 text. */\nfunction parseBytes(text: string): Uint8Array | undefined {\n  if (typeof text !== 'string' || text.length % 4 || !/^[a-z\\d+/]*={0,2}$/i.test(text)) return;\n  return Uint8Array.from(atob(text), (byte) => byte.charCodeAt(0));\n}",
    needs: [],
  },
  parseBuffer: {
    js: "/** The bytes of base64 text, as a `Buffer` where there is such a class. */\nfunction parseBuffer(text) {\n  const bytes = parseBytes(text);\n  return bytes && (Reflect.get(globalThis, 'Buffer') ?? Uint8Array).from(bytes);\n}",
    ts: "/** The bytes of base64 text, as a `Buffer` where there is such a class. */\nfunction parseBuffer(text: string): Uint8Array | undefined {\n  const bytes = parseBytes(text);\n  return bytes && (Reflect.get(globalThis, 'Buffer') ?? Uint8Array).from(bytes);\n}",
    needs: ['parseBytes'],
  },
  parseSet: {
    js: '/** The set of an array that repeats no value. */\nfunction parseSet(items) {\n  return Array.isArray(items) && new Set(items).size === items.length ? new Set(items) : undefined;\n}',
    ts: '/** The set of an array that repeats no value. */\nfunction parseSet(items: unknown[]): Set<unknown> | undefined {\n  return Array.isArray(items) && new Set(items).size === items.length ? new Set(items) : undefined;\n}',
    needs: [],
  },
  parseMap: {
    js: "/** The map of an object's entries. */\nfunction parseMap(json) {\n  return isPlainObject(json) ? new Map(Object.entries(json)) : undefined;\n}",
    ts: "/** The map of an object's entries. */\nfunction parseMap(json: { [key: string]: unknown }): Map<string, unknown> | undefined {\n  return isPlainObject(json) ? new Map(Object.entries(json)) : undefined;\n}",
    needs: ['isPlainObject'],
  },
  parsePairs: {
    js: '/** The map of an array of keys with their values. */\nfunction parsePairs(json) {\n  const isPair = (item) => Array.isArray(item) && item.length === 2;\n  return Array.isArray(json) && json.every(isPair) ? new Map(json) : undefined;\n}',
    ts: '/** The map of an array of keys with their values. */\nfunction parsePairs(json: unknown[]): Map<unknown, unknown> | undefined {\n  const isPair = (item: unknown): item is [unknown, unknown] =>\n    Array.isArray(item) && item.length === 2;\n  return Array.isArray(json) && json.every(isPair) ? new Map(json) : undefined;\n}',
    needs: [],
  },
  JsonForms: {
    js: '',
    ts: '/** What JSON holds in the place of each type. */\ntype JsonForms = {\n  unchanged: never;\n  date: string;\n  milliseconds: number;\n  bigint: string | number;\n  bytes: string;\n  buffer: string;\n  set: unknown[];\n  map: { [key: string]: unknown };\n  pairs: unknown[];\n};',
    needs: [],
  },
  readJsonAs: {
    js: "/** The value of a type that some JSON stands for, if any. */\nfunction readJsonAs(type, input) {\n  const json = input;\n  if (type === 'date') return parseTimestamp(json);\n  if (type === 'bigint') return parseBigint(json);\n  if (type === 'milliseconds') return Number.isSafeInteger(json) ? new Date(json) : undefined;\n  if (type === 'bytes') return parseBytes(json);\n  if (type === 'buffer') return parseBuffer(json);\n  if (type === 'set') return parseSet(json);\n  if (type === 'map') return parseMap(json);\n  return type === 'pairs' ? parsePairs(json) : input;\n}",
    ts: "/** The value of a type that some JSON stands for, if any. */\nfunction readJsonAs(type: keyof JsonForms, input: unknown): unknown {\n  const json = input as never;\n  if (type === 'date') return parseTimestamp(json);\n  if (type === 'bigint') return parseBigint(json);\n  if (type === 'milliseconds') return Number.isSafeInteger(json) ? new Date(json) : undefined;\n  if (type === 'bytes') return parseBytes(json);\n  if (type === 'buffer') return parseBuffer(json);\n  if (type === 'set') return parseSet(json);\n  if (type === 'map') return parseMap(json);\n  return type === 'pairs' ? parsePairs(json) : input;\n}",
    needs: [
      'parseTimestamp',
      'parseBigint',
      'parseBytes',
      'parseBuffer',
      'parseSet',
      'parseMap',
      'parsePairs',
      'JsonForms',
    ],
  },
  readJson: {
    js: '/** What some JSON may stand for, in the order in which to try it. */\nfunction readJson(json, to) {\n  const readings = to.map((type) => readJsonAs(type, json));\n  return readingsOr(json, readings);\n}',
    ts: '/** What some JSON may stand for, in the order in which to try it. */\nfunction readJson(json: unknown, to: readonly (keyof JsonForms)[]): unknown[] {\n  const readings = to.map((type) => readJsonAs(type, json));\n  return readingsOr(json, readings);\n}',
    needs: ['readingsOr', 'JsonForms', 'readJsonAs'],
  },
  coerceJson: {
    js: "/** Lets a schema also take its values as JSON holds them, such as a date as RFC 3339 text. */\nfunction coerceJson(schema, to) {\n  return coercing(schema, kind('coerce_json', coerceJson, { to }), (json) => readJson(json, to));\n}",
    ts: "/** Lets a schema also take its values as JSON holds them, such as a date as RFC 3339 text. */\nfunction coerceJson<\n  TSchema extends v.GenericSchema | v.GenericSchemaAsync,\n  TType extends keyof JsonForms,\n>(schema: TSchema, to: readonly TType[]): Coerced<TSchema, JsonForms[TType]> {\n  return coercing(schema, kind('coerce_json', coerceJson, { to }), (json) => readJson(json, to));\n}",
    needs: ['Coerced', 'coercing', 'JsonForms', 'readJson', 'kind'],
  },
  ParameterLayout: {
    js: '',
    ts: "/** How one parameter or field of a form is written. */\ntype ParameterLayout = {\n  name: string;\n  /** What stands before the value, as in `;id=5`. */\n  prefix?: string;\n  /** What stands between the items of a list, or the members of an object. */\n  separator?: string;\n  /**\n   * `json`: JSON text. `parts`: each object is JSON text. `pairs`: `a,1,b,2`. `assignments`:\n   * `a=1,b=2`. `spread`: each member is a parameter of its own.\n   */\n  as?: 'json' | 'parts' | 'pairs' | 'assignments' | 'spread';\n  /** The members of a spread object. Without them it takes all names that have no layout. */\n  keys?: string[];\n  /** A spread object is there even if none of its members is. */\n  required?: boolean;\n  /** An empty text stands for a missing value. */\n  skipsBlank?: boolean;\n};",
    needs: [],
  },
  nestValues: {
    js: "/** Nests values under their paths. The values of a repeated path become a list. */\nfunction nestValues(entries) {\n  const members = new Map();\n  for (const [[key = '', ...rest], value] of entries) {\n    const member = members.get(key) ?? { values: [], inner: [] };\n    members.set(key, member);\n    if (rest.length) member.inner.push([rest, value]);\n    else member.values.push(value);\n  }\n  return Object.fromEntries(\n    [...members].map(([key, { values, inner }]) => {\n      if (inner.length) values.push(nestValues(inner));\n      return [key, values.length > 1 ? values : values[0]];\n    }),\n  );\n}",
    ts: "/** Nests values under their paths. The values of a repeated path become a list. */\nfunction nestValues(entries: [path: string[], value: unknown][]): Record<string, unknown> {\n  const members = new Map<string, { values: unknown[]; inner: [string[], unknown][] }>();\n  for (const [[key = '', ...rest], value] of entries) {\n    const member = members.get(key) ?? { values: [], inner: [] };\n    members.set(key, member);\n    if (rest.length) member.inner.push([rest, value]);\n    else member.values.push(value);\n  }\n  return Object.fromEntries(\n    [...members].map(([key, { values, inner }]) => {\n      if (inner.length) values.push(nestValues(inner));\n      return [key, values.length > 1 ? values : values[0]];\n    }),\n  );\n}",
    needs: [],
  },
  parsedOrKept: {
    js: "/** The value of some JSON text, or else the value itself. */\nfunction parsedOrKept(value) {\n  try {\n    return typeof value === 'string' ? JSON.parse(value) : value;\n  } catch {\n    return value;\n  }\n}",
    ts: "/** The value of some JSON text, or else the value itself. */\nfunction parsedOrKept(value: unknown): unknown {\n  try {\n    return typeof value === 'string' ? JSON.parse(value) : value;\n  } catch {\n    return value;\n  }\n}",
    needs: [],
  },
  readLayout: {
    js: "/** Takes apart the text of one parameter. Any other value has been read already. */\nfunction readLayout(value, layout, trims) {\n  const { prefix = '', separator, as } = layout;\n  if (as === 'parts' && Array.isArray(value)) return value.map(parsedOrKept);\n  if (as === 'parts' || as === 'json') return parsedOrKept(value);\n  if (typeof value !== 'string') return value;\n  const text = value.startsWith(prefix) ? value.slice(prefix.length) : value;\n  if (!separator) return text;\n  const items = text ? text.split(separator).map((item) => (trims ? item.trim() : item)) : [];\n  if (!as) return items.length === 1 ? text : items;\n  const pairs = items.flatMap((item, index) => {\n    if (as === 'assignments') return [item.split(/=(.*)/s, 2)];\n    return index % 2 ? [] : [items.slice(index, index + 2)];\n  });\n  return pairs.every((pair) => pair.length === 2) ? Object.fromEntries(pairs) : text;\n}",
    ts: "/** Takes apart the text of one parameter. Any other value has been read already. */\nfunction readLayout(value: unknown, layout: ParameterLayout, trims: boolean): unknown {\n  const { prefix = '', separator, as } = layout;\n  if (as === 'parts' && Array.isArray(value)) return value.map(parsedOrKept);\n  if (as === 'parts' || as === 'json') return parsedOrKept(value);\n  if (typeof value !== 'string') return value;\n  const text = value.startsWith(prefix) ? value.slice(prefix.length) : value;\n  if (!separator) return text;\n  const items = text ? text.split(separator).map((item) => (trims ? item.trim() : item)) : [];\n  if (!as) return items.length === 1 ? text : items;\n  const pairs = items.flatMap((item, index) => {\n    if (as === 'assignments') return [item.split(/=(.*)/s, 2)];\n    return index % 2 ? [] : [items.slice(index, index + 2)];\n  });\n  return pairs.every((pair) => pair.length === 2) ? Object.fromEntries(pairs) : text;\n}",
    needs: ['ParameterLayout', 'parsedOrKept'],
  },
  gatherFields: {
    js: "/** Makes an object of headers, a query or a form. In the last two, `a[b]` is `b` inside `a`. */\nfunction gatherFields(input, from, names) {\n  const isCollection = typeof Object(input).get === 'function' && Symbol.iterator in Object(input);\n  if (!isCollection && !isPlainObject(input)) return undefined;\n  const sent = isCollection ? [...input] : Object.entries(input);\n  const fold = (name) => (from === 'headers' ? name.toLowerCase() : name);\n  const declared = new Map(names.map((name) => [fold(name), name]));\n  const pathOf = (name) => {\n    const known = declared.get(fold(name));\n    const nests =\n      known === undefined && from === 'form' && /^[^[\\]]+(\\[[^[\\]]*\\]){1,32}$/.test(name);\n    return nests ? name.replace(/(\\[\\])+$|\\]/g, '').split('[') : [known ?? name];\n  };\n  // Some routers give a list for every name.\n  const single = (value) =>\n    Array.isArray(value) && value.length === 1 && typeof value[0] === 'string' ? value[0] : value;\n  return nestValues(sent.map(([name, value]) => [pathOf(name), single(value)]));\n}",
    ts: "/** Makes an object of headers, a query or a form. In the last two, `a[b]` is `b` inside `a`. */\nfunction gatherFields(\n  input: unknown,\n  from: 'form' | 'headers',\n  names: readonly string[],\n): Record<string, unknown> | undefined {\n  const isCollection = typeof Object(input).get === 'function' && Symbol.iterator in Object(input);\n  if (!isCollection && !isPlainObject(input)) return undefined;\n  const sent = isCollection ? [...(input as [string, unknown][])] : Object.entries(input as object);\n  const fold = (name: string): string => (from === 'headers' ? name.toLowerCase() : name);\n  const declared = new Map(names.map((name) => [fold(name), name]));\n  const pathOf = (name: string): string[] => {\n    const known = declared.get(fold(name));\n    const nests =\n      known === undefined && from === 'form' && /^[^[\\]]+(\\[[^[\\]]*\\]){1,32}$/.test(name);\n    return nests ? name.replace(/(\\[\\])+$|\\]/g, '').split('[') : [known ?? name];\n  };\n  // Some routers give a list for every name.\n  const single = (value: unknown): unknown =>\n    Array.isArray(value) && value.length === 1 && typeof value[0] === 'string' ? value[0] : value;\n  return nestValues(sent.map(([name, value]) => [pathOf(name), single(value)]));\n}",
    needs: ['isPlainObject', 'nestValues'],
  },
  readParameters: {
    js: "/** Gathers headers, a query or a form, and takes apart the texts that have a layout. */\nfunction readParameters(input, from, layouts = []) {\n  const names = layouts.map(({ name }) => name);\n  const fields = gatherFields(input, from, names);\n  if (!fields) return input;\n  const values = new Map(Object.entries(fields));\n  for (const layout of layouts) {\n    const { name, keys, as } = layout;\n    if (layout.skipsBlank && values.get(name) === '') values.delete(name);\n    if (as === 'spread' && !isPlainObject(values.get(name))) {\n      const members = [...values].filter(([key]) => keys?.includes(key) ?? !names.includes(key));\n      for (const [key] of members) values.delete(key);\n      if (!values.has(name) && (members.length || layout.required))\n        values.set(name, Object.fromEntries(members));\n    } else if (as === 'json' && Array.isArray(Object(input)[name])) {\n      // It has been parsed already, even if it holds one text.\n      values.set(name, Object(input)[name]);\n    } else if (values.has(name)) {\n      values.set(name, readLayout(values.get(name), layout, from === 'headers'));\n    }\n  }\n  return Object.fromEntries(values);\n}",
    ts: "/** Gathers headers, a query or a form, and takes apart the texts that have a layout. */\nfunction readParameters(\n  input: unknown,\n  from: 'form' | 'headers',\n  layouts: readonly ParameterLayout[] = [],\n): unknown {\n  const names = layouts.map(({ name }) => name);\n  const fields = gatherFields(input, from, names);\n  if (!fields) return input;\n  const values = new Map(Object.entries(fields));\n\n  for (const layout of layouts) {\n    const { name, keys, as } = layout;\n    if (layout.skipsBlank && values.get(name) === '') values.delete(name);\n    if (as === 'spread' && !isPlainObject(values.get(name))) {\n      const members = [...values].filter(([key]) => keys?.includes(key) ?? !names.includes(key));\n      for (const [key] of members) values.delete(key);\n      if (!values.has(name) && (members.length || layout.required))\n        values.set(name, Object.fromEntries(members));\n    } else if (as === 'json' && Array.isArray(Object(input)[name])) {\n      // It has been parsed already, even if it holds one text.\n      values.set(name, Object(input)[name]);\n    } else if (values.has(name)) {\n      values.set(name, readLayout(values.get(name), layout, from === 'headers'));\n    }\n  }\n  return Object.fromEntries(values);\n}",
    needs: ['isPlainObject', 'ParameterLayout', 'readLayout', 'gatherFields'],
  },
  coerceParameters: {
    js: "/** Lets an object schema also take `Headers`, `URLSearchParams` or `FormData`, in OpenAPI's styles. */\nfunction coerceParameters(schema, from, layouts) {\n  const properties = kind('coerce_parameters', coerceParameters, { from, layouts });\n  return coercing(schema, properties, (input) => [readParameters(input, from, layouts)]);\n}",
    ts: "/** Lets an object schema also take `Headers`, `URLSearchParams` or `FormData`, in OpenAPI's styles. */\nfunction coerceParameters<TSchema extends v.GenericSchema | v.GenericSchemaAsync>(\n  schema: TSchema,\n  from: 'form' | 'headers',\n  layouts?: readonly ParameterLayout[],\n): Coerced<TSchema, object> {\n  const properties = kind('coerce_parameters', coerceParameters, { from, layouts });\n  return coercing(schema, properties, (input) => [readParameters(input, from, layouts)]);\n}",
    needs: ['Coerced', 'coercing', 'ParameterLayout', 'readParameters', 'kind'],
  },
  coerced: {
    js: '/** Lets a schema also take what `read` converts. Any other input reaches it as it came. */\nfunction coerced(schema, read) {\n  const convert = v.transform((input) => read(input) ?? input);\n  return v.pipe({ ...v.unknown(), expects: schema.expects }, convert, schema);\n}',
    ts: '/** Lets a schema also take what `read` converts. Any other input reaches it as it came. */\nfunction coerced<TSchema extends v.GenericSchema, TSent>(\n  schema: TSchema,\n  read: (input: TSent) => unknown,\n): v.GenericSchema<v.InferInput<TSchema> | TSent, v.InferOutput<TSchema>> {\n  const convert = v.transform((input) => read(input as TSent) ?? input);\n  return v.pipe({ ...v.unknown(), expects: schema.expects as never }, convert, schema);\n}',
    needs: [],
  },
  coercedAsync: {
    js: '/** Lets an async schema also take what `read` converts. Any other input reaches it as it came. */\nfunction coercedAsync(schema, read) {\n  const convert = v.transform((input) => read(input) ?? input);\n  return v.pipeAsync({ ...v.unknown(), expects: schema.expects }, convert, schema);\n}',
    ts: '/** Lets an async schema also take what `read` converts. Any other input reaches it as it came. */\nfunction coercedAsync<TSchema extends v.GenericSchemaAsync, TSent>(\n  schema: TSchema,\n  read: (input: TSent) => unknown,\n): v.GenericSchemaAsync<v.InferInput<TSchema> | TSent, v.InferOutput<TSchema>> {\n  const convert = v.transform((input) => read(input as TSent) ?? input);\n  return v.pipeAsync({ ...v.unknown(), expects: schema.expects as never }, convert, schema);\n}',
    needs: [],
  },
  coercedList: {
    js: "/** Lets an array schema also take a form's list. An issue keeps the index that its row was sent at. */\nfunction coercedList(schema) {\n  const list = {\n    ...v.unknown(),\n    expects: schema.expects,\n    '~run'({ value }, config) {\n      const result = schema['~run']({ value: asItems(value) ?? value }, config);\n      restoreIndexes(result, value);\n      return result;\n    },\n  };\n  // A pipe has a `~standard` of its own.\n  return v.pipe(list);\n}",
    ts: "/** Lets an array schema also take a form's list. An issue keeps the index that its row was sent at. */\nfunction coercedList<TSchema extends v.GenericSchema>(\n  schema: TSchema,\n): v.GenericSchema<v.InferInput<TSchema> | string | object, v.InferOutput<TSchema>> {\n  const list: v.GenericSchema = {\n    ...v.unknown(),\n    expects: schema.expects,\n    '~run'({ value }, config) {\n      const result = schema['~run']({ value: asItems(value as object) ?? value }, config);\n      restoreIndexes(result, value);\n      return result;\n    },\n  };\n  // A pipe has a `~standard` of its own.\n  return v.pipe(list);\n}",
    needs: ['asItems', 'restoreIndexes'],
  },
  AllInputs: {
    js: '',
    ts: '/** The input type that a list of schemas have in common. */\ntype AllInputs<TOptions> = TOptions extends readonly [\n  infer TFirst extends v.GenericSchema,\n  ...infer TRest,\n]\n  ? v.InferInput<TFirst> & AllInputs<TRest>\n  : unknown;',
    needs: [],
  },
  AllOutputs: {
    js: '',
    ts: '/** The output type that a list of schemas have in common. */\ntype AllOutputs<TOptions> = TOptions extends readonly [\n  infer TFirst extends v.GenericSchema,\n  ...infer TRest,\n]\n  ? v.InferOutput<TFirst> & AllOutputs<TRest>\n  : unknown;',
    needs: [],
  },
  mergeOutputs: {
    js: '/** Joins two outputs for the same input, which differ at most in their defaults. */\nfunction mergeOutputs(first, second) {\n  if (first === second) return first;\n  if (Array.isArray(first) && Array.isArray(second)) {\n    return first.map((item, index) => mergeOutputs(item, second[index]));\n  }\n  if (!isJsonObject(first) || !isJsonObject(second)) return first;\n  if (Object.getPrototypeOf(first) !== Object.prototype) return first;\n  return Object.fromEntries(\n    Object.entries({ ...first, ...second }).map(([key, value]) => [\n      key,\n      hasKey(first, key) ? mergeOutputs(first[key], value) : value,\n    ]),\n  );\n}',
    ts: '/** Joins two outputs for the same input, which differ at most in their defaults. */\nfunction mergeOutputs(first: unknown, second: unknown): unknown {\n  if (first === second) return first;\n  if (Array.isArray(first) && Array.isArray(second)) {\n    return first.map((item, index) => mergeOutputs(item, second[index]));\n  }\n  if (!isJsonObject(first) || !isJsonObject(second)) return first;\n  if (Object.getPrototypeOf(first) !== Object.prototype) return first;\n  return Object.fromEntries(\n    Object.entries({ ...first, ...second }).map(([key, value]) => [\n      key,\n      hasKey(first, key) ? mergeOutputs(first[key], value) : value,\n    ]),\n  );\n}',
    needs: ['isJsonObject', 'hasKey'],
  },
  allOf: {
    js: "/** Takes what every option takes. Unlike `intersect`, it never fails to merge their outputs. */\nfunction allOf(options) {\n  const properties = kind('all_of', allOf, { options, expects: options[0]?.expects ?? 'unknown' });\n  return defineSchema({ ...v.unknown(), ...properties }, (dataset, config) => {\n    const input = dataset.value;\n    dataset.typed = true;\n    for (const [index, option] of options.entries()) {\n      const result = runInto(dataset, option, input, config);\n      const aborted = result.issues && config.abortEarly;\n      if (!result.typed || aborted) dataset.typed = false;\n      if (aborted) break;\n      dataset.value = index ? mergeOutputs(dataset.value, result.value) : result.value;\n    }\n    return dataset;\n  });\n}",
    ts: "/** Takes what every option takes. Unlike `intersect`, it never fails to merge their outputs. */\nfunction allOf<const TOptions extends readonly v.GenericSchema[]>(\n  options: TOptions,\n): v.GenericSchema<AllInputs<TOptions>, AllOutputs<TOptions>> {\n  const properties = kind('all_of', allOf, { options, expects: options[0]?.expects ?? 'unknown' });\n  return defineSchema({ ...v.unknown(), ...properties }, (dataset: Dataset, config: Config) => {\n    const input = dataset.value;\n    dataset.typed = true;\n    for (const [index, option] of options.entries()) {\n      const result = runInto(dataset, option, input, config);\n      const aborted = result.issues && config.abortEarly;\n      if (!result.typed || aborted) dataset.typed = false;\n      if (aborted) break;\n      dataset.value = index ? mergeOutputs(dataset.value, result.value) : result.value;\n    }\n    return dataset;\n  });\n}",
    needs: [
      'AllInputs',
      'AllOutputs',
      'mergeOutputs',
      'Dataset',
      'Config',
      'defineSchema',
      'kind',
      'runInto',
    ],
  },
  oneOf: {
    js: "/** Takes what exactly one option takes. */\nfunction oneOf(options, message) {\n  const properties = { ...v.union(options, message), ...kind('one_of', oneOf, {}) };\n  return defineSchema(properties, function (dataset, config) {\n    const results = options.map((option) => option['~run']({ value: dataset.value }, config));\n    const valid = results.filter((result) => !result.issues);\n    // The only option of the right type is the one that was meant, so its issues say the most.\n    const meant = valid.length ? valid : results.filter((result) => result.typed);\n    if (meant.length === 1) return meant[0];\n    addIssue(this, 'input', dataset, config, {\n      expected: 'exactly 1 matching option',\n      received: `${valid.length}`,\n      issues: valid.length ? undefined : results.flatMap((result) => result.issues),\n    });\n    if (!valid.length && !config.abortEarly) addNearestIssues(dataset, results);\n    return dataset;\n  });\n}",
    ts: "/** Takes what exactly one option takes. */\nfunction oneOf<const TOptions extends readonly v.GenericSchema[]>(\n  options: TOptions,\n  message?: Message,\n): v.GenericSchema<v.InferInput<TOptions[number]>, v.InferOutput<TOptions[number]>> {\n  const properties = { ...v.union(options, message), ...kind('one_of', oneOf, {}) };\n  return defineSchema(properties, function (this: object, dataset: Dataset, config: Config) {\n    const results: Dataset[] = options.map((option) =>\n      option['~run']({ value: dataset.value }, config),\n    );\n    const valid = results.filter((result) => !result.issues);\n    // The only option of the right type is the one that was meant, so its issues say the most.\n    const meant = valid.length ? valid : results.filter((result) => result.typed);\n    if (meant.length === 1) return meant[0] as Dataset;\n    addIssue(this, 'input', dataset, config, {\n      expected: 'exactly 1 matching option',\n      received: `${valid.length}`,\n      issues: valid.length ? undefined : results.flatMap((result) => result.issues),\n    });\n    if (!valid.length && !config.abortEarly) addNearestIssues(dataset, results);\n    return dataset;\n  });\n}",
    needs: ['addNearestIssues', 'Dataset', 'Config', 'Message', 'defineSchema', 'kind', 'addIssue'],
  },
  WeighedIssue: {
    js: '',
    ts: "/** What `addNearestIssues` reads of an issue. Standalone modules cannot name Valibot's type. */\ntype WeighedIssue = { kind: string; type: string; path?: unknown[] | undefined };",
    needs: [],
  },
  addNearestIssues: {
    js: "/** Adds the issues that point into the value, of the option that came nearest to passing. */\nfunction addNearestIssues(dataset, results) {\n  // A wrong type or tag says that another option was meant. Deep issues say that this one was.\n  const weight = (issue) => {\n    const { type, path } = issue;\n    if (!path) return issue.kind === 'schema' && type !== 'one_of' ? 1e6 : 1;\n    const isTag = path.length === 1 && ['literal', 'picklist', 'variant'].includes(type);\n    return isTag ? 1e3 : 1 / path.length;\n  };\n  const distances = results.map(({ issues = [] }) =>\n    issues.reduce((sum, issue) => sum + weight(issue), 0),\n  );\n  for (const issue of results[distances.indexOf(Math.min(...distances))]?.issues ?? []) {\n    // A copy, as the schemas around this one add to its path.\n    if (issue.path) dataset.issues?.push({ ...issue, path: [...issue.path] });\n  }\n}",
    ts: "/** Adds the issues that point into the value, of the option that came nearest to passing. */\nfunction addNearestIssues(\n  dataset: { issues?: WeighedIssue[] | undefined },\n  results: (typeof dataset)[],\n): void {\n  // A wrong type or tag says that another option was meant. Deep issues say that this one was.\n  const weight = (issue: WeighedIssue): number => {\n    const { type, path } = issue;\n    if (!path) return issue.kind === 'schema' && type !== 'one_of' ? 1e6 : 1;\n    const isTag = path.length === 1 && ['literal', 'picklist', 'variant'].includes(type);\n    return isTag ? 1e3 : 1 / path.length;\n  };\n  const distances = results.map(({ issues = [] }) =>\n    issues.reduce((sum, issue) => sum + weight(issue), 0),\n  );\n  for (const issue of results[distances.indexOf(Math.min(...distances))]?.issues ?? []) {\n    // A copy, as the schemas around this one add to its path.\n    if (issue.path) dataset.issues?.push({ ...issue, path: [...issue.path] });\n  }\n}",
    needs: ['WeighedIssue'],
  },
  JsonTypes: {
    js: '',
    ts: '/** The values of each type of JSON that has keywords of its own. */\ntype JsonTypes = {\n  string: string;\n  number: number;\n  array: unknown[];\n  object: { [key: string]: unknown };\n};',
    needs: [],
  },
  OtherTypes: {
    js: '',
    ts: '/** The values of every type of JSON but one. */\ntype OtherTypes<TType> = JsonTypes[Exclude<keyof JsonTypes, TType>] | boolean | null;',
    needs: ['JsonTypes'],
  },
  ifType: {
    js: "/** Holds values of one type to a schema, and takes all other values as they are. */\nfunction ifType(jsonType, schema) {\n  const other = v.unknown();\n  const properties = { ...other, ...kind('if_type', ifType, { jsonType, schema }) };\n  return defineSchema(properties, (dataset, config) => {\n    const { value } = dataset;\n    const actual = Array.isArray(value) ? 'array' : value === null ? 'null' : typeof value;\n    const chosen = actual === jsonType ? schema : other;\n    return chosen['~run']({ value }, config);\n  });\n}",
    ts: "/** Holds values of one type to a schema, and takes all other values as they are. */\nfunction ifType<TType extends keyof JsonTypes, TSchema extends v.GenericSchema>(\n  jsonType: TType,\n  schema: TSchema,\n): v.GenericSchema<\n  v.InferInput<TSchema> | OtherTypes<TType>,\n  v.InferOutput<TSchema> | OtherTypes<TType>\n> {\n  const other = v.unknown();\n  const properties = { ...other, ...kind('if_type', ifType, { jsonType, schema }) };\n  return defineSchema(properties, (dataset: Dataset, config: Config) => {\n    const { value } = dataset;\n    const actual = Array.isArray(value) ? 'array' : value === null ? 'null' : typeof value;\n    const chosen: v.GenericSchema = actual === jsonType ? schema : other;\n    return chosen['~run']({ value }, config);\n  });\n}",
    needs: ['JsonTypes', 'OtherTypes', 'Dataset', 'Config', 'defineSchema', 'kind'],
  },
  matches: {
    js: "/** The value must also pass a schema, whose output is not used. */\nfunction matches(schema) {\n  return defineAction(kind('matches', matches, { schema }), (input, dataset, config) => {\n    runInto(dataset, schema, input, config);\n  });\n}",
    ts: "/** The value must also pass a schema, whose output is not used. */\nfunction matches<TInput>(schema: v.GenericSchema): v.GenericValidation<TInput> {\n  return defineAction(kind('matches', matches, { schema }), (input, dataset, config) => {\n    runInto(dataset, schema, input, config);\n  });\n}",
    needs: ['kind', 'defineAction', 'runInto'],
  },
  not: {
    js: "/** The value must fail a schema. */\nfunction not(schema, message) {\n  const properties = kind('not', not, { schema, message, expects: 'a value that is not excluded' });\n  return defineAction(properties, (input, dataset, config, self) => {\n    if (v.is(schema, input)) addIssue(self, 'input', dataset, config);\n  });\n}",
    ts: "/** The value must fail a schema. */\nfunction not<TInput>(\n  schema: v.GenericSchema,\n  message?: Message,\n): v.GenericValidation<TInput> {\n  const properties = kind('not', not, { schema, message, expects: 'a value that is not excluded' });\n  return defineAction(properties, (input, dataset, config, self) => {\n    if (v.is(schema, input)) addIssue(self, 'input', dataset, config);\n  });\n}",
    needs: ['Message', 'kind', 'defineAction', 'addIssue'],
  },
  ifThenElse: {
    js: "/** The value must pass one of two schemas, picked by whether it passes a condition. */\nfunction ifThenElse(condition, consequent, alternative) {\n  const properties = kind('if_then_else', ifThenElse, { condition, consequent, alternative });\n  return defineAction(properties, (input, dataset, config) => {\n    const branch = v.is(condition, input) ? consequent : alternative;\n    if (branch) runInto(dataset, branch, input, config);\n  });\n}",
    ts: "/** The value must pass one of two schemas, picked by whether it passes a condition. */\nfunction ifThenElse<TInput>(\n  condition: v.GenericSchema,\n  consequent?: v.GenericSchema,\n  alternative?: v.GenericSchema,\n): v.GenericValidation<TInput> {\n  const properties = kind('if_then_else', ifThenElse, { condition, consequent, alternative });\n  return defineAction(properties, (input, dataset, config) => {\n    const branch = v.is(condition, input) ? consequent : alternative;\n    if (branch) runInto(dataset, branch, input, config);\n  });\n}",
    needs: ['kind', 'defineAction', 'runInto'],
  },
  ifKey: {
    js: "/** An object that has a key must also pass a schema. */\nfunction ifKey(key, schema) {\n  return defineAction(kind('if_key', ifKey, { key, schema }), (input, dataset, config) => {\n    if (isJsonObject(input) && hasKey(input, key)) runInto(dataset, schema, input, config);\n  });\n}",
    ts: "/** An object that has a key must also pass a schema. */\nfunction ifKey<TInput>(key: string, schema: v.GenericSchema): v.GenericValidation<TInput> {\n  return defineAction(kind('if_key', ifKey, { key, schema }), (input, dataset, config) => {\n    if (isJsonObject(input) && hasKey(input, key)) runInto(dataset, schema, input, config);\n  });\n}",
    needs: ['isJsonObject', 'hasKey', 'kind', 'defineAction', 'runInto'],
  },
  withNumber: {
    js: "// What the operators of a rule do that convert a value, or take one apart.\n/** What a function gives for a number or a bigint. For any other value it is unknown. */\nfunction withNumber(value, use) {\n  return typeof value === 'number' || typeof value === 'bigint' ? use(value) : null;\n}",
    ts: "// What the operators of a rule do that convert a value, or take one apart.\n\n/** What a function gives for a number or a bigint. For any other value it is unknown. */\nfunction withNumber<TResult>(\n  value: unknown,\n  use: (number: number | bigint) => TResult,\n): TResult | null {\n  return typeof value === 'number' || typeof value === 'bigint' ? use(value) : null;\n}",
    needs: [],
  },
  absolute: {
    js: '/** A number or a bigint without its sign. */\nfunction absolute(value) {\n  return value < 0 ? -value : value;\n}',
    ts: '/** A number or a bigint without its sign. */\nfunction absolute<TNumber extends number | bigint>(value: TNumber): TNumber {\n  return (value < 0 ? -value : value) as TNumber;\n}',
    needs: [],
  },
  numberOf: {
    js: '/** A text or a bigint as a number. */\nfunction numberOf(value) {\n  return withNumber(value, Number) ?? withText(value, Number);\n}',
    ts: '/** A text or a bigint as a number. */\nfunction numberOf(value: unknown): number | null {\n  return withNumber(value, Number) ?? withText(value, Number);\n}',
    needs: ['withNumber', 'withText'],
  },
  toScaled: {
    js: "/** A decimal in exact steps of a decimal place: `toScaled('12.5', 2)` is `1250n`. */\nfunction toScaled(value, places) {\n  const [, sign = '', whole = '', fraction = '', exponent = 0] =\n    /^([+-]?)(\\d*)(?:\\.(\\d*))?(?:e([+-]?\\d{1,3}))?$/.exec(`${value}`) ?? [];\n  const end = Math.max(whole.length + +exponent + Math.min(places, 2000), 0);\n  return BigInt(`${sign}0${(whole + fraction).padEnd(end, '0').slice(0, end)}`);\n}",
    ts: "/** A decimal in exact steps of a decimal place: `toScaled('12.5', 2)` is `1250n`. */\nfunction toScaled(value: string | number | bigint, places: number): bigint {\n  const [, sign = '', whole = '', fraction = '', exponent = 0] =\n    /^([+-]?)(\\d*)(?:\\.(\\d*))?(?:e([+-]?\\d{1,3}))?$/.exec(`${value}`) ?? [];\n  const end = Math.max(whole.length + +exponent + Math.min(places, 2000), 0);\n  return BigInt(`${sign}0${(whole + fraction).padEnd(end, '0').slice(0, end)}`);\n}",
    needs: [],
  },
  scaleValue: {
    js: '/** As `toScaled`, for values of any type. */\nfunction scaleValue(value, places) {\n  return /string|number|bigint/.test(typeof value) ? toScaled(value, places) : null;\n}',
    ts: '/** As `toScaled`, for values of any type. */\nfunction scaleValue(value: unknown, places: number): bigint | null {\n  return /string|number|bigint/.test(typeof value) ? toScaled(value as string, places) : null;\n}',
    needs: ['toScaled'],
  },
  toEpoch: {
    js: '/** ISO text as milliseconds since 1970, with the microseconds that a date cannot hold. */\nfunction toEpoch(value) {\n  return +parseIsoDate(value) + +`.${/\\.\\d{3}(\\d+)/.exec(value)?.[1] ?? 0}`;\n}',
    ts: '/** ISO text as milliseconds since 1970, with the microseconds that a date cannot hold. */\nfunction toEpoch(value: string): number {\n  return +parseIsoDate(value) + +`.${/\\.\\d{3}(\\d+)/.exec(value)?.[1] ?? 0}`;\n}',
    needs: ['parseIsoDate'],
  },
  epochOf: {
    js: '/** As `toEpoch`, for dates and values of any other type. */\nfunction epochOf(value) {\n  return value instanceof Date ? +value : withText(value, toEpoch);\n}',
    ts: '/** As `toEpoch`, for dates and values of any other type. */\nfunction epochOf(value: unknown): number | null {\n  return value instanceof Date ? +value : withText(value, toEpoch);\n}',
    needs: ['toEpoch', 'withText'],
  },
  joinTexts: {
    js: "/** Some texts as one. */\nfunction joinTexts(parts) {\n  return parts.every((part) => typeof part === 'string') ? parts.join('') : null;\n}",
    ts: "/** Some texts as one. */\nfunction joinTexts(parts: readonly unknown[]): string | null {\n  return parts.every((part) => typeof part === 'string') ? parts.join('') : null;\n}",
    needs: [],
  },
  sliceText: {
    js: "/** A part of a text, counted in code points. */\nfunction sliceText(text, start, end) {\n  return [...text].slice(start, end).join('');\n}",
    ts: "/** A part of a text, counted in code points. */\nfunction sliceText(text: string, start: number, end?: number): string {\n  return [...text].slice(start, end).join('');\n}",
    needs: [],
  },
  removeMatches: {
    js: "/** A text without all that a pattern matches. */\nfunction removeMatches(text, pattern) {\n  return text.replace(new RegExp(pattern, `${pattern.flags}g`), '');\n}",
    ts: "/** A text without all that a pattern matches. */\nfunction removeMatches(text: string, pattern: RegExp): string {\n  return text.replace(new RegExp(pattern, `${pattern.flags}g`), '');\n}",
    needs: [],
  },
  bytesOf: {
    js: '/** How many bytes some binary data has, or a text in UTF-8. */\nfunction bytesOf(value) {\n  if (value instanceof Uint8Array) return value.length;\n  return withText(value, (text) => new TextEncoder().encode(text).length);\n}',
    ts: '/** How many bytes some binary data has, or a text in UTF-8. */\nfunction bytesOf(value: unknown): number | null {\n  if (value instanceof Uint8Array) return value.length;\n  return withText(value, (text) => new TextEncoder().encode(text).length);\n}',
    needs: ['withText'],
  },
  toText: {
    js: "/** Text as it is, a date as ISO text, and anything else as JSON, if it can be written as that. */\nfunction toText(value) {\n  if (value == null || typeof value === 'string') return value ?? null;\n  try {\n    return (value instanceof Date ? value.toJSON() : JSON.stringify(value)) ?? null;\n  } catch {\n    return null;\n  }\n}",
    ts: "/** Text as it is, a date as ISO text, and anything else as JSON, if it can be written as that. */\nfunction toText(value: unknown): string | null {\n  if (value == null || typeof value === 'string') return value ?? null;\n  try {\n    return (value instanceof Date ? value.toJSON() : JSON.stringify(value)) ?? null;\n  } catch {\n    return null;\n  }\n}",
    needs: [],
  },
  parseJsonText: {
    js: '/** The value of some JSON text, if it is that. */\nfunction parseJsonText(text) {\n  try {\n    return withText(text, JSON.parse);\n  } catch {\n    return null;\n  }\n}',
    ts: '/** The value of some JSON text, if it is that. */\nfunction parseJsonText(text: unknown): unknown {\n  try {\n    return withText(text, JSON.parse);\n  } catch {\n    return null;\n  }\n}',
    needs: ['withText'],
  },
  asJson: {
    js: '/** A value as it comes back from JSON: with dates as text, and without what is undefined. */\nfunction asJson(value) {\n  return valueAt(parseJsonText(toText([value])), 0);\n}',
    ts: '/** A value as it comes back from JSON: with dates as text, and without what is undefined. */\nfunction asJson(value: unknown): unknown {\n  return valueAt(parseJsonText(toText([value])), 0);\n}',
    needs: ['toText', 'parseJsonText', 'valueAt'],
  },
  valueAt: {
    js: '/** The own value of an object or an array at a key. */\nfunction valueAt(value, key) {\n  return fieldAt(value, [key]) ?? null;\n}',
    ts: '/** The own value of an object or an array at a key. */\nfunction valueAt(value: unknown, key: string | number): unknown {\n  return fieldAt(value, [key]) ?? null;\n}',
    needs: ['fieldAt'],
  },
  hasValueAt: {
    js: '/** Whether an object or an array has a value at a key, be it `null`. */\nfunction hasValueAt(value, key) {\n  return fieldAt(value, [key]) !== undefined;\n}',
    ts: '/** Whether an object or an array has a value at a key, be it `null`. */\nfunction hasValueAt(value: unknown, key: string | number): boolean {\n  return fieldAt(value, [key]) !== undefined;\n}',
    needs: ['fieldAt'],
  },
  isRectangular: {
    js: '/** Whether the arrays in an array have one length at each of six depths, and none is empty. */\nfunction isRectangular(value, depth = 6) {\n  if (!Array.isArray(value)) return null;\n  const [first] = value;\n  if (!depth || !Array.isArray(first)) return true;\n  const fits = (row) => lengthOf(row) === (first.length || NaN);\n  return value.every(fits) && isRectangular(value.flat(), depth - 1);\n}',
    ts: '/** Whether the arrays in an array have one length at each of six depths, and none is empty. */\nfunction isRectangular(value: unknown, depth = 6): boolean | null {\n  if (!Array.isArray(value)) return null;\n  const [first] = value;\n  if (!depth || !Array.isArray(first)) return true;\n  const fits = (row: unknown): boolean => lengthOf(row) === (first.length || NaN);\n  return value.every(fits) && isRectangular(value.flat(), depth - 1);\n}',
    needs: ['lengthOf'],
  },
  withDefault: {
    js: "/** `v.optional`, for a default that is valid but that TypeScript cannot hold to the schema's type. */\nfunction withDefault(schema, value) {\n  return v.optional(schema, value);\n}",
    ts: "/** `v.optional`, for a default that is valid but that TypeScript cannot hold to the schema's type. */\nfunction withDefault<TSchema extends v.GenericSchema>(\n  schema: TSchema,\n  value: unknown,\n): v.OptionalSchema<TSchema, never> {\n  return v.optional(schema, value as never);\n}",
    needs: [],
  },
  FormatName: {
    js: '',
    ts: 'type FormatName = keyof typeof FORMAT_TEST_NAMES;',
    needs: [],
  },
  FormatTestName: {
    js: '',
    ts: 'type FormatTestName = (typeof FORMAT_TEST_NAMES)[FormatName];',
    needs: ['FormatName'],
  },
  isDate: {
    js: '/** Whether a text is an RFC 3339 date that the calendar has. */\nfunction isDate(text) {\n  return /^\\d{4}-\\d\\d-\\d\\d$/.test(text) && !!new Date(text).toJSON()?.startsWith(text);\n}',
    ts: '/** Whether a text is an RFC 3339 date that the calendar has. */\nfunction isDate(text: string): boolean {\n  return /^\\d{4}-\\d\\d-\\d\\d$/.test(text) && !!new Date(text).toJSON()?.startsWith(text);\n}',
    needs: [],
  },
  isTime: {
    js: "/** Whether a text is an RFC 3339 time with an offset. A leap second must end a day in UTC. */\nfunction isTime(text) {\n  const match =\n    /^([01]\\d|2[0-3]):([0-5]\\d):([0-5]\\d|60)(?:\\.\\d+)?(?:z|([+-])([01]\\d|2[0-3]):([0-5]\\d))$/i.exec(\n      text,\n    );\n  if (match?.[3] !== '60') return !!match;\n  const [, hour, minute, , sign, offsetHour = 0, offsetMinute = 0] = match;\n  const offset = (Number(offsetHour) * 60 + Number(offsetMinute)) * (sign === '-' ? -1 : 1);\n  return (Number(hour) * 60 + Number(minute) - offset + 1) % 1440 === 0;\n}",
    ts: "/** Whether a text is an RFC 3339 time with an offset. A leap second must end a day in UTC. */\nfunction isTime(text: string): boolean {\n  const match =\n    /^([01]\\d|2[0-3]):([0-5]\\d):([0-5]\\d|60)(?:\\.\\d+)?(?:z|([+-])([01]\\d|2[0-3]):([0-5]\\d))$/i.exec(\n      text,\n    );\n  if (match?.[3] !== '60') return !!match;\n  const [, hour, minute, , sign, offsetHour = 0, offsetMinute = 0] = match;\n  const offset = (Number(offsetHour) * 60 + Number(offsetMinute)) * (sign === '-' ? -1 : 1);\n  return (Number(hour) * 60 + Number(minute) - offset + 1) % 1440 === 0;\n}",
    needs: [],
  },
  isDateTime: {
    js: '/** Whether a text is an RFC 3339 timestamp. */\nfunction isDateTime(text) {\n  return /^.{10}t/i.test(text) && isDate(text.slice(0, 10)) && isTime(text.slice(11));\n}',
    ts: '/** Whether a text is an RFC 3339 timestamp. */\nfunction isDateTime(text: string): boolean {\n  return /^.{10}t/i.test(text) && isDate(text.slice(0, 10)) && isTime(text.slice(11));\n}',
    needs: ['isDate', 'isTime'],
  },
  isDuration: {
    js: '/** Whether a text is an RFC 3339 duration. */\nfunction isDuration(text) {\n  return /^P(?:\\d+W|(?!$)(?:\\d+Y(?:\\d+M(?:\\d+D)?)?|\\d+M(?:\\d+D)?|\\d+D)?(?:T(?:\\d+H(?:\\d+M(?:\\d+S)?)?|\\d+M(?:\\d+S)?|\\d+S))?)$/.test(\n    text,\n  );\n}',
    ts: '/** Whether a text is an RFC 3339 duration. */\nfunction isDuration(text: string): boolean {\n  return /^P(?:\\d+W|(?!$)(?:\\d+Y(?:\\d+M(?:\\d+D)?)?|\\d+M(?:\\d+D)?|\\d+D)?(?:T(?:\\d+H(?:\\d+M(?:\\d+S)?)?|\\d+M(?:\\d+S)?|\\d+S))?)$/.test(\n    text,\n  );\n}',
    needs: [],
  },
  isRegex: {
    js: "/** Whether a text is a regular expression in Unicode mode. */\nfunction isRegex(text) {\n  try {\n    return !!new RegExp(text, 'u');\n  } catch {\n    return false;\n  }\n}",
    ts: "/** Whether a text is a regular expression in Unicode mode. */\nfunction isRegex(text: string): boolean {\n  try {\n    return !!new RegExp(text, 'u');\n  } catch {\n    return false;\n  }\n}",
    needs: [],
  },
  isUuid: {
    js: '/** Whether a text is a UUID, of any version and variant. */\nfunction isUuid(text) {\n  return /^[\\da-f]{8}(?:-[\\da-f]{4}){3}-[\\da-f]{12}$/i.test(text);\n}',
    ts: '/** Whether a text is a UUID, of any version and variant. */\nfunction isUuid(text: string): boolean {\n  return /^[\\da-f]{8}(?:-[\\da-f]{4}){3}-[\\da-f]{12}$/i.test(text);\n}',
    needs: [],
  },
  isIpv6: {
    js: "/** Whether a text is an IPv6 address: eight groups, or fewer around one `::`. */\nfunction isIpv6(text) {\n  // An IPv4 address may stand for the last two groups.\n  const halves = text\n    .replace(/:(?:(?:25[0-5]|(?:2[0-4]|1\\d|[1-9])?\\d)(?:\\.(?!$)|$)){4}$/, ':0:0')\n    .split('::');\n  const groups = halves.flatMap((half) => (half ? half.split(':') : []));\n  const fits = halves.length === 2 ? groups.length < 8 : halves.length === 1 && groups.length === 8;\n  return fits && groups.every((group) => /^[\\da-f]{1,4}$/i.test(group));\n}",
    ts: "/** Whether a text is an IPv6 address: eight groups, or fewer around one `::`. */\nfunction isIpv6(text: string): boolean {\n  // An IPv4 address may stand for the last two groups.\n  const halves = text\n    .replace(/:(?:(?:25[0-5]|(?:2[0-4]|1\\d|[1-9])?\\d)(?:\\.(?!$)|$)){4}$/, ':0:0')\n    .split('::');\n  const groups = halves.flatMap((half) => (half ? half.split(':') : []));\n  const fits = halves.length === 2 ? groups.length < 8 : halves.length === 1 && groups.length === 8;\n  return fits && groups.every((group) => /^[\\da-f]{1,4}$/i.test(group));\n}",
    needs: [],
  },
  isUri: {
    js: "/** Whether a text is an RFC 3986 URI. `new URL` would mend spaces and stray characters. */\nfunction isUri(text) {\n  const match =\n    /^[a-z][a-z\\d+.-]*:(?:\\/\\/(?:[^/?#@[\\]]*@)?(?:\\[(?:v[\\da-f]+\\.[^/?#@%[\\]]+|([^\\]]*))\\]|[^/?#@:[\\]]*)(?::\\d*)?(?![^/?#])|(?!\\/\\/))[^#[\\]]*(?:#[^#[\\]]*)?$/i.exec(\n      text,\n    );\n  if (!match || /[^\\w.~!$&'()*+,;=:@/?#[\\]%-]|%(?![\\da-f]{2})/i.test(text)) return false;\n  return match[1] === undefined || isIpv6(match[1]);\n}",
    ts: "/** Whether a text is an RFC 3986 URI. `new URL` would mend spaces and stray characters. */\nfunction isUri(text: string): boolean {\n  const match =\n    /^[a-z][a-z\\d+.-]*:(?:\\/\\/(?:[^/?#@[\\]]*@)?(?:\\[(?:v[\\da-f]+\\.[^/?#@%[\\]]+|([^\\]]*))\\]|[^/?#@:[\\]]*)(?::\\d*)?(?![^/?#])|(?!\\/\\/))[^#[\\]]*(?:#[^#[\\]]*)?$/i.exec(\n      text,\n    );\n  if (!match || /[^\\w.~!$&'()*+,;=:@/?#[\\]%-]|%(?![\\da-f]{2})/i.test(text)) return false;\n  return match[1] === undefined || isIpv6(match[1]);\n}",
    needs: ['isIpv6'],
  },
  stringFormat: {
    js: "/** A string must have a format of JSON Schema, which `test` checks. */\nfunction stringFormat(format, test, message) {\n  return defineAction(\n    kind('string_format', stringFormat, { format, message }),\n    (input, dataset, config, self) => {\n      if (!test(input)) addIssue(self, format, dataset, config);\n    },\n  );\n}",
    ts: "/** A string must have a format of JSON Schema, which `test` checks. */\nfunction stringFormat<TInput extends string>(\n  format: string,\n  test: (text: string) => boolean,\n  message?: Message,\n): v.GenericValidation<TInput> {\n  return defineAction(\n    kind('string_format', stringFormat, { format, message }),\n    (input, dataset, config, self) => {\n      if (!test(input)) addIssue(self, format, dataset, config);\n    },\n  );\n}",
    needs: ['Message', 'kind', 'defineAction', 'addIssue'],
  },
  contains: {
    js: "/** An array must have from `min` to `max` items that pass a schema: by default, at least one. */\nfunction contains(item, min, max, message) {\n  const properties = kind('contains', contains, { item, min, max, message });\n  return defineAction(properties, (input, dataset, config, self) => {\n    if (!Array.isArray(input)) return;\n    // `filter` would skip holes, which array schemas read as `undefined`.\n    const count = [...input].filter((value) => v.is(item, value)).length;\n    const expected = count < (min ?? 1) ? `>=${min ?? 1}` : count > (max ?? count) && `<=${max}`;\n    if (expected)\n      addIssue(self, 'matching items', dataset, config, { expected, received: `${count}` });\n  });\n}",
    ts: "/** An array must have from `min` to `max` items that pass a schema: by default, at least one. */\nfunction contains<TInput>(\n  item: v.GenericSchema,\n  min?: number,\n  max?: number,\n  message?: Message,\n): v.GenericValidation<TInput> {\n  const properties = kind('contains', contains, { item, min, max, message });\n  return defineAction(properties, (input, dataset, config, self) => {\n    if (!Array.isArray(input)) return;\n    // `filter` would skip holes, which array schemas read as `undefined`.\n    const count = [...input].filter((value) => v.is(item, value)).length;\n    const expected = count < (min ?? 1) ? `>=${min ?? 1}` : count > (max ?? count) && `<=${max}`;\n    if (expected)\n      addIssue(self, 'matching items', dataset, config, { expected, received: `${count}` });\n  });\n}",
    needs: ['Message', 'kind', 'defineAction', 'addIssue'],
  },
  canonicalJson: {
    js: "/** A text that two values share only if they are deeply equal. */\nfunction canonicalJson(value) {\n  if (Array.isArray(value)) return `[${Array.from(value, canonicalJson)}]`;\n  if (!isJsonObject(value))\n    return typeof value === 'string' ? JSON.stringify(value) : String(value);\n  const members = Object.keys(value)\n    .sort()\n    .map((key) => canonicalJson([key, value[key]]));\n  return `{${members}}${value.constructor === Object ? '' : hiddenContents(value)}`;\n}",
    ts: "/** A text that two values share only if they are deeply equal. */\nfunction canonicalJson(value: unknown): string {\n  if (Array.isArray(value)) return `[${Array.from(value, canonicalJson)}]`;\n  if (!isJsonObject(value))\n    return typeof value === 'string' ? JSON.stringify(value) : String(value);\n  const members = Object.keys(value)\n    .sort()\n    .map((key) => canonicalJson([key, value[key]]));\n  return `{${members}}${value.constructor === Object ? '' : hiddenContents(value)}`;\n}",
    needs: ['hiddenContents', 'isJsonObject'],
  },
  hiddenContents: {
    js: "/** A text for what a date, a URL, a map, a set, a regex or a file holds outside its keys. */\nfunction hiddenContents(value) {\n  if (Object.prototype.toString.call(value) === '[object Object]') return '';\n  if (value instanceof Map || value instanceof Set) return canonicalJson([...value]);\n  return canonicalJson(\n    typeof value.toJSON === 'function' ? `${value.toJSON()}` : [`${value}`, value.name, value.size],\n  );\n}",
    ts: "/** A text for what a date, a URL, a map, a set, a regex or a file holds outside its keys. */\nfunction hiddenContents(value: Record<string, unknown>): string {\n  if (Object.prototype.toString.call(value) === '[object Object]') return '';\n  if (value instanceof Map || value instanceof Set) return canonicalJson([...value]);\n  return canonicalJson(\n    typeof value.toJSON === 'function' ? `${value.toJSON()}` : [`${value}`, value.name, value.size],\n  );\n}",
    needs: ['canonicalJson'],
  },
  uniqueItems: {
    js: "/** No two items of an array may be deeply equal. */\nfunction uniqueItems(message) {\n  const properties = kind('unique_items', uniqueItems, { message, expects: 'no duplicate' });\n  return defineAction(properties, (input, dataset, config, self) => {\n    if (!Array.isArray(input)) return;\n    const seen = new Set();\n    const key = input.findIndex((item) => seen.size === seen.add(canonicalJson(item)).size);\n    if (key < 0) return;\n    const path = [{ type: 'array', origin: 'value', input, key, value: input[key] }];\n    addIssue(self, 'item', dataset, config, { input: input[key], path });\n  });\n}",
    ts: "/** No two items of an array may be deeply equal. */\nfunction uniqueItems<TInput>(message?: Message): v.GenericValidation<TInput> {\n  const properties = kind('unique_items', uniqueItems, { message, expects: 'no duplicate' });\n  return defineAction(properties, (input, dataset, config, self) => {\n    if (!Array.isArray(input)) return;\n    const seen = new Set<string>();\n    const key = input.findIndex((item) => seen.size === seen.add(canonicalJson(item)).size);\n    if (key < 0) return;\n    const path = [{ type: 'array', origin: 'value', input, key, value: input[key] }];\n    addIssue(self, 'item', dataset, config, { input: input[key], path });\n  });\n}",
    needs: ['canonicalJson', 'Message', 'kind', 'defineAction', 'addIssue'],
  },
  ObjectParts: {
    js: '',
    ts: '/** What `jsonObject` reads of a loose object, a strict object, an object with rest or a record. */\ntype ObjectParts = {\n  type: string;\n  entries?: Record<string, v.GenericSchema & { default?: unknown; fallback?: unknown }>;\n  rest?: v.GenericSchema;\n  key?: v.GenericSchema;\n  value?: v.GenericSchema;\n};',
    needs: [],
  },
  jsonObject: {
    js: "/** Makes an object schema follow JSON: it refuses arrays, and treats `constructor` as any key. */\nfunction jsonObject(schema) {\n  const wrapper = { type: 'json_object', reference: jsonObject };\n  return defineSchema({ ...schema, wrapper }, runJsonObject);\n}",
    ts: "/** Makes an object schema follow JSON: it refuses arrays, and treats `constructor` as any key. */\nfunction jsonObject<\n  TSchema extends {\n    type: 'loose_object' | 'strict_object' | 'object_with_rest' | 'record';\n    pipe?: never;\n  },\n>(schema: TSchema): TSchema {\n  const wrapper = { type: 'json_object', reference: jsonObject };\n  return defineSchema({ ...schema, wrapper }, runJsonObject);\n}",
    needs: ['runJsonObject', 'defineSchema'],
  },
  runJsonObject: {
    js: "/** Runs an object schema on the own keys of its input. */\nfunction runJsonObject(dataset, config) {\n  const input = dataset.value;\n  if (!isJsonObject(input)) return addIssue(this, 'type', dataset, config);\n  const { entries = {}, rest = this.value } = this;\n  const output = {};\n  dataset.typed = true;\n  dataset.value = output;\n  const parse = (schema, key, origin, value) => {\n    const step = () => objectStep(input, key, origin, origin === 'key' ? input[key] : value);\n    const result = runInto(dataset, schema, value, config, step);\n    if (!result.typed || (result.issues && config.abortEarly)) dataset.typed = false;\n    return result.value;\n  };\n  const refuse = (key, received, expected) =>\n    addIssue(this, 'key', dataset, config, {\n      input: received,\n      expected,\n      path: [objectStep(input, key, 'key')],\n    });\n  for (const key in entries) {\n    const entry = entries[key];\n    const optional =\n      entry.type === 'optional' || entry.type === 'exact_optional' || entry.type === 'nullish';\n    // To JSON, a key that holds `undefined` is missing.\n    const isRequired = !optional && entry.fallback === undefined;\n    const present = hasKey(input, key) && !(isRequired && input[key] === undefined);\n    if (present || (optional && entry.default !== undefined)) {\n      setEntry(output, key, parse(entry, key, 'value', present ? input[key] : v.getDefault(entry)));\n    } else if (entry.fallback !== undefined) setEntry(output, key, v.getFallback(entry));\n    else if (!optional) refuse(key, undefined, `\"${key}\"`);\n    if (dataset.issues && config.abortEarly) return dataset;\n  }\n  for (const key of Object.keys(input)) {\n    if (hasKey(entries, key)) continue;\n    if (this.type === 'strict_object') return refuse(key, key, 'never');\n    if (this.key) parse(this.key, key, 'key', key);\n    if (dataset.issues && config.abortEarly) break;\n    setEntry(output, key, rest ? parse(rest, key, 'value', input[key]) : input[key]);\n    if (dataset.issues && config.abortEarly) break;\n  }\n  return dataset;\n}",
    ts: "/** Runs an object schema on the own keys of its input. */\nfunction runJsonObject(this: ObjectParts, dataset: Dataset, config: Config): Dataset {\n  const input = dataset.value;\n  if (!isJsonObject(input)) return addIssue(this, 'type', dataset, config);\n  const { entries = {}, rest = this.value } = this;\n  const output: Record<string, unknown> = {};\n  dataset.typed = true;\n  dataset.value = output;\n\n  const parse = (\n    schema: v.GenericSchema,\n    key: string,\n    origin: 'key' | 'value',\n    value: unknown,\n  ): unknown => {\n    const step = (): v.IssuePathItem =>\n      objectStep(input, key, origin, origin === 'key' ? input[key] : value);\n    const result = runInto(dataset, schema, value, config, step);\n    if (!result.typed || (result.issues && config.abortEarly)) dataset.typed = false;\n    return result.value;\n  };\n  const refuse = (key: string, received: unknown, expected: string): Dataset =>\n    addIssue(this, 'key', dataset, config, {\n      input: received,\n      expected,\n      path: [objectStep(input, key, 'key')],\n    });\n\n  for (const key in entries) {\n    const entry = entries[key] as NonNullable<ObjectParts['entries']>[string];\n    const optional =\n      entry.type === 'optional' || entry.type === 'exact_optional' || entry.type === 'nullish';\n    // To JSON, a key that holds `undefined` is missing.\n    const isRequired = !optional && entry.fallback === undefined;\n    const present = hasKey(input, key) && !(isRequired && input[key] === undefined);\n    if (present || (optional && entry.default !== undefined)) {\n      setEntry(output, key, parse(entry, key, 'value', present ? input[key] : v.getDefault(entry)));\n    } else if (entry.fallback !== undefined) setEntry(output, key, v.getFallback(entry));\n    else if (!optional) refuse(key, undefined, `\"${key}\"`);\n    if (dataset.issues && config.abortEarly) return dataset;\n  }\n  for (const key of Object.keys(input)) {\n    if (hasKey(entries, key)) continue;\n    if (this.type === 'strict_object') return refuse(key, key, 'never');\n    if (this.key) parse(this.key, key, 'key', key);\n    if (dataset.issues && config.abortEarly) break;\n    setEntry(output, key, rest ? parse(rest, key, 'value', input[key]) : input[key]);\n    if (dataset.issues && config.abortEarly) break;\n  }\n  return dataset;\n}",
    needs: [
      'ObjectParts',
      'setEntry',
      'Dataset',
      'Config',
      'isJsonObject',
      'hasKey',
      'addIssue',
      'runInto',
      'objectStep',
    ],
  },
  setEntry: {
    js: "/** Sets an own property. Plain assignment to `__proto__` would change the prototype instead. */\nfunction setEntry(target, key, value) {\n  if (key !== '__proto__') target[key] = value;\n  else\n    Object.defineProperty(target, key, {\n      value,\n      enumerable: true,\n      writable: true,\n      configurable: true,\n    });\n}",
    ts: "/** Sets an own property. Plain assignment to `__proto__` would change the prototype instead. */\nfunction setEntry(target: Record<string, unknown>, key: string, value: unknown): void {\n  if (key !== '__proto__') target[key] = value;\n  else\n    Object.defineProperty(target, key, {\n      value,\n      enumerable: true,\n      writable: true,\n      configurable: true,\n    });\n}",
    needs: [],
  },
  jsonTuple: {
    js: "/** Makes a tuple schema follow JSON: a short array is not padded with `undefined`. */\nfunction jsonTuple(schema) {\n  const wrapper = { type: 'json_tuple', reference: jsonTuple };\n  return defineSchema({ ...schema, wrapper }, (dataset, config) => {\n    const input = dataset.value;\n    const result = schema['~run']({ value: input }, config);\n    if (Array.isArray(input)) result.value.splice(input.length);\n    return result;\n  });\n}",
    ts: "/** Makes a tuple schema follow JSON: a short array is not padded with `undefined`. */\nfunction jsonTuple<\n  TSchema extends v.GenericSchema & { items: readonly unknown[]; pipe?: never },\n>(schema: TSchema): TSchema {\n  const wrapper = { type: 'json_tuple', reference: jsonTuple };\n  return defineSchema({ ...schema, wrapper }, (dataset: Dataset, config: Config) => {\n    const input = dataset.value;\n    const result: Dataset = schema['~run']({ value: input }, config);\n    if (Array.isArray(input)) (result.value as unknown[]).splice(input.length);\n    return result;\n  });\n}",
    needs: ['Dataset', 'Config', 'defineSchema'],
  },
  EachOf: {
    js: '',
    ts: '/** A copy of a union. Declaration files refer to an alias of it, where they would write it out. */\ntype EachOf<TUnion> = TUnion extends unknown ? TUnion : never;',
    needs: [],
  },
  WithData: {
    js: '',
    ts: '/** The type of a schema, with aliases for the types of its input and output. */\ntype WithData<TSchema extends v.GenericSchema, TInput, TOutput> = {\n  [TKey in keyof TSchema]: TKey extends Extract<keyof v.GenericSchema, `~${string}`>\n    ? v.GenericSchema<TInput, TOutput, v.InferIssue<TSchema>>[TKey]\n    : TSchema[TKey];\n};',
    needs: [],
  },
  isDecimalMultiple: {
    js: "/** Whether one number divides another when both are read as the decimals that they print as. */\nfunction isDecimalMultiple(value, divisor) {\n  if (!divisor || !Number.isFinite(value) || !Number.isFinite(divisor)) return false;\n  const split = (number) => {\n    const [mantissa = '', exponent] = Math.abs(number).toExponential().split('e');\n    const digits = mantissa.replace('.', '');\n    return [BigInt(digits), Number(exponent) - digits.length];\n  };\n  const [top, topExponent] = split(value);\n  const [bottom, bottomExponent] = split(divisor);\n  const shift = topExponent - bottomExponent;\n  const scale = BigInt(10) ** BigInt(Math.abs(shift));\n  return !(shift < 0 ? top % (bottom * scale) : (top * scale) % bottom);\n}",
    ts: "/** Whether one number divides another when both are read as the decimals that they print as. */\nfunction isDecimalMultiple(value: number, divisor: number): boolean {\n  if (!divisor || !Number.isFinite(value) || !Number.isFinite(divisor)) return false;\n  const split = (number: number): [digits: bigint, exponent: number] => {\n    const [mantissa = '', exponent] = Math.abs(number).toExponential().split('e');\n    const digits = mantissa.replace('.', '');\n    return [BigInt(digits), Number(exponent) - digits.length];\n  };\n  const [top, topExponent] = split(value);\n  const [bottom, bottomExponent] = split(divisor);\n  const shift = topExponent - bottomExponent;\n  const scale = BigInt(10) ** BigInt(Math.abs(shift));\n  return !(shift < 0 ? top % (bottom * scale) : (top * scale) % bottom);\n}",
    needs: [],
  },
  decimalMultipleOf: {
    js: "/** A number must be a multiple in decimal, as 19.99 is of 0.01. */\nfunction decimalMultipleOf(requirement, message) {\n  const fields = { requirement, message, expects: `%${requirement}` };\n  return defineAction(\n    kind('decimal_multiple_of', decimalMultipleOf, fields),\n    (input, dataset, config, self) => {\n      if (!isDecimalMultiple(input, requirement)) addIssue(self, 'multiple', dataset, config);\n    },\n  );\n}",
    ts: "/** A number must be a multiple in decimal, as 19.99 is of 0.01. */\nfunction decimalMultipleOf<TInput extends number>(\n  requirement: number,\n  message?: Message,\n): v.GenericValidation<TInput> {\n  const fields = { requirement, message, expects: `%${requirement}` };\n  return defineAction(\n    kind('decimal_multiple_of', decimalMultipleOf, fields),\n    (input, dataset, config, self) => {\n      if (!isDecimalMultiple(input, requirement)) addIssue(self, 'multiple', dataset, config);\n    },\n  );\n}",
    needs: ['isDecimalMultiple', 'Message', 'kind', 'defineAction', 'addIssue'],
  },
  fieldAt: {
    js: "// What the operators of a rule do. Logic is SQL's: null is unknown, and so is `undefined`.\n/** The own value at a path of keys, if there is one. */\nfunction fieldAt(input, path) {\n  let value = input;\n  for (let index = 0; index < path.length; index++) {\n    const key = path[index];\n    if (typeof value !== 'object' || !value || !Object.hasOwn(value, key)) return undefined;\n    value = value[key];\n  }\n  return value;\n}",
    ts: "// What the operators of a rule do. Logic is SQL's: null is unknown, and so is `undefined`.\n\n/** The own value at a path of keys, if there is one. */\nfunction fieldAt(input: unknown, path: readonly (string | number)[]): unknown {\n  let value = input;\n  for (let index = 0; index < path.length; index++) {\n    const key = path[index] as string;\n    if (typeof value !== 'object' || !value || !Object.hasOwn(value, key)) return undefined;\n    value = (value as Record<string, unknown>)[key];\n  }\n  return value;\n}",
    needs: [],
  },
  nameOfType: {
    js: "/** As `typeof`, but it tells arrays and dates from objects. */\nfunction nameOfType(value) {\n  return Array.isArray(value) ? 'array' : value instanceof Date ? 'date' : typeof value;\n}",
    ts: "/** As `typeof`, but it tells arrays and dates from objects. */\nfunction nameOfType(value: unknown): string {\n  return Array.isArray(value) ? 'array' : value instanceof Date ? 'date' : typeof value;\n}",
    needs: [],
  },
  typeNameOf: {
    js: '/** As `nameOfType`, but unknown for null. */\nfunction typeNameOf(value) {\n  return value == null ? null : nameOfType(value);\n}',
    ts: '/** As `nameOfType`, but unknown for null. */\nfunction typeNameOf(value: unknown): string | null {\n  return value == null ? null : nameOfType(value);\n}',
    needs: ['nameOfType'],
  },
  isNumeric: {
    js: "/** Whether a value is a number or a bigint. */\nfunction isNumeric(value) {\n  return typeof value === 'number' || typeof value === 'bigint';\n}",
    ts: "/** Whether a value is a number or a bigint. */\nfunction isNumeric(value: unknown): value is number | bigint {\n  return typeof value === 'number' || typeof value === 'bigint';\n}",
    needs: [],
  },
  parseIsoDate: {
    js: "/** Reads an ISO date or timestamp, in UTC if it has no offset. Other text gives an invalid date. */\nfunction parseIsoDate(text) {\n  const [, day = '', time = '00:00', hours = '+00', minutes = '00'] =\n    /^(\\d{4}-\\d\\d-\\d\\d)(?:[T ](\\d\\d:[\\d:.]+) ?(?:Z|([+-]\\d\\d):?(\\d\\d)?)?)?$/.exec(text) ?? [];\n  // Some engines take 30 February for a day in March.\n  const exists = new Date(day).getUTCDate() === +day.slice(8);\n  return new Date(exists ? `${day}T${time}${hours}:${minutes}` : NaN);\n}",
    ts: "/** Reads an ISO date or timestamp, in UTC if it has no offset. Other text gives an invalid date. */\nfunction parseIsoDate(text: string): Date {\n  const [, day = '', time = '00:00', hours = '+00', minutes = '00'] =\n    /^(\\d{4}-\\d\\d-\\d\\d)(?:[T ](\\d\\d:[\\d:.]+) ?(?:Z|([+-]\\d\\d):?(\\d\\d)?)?)?$/.exec(text) ?? [];\n  // Some engines take 30 February for a day in March.\n  const exists = new Date(day).getUTCDate() === +day.slice(8);\n  return new Date(exists ? `${day}T${time}${hours}:${minutes}` : NaN);\n}",
    needs: [],
  },
  asDate: {
    js: '/** A date, or the date that a text stands for. */\nfunction asDate(value) {\n  return value instanceof Date ? value : withText(value, parseIsoDate);\n}',
    ts: '/** A date, or the date that a text stands for. */\nfunction asDate(value: unknown): Date | null {\n  return value instanceof Date ? value : withText(value, parseIsoDate);\n}',
    needs: ['parseIsoDate', 'withText'],
  },
  todayIn: {
    js: "/** Midnight in UTC of the day that it now is in a time zone, which is how dates are held. */\nfunction todayIn(timeZone) {\n  const now = new Date();\n  // Swedish dates are written the ISO way.\n  return new Date(\n    timeZone ? now.toLocaleDateString('sv', { timeZone }) : now.setUTCHours(0, 0, 0, 0),\n  );\n}",
    ts: "/** Midnight in UTC of the day that it now is in a time zone, which is how dates are held. */\nfunction todayIn(timeZone?: string): Date {\n  const now = new Date();\n  // Swedish dates are written the ISO way.\n  return new Date(\n    timeZone ? now.toLocaleDateString('sv', { timeZone }) : now.setUTCHours(0, 0, 0, 0),\n  );\n}",
    needs: [],
  },
  shiftDate: {
    js: "/** Moves a date on the UTC calendar. A month after 31 January is the last day of February. */\nfunction shiftDate(date, amount, unit) {\n  const seconds = { weeks: 604800, days: 86400, hours: 3600, minutes: 60, seconds: 1 }[unit];\n  const shifted = new Date(+date + amount * (seconds ?? 0) * 1000);\n  if (!seconds) {\n    shifted.setUTCMonth(date.getUTCMonth() + Math.trunc(unit === 'years' ? amount * 12 : amount));\n    if (shifted.getUTCDate() < date.getUTCDate()) shifted.setUTCDate(0);\n  }\n  return shifted;\n}",
    ts: "/** Moves a date on the UTC calendar. A month after 31 January is the last day of February. */\nfunction shiftDate(date: Date, amount: number, unit: string): Date {\n  const seconds = { weeks: 604800, days: 86400, hours: 3600, minutes: 60, seconds: 1 }[unit];\n  const shifted = new Date(+date + amount * (seconds ?? 0) * 1000);\n  if (!seconds) {\n    shifted.setUTCMonth(date.getUTCMonth() + Math.trunc(unit === 'years' ? amount * 12 : amount));\n    if (shifted.getUTCDate() < date.getUTCDate()) shifted.setUTCDate(0);\n  }\n  return shifted;\n}",
    needs: [],
  },
  shiftValue: {
    js: '/** As `shiftDate`, for values of any type. */\nfunction shiftValue(value, amount, unit) {\n  const date = asDate(value);\n  return date && isNumeric(amount) ? shiftDate(date, Number(amount), unit) : null;\n}',
    ts: '/** As `shiftDate`, for values of any type. */\nfunction shiftValue(value: unknown, amount: unknown, unit: string): Date | null {\n  const date = asDate(value);\n  return date && isNumeric(amount) ? shiftDate(date, Number(amount), unit) : null;\n}',
    needs: ['isNumeric', 'asDate', 'shiftDate'],
  },
  compareValues: {
    js: "/** Compares values of any type. Like `NaN`, those that cannot be compared are only ever unequal. */\nfunction compareValues(left, operator, right) {\n  if (left == null || right == null) return null;\n  let a = left;\n  let b = right;\n  if (typeof a === 'object' || typeof b === 'object') {\n    a = asDate(a)?.getTime() ?? NaN;\n    b = asDate(b)?.getTime() ?? NaN;\n  } else if (\n    isNumeric(a)\n      ? !isNumeric(b)\n      : typeof a !== typeof b || typeof a === 'symbol' || typeof a === 'function'\n  ) {\n    a = b = NaN;\n  }\n  if (operator === '<') return a < b;\n  if (operator === '>') return a > b;\n  if (operator === '<=') return a <= b;\n  if (operator === '>=') return a >= b;\n  return (a === b || (typeof a !== typeof b && a <= b && a >= b)) === (operator === '==');\n}",
    ts: "/** Compares values of any type. Like `NaN`, those that cannot be compared are only ever unequal. */\nfunction compareValues(left: unknown, operator: string, right: unknown): boolean | null {\n  if (left == null || right == null) return null;\n  let a = left as number;\n  let b = right as number;\n  if (typeof a === 'object' || typeof b === 'object') {\n    a = asDate(a)?.getTime() ?? NaN;\n    b = asDate(b)?.getTime() ?? NaN;\n  } else if (\n    isNumeric(a)\n      ? !isNumeric(b)\n      : typeof a !== typeof b || typeof a === 'symbol' || typeof a === 'function'\n  ) {\n    a = b = NaN;\n  }\n  if (operator === '<') return a < b;\n  if (operator === '>') return a > b;\n  if (operator === '<=') return a <= b;\n  if (operator === '>=') return a >= b;\n  return (a === b || (typeof a !== typeof b && a <= b && a >= b)) === (operator === '==');\n}",
    needs: ['isNumeric', 'asDate'],
  },
  calculate: {
    js: "/** Arithmetic on values of any type. It is exact on a bigint and an integer, but for `/`. */\nfunction calculate(left, operator, right) {\n  if (!isNumeric(left) || !isNumeric(right)) return null;\n  const isBig =\n    (typeof left === 'bigint' || typeof right === 'bigint') &&\n    operator !== '/' &&\n    [left, right].every((value) => typeof value === 'bigint' || Number.isInteger(value));\n  const a = isBig ? BigInt(left) : Number(left);\n  const b = isBig ? BigInt(right) : Number(right);\n  if (operator === '+') return a + b;\n  if (operator === '-') return a - b;\n  if (operator === '*') return a * b;\n  if (Number(b) === 0) return null;\n  if (operator === '%') return a % b;\n  return operator === '/' || isBig ? a / b : Math.trunc(a / b);\n}",
    ts: "/** Arithmetic on values of any type. It is exact on a bigint and an integer, but for `/`. */\nfunction calculate(left: unknown, operator: string, right: unknown): number | bigint | null {\n  if (!isNumeric(left) || !isNumeric(right)) return null;\n  const isBig =\n    (typeof left === 'bigint' || typeof right === 'bigint') &&\n    operator !== '/' &&\n    [left, right].every((value) => typeof value === 'bigint' || Number.isInteger(value));\n  const a = (isBig ? BigInt(left) : Number(left)) as number;\n  const b = (isBig ? BigInt(right) : Number(right)) as number;\n  if (operator === '+') return a + b;\n  if (operator === '-') return a - b;\n  if (operator === '*') return a * b;\n  if (Number(b) === 0) return null;\n  if (operator === '%') return a % b;\n  return operator === '/' || isBig ? a / b : Math.trunc(a / b);\n}",
    needs: ['isNumeric'],
  },
  negate: {
    js: "/** The opposite of a condition that may be unknown. */\nfunction negate(condition) {\n  return typeof condition === 'boolean' ? !condition : null;\n}",
    ts: "/** The opposite of a condition that may be unknown. */\nfunction negate(condition: unknown): boolean | null {\n  return typeof condition === 'boolean' ? !condition : null;\n}",
    needs: [],
  },
  allTrue: {
    js: '/** False if a condition is false, and else unknown if one is unknown. */\nfunction allTrue(conditions) {\n  return conditions.includes(false) ? false : conditions.every((one) => one === true) || null;\n}',
    ts: '/** False if a condition is false, and else unknown if one is unknown. */\nfunction allTrue(conditions: readonly unknown[]): boolean | null {\n  return conditions.includes(false) ? false : conditions.every((one) => one === true) || null;\n}',
    needs: [],
  },
  anyTrue: {
    js: '/** True if a condition is true, and else unknown if one is unknown. */\nfunction anyTrue(conditions) {\n  return conditions.includes(true) || negate(conditions.every((one) => one === false) || null);\n}',
    ts: '/** True if a condition is true, and else unknown if one is unknown. */\nfunction anyTrue(conditions: readonly unknown[]): boolean | null {\n  return conditions.includes(true) || negate(conditions.every((one) => one === false) || null);\n}',
    needs: ['negate'],
  },
  equalsAny: {
    js: "/** Whether a value equals one of some options. */\nfunction equalsAny(value, options) {\n  return anyTrue(options.map((option) => compareValues(value, '==', option)));\n}",
    ts: "/** Whether a value equals one of some options. */\nfunction equalsAny(value: unknown, options: readonly unknown[]): boolean | null {\n  return anyTrue(options.map((option) => compareValues(value, '==', option)));\n}",
    needs: ['compareValues', 'anyTrue'],
  },
  withText: {
    js: "/** What a function gives for a text. For any other value it is unknown. */\nfunction withText(value, use) {\n  return typeof value === 'string' ? use(value) : null;\n}",
    ts: "/** What a function gives for a text. For any other value it is unknown. */\nfunction withText<TResult>(value: unknown, use: (text: string) => TResult): TResult | null {\n  return typeof value === 'string' ? use(value) : null;\n}",
    needs: [],
  },
  lengthOf: {
    js: "/** The length of a text or an array. */\nfunction lengthOf(value) {\n  return typeof value === 'string' || Array.isArray(value) ? value.length : null;\n}",
    ts: "/** The length of a text or an array. */\nfunction lengthOf(value: unknown): number | null {\n  return typeof value === 'string' || Array.isArray(value) ? value.length : null;\n}",
    needs: [],
  },
  includesValue: {
    js: "/** Whether an array has an item, or a text has a part. */\nfunction includesValue(whole, part) {\n  if (Array.isArray(whole)) return part == null ? null : equalsAny(part, whole) === true;\n  return typeof part === 'string' ? withText(whole, (text) => text.includes(part)) : null;\n}",
    ts: "/** Whether an array has an item, or a text has a part. */\nfunction includesValue(whole: unknown, part: unknown): boolean | null {\n  if (Array.isArray(whole)) return part == null ? null : equalsAny(part, whole) === true;\n  return typeof part === 'string' ? withText(whole, (text) => text.includes(part)) : null;\n}",
    needs: ['equalsAny', 'withText'],
  },
  Dataset: {
    js: '',
    ts: '/** What a schema or an action runs on. */\ntype Dataset = { typed?: boolean; value: unknown; issues?: v.GenericIssue[] | undefined };',
    needs: [],
  },
  Config: {
    js: '',
    ts: '/** The settings of one call of `parse`. */\ntype Config = v.Config<v.GenericIssue>;',
    needs: [],
  },
  Message: {
    js: '',
    ts: '/** A text, or a function that words an issue. */\ntype Message = v.ErrorMessage<v.GenericIssue>;',
    needs: [],
  },
  isJsonObject: {
    js: "/** Whether a value is an object as JSON sees it: not an array, and not `null`. */\nfunction isJsonObject(value) {\n  return typeof value === 'object' && value !== null && !Array.isArray(value);\n}",
    ts: "/** Whether a value is an object as JSON sees it: not an array, and not `null`. */\nfunction isJsonObject(value: unknown): value is Record<string, unknown> {\n  return typeof value === 'object' && value !== null && !Array.isArray(value);\n}",
    needs: [],
  },
  hasKey: {
    js: '/** Whether an object has a key of its own that `Object.keys` would list. */\nfunction hasKey(object, key) {\n  return key in object && Object.prototype.propertyIsEnumerable.call(object, key);\n}',
    ts: '/** Whether an object has a key of its own that `Object.keys` would list. */\nfunction hasKey(object: object, key: string): boolean {\n  return key in object && Object.prototype.propertyIsEnumerable.call(object, key);\n}',
    needs: [],
  },
  defineSchema: {
    js: "/** Completes a schema from its properties and a function that fills in the dataset. */\nfunction defineSchema(properties, run) {\n  const validate = (value) => schema['~run']({ value }, v.getGlobalConfig());\n  const schema = {\n    ...properties,\n    '~run': run,\n    '~standard': { version: 1, vendor: 'valibot', validate },\n  };\n  return schema;\n}",
    ts: "/** Completes a schema from its properties and a function that fills in the dataset. */\nfunction defineSchema<TSchema>(\n  properties: object,\n  run: (this: never, dataset: Dataset, config: Config) => Dataset,\n): TSchema {\n  const validate = (value: unknown): Dataset => schema['~run']({ value }, v.getGlobalConfig());\n  const schema = {\n    ...properties,\n    '~run': run as (dataset: Dataset, config: Config) => Dataset,\n    '~standard': { version: 1, vendor: 'valibot', validate },\n  };\n  return schema as TSchema;\n}",
    needs: ['Dataset', 'Config'],
  },
  kind: {
    js: "/** The properties that name a kind, so that `fromValibot` knows it again. */\nfunction kind(type, reference, fields) {\n  return { type, reference, library: 'belikto', ...fields };\n}",
    ts: "/** The properties that name a kind, so that `fromValibot` knows it again. */\nfunction kind(type: string, reference: unknown, fields: object): object {\n  return { type, reference, library: 'belikto', ...fields };\n}",
    needs: [],
  },
  defineAction: {
    js: "/** Makes a validation action that runs on typed data, like Valibot's own. */\nfunction defineAction(properties, check) {\n  const action = {\n    kind: 'validation',\n    async: false,\n    expects: null,\n    ...properties,\n    '~run'(dataset, config) {\n      if (dataset.typed) check(dataset.value, dataset, config, this);\n      return dataset;\n    },\n  };\n  return action;\n}",
    ts: "/** Makes a validation action that runs on typed data, like Valibot's own. */\nfunction defineAction<TInput>(\n  properties: object,\n  check: (input: TInput, dataset: Dataset, config: Config, self: object) => void,\n): v.GenericValidation<TInput> {\n  const action = {\n    kind: 'validation',\n    async: false,\n    expects: null,\n    ...properties,\n    '~run'(dataset: Dataset, config: Config): Dataset {\n      if (dataset.typed) check(dataset.value as TInput, dataset, config, this);\n      return dataset;\n    },\n  };\n  return action as v.GenericValidation<TInput>;\n}",
    needs: ['Dataset', 'Config'],
  },
  addIssue: {
    js: '/** Raises an issue through Valibot, so that its message settings apply. */\nfunction addIssue(source, label, dataset, config, details) {\n  v._addIssue(source, label, dataset, config, details);\n  return dataset;\n}',
    ts: '/** Raises an issue through Valibot, so that its message settings apply. */\nfunction addIssue(\n  source: object,\n  label: string,\n  dataset: Dataset,\n  config: Config,\n  details?: object,\n): Dataset {\n  v._addIssue(source as v.GenericSchema, label, dataset as v.UnknownDataset, config, details);\n  return dataset;\n}',
    needs: ['Dataset', 'Config'],
  },
  runInto: {
    js: "/** Runs a schema on a value, and adds its issues to a dataset, below `step` if there is one. */\nfunction runInto(dataset, schema, value, config, step) {\n  const result = schema['~run']({ value }, config);\n  if (result.issues) {\n    dataset.issues ??= [];\n    for (const issue of result.issues) {\n      if (step) Object.assign(issue, { path: [step(), ...(issue.path ?? [])] });\n      dataset.issues.push(issue);\n    }\n  }\n  return result;\n}",
    ts: "/** Runs a schema on a value, and adds its issues to a dataset, below `step` if there is one. */\nfunction runInto(\n  dataset: Dataset,\n  schema: v.GenericSchema,\n  value: unknown,\n  config: Config,\n  step?: () => v.IssuePathItem,\n): Dataset {\n  const result: Dataset = schema['~run']({ value }, config);\n  if (result.issues) {\n    dataset.issues ??= [];\n    for (const issue of result.issues) {\n      if (step) Object.assign(issue, { path: [step(), ...(issue.path ?? [])] });\n      dataset.issues.push(issue);\n    }\n  }\n  return result;\n}",
    needs: ['Dataset', 'Config'],
  },
  objectStep: {
    js: "/** The step of an issue's path that leads to a key of an object, or to its value. */\nfunction objectStep(input, key, origin, value = input[key]) {\n  return { type: 'object', origin, input, key, value };\n}",
    ts: "/** The step of an issue's path that leads to a key of an object, or to its value. */\nfunction objectStep(\n  input: Record<string, unknown>,\n  key: string,\n  origin: 'key' | 'value',\n  value: unknown = input[key],\n): v.ObjectPathItem {\n  return { type: 'object', origin, input, key, value };\n}",
    needs: [],
  },
  checkValues: {
    js: "/** Holds the values of an object's selected keys to a schema. */\nfunction checkValues(input, selects, schema, dataset, config) {\n  if (!isJsonObject(input)) return;\n  for (const key of Object.keys(input).filter(selects)) {\n    runInto(dataset, schema, input[key], config, () => objectStep(input, key, 'value'));\n    if (dataset.issues && config.abortEarly) return;\n  }\n}",
    ts: "/** Holds the values of an object's selected keys to a schema. */\nfunction checkValues(\n  input: unknown,\n  selects: (key: string) => boolean,\n  schema: v.GenericSchema,\n  dataset: Dataset,\n  config: Config,\n): void {\n  if (!isJsonObject(input)) return;\n  for (const key of Object.keys(input).filter(selects)) {\n    runInto(dataset, schema, input[key], config, () => objectStep(input, key, 'value'));\n    if (dataset.issues && config.abortEarly) return;\n  }\n}",
    needs: ['Dataset', 'Config', 'isJsonObject', 'runInto', 'objectStep'],
  },
  patternProperties: {
    js: "/** The value of every key that matches a pattern must pass a schema. */\nfunction patternProperties(pattern, schema) {\n  const properties = kind('pattern_properties', patternProperties, { pattern, schema });\n  return defineAction(properties, (input, dataset, config) => {\n    checkValues(input, (key) => pattern.test(key), schema, dataset, config);\n  });\n}",
    ts: "/** The value of every key that matches a pattern must pass a schema. */\nfunction patternProperties<TInput>(\n  pattern: RegExp,\n  schema: v.GenericSchema,\n): v.GenericValidation<TInput> {\n  const properties = kind('pattern_properties', patternProperties, { pattern, schema });\n  return defineAction(properties, (input, dataset, config) => {\n    checkValues(input, (key) => pattern.test(key), schema, dataset, config);\n  });\n}",
    needs: ['kind', 'defineAction', 'checkValues'],
  },
  Evaluated: {
    js: '',
    ts: '/** Keys that other rules cover, provided that the object passes every schema in `when`. */\ntype Evaluated = { keys?: string[]; patterns?: RegExp[]; when?: v.GenericSchema[] };',
    needs: [],
  },
  unevaluatedProperties: {
    js: "/** The value of every key that no other rule covers must pass a schema. */\nfunction unevaluatedProperties(schema, evaluated) {\n  const properties = kind('unevaluated_properties', unevaluatedProperties, { schema, evaluated });\n  return defineAction(properties, (input, dataset, config) => {\n    const active = evaluated.filter(({ when = [] }) => when.every((test) => v.is(test, input)));\n    const isLeft = (key) =>\n      !active.some(\n        ({ keys, patterns }) =>\n          keys?.includes(key) || patterns?.some((pattern) => pattern.test(key)),\n      );\n    checkValues(input, isLeft, schema, dataset, config);\n  });\n}",
    ts: "/** The value of every key that no other rule covers must pass a schema. */\nfunction unevaluatedProperties<TInput>(\n  schema: v.GenericSchema,\n  evaluated: Evaluated[],\n): v.GenericValidation<TInput> {\n  const properties = kind('unevaluated_properties', unevaluatedProperties, { schema, evaluated });\n  return defineAction(properties, (input, dataset, config) => {\n    const active = evaluated.filter(({ when = [] }) => when.every((test) => v.is(test, input)));\n    const isLeft = (key: string): boolean =>\n      !active.some(\n        ({ keys, patterns }) =>\n          keys?.includes(key) || patterns?.some((pattern) => pattern.test(key)),\n      );\n    checkValues(input, isLeft, schema, dataset, config);\n  });\n}",
    needs: ['kind', 'defineAction', 'checkValues', 'Evaluated'],
  },
};
