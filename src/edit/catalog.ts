import { appliesTo, fixedOutputOf } from '../analysis/output-types.ts';
import type { Field, Fields } from '../types/fields.ts';
import type { Category } from '../types/kind.ts';
import type { NodeType, SchemaType } from '../types/nodes.ts';
import { builderName, type KindInfo, kinds } from '../types/table.ts';
import { STANDARD_CLASSES, type ValueType } from '../types/values.ts';
import { type CatalogOperator, describeOperators } from './operators.ts';

/** What an argument, or a part of one, holds. Switch on `type` to narrow it. */
export type ArgumentShape =
  /** A stored value. `choices` are the only strings, or the only standard classes, that it takes. */
  | {
      type: 'value';
      accepts: readonly ValueType[];
      choices?: readonly string[];
      /** Set if the value is a rule's expression: a list of one of these and its operands. */
      operators?: readonly CatalogOperator[];
    }
  /** A node. */
  | { type: 'schema' | 'action' }
  /** An array. */
  | { type: 'list'; item: ArgumentShape }
  /** An array of `{ key, [field]: item }` with distinct keys, such as an object's entries. */
  | { type: 'keyed'; field: string; item: ArgumentShape }
  /** An object with fixed names, such as a configuration. */
  | { type: 'record'; args: readonly CatalogArgument[] };

/** An argument of a builder, which is also a field of its node. */
export type CatalogArgument = { name: string; required: boolean } & ArgumentShape;

/** A kind of node, as plain data. */
export interface CatalogEntry {
  type: NodeType;
  /** The name of the function that builds it, such as `minLength`. */
  builder: string;
  category: Category;
  /** `belikto` for the kinds that Valibot lacks: JSON Schema's rules, `ref` and `dictionary`. */
  library: 'valibot' | 'belikto';
  /** In the builder's order. */
  args: readonly CatalogArgument[];
  /** Its node may have `async: true`. */
  hasAsyncForm: boolean;
  /** It cannot be built without a dictionary entry. */
  needsDictionary: boolean;
  /** For an action, the schemas that it can follow, whatever their arguments. */
  appliesTo?: readonly SchemaType[];
}

function shapeOf(field: Field): ArgumentShape {
  switch (field.type) {
    case 'value': {
      const choices = field.accepts.includes('class') ? STANDARD_CLASSES : field.choices;
      return {
        type: 'value',
        accepts: [...field.accepts],
        ...(choices && { choices: [...choices] }),
        ...(field.expression && { operators: describeOperators() }),
      };
    }
    case 'list':
      return { type: 'list', item: shapeOf(field.item) };
    case 'keyed':
      return { type: 'keyed', field: field.name, item: shapeOf(field.item) };
    case 'record':
      return { type: 'record', args: argumentsOf(field.fields) };
    default:
      return { type: field.type };
  }
}

export function argumentsOf(fields: Fields): CatalogArgument[] {
  return Object.entries(fields).map(([name, field]) => ({
    name,
    required: !field.optional,
    ...shapeOf(field),
  }));
}

function isEntryOnly(argument: CatalogArgument): boolean {
  const isEntry = (type: ValueType): boolean => type === 'function' || type === 'dictionary';
  return argument.required && argument.type === 'value' && argument.accepts.every(isEntry);
}

function schemasFor(action: KindInfo): SchemaType[] {
  const fits = (kind: KindInfo): boolean =>
    kind.category === 'schema' &&
    (kind.type === 'any' || appliesTo(action, [fixedOutputOf(kind) ?? 'unknown']));
  return [...kinds.values()].filter(fits).map(({ type }) => type as SchemaType);
}

function entryOf(kind: KindInfo): CatalogEntry {
  const { type, category } = kind;
  const args = argumentsOf(kind.fields);
  return {
    type: type as NodeType,
    builder: builderName(kind, false),
    category,
    library: kind.own || type === 'ref' || type === 'dictionary' ? 'belikto' : 'valibot',
    args,
    hasAsyncForm: kind.async === 'optional' || kind.async === 'deferred',
    needsDictionary: type === 'dictionary' || args.some(isEntryOnly),
    ...(category !== 'schema' && { appliesTo: schemasFor(kind) }),
  };
}

function createCatalog(): CatalogEntry[] {
  return [...kinds.values()].map(entryOf);
}

/**
 * Every kind of schema and action, with its arguments. It is read from the table that encoding and
 * decoding use, so an editor needs no list of its own.
 *
 * @example
 * const forStrings = catalog.filter((kind) => kind.appliesTo?.includes('string'));
 */
export const catalog: readonly CatalogEntry[] = /* @__PURE__ */ createCatalog();
