import type { Piece, Use } from '../carry/pieces.ts';

/**
 * Orders declarations so that each comes after what it needs while the module loads. What its
 * functions use goes before it too where that is possible, as they may be called at once.
 */
export function orderPieces(roots: Iterable<Piece>, usesOf: (piece: Piece) => Use[]): Piece[] {
  const ordered = new Set<Piece>();
  const open = new Set<Piece>();
  const runnable = new Set<Piece>();
  const pending = new Set(roots);
  const needsOf = (piece: Piece): Piece[] =>
    usesOf(piece).flatMap((use) => (use.when === 'load' && use.piece !== piece ? [use.piece] : []));

  function needsOpen(start: Piece): boolean {
    const needed = new Set([start]);
    for (const piece of needed) {
      if (open.has(piece)) return true;
      if (!ordered.has(piece)) for (const need of needsOf(piece)) needed.add(need);
    }
    return false;
  }

  /** With `mayRun`, copied code gets the piece while the module loads, and may parse with it. */
  function visit(piece: Piece, mayRun: boolean): void {
    if (open.has(piece) || (ordered.has(piece) && (!mayRun || runnable.has(piece)))) return;
    if (mayRun) runnable.add(piece);
    open.add(piece);
    for (const { piece: used, when } of usesOf(piece)) {
      const isCopy = piece.content?.kind === 'copy';
      const canWait = !mayRun && !isCopy && used.content?.kind === 'schema';
      if (when === 'load' || (!canWait && !needsOpen(used))) visit(used, mayRun || isCopy);
      else pending.add(used);
    }
    open.delete(piece);
    ordered.add(piece);
  }

  for (const piece of pending) visit(piece, false);
  return [...ordered];
}
