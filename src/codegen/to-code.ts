import type { SerializedSchema } from '../document/envelope.ts';
import { checkOptions } from '../document/options.ts';
import {
  type DefinitionUnit,
  pickUnit,
  type ReadOptions,
  reachableDefinitions,
  readDocument,
} from '../document/read.ts';
import { DeclarationPrinter } from './declarations.ts';
import { FileScope, withVisibleNames } from './file-scope.ts';
import { printHelpers } from './helpers.ts';
import { NamePool, toIdentifierName, toLocalName } from './identifiers.ts';
import { compact } from './layout.ts';

/** Options of {@link toCode}. */
export interface ToCodeOptions extends ReadOptions {
  /** The name of a definition to print instead of the root. */
  definition?: string | undefined;
}

/**
 * Prints a document as one JavaScript expression and a semicolon. Its free names are `v`,
 * standard globals and, if the document uses one, `dictionary` (a plain object).
 *
 * @example
 * toCode(fromValibot(v.object({ email: v.string() }))); // v.object({email:v.string()});
 */
export function toCode(document: SerializedSchema, options?: ToCodeOptions): string {
  checkOptions(options, { definition: 'string', limits: 'object' });
  const checked = readDocument(document, options);
  const unit = pickUnit(checked, options?.definition);
  const definitions = reachableDefinitions(checked, unit.references.length ? [unit] : []);
  const printer = new DeclarationPrinter(checked, { typescript: false, jsdoc: false });
  return withVisibleNames((visible) => {
    const pool = new NamePool();
    const locals = new Map(
      definitions.map(({ name }) => [
        name,
        pool.claim(toLocalName(toIdentifierName(name), visible)),
      ]),
    );
    const file = new FileScope({ value: (name) => locals.get(name) as string });
    const print = (printed: typeof unit): string => compact(printer.expression(printed, file));
    const constants = definitions.map((one) => `const ${locals.get(one.name)}=${print(one)};`);
    const result = locals.get((unit as DefinitionUnit).name) ?? print(unit);
    const statements = [...printHelpers(file.helpers, false, printer.isPlain), ...constants].join(
      '',
    );
    const text = statements ? `(()=>{${statements}return ${result}})();` : `${result};`;
    return { text, file, declared: locals.values() };
  }, printer.isPlain);
}
