// Written by `npm run runtime-sources` from src/runtime/plain. Do not edit.
// biome-ignore-all lint/suspicious/noTemplateCurlyInString: these strings are source code

/** The declarations that plain code carries, in place of any others of the same names. */
export const plainSources: Record<string, { js: string; ts: string; needs: string[] }> = {
  Coerced: {
    js: '',
    ts: '/** A schema that also takes `TSent`. */\ntype Coerced<TSchema extends v.GenericSchema, TSent> = v.GenericSchema<\n  v.InferInput<TSchema> | TSent,\n  v.InferOutput<TSchema>\n>;',
    needs: [],
  },
  coercing: {
    js: '/** Runs a schema on the first reading of the input that passes, or else on the last. */\nfunction coercing(schema, read) {\n  const pick = (input) =>\n    read(input).find((reading, index, all) => index === all.length - 1 || v.is(schema, reading));\n  return v.pipe(v.unknown(), v.transform(pick), schema);\n}',
    ts: '/** Runs a schema on the first reading of the input that passes, or else on the last. */\nfunction coercing(\n  schema: v.GenericSchema,\n  read: (input: unknown) => unknown[],\n): v.GenericSchema {\n  const pick = (input: unknown): unknown =>\n    read(input).find((reading, index, all) => index === all.length - 1 || v.is(schema, reading));\n  return v.pipe(v.unknown(), v.transform(pick), schema);\n}',
    needs: [],
  },
  fromText: {
    js: '/** Lets a schema also take text, which each of some functions tries to read. */\nfunction fromText(schema, ...readers) {\n  return coercing(schema, (input) =>\n    readingsOr(\n      input,\n      readers.map((read) => read(input)),\n    ),\n  );\n}',
    ts: '/** Lets a schema also take text, which each of some functions tries to read. */\nfunction fromText<TSchema extends v.GenericSchema>(\n  schema: TSchema,\n  ...readers: ((text: string) => unknown)[]\n): Coerced<TSchema, string> {\n  return coercing(schema, (input) =>\n    readingsOr(\n      input,\n      readers.map((read) => read(input as string)),\n    ),\n  );\n}',
    needs: ['Coerced', 'coercing', 'readingsOr'],
  },
  coercedList: {
    js: "/** Lets an array schema also take a form's list. An issue keeps the index that its row was sent at. */\nfunction coercedList(schema) {\n  return v.pipe(\n    v.unknown(),\n    v.rawTransform((context) => {\n      const { value } = context.dataset;\n      const output = parserFor(context)(schema, asItems(value) ?? value);\n      restoreIndexes(context.dataset, value);\n      return output;\n    }),\n  );\n}",
    ts: "/** Lets an array schema also take a form's list. An issue keeps the index that its row was sent at. */\nfunction coercedList<TSchema extends v.GenericSchema>(\n  schema: TSchema,\n): Coerced<TSchema, string | object> {\n  return v.pipe(\n    v.unknown(),\n    v.rawTransform((context) => {\n      const { value } = context.dataset;\n      const output = parserFor(context)(schema, asItems(value as object) ?? value);\n      restoreIndexes(context.dataset, value);\n      return output;\n    }),\n  );\n}",
    needs: ['Coerced', 'parserFor', 'asItems', 'restoreIndexes'],
  },
  fromHeaders: {
    js: "/** Lets an object schema also take `Headers`, and its names in any case. */\nfunction fromHeaders(schema, ...names) {\n  return coercing(schema, (input) => [gatherFields(input, 'headers', names) ?? input]);\n}",
    ts: "/** Lets an object schema also take `Headers`, and its names in any case. */\nfunction fromHeaders<TSchema extends v.GenericSchema>(\n  schema: TSchema,\n  ...names: string[]\n): Coerced<TSchema, object> {\n  return coercing(schema, (input) => [gatherFields(input, 'headers', names) ?? input]);\n}",
    needs: ['Coerced', 'coercing', 'gatherFields'],
  },
  fromForm: {
    js: "/** Lets an object schema also take `URLSearchParams` or `FormData`. Some fields may be JSON text. */\nfunction fromForm(schema, ...inJson) {\n  return coercing(schema, (input) => {\n    const fields = gatherFields(input, 'form', inJson);\n    for (const [name, value] of Object.entries(fields ?? {})) {\n      if (fields && inJson.includes(name))\n        fields[name] = Array.isArray(value) ? value.map(parsedOrKept) : parsedOrKept(value);\n    }\n    return [fields ?? input];\n  });\n}",
    ts: "/** Lets an object schema also take `URLSearchParams` or `FormData`. Some fields may be JSON text. */\nfunction fromForm<TSchema extends v.GenericSchema>(\n  schema: TSchema,\n  ...inJson: string[]\n): Coerced<TSchema, object> {\n  return coercing(schema, (input) => {\n    const fields = gatherFields(input, 'form', inJson);\n    for (const [name, value] of Object.entries(fields ?? {})) {\n      if (fields && inJson.includes(name))\n        fields[name] = Array.isArray(value) ? value.map(parsedOrKept) : parsedOrKept(value);\n    }\n    return [fields ?? input];\n  });\n}",
    needs: ['Coerced', 'coercing', 'parsedOrKept', 'gatherFields'],
  },
  coerceParameters: {
    js: "/** Lets an object schema also take `Headers`, `URLSearchParams` or `FormData`, in OpenAPI's styles. */\nfunction coerceParameters(schema, from, layouts) {\n  return coercing(schema, (input) => [readParameters(input, from, layouts)]);\n}",
    ts: "/** Lets an object schema also take `Headers`, `URLSearchParams` or `FormData`, in OpenAPI's styles. */\nfunction coerceParameters<TSchema extends v.GenericSchema>(\n  schema: TSchema,\n  from: 'form' | 'headers',\n  layouts?: readonly ParameterLayout[],\n): Coerced<TSchema, object> {\n  return coercing(schema, (input) => [readParameters(input, from, layouts)]);\n}",
    needs: ['Coerced', 'coercing', 'ParameterLayout', 'readParameters'],
  },
  coerceForm: {
    js: '/** Lets a schema also take its values as a form or a query string sends them. */\nfunction coerceForm(schema, to, groups) {\n  return coercing(schema, (input) => readForm(input, to, groups));\n}',
    ts: '/** Lets a schema also take its values as a form or a query string sends them. */\nfunction coerceForm<TSchema extends v.GenericSchema, TType extends keyof FormForms>(\n  schema: TSchema,\n  to: readonly TType[],\n  groups?: readonly string[],\n): Coerced<TSchema, FormForms[TType]> {\n  return coercing(schema, (input) => readForm(input, to, groups));\n}',
    needs: ['Coerced', 'coercing', 'FormForms', 'readForm'],
  },
  coerceJson: {
    js: '/** Lets a schema also take its values as JSON holds them, such as a date as RFC 3339 text. */\nfunction coerceJson(schema, to) {\n  return coercing(schema, (json) => readJson(json, to));\n}',
    ts: '/** Lets a schema also take its values as JSON holds them, such as a date as RFC 3339 text. */\nfunction coerceJson<TSchema extends v.GenericSchema, TType extends keyof JsonForms>(\n  schema: TSchema,\n  to: readonly TType[],\n): Coerced<TSchema, JsonForms[TType]> {\n  return coercing(schema, (json) => readJson(json, to));\n}',
    needs: ['Coerced', 'coercing', 'JsonForms', 'readJson'],
  },
  keepKeys: {
    js: '/** Makes a schema keep the keys that it does not declare. */\nfunction keepKeys(schema) {\n  return v.lazy((input) =>\n    v.pipe(\n      schema,\n      v.transform((output) => mergeOutputs(input, output)),\n    ),\n  );\n}',
    ts: '/** Makes a schema keep the keys that it does not declare. */\nfunction keepKeys<TSchema extends v.GenericSchema>(schema: TSchema): Like<TSchema> {\n  return v.lazy((input) =>\n    v.pipe(\n      schema,\n      v.transform((output) => mergeOutputs(input, output)),\n    ),\n  );\n}',
    needs: ['Like', 'mergeOutputs'],
  },
  AllOf: {
    js: '',
    ts: '/** A schema that takes what all of some schemas take. */\ntype AllOf<TOptions> = v.GenericSchema<AllInputs<TOptions>, AllOutputs<TOptions>>;',
    needs: ['AllInputs', 'AllOutputs'],
  },
  allOf: {
    js: '/** Takes what every option takes. Unlike `v.intersect`, it never fails to merge their outputs. */\nfunction allOf(options) {\n  const schema = v.pipe(\n    v.unknown(),\n    v.rawTransform((context) =>\n      options\n        .map((option) => parserFor(context)(option, context.dataset.value))\n        .reduce(mergeOutputs),\n    ),\n  );\n  return schema;\n}',
    ts: '/** Takes what every option takes. Unlike `v.intersect`, it never fails to merge their outputs. */\nfunction allOf<const TOptions extends readonly v.GenericSchema[]>(\n  options: TOptions,\n): AllOf<TOptions> {\n  const schema: v.GenericSchema = v.pipe(\n    v.unknown(),\n    v.rawTransform((context) =>\n      options\n        .map((option) => parserFor(context)(option, context.dataset.value))\n        .reduce(mergeOutputs),\n    ),\n  );\n  return schema as AllOf<TOptions>;\n}',
    needs: ['AllOf', 'parserFor', 'mergeOutputs'],
  },
  oneOf: {
    js: "/** Takes what exactly one option takes. */\nfunction oneOf(options, message) {\n  return v.pipe(\n    v.unknown(),\n    v.rawTransform((context) => {\n      const results = options.map((option) => v.safeParse(option, context.dataset.value));\n      const valid = results.filter(({ success }) => success);\n      const expected = 'exactly 1 matching option';\n      if (valid.length !== 1) context.addIssue({ message, expected, received: `${valid.length}` });\n      return valid[0]?.output;\n    }),\n  );\n}",
    ts: "/** Takes what exactly one option takes. */\nfunction oneOf<const TOptions extends readonly v.GenericSchema[]>(\n  options: TOptions,\n  message?: Message,\n): Like<TOptions[number]> {\n  return v.pipe(\n    v.unknown(),\n    v.rawTransform((context) => {\n      const results = options.map((option) => v.safeParse(option, context.dataset.value));\n      const valid = results.filter(({ success }) => success);\n      const expected = 'exactly 1 matching option';\n      if (valid.length !== 1) context.addIssue({ message, expected, received: `${valid.length}` });\n      return valid[0]?.output;\n    }),\n  );\n}",
    needs: ['Like', 'Message'],
  },
  IfType: {
    js: '',
    ts: '/** A schema for the values of one type, which takes all other values too. */\ntype IfType<TType, TSchema extends v.GenericSchema> = v.GenericSchema<\n  v.InferInput<TSchema> | OtherTypes<TType>,\n  v.InferOutput<TSchema> | OtherTypes<TType>\n>;',
    needs: ['OtherTypes'],
  },
  ifType: {
    js: "/** Holds values of one type to a schema, and takes all other values as they are. */\nfunction ifType(jsonType, schema) {\n  return v.lazy((input) => {\n    const type = Array.isArray(input) ? 'array' : input === null ? 'null' : typeof input;\n    return type === jsonType ? schema : v.unknown();\n  });\n}",
    ts: "/** Holds values of one type to a schema, and takes all other values as they are. */\nfunction ifType<TType extends keyof JsonTypes, TSchema extends v.GenericSchema>(\n  jsonType: TType,\n  schema: TSchema,\n): IfType<TType, TSchema> {\n  return v.lazy((input): v.GenericSchema => {\n    const type = Array.isArray(input) ? 'array' : input === null ? 'null' : typeof input;\n    return type === jsonType ? schema : v.unknown();\n  });\n}",
    needs: ['IfType', 'JsonTypes'],
  },
  matches: {
    js: '/** The value must also pass a schema, whose output is not used. */\nfunction matches(schema) {\n  return checkWith((input, parse) => parse(schema, input));\n}',
    ts: '/** The value must also pass a schema, whose output is not used. */\nfunction matches<TInput>(schema: v.GenericSchema): v.GenericValidation<TInput> {\n  return checkWith((input, parse) => parse(schema, input));\n}',
    needs: ['checkWith'],
  },
  not: {
    js: "/** The value must fail a schema. */\nfunction not(schema, message = 'Invalid input: This value is excluded') {\n  return v.check((input) => !v.is(schema, input), message);\n}",
    ts: "/** The value must fail a schema. */\nfunction not<TInput>(\n  schema: v.GenericSchema,\n  message: Message = 'Invalid input: This value is excluded',\n): v.GenericValidation<TInput> {\n  return v.check((input: TInput) => !v.is(schema, input), message);\n}",
    needs: ['Message'],
  },
  ifThenElse: {
    js: '/** The value must pass one of two schemas, picked by whether it passes a condition. */\nfunction ifThenElse(condition, consequent = v.unknown(), alternative = v.unknown()) {\n  return checkWith((input, parse) =>\n    parse(v.is(condition, input) ? consequent : alternative, input),\n  );\n}',
    ts: '/** The value must pass one of two schemas, picked by whether it passes a condition. */\nfunction ifThenElse<TInput>(\n  condition: v.GenericSchema,\n  consequent: v.GenericSchema = v.unknown(),\n  alternative: v.GenericSchema = v.unknown(),\n): v.GenericValidation<TInput> {\n  return checkWith((input, parse) =>\n    parse(v.is(condition, input) ? consequent : alternative, input),\n  );\n}',
    needs: ['checkWith'],
  },
  ifKey: {
    js: '/** An object that has a key must also pass a schema. */\nfunction ifKey(key, schema) {\n  return checkWith(\n    (input, parse) => isJsonObject(input) && hasKey(input, key) && parse(schema, input),\n  );\n}',
    ts: '/** An object that has a key must also pass a schema. */\nfunction ifKey<TInput>(key: string, schema: v.GenericSchema): v.GenericValidation<TInput> {\n  return checkWith(\n    (input, parse) => isJsonObject(input) && hasKey(input, key) && parse(schema, input),\n  );\n}',
    needs: ['checkWith', 'isJsonObject', 'hasKey'],
  },
  patternProperties: {
    js: "/** The value of every key that matches a pattern must pass a schema. */\nfunction patternProperties(pattern, schema) {\n  return checkWith((input, parse) => {\n    if (!isJsonObject(input)) return;\n    for (const key of Object.keys(input)) {\n      if (pattern.test(key)) parse(schema, input[key], objectStep(input, key, 'value'));\n    }\n  });\n}",
    ts: "/** The value of every key that matches a pattern must pass a schema. */\nfunction patternProperties<TInput>(\n  pattern: RegExp,\n  schema: v.GenericSchema,\n): v.GenericValidation<TInput> {\n  return checkWith((input, parse) => {\n    if (!isJsonObject(input)) return;\n    for (const key of Object.keys(input)) {\n      if (pattern.test(key)) parse(schema, input[key], objectStep(input, key, 'value'));\n    }\n  });\n}",
    needs: ['checkWith', 'isJsonObject', 'objectStep'],
  },
  unevaluatedProperties: {
    js: "/** The value of every key that no other rule covers must pass a schema. */\nfunction unevaluatedProperties(schema, evaluated) {\n  return checkWith((input, parse) => {\n    if (!isJsonObject(input)) return;\n    const groups = evaluated.filter(({ when = [] }) => when.every((test) => v.is(test, input)));\n    const keys = groups.flatMap((group) => group.keys ?? []);\n    const patterns = groups.flatMap((group) => group.patterns ?? []);\n    for (const key of Object.keys(input)) {\n      if (keys.includes(key) || patterns.some((pattern) => pattern.test(key))) continue;\n      parse(schema, input[key], objectStep(input, key, 'value'));\n    }\n  });\n}",
    ts: "/** The value of every key that no other rule covers must pass a schema. */\nfunction unevaluatedProperties<TInput>(\n  schema: v.GenericSchema,\n  evaluated: Evaluated[],\n): v.GenericValidation<TInput> {\n  return checkWith((input, parse) => {\n    if (!isJsonObject(input)) return;\n    const groups = evaluated.filter(({ when = [] }) => when.every((test) => v.is(test, input)));\n    const keys = groups.flatMap((group) => group.keys ?? []);\n    const patterns = groups.flatMap((group) => group.patterns ?? []);\n    for (const key of Object.keys(input)) {\n      if (keys.includes(key) || patterns.some((pattern) => pattern.test(key))) continue;\n      parse(schema, input[key], objectStep(input, key, 'value'));\n    }\n  });\n}",
    needs: ['checkWith', 'isJsonObject', 'objectStep', 'Evaluated'],
  },
  contains: {
    js: "/** An array must have from `min` to `max` items that pass a schema. */\nfunction contains(\n  item,\n  min = 1,\n  max = Infinity,\n  message = 'Invalid items: Too few or too many are of the kind that is asked for',\n) {\n  return v.check((input) => {\n    if (!Array.isArray(input)) return true;\n    const count = [...input].filter((value) => v.is(item, value)).length;\n    return count >= min && count <= max;\n  }, message);\n}",
    ts: "/** An array must have from `min` to `max` items that pass a schema. */\nfunction contains<TInput>(\n  item: v.GenericSchema,\n  min: number = 1,\n  max: number = Infinity,\n  message: Message = 'Invalid items: Too few or too many are of the kind that is asked for',\n): v.GenericValidation<TInput> {\n  return v.check((input: TInput) => {\n    if (!Array.isArray(input)) return true;\n    const count = [...input].filter((value) => v.is(item, value)).length;\n    return count >= min && count <= max;\n  }, message);\n}",
    needs: ['Message'],
  },
  jsonObject: {
    js: "/** Makes an object schema follow JSON: it refuses arrays, and treats `constructor` as any key. */\nfunction jsonObject(schema) {\n  const parser = v.pipe(\n    v.custom(isJsonObject, 'Invalid type: Expected Object'),\n    v.rawTransform((context) => parseOwnKeys(schema, context.dataset.value, parserFor(context))),\n  );\n  // `v.variant` looks at the entries.\n  return { ...parser, type: schema.type, entries: schema.entries };\n}",
    ts: "/** Makes an object schema follow JSON: it refuses arrays, and treats `constructor` as any key. */\nfunction jsonObject<TSchema extends v.GenericSchema & ObjectParts>(\n  schema: TSchema,\n): v.SchemaWithPipe<readonly [TSchema]> {\n  const parser = v.pipe(\n    v.custom<Record<string, unknown>>(isJsonObject, 'Invalid type: Expected Object'),\n    v.rawTransform((context) => parseOwnKeys(schema, context.dataset.value, parserFor(context))),\n  );\n  // `v.variant` looks at the entries.\n  return { ...parser, type: schema.type, entries: schema.entries } as never;\n}",
    needs: ['parseOwnKeys', 'parserFor', 'ObjectParts', 'isJsonObject'],
  },
  parseOwnKeys: {
    js: "/** Runs the parts of an object schema on the own keys of an object. */\nfunction parseOwnKeys({ type, entries = {}, key: keys, value, rest = value }, input, parse) {\n  const others = rest ?? (type === 'strict_object' ? v.never() : v.unknown());\n  const output = new Map();\n  for (const key of new Set([...Object.keys(entries), ...Object.keys(input)])) {\n    const entry = hasKey(entries, key) ? entries[key] : undefined;\n    const schema = entry ?? others;\n    const isPresent = hasKey(input, key);\n    const given = isPresent ? input[key] : undefined;\n    const step = objectStep(input, key, 'value');\n    const isRequired = entry && !['optional', 'exact_optional', 'nullish'].includes(entry.type);\n    if (keys) parse(keys, key, objectStep(input, key, 'key'));\n    if (isRequired && given === undefined)\n      parse(v.never(`Invalid key: Expected \"${key}\"`), given, step);\n    else if (isPresent || v.getDefault(schema) !== undefined)\n      output.set(key, parse(schema, given, step));\n  }\n  return Object.fromEntries(output);\n}",
    ts: "/** Runs the parts of an object schema on the own keys of an object. */\nfunction parseOwnKeys(\n  { type, entries = {}, key: keys, value, rest = value }: ObjectParts,\n  input: Record<string, unknown>,\n  parse: Parse,\n): Record<string, unknown> {\n  const others = rest ?? (type === 'strict_object' ? v.never() : v.unknown());\n  const output = new Map<string, unknown>();\n  for (const key of new Set([...Object.keys(entries), ...Object.keys(input)])) {\n    const entry = hasKey(entries, key) ? entries[key] : undefined;\n    const schema = entry ?? others;\n    const isPresent = hasKey(input, key);\n    const given = isPresent ? input[key] : undefined;\n    const step = objectStep(input, key, 'value');\n    const isRequired = entry && !['optional', 'exact_optional', 'nullish'].includes(entry.type);\n    if (keys) parse(keys, key, objectStep(input, key, 'key'));\n    if (isRequired && given === undefined)\n      parse(v.never(`Invalid key: Expected \"${key}\"`), given, step);\n    else if (isPresent || v.getDefault(schema) !== undefined)\n      output.set(key, parse(schema, given, step));\n  }\n  return Object.fromEntries(output);\n}",
    needs: ['Parse', 'ObjectParts', 'hasKey', 'objectStep'],
  },
  jsonTuple: {
    js: '/** Makes a tuple schema follow JSON: a short array is not padded with `undefined`. */\nfunction jsonTuple(schema) {\n  return v.lazy((input) =>\n    v.pipe(\n      schema,\n      v.transform((items) => items.slice(0, input.length)),\n    ),\n  );\n}',
    ts: '/** Makes a tuple schema follow JSON: a short array is not padded with `undefined`. */\nfunction jsonTuple<TSchema extends v.GenericSchema>(schema: TSchema): Like<TSchema> {\n  return v.lazy((input) =>\n    v.pipe(\n      schema,\n      v.transform((items) => (items as unknown[]).slice(0, (input as unknown[]).length)),\n    ),\n  );\n}',
    needs: ['Like'],
  },
  hasUniqueItems: {
    js: '/** Whether no two items of an array are deeply equal. */\nfunction hasUniqueItems(input) {\n  return !Array.isArray(input) || new Set(Array.from(input, canonicalJson)).size === input.length;\n}',
    ts: '/** Whether no two items of an array are deeply equal. */\nfunction hasUniqueItems(input: unknown): boolean {\n  return !Array.isArray(input) || new Set(Array.from(input, canonicalJson)).size === input.length;\n}',
    needs: ['canonicalJson'],
  },
  Like: {
    js: '',
    ts: '/** A schema with the input and output types of another. */\ntype Like<TSchema extends v.GenericSchema> = v.GenericSchema<\n  v.InferInput<TSchema>,\n  v.InferOutput<TSchema>\n>;',
    needs: [],
  },
  Parse: {
    js: '',
    ts: '/** Parses a value or one of its keys, reports the issues, and returns the output. */\ntype Parse = (schema: v.GenericSchema, value: unknown, step?: v.IssuePathItem) => unknown;',
    needs: [],
  },
  IssueContext: {
    js: '',
    ts: '/** What `v.rawCheck` and `v.rawTransform` give to their callback. */\ntype IssueContext = { config: object; addIssue: (issue: object) => void };',
    needs: [],
  },
  parserFor: {
    js: '/** Makes a function that runs other schemas, and passes on their issues. */\nfunction parserFor(context) {\n  return (schema, value, step) => {\n    const { output, issues = [] } = v.safeParse(schema, value, context.config);\n    for (const { message, input, expected, received, path } of issues) {\n      const steps = step ? [step, ...(path ?? [])] : path;\n      context.addIssue({ message, input, expected, received, path: steps });\n    }\n    return output;\n  };\n}',
    ts: '/** Makes a function that runs other schemas, and passes on their issues. */\nfunction parserFor(context: IssueContext): Parse {\n  return (schema, value, step) => {\n    const { output, issues = [] } = v.safeParse(schema, value, context.config);\n    for (const { message, input, expected, received, path } of issues) {\n      const steps = step ? [step, ...(path ?? [])] : path;\n      context.addIssue({ message, input, expected, received, path: steps });\n    }\n    return output;\n  };\n}',
    needs: ['Parse', 'IssueContext'],
  },
  checkWith: {
    js: '/** Makes an action that holds a value to other schemas. */\nfunction checkWith(check) {\n  return v.rawCheck((context) => {\n    if (context.dataset.typed) check(context.dataset.value, parserFor(context));\n  });\n}',
    ts: '/** Makes an action that holds a value to other schemas. */\nfunction checkWith<TInput>(\n  check: (input: TInput, parse: Parse) => unknown,\n): v.GenericValidation<TInput> {\n  return v.rawCheck<TInput>((context) => {\n    if (context.dataset.typed) check(context.dataset.value, parserFor(context));\n  });\n}',
    needs: ['Parse', 'parserFor'],
  },
};
