import type { Field, Fields, ValueField } from '../types/fields.ts';
import { anyValue, value } from '../types/fields.ts';
import { type Constant, operators, UNITS } from '../types/operators.ts';
import { type KindInfo, kindOf, kinds } from '../types/table.ts';
import { STANDARD_CLASSES, type ValueType } from '../types/values.ts';
import { createDocument, type JsonValue } from './envelope.ts';

type Json = { [keyword: string]: JsonValue };

const string = { type: 'string' };
const boolean = { type: 'boolean' };

function ref(name: string): Json {
  return { $ref: `#/definitions/${name}` };
}

function arrayOf(items: Json): Json {
  return { type: 'array', items };
}

function closed(required: Json, optional: Json = {}): Json {
  return {
    type: 'object',
    properties: { ...required, ...optional },
    required: Object.keys(required),
    additionalProperties: false,
  };
}

function valueDefinitions(): Record<`${ValueType}Value`, Json> {
  const tagged = (tag: string, fields: Json, optional?: Json): Json =>
    closed({ tagged: { const: tag }, ...fields }, optional);
  const codeUnit = { type: 'integer', minimum: 0, maximum: 0xffff };
  const entries = (key: Json): Json => arrayOf(closed({ key, value: ref('value') }));
  const timestamp = '^(\\d{4}|[+-]\\d{6})-\\d\\d-\\d\\dT\\d\\d:\\d\\d:\\d\\d\\.\\d{3}Z$';
  return {
    stringValue: {
      anyOf: [string, tagged('string', { parts: arrayOf({ anyOf: [string, codeUnit] }) })],
    },
    numberValue: {
      anyOf: [
        { type: 'number' },
        tagged('number', { value: { enum: ['NaN', 'Infinity', '-Infinity', '-0'] } }),
      ],
    },
    booleanValue: boolean,
    nullValue: { type: 'null' },
    undefinedValue: tagged('undefined', {}),
    bigintValue: tagged('bigint', { value: { ...string, pattern: '^(0|-?[1-9]\\d*)$' } }),
    dateValue: tagged('date', {
      value: { anyOf: [{ type: 'null' }, { ...string, pattern: timestamp }] },
    }),
    regexpValue: tagged('regexp', {
      source: ref('stringValue'),
      flags: { ...string, pattern: '^[dgimsuvy]*$' },
    }),
    classValue: tagged('class', { name: { enum: [...STANDARD_CLASSES] } }),
    dictionaryValue: tagged('dictionary', { key: string }, { arguments: arrayOf(ref('value')) }),
    functionValue: ref('dictionaryValue'),
    arrayValue: arrayOf(ref('value')),
    objectValue: tagged('object', { entries: entries(ref('stringValue')) }, { bare: boolean }),
    mapValue: tagged('map', { entries: entries(ref('value')) }),
    setValue: tagged('set', { values: arrayOf(ref('value')) }),
  };
}

function describeValue({ accepts, choices }: ValueField): Json {
  if (choices) return { enum: [...choices] };
  const options = accepts.map((type) => ref(`${type}Value`));
  return options.length === 1 ? (options[0] as Json) : { anyOf: options };
}

/** One layout for each operator. Types and fields are left to the checker. */
function describeExpression(): Json {
  const constants: Record<Constant, Json> = {
    key: { anyOf: [ref('stringValue'), { type: 'integer', minimum: 0 }] },
    integer: { type: 'integer' },
    pattern: ref('regexpValue'),
    unit: { enum: [...UNITS] },
    zone: string,
  };
  const exactly = (items: Json[]): Json => ({
    type: 'array',
    items,
    minItems: items.length,
    additionalItems: false,
  });
  const layouts = Object.entries(operators).flatMap(([name, { takes, last }]): Json[] => {
    const items = [
      { const: name },
      ...takes.map((one) => (typeof one === 'string' ? constants[one] : ref('operand'))),
    ];
    if (last === 'optional') return [exactly(items), exactly(items.slice(0, -1))];
    if (last !== 'repeats') return [exactly(items)];
    // Ajv warns of a tuple that is open at its end, so this cannot say that the name comes first.
    return [
      { ...arrayOf(items.at(-1) as Json), contains: { const: name }, minItems: items.length },
    ];
  });
  return { anyOf: layouts };
}

