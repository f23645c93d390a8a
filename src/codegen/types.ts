import { entriesOf, resolverOf, visibleSchema } from '../analysis/entries.ts';
import { hasDefault, keepsType, listedValues } from '../analysis/node-facts.ts';
import type { CheckedDocument } from '../document/read.ts';
import { decodeText, storedType } from '../document/values.ts';
import { sentTypesOf } from '../types/coercions.ts';
import type { LooseNode } from '../types/nodes.ts';
import { categoryOf } from '../types/pipes.ts';
import { kindOf } from '../types/table.ts';
import type { EntryUse, StoredValue } from '../types/values.ts';
import { commentForEntry } from './entry-comments.ts';
import { compact, group, sequence } from './layout.ts';
import { isPlainKey, printString, printValue } from './literals.ts';
import {
  arrayOf,
  generic,
  intersectionOf,
  listType,
  type Member,
  objectOf,
  otherJsonTypes,
  readonlyOf,
  type TypeCode,
  UNKNOWN,
  unionOf,
  without,
} from './type-code.ts';

export type Side = 'input' | 'output';

/** What printing a type needs from its surroundings. */
export interface TypeScope {
  readonly checked: CheckedDocument;
  readonly side: Side;
  /** Whether members get doc comments. */
  readonly jsdoc: boolean;
  /** Whether the code is in the plain style. */
  readonly isPlain?: boolean;
  /** Whether `v` is in scope, for brands and for inferring what a callback returns. */
  readonly valibot: boolean;
  /** The type of a definition. */
  reference(name: string): string;
  /** Notes that a global type is used, and returns its name. */
  readonly global: (name: string) => string;
  /** The type of a dictionary entry itself, such as `typeof dictionary.toCents`, if it has a name. */
  entryType?(key: string): string | undefined;
  /** Whether a schema from the dictionary is known not to be optional. */
  isRequiredEntry?(key: string): boolean;
}

/** The type of the live schema for a node, and whether a recursive alias may consult it there. */
export interface Access {
  readonly path: string;
  readonly deferred: boolean;
}

const KEYWORDS =
  /* @__PURE__ */ 'any unknown string number bigint boolean symbol null undefined void never'.split(
    ' ',
  );
const GLOBALS: Record<string, string> = { date: 'Date', blob: 'Blob', file: 'File' };

/** Prints the types of nodes as TypeScript would infer them from the builders. */
export class TypePrinter {
  readonly #scope: TypeScope;

  constructor(scope: TypeScope) {
    this.#scope = scope;
  }

  type(node: LooseNode, access?: Access): TypeCode {
    const pipe = this.#scope.side === 'output' ? (node.pipe ?? []) : [];
    // Undefined while the type is one that only the compiler can work out.
    let type = this.#unpiped(node, access);
    for (const item of pipe) if (!keepsType(item)) type = this.#after(item, type);
    if (type) return type;
    const infer = this.#scope.side === 'input' ? 'v.InferInput' : 'v.InferOutput';
    return access?.deferred && this.#scope.valibot ? { code: `${infer}<${access.path}>` } : UNKNOWN;
  }

  #after(item: LooseNode, before: TypeCode | undefined): TypeCode | undefined {
    const { type } = item;
    if (categoryOf(item) === 'schema') {
      // Recursion straight after a callback would make an alias that stands for itself.
      return type === 'lazy' && !before ? undefined : this.type(item);
    }
    const { gives } = kindOf(item);
    const named = gives === 'any' ? undefined : this.#named(gives);
    if (named) return named;
    if (type === 'transform') return this.#fromEntry('ReturnType', item.operation, item.async);
    if (!before) return undefined;
    if (type === 'brand' || type === 'flavor') {
      const name = this.#literal(item.name as StoredValue);
      const mark = name && generic(type === 'brand' ? 'v.Brand' : 'v.Flavor', name);
      return mark && this.#scope.valibot ? intersectionOf([before, mark]) : before;
    }
    return type === 'readonly' ? readonlyOf(before, this.#scope.global) : undefined;
  }

  /** The type that a keyword or a global class without parameters names. */
  #named(name: string): TypeCode | undefined {
    if (KEYWORDS.includes(name)) return { code: name };
    return GLOBALS[name] ? { code: this.#scope.global(GLOBALS[name]) } : undefined;
  }

