import { Carrier } from '../carry/carrier.ts';
import {
  firstOf,
  type Piece,
  Refusal,
  reachedFrom,
  type Snippet,
  usesIn,
} from '../carry/pieces.ts';
import { typeArgumentAt } from '../carry/type-arguments.ts';
import type { Site } from '../load/project-module.ts';
import { isValibot } from '../load/resolve.ts';
import type { DeclaredTypes } from '../print/declared-types.ts';
import type { Run } from '../print/outputs.ts';

/**
 * Copies the types that `.$type<T>()` gives JSON columns. A type is never worth a refusal, nor an
 * import of anything but Valibot and other outputs, so it is given up instead.
 */
export class ColumnTypes {
  readonly #carrier: Carrier;
  readonly #generated = new Set<Piece>();

  constructor(
    { project, owners, definitions }: Run,
    { target, imports, schema: reference }: Carrier,
  ) {
    const generated = (schema: object): Snippet => {
      const owner = [...owners.values()].find(
        ({ exported }) => definitions.get(exported.id).schema === schema,
      );
      if (!owner || owner.output.hasFailed || owner.output.isShared)
        throw new Refusal('no output declares this schema.');
      const code = reference(schema);
      for (const { piece } of usesIn(code)) this.#generated.add(piece);
      return code;
    };
    const copying = { ...target, copiesImports: true, copyClosures: false };
    this.#carrier = new Carrier(project, copying, generated, imports);
  }

  /** For the column that the call of `$type` at `call` made. */
  of(call: Site): DeclaredTypes {
    const given = typeArgumentAt(call, 0);
    const type = given && firstOf([() => this.#carrier.copy(call.module, given.node, call)]);
    if (!type || type instanceof Refusal) return {};
    const isAtHand = (piece: Piece): boolean =>
      piece.content?.kind === 'import'
        ? isValibot(piece.content.specifier) || this.#generated.has(piece)
        : !(piece.content instanceof Refusal);
    if (![...reachedFrom(type)].every(isAtHand)) return {};
    return { assertion: [' as unknown as v.GenericSchema<', ...type, '>'] };
  }
}
