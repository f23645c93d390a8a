import { toLocalName } from '../../codegen/identifiers.ts';
import type { Piece, Use } from '../carry/pieces.ts';

/**
 * Gives pieces their names, in the order given. No name hides one in `visible`, and none is hidden
 * where it is used by a variable of the copied code.
 */
export function namePieces(
  pieces: Iterable<Piece>,
  uses: readonly Use[],
  visible: ReadonlySet<string>,
): Map<Piece, string> {
  const hidden = new Map<Piece, ReadonlySet<string>[]>();
  for (const use of uses) {
    if (use.hidden?.size && !hidden.get(use.piece)?.push(use.hidden))
      hidden.set(use.piece, [use.hidden]);
  }
  const taken = { value: new Set<string>(), type: new Set<string>() };
  const names = new Map<Piece, string>();
  for (const piece of pieces) {
    if (names.has(piece)) continue;
    const spaces = piece.space === 'both' ? [taken.value, taken.type] : [taken[piece.space]];
    // The printer of documents reserves `dictionary`, which is a name like any other here.
    const isSafe = (piece.keepsName || piece.wanted === 'dictionary') && !visible.has(piece.wanted);
    const stem = isSafe ? piece.wanted : toLocalName(piece.wanted, visible);
    const isFree = (name: string): boolean =>
      !visible.has(name) &&
      !spaces.some((space) => space.has(name)) &&
      ((piece.keepsName && name === piece.wanted) ||
        !hidden.get(piece)?.some((set) => set.has(name)));
    let name = stem;
    for (let count = 2; !isFree(name); count++)
      name = `${stem}${/\d$/.test(stem) ? '_' : ''}${count}`;
    for (const space of spaces) space.add(name);
    names.set(piece, name);
  }
  return names;
}
