import type { Data, DataFinder } from '../analysis/rules/data.ts';
import { decodeText } from '../document/values.ts';
import { FORMAT_TEST_NAMES, type FormatName } from '../runtime/format-names.ts';
import type { Field } from '../types/fields.ts';
import type { LooseNode } from '../types/nodes.ts';
import { seesUntypedData } from '../types/pipes.ts';
import { builderName, kindOf } from '../types/table.ts';
import type { EntryUse, StoredText, StoredValue } from '../types/values.ts';
import type { DefaultFinder, Remedy } from './defaults.ts';
import { commentForEntry } from './entry-comments.ts';
import { type Code, call, callWith, group, SOFT_SPACE, sequence } from './layout.ts';
import { printEntry, printProperty, printValue, type ValueScope } from './literals.ts';
import { printRule } from './rules/print-rule.ts';
import type { Side } from './types.ts';

type Members = Record<string, unknown>;

/** What printing builder calls needs from its surroundings. */
export interface ExpressionScope extends ValueScope {
  readonly typescript: boolean;
  readonly finder: DataFinder;
  /** Whether entries get doc comments. */
  readonly jsdoc: boolean;
  /** The code for a definition. `lazy` tells that it is not evaluated while the module loads. */
  reference(name: string, lazy: boolean): string;
  /** The code for a builder: one of Valibot's, or a helper. */
  builder(name: string, own: boolean): string;
  /** Absent for JavaScript, where every default is fine. */
  readonly defaults: DefaultFinder | undefined;
  /** Whether a node refers back to the definition being printed, so its type cannot be inferred. */
  recurs(node: LooseNode): boolean;
  /** The type of a node's schema, with `any` for the sides given. */
  schemaType(node: LooseNode, erased: readonly Side[]): Code;
}

/** Valibot's types follow a value through at most this many pipe items. */
const TYPED_PIPE_ITEMS = 19;

/** Whether a pipe item is well typed after a schema whose output is `unknown`. */
function takesAnyType(item: LooseNode): boolean {
  const { category, on, args, raw, typeOnly } = kindOf(item);
  if (item.type === 'dictionary' || raw) return false;
  if (category === 'schema' || category === 'metadata' || typeOnly) return true;
  return !on && args.every(([name]) => name === 'message');
}

/** Prints nodes as calls of their builders. */
export class ExpressionPrinter {
  readonly #scope: ExpressionScope;
  /** The data that reaches each rule met so far. */
  readonly #ruleInputs = new Map<LooseNode, Data>();
  #lazy = false;

  constructor(scope: ExpressionScope) {
    this.#scope = scope;
  }

  /** `start` is code that takes the place of all that comes before the node's pipe. */
  node(node: LooseNode, start?: Code): Code {
    let code = start ?? this.#unpiped(node);
    const { pipe, pipeAsync } = node;
    if (!pipe?.length && !pipeAsync) return code;
    const builder = this.#scope.builder(pipeAsync ? 'pipeAsync' : 'pipe', false);
    if (pipe?.some(seesUntypedData)) {
      this.#scope.finder.walkPipe(node, (rule, data) => this.#ruleInputs.set(rule, data));
    }
    let items: Code[] = [];
    for (const item of pipe ?? []) {
      // A new pipe changes nothing for an item that runs only on sound data.
      if (
        this.#scope.typescript &&
        items.length >= TYPED_PIPE_ITEMS &&
        !pipe?.some(seesUntypedData)
      ) {
        code = callWith(builder, [code, ...items]);
        items = [];
      }
      items.push(this.node(item));
    }
    return callWith(builder, [code, ...items]);
  }

  #unpiped(node: LooseNode): Code {
    const scope = this.#scope;
    const kind = kindOf(node);
    const { type } = kind;
    if (type === 'rule') return printRule(node, this.#ruleInputs.get(node), scope.finder, scope);
    if (type === 'ref') return scope.reference(node.name as string, this.#lazy);
    if (type === 'dictionary') return printEntry(node as LooseNode & EntryUse, scope);
    if (kind.raw) return printEntry(node.action as EntryUse, scope);
    if (type === 'lazy' && node.schema) {
      return call(this.#builder(node), this.#getter(node.schema as LooseNode));
    }
    const fields = type === 'lazy' ? kind.args.slice(1) : kind.args;
    const last = fields.findLastIndex(([name]) => node[name] !== undefined);
    const args = fields.slice(0, last + 1).map(([name, field]) => this.#field(field, node[name]));
    // The test is an argument, so that a module carries only the formats that it uses.
    if (type === 'string_format')
      args.splice(1, 0, scope.builder(FORMAT_TEST_NAMES[node.format as FormatName], true));
    const remedy = scope.defaults?.remedyFor(node);
    return remedy ? this.#withRemedy(node, remedy, args) : callWith(this.#builder(node), args);
  }

  #builder(node: LooseNode): string {
    const kind = kindOf(node);
    const builder = this.#scope.builder(builderName(kind, node.async), !!kind.own);
    // A document does not hold the type that `custom` was given, and its actions may need one.
    const needsType = kind.type === 'custom' && node.pipe?.some((item) => !takesAnyType(item));
    return needsType && this.#scope.typescript ? `${builder}<any>` : builder;
  }

  /** A call whose default or fallback the compiler would reject as it is. */
  #withRemedy(node: LooseNode, remedy: Remedy, [schema = '', value = '']: Code[]): Code {
    const scope = this.#scope;
    if (remedy === 'helper') return call(scope.builder('withDefault', true), schema, value);
    const cast = (code: Code, type: Code): Code => sequence(code, ' as ', type);
    const builder = this.#builder(node);
    if (remedy === 'cast value') return call(builder, schema, cast(value, 'never'));
    // A default is held to the input type, and a fallback to the output type.
    if (node.wrapped) {
      const type = scope.schemaType(node.wrapped as LooseNode, ['input']);
      return call(builder, cast(schema, type), value);
    }
    const untyped = cast(schema, scope.schemaType(node.schema as LooseNode, ['input', 'output']));
    return cast(call(builder, untyped, value), scope.schemaType(node, []));
  }

  #getter(body: LooseNode): Code {
    const wasLazy = this.#lazy;
    this.#lazy = true;
    const code = this.node(body);
    this.#lazy = wasLazy;
    const type = this.#scope.recurs(body) ? sequence(': ', this.#scope.schemaType(body, [])) : '';
    return sequence('()', type, `${SOFT_SPACE}=>${SOFT_SPACE}`, code);
  }

  #field(field: Field, stored: unknown): Code {
    if (stored === undefined) return 'undefined';
    switch (field.type) {
      case 'value':
        return printValue(stored as StoredValue, this.#scope);
      case 'list':
        return group(
          '[]',
          (stored as unknown[]).map((item) => this.#field(field.item, item)),
        );
      case 'record': {
        const members = stored as Members;
        const present = Object.entries(field.fields).filter(
          ([name]) => members[name] !== undefined,
        );
        return group(
          '{}',
          present.map(([name, member]) => printProperty(name, this.#field(member, members[name]))),
        );
      }
      case 'keyed': {
        const commented = this.#scope.jsdoc && field.item.type === 'schema';
        const entries = (stored as Members[]).map((entry) => {
          const value = entry[field.name];
          const key = decodeText(entry.key as StoredText);
          const property = printProperty(key, this.#field(field.item, value));
          return commented
            ? sequence(commentForEntry(entry, value as LooseNode), property)
            : property;
        });
        return group('{}', entries, { tall: entries.length > 2 });
      }
      default:
        return this.node(stored as LooseNode);
    }
  }
}