  #collection(name: 'Map' | 'Set', ...args: TypeCode[]): TypeCode {
    const { global } = this.#scope;
    const readonlyForm = (): TypeCode => generic(global(`Readonly${name}`), ...args);
    return { ...generic(global(name), ...args), readonlyForm };
  }

  #fromEntry(utility: string, reference: unknown, async?: boolean): TypeCode | undefined {
    const { global, entryType } = this.#scope;
    const use = reference as EntryUse;
    const code = entryType?.(use.key);
    const entry = code && (use.arguments ? generic(global('ReturnType'), { code }) : { code });
    const type = entry && generic(global(utility), entry);
    return type ? (async ? generic(this.#scope.global('Awaited'), type) : type) : undefined;
  }

  #literal(value: StoredValue): TypeCode | undefined {
    const type = storedType(value);
    if (type === 'dictionary') return undefined;
    if (type === 'number' && typeof value === 'object') return { code: 'number' };
    return { code: compact(printValue(value, { entry: String, global: String })) };
  }

  #literals(values: StoredValue[]): TypeCode | undefined {
    const types = values.map((value) => this.#literal(value));
    return types.includes(undefined) ? undefined : unionOf(types as TypeCode[]);
  }

  #unpiped(node: LooseNode, access?: Access): TypeCode | undefined {
    const { type } = node;
    const scope = this.#scope;
    const at = (steps: string): Access | undefined =>
      // The types of our own kinds do not show their arguments.
      access && !kindOf(node).own ? { ...access, path: access.path + steps } : undefined;
    const child = (name: string): TypeCode => this.type(node[name] as LooseNode, at(`["${name}"]`));
    const children = (name: string): TypeCode[] =>
      (node[name] as LooseNode[]).map((item, index) =>
        this.type(item, at(`["${name}"][${index}]`)),
      );

    const { family, empty: emptyValues, rest: others } = kindOf(node);
    const named = this.#named(type);
    if (named) return named;
    if (family === 'literal') return this.#literals(listedValues(node) as StoredValue[]);
    if (family === 'union') return unionOf(children('options'));
    if (family === 'intersection') return intersectionOf(children('options'));
    const empty = emptyValues?.map(String);
    if (empty) {
      return family === 'required'
        ? without(child('wrapped'), empty)
        : unionOf([child('wrapped'), ...this.#added(node, empty)]);
    }
    if (kindOf(node).coerces) {
      const sent = scope.side === 'input' ? sentTypesOf(node) : [];
      return unionOf([child('schema'), ...sent.map((code) => ({ code }))]);
    }
    if (node.entries) return this.#object(node, access);
    if (node.items) {
      const items = children('items').map(({ code }) => code);
      const rest = node.rest ? child('rest') : others === 'kept' && UNKNOWN;
      return listType(group('[]', rest ? [...items, sequence('...', arrayOf(rest).code)] : items));
    }
    switch (type) {
      case 'nan':
        return { code: 'number' };
      case 'function':
        return { code: '(...args: unknown[]) => unknown', binding: 'loose' };
      case 'promise':
        return generic(scope.global('Promise'), UNKNOWN);
      case 'instance': {
        const { name } = node.class as { name?: string };
        if (!name) return this.#fromEntry('InstanceType', node.class);
        return { code: `${scope.global('InstanceType')}<typeof ${scope.global(name)}>` };
      }
      case 'array':
        return arrayOf(child('item'));
      case 'set':
        return this.#collection('Set', child('value'));
      case 'map':
        return this.#collection('Map', child('key'), child('value'));
      case 'record':
        return objectOf([this.#recordMember(node, child('key'), child('value'))]);
      case 'if_type':
        return unionOf([this.type(node.schema as LooseNode), ...otherJsonTypes(node.jsonType)]);
      case 'ref':
        return { code: scope.reference(node.name as string) };
      case 'dictionary':
        return scope.valibot
          ? this.#fromEntry(scope.side === 'input' ? 'v.InferInput' : 'v.InferOutput', node)
          : undefined;
      default:
        // A wrapper's live schema shows the properties of what it wraps; a lazy one does not.
        return node.schema
          ? this.type(node.schema as LooseNode, type === 'lazy' ? undefined : access)
          : undefined;
    }
  }

  /** What an optional-like schema lets through. On the way out, a default takes its place. */
  #added(node: LooseNode, empty: string[]): TypeCode[] {
    const filled = this.#scope.side === 'output' && hasDefault(node);
    const keywords = filled ? (node.default === null ? ['null'] : []) : empty;
    return keywords.map((code) => ({ code }));
  }

  #recordMember(node: LooseNode, key: TypeCode, type: TypeCode): Member {
    const isReadonly = this.#isReadonly(node.value as LooseNode);
    if (key.code === 'string') return { name: '[key: string]', type, isReadonly };
    // Any of a list of keys may be missing.
    const mark = this.#visible(node.key as LooseNode).type === 'string' ? '' : '?';
    const name = sequence(`[${this.#scope.global('Key')} in `, key.code, `]${mark}`);
    return { name, type, isReadonly };
  }

  #object(node: LooseNode, access: Access | undefined): TypeCode {
    const members = entriesOf(node).map((entry): Member => {
      const { schema } = entry;
      const key = decodeText(entry.key);
      const path = access && `${access.path}["entries"][${printString(key)}]`;
      return {
        comment: this.#scope.jsdoc ? commentForEntry(entry, schema, this.#scope.isPlain) : '',
        name: `${isPlainKey(key) ? key : printString(key)}${this.#isOptional(schema) ? '?' : ''}`,
        type: this.type(schema, path ? { path, deferred: true } : undefined),
        isReadonly: this.#isReadonly(schema),
      };
    });
    const name = '[key: string]';
    if (kindOf(node).rest === 'kept') return objectOf([...members, { name, type: UNKNOWN }]);
    if (!node.rest) return members.length ? objectOf(members) : { code: 'object' };
    const rest = objectOf([{ name, type: this.type(node.rest as LooseNode) }]);
    return members.length ? intersectionOf([objectOf(members), rest]) : rest;
  }

  #visible(node: LooseNode): LooseNode {
    return visibleSchema(node, resolverOf(this.#scope.checked.definitions));
  }

  #isReadonly(entry: LooseNode): boolean {
    const pipe = entry.pipe ?? this.#visible(entry).pipe;
    return this.#scope.side === 'output' && !!pipe?.some(({ type }) => type === 'readonly');
  }

  #isOptional(entry: LooseNode): boolean {
    const node = this.#visible(entry);
    // A schema from the dictionary may be optional too.
    if (node.type === 'dictionary') return !this.#scope.isRequiredEntry?.(node.key as string);
    return !!kindOf(node).omissible && (this.#scope.side === 'input' || !hasDefault(node));
  }
}
