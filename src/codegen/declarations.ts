import { resolverOf } from '../analysis/entries.ts';
import { changesType, isAsync } from '../analysis/node-facts.ts';
import { type Component, findComponents, Reach, someNode } from '../analysis/recursion.ts';
import { DataFinder } from '../analysis/rules/data.ts';
import type { Unit } from '../document/check-references.ts';
import type { CheckedDocument, DefinitionUnit } from '../document/read.ts';
import type { LooseNode } from '../types/nodes.ts';
import { kindOf } from '../types/table.ts';
import { DefaultFinder } from './defaults.ts';
import { ExpressionPrinter } from './expressions.ts';
import type { FileScope } from './file-scope.ts';
import { type Code, sequence } from './layout.ts';
import type { Spreads } from './plain/spreads.ts';
import { isPlainStyle } from './plain/style.ts';
import { generic, type TypeCode, unionOf } from './type-code.ts';
import { type Access, type Side, TypePrinter } from './types.ts';

/** Prints the root and the definitions of one document, for any number of files. */
export class DeclarationPrinter {
  readonly isPlain: boolean;
  /** Which objects take entries from others. Only a whole module has those in scope. */
  readonly spreads: Spreads | undefined;
  readonly #checked: CheckedDocument;
  readonly #options: { typescript: boolean; jsdoc: boolean };
  readonly #components = new Map<string, Component>();
  /** Where the input and output types differ. */
  readonly #twoSided: Reach;
  /** In plain code, where they differ by more than a coercion. */
  readonly #defaulted: Reach;
  readonly #defaults: DefaultFinder | undefined;
  readonly #finder: DataFinder;

  constructor(
    checked: CheckedDocument,
    options: { typescript: boolean; jsdoc: boolean },
    spreads?: Spreads,
  ) {
    this.isPlain = isPlainStyle(checked);
    this.spreads = spreads;
    this.#checked = checked;
    this.#options = options;
    this.#finder = new DataFinder(resolverOf(checked.definitions));
    const components = options.typescript ? findComponents(checked) : [];
    for (const component of components) {
      for (const { name } of component.members) this.#components.set(name, component);
    }
    this.#twoSided = new Reach(components, changesType);
    this.#defaulted = new Reach(
      components,
      (node) => this.isPlain && changesType(node) && !kindOf(node).coerces,
    );
    this.#defaults = options.typescript ? new DefaultFinder(components, this.isPlain) : undefined;
  }

  /** The aliases that a definition must have. The compiler cannot infer a recursive type. */
  aliasSides(name: string | undefined): Side[] {
    if (name === undefined || !this.#components.get(name)?.recursive) return [];
    return this.#twoSided.has(name) ? ['output', 'input'] : ['output'];
  }

  /** The aliases of an export. Plain code also names the input, where a default makes it differ. */
  exportedSides(name: string | undefined): Side[] {
    const { root } = this.#checked;
    const differs =
      name === undefined ? !!root && this.#defaulted.from(root.schema) : this.#defaulted.has(name);
    return differs ? ['output', 'input'] : this.aliasSides(name);
  }

  /** The builder calls of a unit. `start` replaces those before its pipe, and `given` items of it. */
  expression(
    unit: Unit | DefinitionUnit,
    file: FileScope,
    start?: Code,
    given?: ReadonlyMap<LooseNode, Code>,
  ): Code {
    const component = 'name' in unit ? this.#components.get(unit.name) : undefined;
    const isInComponent = (node: LooseNode): boolean =>
      node.type === 'ref' && this.#components.get(node.name as string) === component;
    const { entry, global, builder } = file;
    return new ExpressionPrinter({
      typescript: this.#options.typescript,
      // In plain code a description stands once. A recursive definition has it in its type.
      jsdoc: this.#options.jsdoc && !(this.isPlain && component?.recursive),
      isPlain: this.isPlain,
      spreads: this.spreads?.parts,
      entry,
      global,
      builder,
      isAsync: (node) => isAsync(node, this.#checked),
      partsOf: file.partsOf,
      defaults: this.#defaults,
      finder: this.#finder,
      reference: (name, lazy) => file.value(name, lazy),
      recurs: (node) => !!component?.recursive && someNode(node, isInComponent),
      schemaType: (node, erased) => this.#schemaType(node, erased, file),
    }).node(unit.schema, start, given);
  }

  /** What an alias of a definition's type stands for. */
  type(name: string, side: Side, file: FileScope): Code {
    const path = `(typeof ${file.value(name, true)})`;
    if (!this.aliasSides(name).length) return inferred(file.value(name, true), side);
    const { schema } = this.#checked.definitions.get(name) as DefinitionUnit;
    const type = this.#structure(schema, side, file, { path, deferred: false });
    // Recursion after `parseJson` gives `type A = number | A`, which is `number`.
    const self = this.#reference(name, side, file);
    return unionOf((type.members ?? [type]).filter(({ code }) => code !== self)).code;
  }

  #schemaType(body: LooseNode, erased: readonly Side[], file: FileScope): Code {
    const sides: Side[] =
      erased.length || this.#twoSided.from(body) ? ['input', 'output'] : ['output'];
    const types = sides.map((side) =>
      erased.includes(side) ? { code: 'any' } : this.#structure(body, side, file),
    );
    return generic(
      isAsync(body, this.#checked) ? 'v.GenericSchemaAsync' : 'v.GenericSchema',
      ...types,
    ).code;
  }

  #structure(node: LooseNode, side: Side, file: FileScope, access?: Access): TypeCode {
    return new TypePrinter({
      checked: this.#checked,
      side,
      jsdoc: this.#options.jsdoc && (!this.isPlain || (!!access && side === 'output')),
      isPlain: this.isPlain,
      valibot: true,
      global: file.global,
      entryType: file.entryType,
      isRequiredEntry: file.isRequiredEntry,
      reference: (name) => this.#reference(name, side, file),
    }).type(node, access);
  }

  #reference(name: string, side: Side, file: FileScope): string {
    const alias = file.type(name, this.#twoSided.has(name) ? side : 'output');
    return alias ?? inferred(file.value(name, true), side);
  }
}

/** The type that Valibot infers for a schema in a constant. */
export function inferred(constant: string, side: Side): string {
  return `v.Infer${side === 'input' ? 'Input' : 'Output'}<typeof ${constant}>`;
}

/**
 * Marks an expression as free of side effects, so that bundlers drop it where it is unused.
 * Valibot marks its builders so, but esbuild heeds that only inside Valibot's own file.
 */
export function shakeable(expression: Code): Code {
  if (typeof expression === 'string' && /^[\w$]+$/.test(expression)) return expression;
  return sequence('/* @__PURE__ */ (() => ', expression, ')()');
}