function describeField(field: Field): Json {
  switch (field.type) {
    case 'value':
      if (field.expression) return ref('expression');
      return field.accepts === anyValue.accepts ? ref('value') : describeValue(field);
    case 'list':
      return arrayOf(describeField(field.item));
    case 'keyed':
      return arrayOf(closed({ key: ref('stringValue'), [field.name]: describeField(field.item) }));
    case 'record':
      return closed(...describeFields(field.fields));
    default:
      return ref(field.type);
  }
}

function describeFields(fields: Fields): [required: Json, optional: Json] {
  const required: Json = {};
  const optional: Json = {};
  for (const [name, field] of Object.entries(fields)) {
    (field.optional ? optional : required)[name] = describeField(field);
  }
  return [required, optional];
}

/** The layout of a kind's nodes, apart from their `type`. */
function describeKind({ type, fields, async }: KindInfo, role: 'schema' | 'action'): Json {
  const [required, optional] = describeFields(fields);
  const rules: Json = {};
  optional.async = async && async !== 'inherited' ? boolean : { const: false };
  if (role === 'schema') {
    Object.assign(optional, { pipe: arrayOf(ref('pipeItem')), pipeAsync: boolean });
    rules.dependencies = { pipeAsync: ['pipe'] };
  }
  if (type === 'ref') required.name = string;
  if (type === 'dictionary') {
    required.key = string;
    if (role === 'action') required.kind = optional.kind as Json;
    delete optional.kind;
  }
  if (type === 'lazy') {
    rules.oneOf = Object.keys(fields).map((name) => ({
      properties: { [name]: true },
      required: [name],
    }));
  }
  const wrapped = kindOf({ type }).holds;
  if (wrapped) {
    const bare = { type: 'object', properties: { type: { enum: [...wrapped] }, pipe: false } };
    required.schema = { allOf: [ref('schema'), bare] };
  }
  return { ...closed({ type: true, ...required }, optional), ...rules };
}

/** Picks the layout by `type`, so that a validator descends once and reports the fault itself. */
function describeRole(role: 'schema' | 'action'): Json {
  const layouts = new Map<string, string[]>();
  for (const kind of kinds.values()) {
    if (kind.type !== 'dictionary' && (kind.category === 'schema') !== (role === 'schema'))
      continue;
    const layout = JSON.stringify(describeKind(kind, role));
    layouts.set(layout, [...(layouts.get(layout) ?? []), kind.type]);
  }
  return {
    ...hasType([...layouts.values()].flat()),
    allOf: [...layouts].map(([layout, types]) => conditional(hasType(types), JSON.parse(layout))),
  };
}

function hasType(types: string[]): Json {
  return { type: 'object', properties: { type: { enum: types } }, required: ['type'] };
}

function conditional(condition: Json, consequent: Json): Json {
  // biome-ignore lint/suspicious/noThenProperty: JSON Schema's keyword, never a function
  return { if: condition, then: consequent };
}

function describeFormat(): Json {
  const constants = Object.entries(createDocument({})).map(([name, value]) => [
    name,
    { const: value },
  ]);
  const has = (name: string): Json => ({
    type: 'object',
    properties: { [name]: true },
    required: [name],
  });
  const actions = [...kinds.values()].filter(({ category }) => category !== 'schema');
  const isAction = { anyOf: [hasType(actions.map(({ type }) => type)), has('kind')] };
  return {
    $schema: 'http://json-schema.org/draft-07/schema#',
    title: 'belikto document',
    ...closed(Object.fromEntries(constants), {
      node: ref('schema'),
      definitions: arrayOf(closed({ name: string, schema: ref('schema') }, { generated: boolean })),
      dictionary: arrayOf(string),
      style: { const: 'plain' },
      metadata: { type: 'object' },
    }),
    anyOf: [has('node'), has('definitions')],
    definitions: {
      schema: describeRole('schema'),
      action: describeRole('action'),
      pipeItem: { ...conditional(isAction, ref('action')), else: ref('schema') },
      value: describeValue(anyValue),
      expression: describeExpression(),
      operand: {
        ...conditional({ type: 'array' }, ref('expression')),
        else: describeValue(value('string', 'number', 'bigint', 'boolean', 'null', 'date')),
      },
      ...valueDefinitions(),
    },
  };
}

/**
 * The JSON Schema of the current format. It describes the structure; what spans nodes, such as
 * references and `async`, only the checker sees.
 */
export const serializedSchemaJson: { [keyword: string]: JsonValue } =
  /* @__PURE__ */ describeFormat();
