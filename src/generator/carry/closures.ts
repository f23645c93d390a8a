import type { Site } from '../load/project-module.ts';
import { isSchema } from '../load/values.ts';
import { isDeepLiteral, walk } from '../syntax.ts';
import { changesOf } from './changes.ts';
import { type FreeName, IMPORT_REMEDY } from './extract.ts';
import { describeValue, firstOf, type Piece, Refusal, type Snippet } from './pieces.ts';
import { asNode, scopesOf, type Variable } from './scope.ts';
import type { ValueWriter } from './value-writer.ts';

/** The last remedy where only `copyClosures` is missing. */
export const COPY_REMEDY =
  ' Or pass --copy-closures to write its present value into the output, if that is no secret.';

function isArgument({ defs }: Variable): boolean {
  return defs[0]?.type === 'Parameter';
}

/** Whether a function's own variable can be written without fixing a value of this one run. */
function isInSource(variable: Variable, value: unknown): boolean {
  if (isArgument(variable)) return false;
  if (isSchema(value) || typeof value === 'function') return true;
  const declaration = asNode(variable.defs[0]?.node ?? {});
  return declaration.type === 'VariableDeclarator' && isDeepLiteral(declaration.init);
}

/** Carries the variables of the functions that made callbacks, as constants with their values. */
export class Closures {
  readonly #carrier: ValueWriter;
  /** Each call of a factory may give a variable another value. */
  readonly #pieces = new Map<Variable, Map<unknown, Piece>>();

  constructor(carrier: ValueWriter) {
    this.#carrier = carrier;
  }

  /**
   * The code for a name in copied code that belongs to a function around `site`. `mayCopy` allows
   * its value to be written, whether or not that stands in the source.
   */
  bind(
    site: Site,
    { variable, identifier, when }: FreeName,
    { mayCopy }: { mayCopy: boolean },
  ): Snippet {
    const carrier = this.#carrier;
    const { module } = site;
    const { name } = variable;
    const value = site.read(name);
    const refusal = (what: string, more = ''): Refusal =>
      new Refusal(`a callback closes over ${name}, ${what}. ${IMPORT_REMEDY}${more}`, {
        module,
        start: identifier.start,
      });
    const { later, setUp } = changesOf(scopesOf(module), variable, value);
    if (later) throw refusal('which changes from call to call');
    if (setUp && when === 'load') throw refusal('which has changed since');
    if (!mayCopy && (setUp || !isInSource(variable, value))) {
      const role = isArgument(variable) ? 'an argument' : 'a variable';
      throw refusal(`${role} of the function that made it`, COPY_REMEDY);
    }
    if (isSchema(value)) return carrier.schema(value);

    const pieces = this.#pieces.get(variable) ?? new Map<unknown, Piece>();
    this.#pieces.set(variable, pieces);
    const known = pieces.get(value);
    const piece = known ?? { wanted: name, space: 'value', hasChanged: Boolean(setUp) };
    const declare = (): Snippet => {
      const held = setUp ? carrier.data(value) : carrier.expression(value);
      if (!held) throw refusal('which is changed after it is made');
      return carrier.constant(piece, held, value, { module, variable, site });
    };
    if (!known) {
      pieces.set(value, piece);
      const code = firstOf([declare]) as Snippet | Refusal;
      if (!(code instanceof Refusal)) piece.content = { kind: 'copy', code };
      else if (code.line) piece.content = code;
      else piece.content = refusal(`${describeValue(value)} that cannot be written as code`);
    }
    if (piece.content instanceof Refusal) throw piece.content;
    return [{ piece, when }];
  }
}

/** Whether a function that a factory made changes one of the factory's variables. */
export function closesOverState(site: Site): boolean {
  const scopes = scopesOf(site.module);
  const root = scopes.nodeAt(site);
  let found = false;
  walk(root, (node) => {
    const variable = scopes.referenceAt(node)?.resolved;
    const [name] = variable?.identifiers.map(asNode) ?? [];
    if (!variable || !name || scopes.isTopLevel(variable) || scopes.isInType(node)) return;
    if (name.start >= root.start && name.end <= root.end) return;
    found ||= Boolean(changesOf(scopes, variable, site.read(variable.name)).later);
  });
  return found;
}
