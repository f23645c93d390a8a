import type { FileScope } from '../../codegen/file-scope.ts';
import { compact } from '../../codegen/layout.ts';
import { printEntry } from '../../codegen/literals.ts';
import type { Unit } from '../../document/check-references.ts';
import { errorAt } from '../../document/locate.ts';
import type { CheckedDocument } from '../../document/read.ts';
import { forEachChild } from '../../types/children.ts';
import type { AstNode, LooseNode } from '../../types/nodes.ts';
import { kindOf, typesWith } from '../../types/table.ts';
import type { EntryUse } from '../../types/values.ts';
import { allBuilders } from '../../valibot/builders.ts';
import { Decoder } from '../../valibot/decode.ts';
import { type Code, equals, js, or, printed } from '../emit/code.ts';
import { describe } from '../emit/helpers.ts';
import type { Program } from '../emit/program.ts';

function* nodesOf(units: readonly Unit[]): Generator<LooseNode> {
  const nodes = units.map(({ schema }) => schema);
  for (const node of nodes) {
    forEachChild(node as AstNode, (child) => nodes.push(child as LooseNode));
    yield node;
  }
}

function isFromDictionary(option: LooseNode, { definitions }: CheckedDocument): boolean {
  let node: LooseNode | undefined = option;
  while (node && node.type !== 'dictionary') {
    node =
      node.type === 'ref'
        ? definitions.get(node.name as string)?.schema
        : (node.schema as LooseNode | undefined);
  }
  return !!node;
}

/** Refuses what a standalone module cannot do, at its place in the document. */
export function assertStandalone(checked: CheckedDocument, units: readonly Unit[]): void {
  const refuse = (node: LooseNode, cause: string, remedy: string): never => {
    throw errorAt(
      checked.document,
      node,
      'not_convertible',
      `${cause}. ${remedy}, or use toModule() or compile().`,
    );
  };
  for (const node of nodesOf(units)) {
    if (node.async || node.pipeAsync || kindOf(node).async === 'always') {
      refuse(
        node,
        'is asynchronous, and a standalone module gives its verdicts at once',
        'Use the synchronous form',
      );
    }
    for (const option of node.type === 'variant' ? (node.options as LooseNode[]) : []) {
      if (!isFromDictionary(option, checked)) continue;
      refuse(
        option,
        'is an option from the dictionary, whose tag cannot be read here',
        'Store only its callbacks by key',
      );
    }
  }
}

/** Tells the uses of the dictionary apart. A factory's result depends on its arguments. */
function idOf(use: EntryUse): string {
  return JSON.stringify([use.key, use.arguments]);
}

/**
 * Builds a document with stand-ins, as the real dictionary is known only to the module.
 * Where Valibot words `expects` from an entry, it finds a mark that `text` turns back into code.
 */
export class StandIns extends Decoder {
  readonly #byId = new Map<string, unknown>();
  readonly #ids = new Map<unknown, string>();
  readonly #marked: (() => Code)[] = [];
  readonly #program: Program;
  readonly #file: FileScope;
  #fence = '\ue000';

  constructor(checked: CheckedDocument, units: readonly Unit[], program: Program, file: FileScope) {
    super(checked, new Map(), allBuilders);
    this.#program = program;
    this.#file = file;
    if (!units.some(({ keys }) => keys.length)) return;
    const text = JSON.stringify(checked.document);
    while (text.includes(this.#fence)) this.#fence += '\ue001';

    for (const node of nodesOf(units)) {
      const { raw, category } = kindOf(node);
      if (node.type === 'dictionary')
        this.#addItem(idOf(node as LooseNode & EntryUse), node.kind ?? 'schema');
      if (raw) this.#addItem(idOf(node.action as EntryUse), category);
    }
  }

  /** The id of the use that a stand-in stands for. */
  readonly keyOf = (value: unknown): string | undefined => this.#ids.get(value);

  /** The text that reads the entry with an id, and calls it if it is a factory. */
  readonly source = (id: string): string => {
    const [key, args] = JSON.parse(id);
    return compact(printEntry({ key, arguments: args }, this.#file));
  };

  /** The constant that holds the entry with an id. */
  code(id: string): Code {
    return this.#program.constant(printed(this.source(id)));
  }

  protected override entry(use: EntryUse): unknown {
    const id = idOf(use);
    if (!this.#byId.has(id)) this.#addValue(id);
    return this.#byId.get(id);
  }

  /** An expression for a text that may hold marks. */
  text(text: string): Code {
    const pieces = this.#marked.length ? text.split(this.#fence) : [text];
    return pieces
      .map((piece, index) =>
        index % 2 ? (this.#marked[Number(piece)] as () => Code)() : js`${piece}`,
      )
      .reduce((all, piece) => js`${all} + ${piece}`);
  }

  #mark(code: () => Code): string {
    return this.#fence + (this.#marked.push(code) - 1) + this.#fence;
  }

  #add(id: string, standIn: object): void {
    this.#byId.set(id, standIn);
    this.#ids.set(standIn, id);
  }

  #addItem(id: string, kind: unknown): void {
    const entry = this.code(id);
    this.#add(id, {
      kind,
      type: 'dictionary',
      // Without one, a wrapper's copy of this would be taken for what a probe gave.
      reference: (): void => undefined,
      expects: this.#mark(() => js`${entry}.expects`),
      optional: or(...typesWith('omissible').map((type) => equals(js`${entry}.type`, type))),
      default: js`${entry}.default`,
      fallback: js`${entry}.fallback`,
      '~run': (): void => undefined,
    });
  }

  /** It passes for a callback, a class, a pattern and a literal alike. */
  #addValue(id: string): void {
    const text = this.#mark(() => js`String(${this.code(id)})`);
    const described = this.#mark(
      () => js`String(${this.#program.helper(describe)}(${this.code(id)}))`,
    );
    const standIn = Object.setPrototypeOf((): void => undefined, {
      constructor: { name: described },
      test: true,
      toString: () => text,
    });
    Object.defineProperty(standIn, 'name', {
      value: this.#mark(() => js`${this.code(id)}.name`),
    });
    this.#add(id, standIn);
  }
}
