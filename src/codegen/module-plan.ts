import type { Unit } from '../document/check-references.ts';
import type { CheckedDocument } from '../document/read.ts';
import { DeclarationPrinter } from './declarations.ts';
import type { Declaration } from './module-names.ts';
import { shareRepeatedParts } from './plain/shared-parts.ts';
import { Spreads } from './plain/spreads.ts';
import { isPlainStyle } from './plain/style.ts';
import { findTypesToName, type NamedTypes, splitLargeSchemas } from './type-sizes.ts';

/** What is decided about a module before any of it is printed. */
export interface ModulePlan {
  /** The document, with a definition for each further constant. */
  readonly checked: CheckedDocument;
  readonly printer: DeclarationPrinter;
  readonly namedTypes: ReadonlyMap<string, NamedTypes>;
}

export function planModule(
  document: CheckedDocument,
  options: { typescript: boolean; jsdoc: boolean },
): ModulePlan {
  const isPlain = isPlainStyle(document);
  const shared = isPlain ? shareRepeatedParts(document) : document;
  const checked = options.typescript ? splitLargeSchemas(shared) : shared;
  return {
    checked,
    printer: new DeclarationPrinter(checked, options, isPlain ? new Spreads(checked) : undefined),
    namedTypes: options.typescript ? findTypesToName(checked) : new Map(),
  };
}

/** Puts declarations in the order of their units. */
export function sortLike(declarations: Declaration[], order: Iterable<Unit>): void {
  const ranks = new Map(Array.from(order, (unit, index) => [unit, index]));
  declarations.sort((a, b) => (ranks.get(a.unit) as number) - (ranks.get(b.unit) as number));
}
