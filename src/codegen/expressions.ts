import type { Entry } from '../analysis/entries.ts';
import type { Data, DataFinder } from '../analysis/rules/data.ts';
import { decodeText } from '../document/values.ts';
import { FORMAT_TEST_NAMES, type FormatName } from '../runtime/format-names.ts';
import type { Field } from '../types/fields.ts';
import type { LooseNode } from '../types/nodes.ts';
import { categoryOf, seesUntypedData } from '../types/pipes.ts';
import { builderName, kindOf } from '../types/table.ts';
import type { EntryUse, StoredText, StoredValue } from '../types/values.ts';
import { printShortCoercion } from './coercions.ts';
import { commentFor } from './comments.ts';
import type { DefaultFinder, Remedy } from './defaults.ts';
import { commentForEntry } from './entry-comments.ts';
import { type Code, call, callWith, group, SOFT_SPACE, sequence } from './layout.ts';
import { printEntry, printProperty, printString, printValue, type ValueScope } from './literals.ts';
import { printAsCheck } from './plain/checks.ts';
import { gathererOf, readersOf } from './plain/readers.ts';
import type { ObjectPart } from './plain/spreads.ts';
import { actionsIn, keptSchema } from './plain/style.ts';
import { printRule } from './rules/print-rule.ts';
import type { Side } from './types.ts';

type Members = Record<string, unknown>;

/** What printing builder calls needs from its surroundings. */
export interface ExpressionScope extends ValueScope {
  readonly typescript: boolean;
  readonly finder: DataFinder;
  /** Whether entries get doc comments. */
  readonly jsdoc: boolean;
  /** Whether to print in the plain style. */
  readonly isPlain: boolean;
  /** The objects that are printed with the entries of definitions spread into them. */
  readonly spreads: ReadonlyMap<LooseNode, readonly ObjectPart[]> | undefined;
  /** The code for a definition. `lazy` tells that it is not evaluated while the module loads. */
  reference(name: string, lazy: boolean): string;
  /** The code for a builder: one of Valibot's, or a helper. */
  builder(name: string, own: boolean): string;
  isAsync(node: LooseNode): boolean;
  /** The members of the object literal for some entries, of which some may be spread. */
  partsOf?(entries: readonly Entry[]): readonly ObjectPart[];
  /** Absent for JavaScript, where every default is fine. */
  readonly defaults: DefaultFinder | undefined;
  /** Whether a node refers back to the definition being printed, so its type cannot be inferred. */
  recurs(node: LooseNode): boolean;
  /** The type of a node's schema, with `any` for the sides given. */
  schemaType(node: LooseNode, erased: readonly Side[]): Code;
}

/** Valibot's types follow a value through at most this many pipe items. */
export const TYPED_PIPE_ITEMS = 19;

/** How many calls of `pipe`, one inside the other, TypeScript gets for these items. */
export function pipeDepthOf(pipe: readonly LooseNode[]): number {
  // After an issue, a pipe stops at a schema or a transformation. The next pipe would carry on.
  const mayStop = (item: LooseNode): boolean =>
    !['validation', 'metadata'].includes(categoryOf(item) as string);
  const isWhole = pipe.some(seesUntypedData) && pipe.some(mayStop);
  return isWhole ? 1 : Math.ceil(pipe.length / TYPED_PIPE_ITEMS);
}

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

  /** `start` takes the place of all that comes before the node's pipe, and `given` of items in it. */
  node(node: LooseNode, start?: Code, given?: ReadonlyMap<LooseNode, Code>): Code {
    let code = start ?? this.#unpiped(node);
    const { pipeAsync } = node;
    const pipe = this.#scope.isPlain ? actionsIn(node) : node.pipe;
    if (!pipe?.length && !pipeAsync) return code;
    const builder = this.#scope.builder(pipeAsync ? 'pipeAsync' : 'pipe', false);
    if (pipe?.some(seesUntypedData)) {
      this.#scope.finder.walkPipe(node, (rule, data) => this.#ruleInputs.set(rule, data));
    }
    const isSplit = this.#scope.typescript && pipeDepthOf(pipe ?? []) > 1;
    let items: Code[] = [];
    for (const item of pipe ?? []) {
      if (isSplit && items.length >= TYPED_PIPE_ITEMS) {
        code = callWith(builder, [code, ...items]);
        items = [];
      }
      const own =
        given?.get(item) ?? (this.#scope.isPlain && printAsCheck(item, node, this.#scope));
      items.push(own || this.node(item));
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
    const short =
      (scope.isPlain && this.#plainCall(node)) ||
      printShortCoercion(node, scope, (schema) => this.node(schema));
    if (short) return short;
    const parts = scope.spreads?.get(node);
    const fields = type === 'lazy' ? kind.args.slice(1) : kind.args;
    const last = fields.findLastIndex(([name]) => node[name] !== undefined);
    const args = fields
      .slice(0, last + 1)
      .map(([name, field]) =>
        parts && name === 'entries' ? this.#entries(parts) : this.#field(field, node[name]),
      );
    // The test is an argument, so that a module carries only the formats that it uses.
    if (type === 'string_format')
      args.splice(1, 0, scope.builder(FORMAT_TEST_NAMES[node.format as FormatName], true));
    const remedy = scope.defaults?.remedyFor(node);
    return remedy ? this.#withRemedy(node, remedy, args) : callWith(this.#builder(node), args);
  }

  /** A shorter call that plain code has for a node, if any. */
  #plainCall(node: LooseNode): Code | undefined {
    const helper = (name: string): string => this.#scope.builder(name, true);
    const kept = keptSchema(node);
    if (kept) return call(helper('keepKeys'), this.node(kept));
    const [gatherer, names = []] = gathererOf(node) ?? [];
    if (gatherer)
      return call(helper(gatherer), this.node(node.schema as LooseNode), ...names.map(printString));
    const readers = readersOf(node)?.map(helper);
    return readers && call(helper('fromText'), this.node(node.schema as LooseNode), ...readers);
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
          (stored as unknown[]).map((item) =>
            field.item.type === 'schema'
              ? this.#member(item as LooseNode)
              : this.#field(field.item, item),
          ),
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
        if (field.item.type === 'schema')
          return this.#entries(this.#scope.partsOf?.(stored as Entry[]) ?? (stored as Entry[]));
        const entries = (stored as Members[]).map((entry) =>
          printProperty(
            decodeText(entry.key as StoredText),
            this.#field(field.item, entry[field.name]),
          ),
        );
        return group('{}', entries, { tall: entries.length > 2 });
      }
      default:
        return field.type === 'schema' && field.descends
          ? this.#member(stored as LooseNode)
          : this.node(stored as LooseNode);
    }
  }

  /** An option or an item. In plain code, a comment is all that is left of its description. */
  #member(node: LooseNode): Code {
    const comment = this.#scope.isPlain && this.#scope.jsdoc && commentFor(node, true);
    return comment ? sequence(comment, sequence(this.node(node))) : this.node(node);
  }

  #entries(parts: readonly ObjectPart[]): Code {
    const { jsdoc, isPlain } = this.#scope;
    const lines = parts.map((part) => {
      if ('base' in part) return `...${this.#scope.reference(part.base, this.#lazy)}.entries`;
      const comment = jsdoc ? commentForEntry(part, part.schema, isPlain) : '';
      const isRepeated = !!part.inherited && comment === commentFor(part.inherited, isPlain);
      const property = printProperty(decodeText(part.key), this.node(part.schema));
      return sequence(isRepeated ? '' : comment, property);
    });
    return group('{}', lines, { tall: lines.length > 2 });
  }
}
