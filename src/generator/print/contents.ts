import type { Piece, Snippet } from '../carry/pieces.ts';
import { namesTakenByHelpers } from './helpers.ts';
import { namePieces } from './names.ts';
import { orderPieces } from './order.ts';
import type { Constant, OutputPlan } from './output-plan.ts';
import type { Exported } from './outputs.ts';

/** What a plan declares and exports. */
export interface Contents {
  /** In an order in which they can be declared. */
  readonly pieces: readonly Piece[];
  /** The names under which pieces are exported. */
  readonly exported: ReadonlyMap<Piece, string>;
}

/** A second name for a schema is a declaration of its own, as its types have other names too. */
function aliasesOf(
  constant: Constant,
  { name, identifier, types }: Exported,
  comment: string | undefined,
): [Piece, string][] {
  const alias = (keyword: string, wanted: string, of: Piece): Piece => {
    const piece: Piece = {
      wanted,
      space: of.space,
      comment: keyword === 'const' ? comment : undefined,
    };
    const code: Snippet = [
      `${keyword} `,
      { piece, when: 'call' },
      ' = ',
      { piece: of, when: 'load' },
      ';',
    ];
    piece.content = { kind: 'copy', code };
    return piece;
  };
  return [
    [alias('const', identifier, constant.piece), name],
    ...[...constant.types].flatMap(([side, piece]): [Piece, string][] => {
      const type = types.get(side);
      return type ? [[alias('type', type, piece), type]] : [];
    }),
  ];
}

export function contentsOf(plan: OutputPlan): Contents {
  const exported = new Map<Piece, string>();
  const reexports = new Set(plan.reexports);
  const own = plan.output.exports.filter((one) => !reexports.has(one));
  for (const one of own) {
    const constant = plan.constants.get(one.id) as Constant;
    const types = [...constant.types.values()].map((piece): [Piece, string] => [
      piece,
      piece.wanted,
    ]);
    const entries = exported.has(constant.piece)
      ? aliasesOf(constant, one, plan.output.target.source.compiled.comments.get(one.name))
      : [[constant.piece, one.name] as const, ...types];
    for (const [piece, name] of entries) exported.set(piece, name);
  }
  const roots = [...exported.keys(), ...[...plan.constants.values()].map(({ piece }) => piece)];
  // A constant that only a refused attempt asked for is left out.
  const reached = plan.reach(exported.keys());
  const isNeeded = (piece: Piece): boolean => {
    const constant = plan.constantOf(piece);
    return reached.has(piece) || Boolean(constant?.types.size);
  };
  return { pieces: orderPieces(roots.filter(isNeeded), (piece) => plan.usesOf(piece)), exported };
}

function globalsOf(plan: OutputPlan, piece: Piece): string[] {
  const { content } = piece;
  const code =
    content?.kind === 'copy' ? content.code : (plan.constantOf(piece)?.mentions.flat() ?? []);
  return code.flatMap((part) =>
    typeof part === 'object' && 'global' in part ? [part.global] : [],
  );
}

/**
 * Names all that is in a module. Valibot comes first, then what must keep its name, then exports.
 */
export function namesOf(plan: OutputPlan, { pieces, exported }: Contents): Map<Piece, string> {
  const { scope, valibot, constants } = plan;
  const visible = new Set([
    // Compilers call `Object` at the top of the CommonJS that they make.
    'Object',
    ...pieces.flatMap((piece) => globalsOf(plan, piece)),
    ...scope.globals,
    ...namesTakenByHelpers(scope.helpers),
  ]);
  const fixed = pieces.filter(({ keepsName }) => keepsName);
  const types = [...constants.values()].flatMap((constant) => [...constant.types.values()]);
  const uses = pieces.flatMap((piece) => plan.usesOf(piece));
  return namePieces([valibot, ...fixed, ...exported.keys(), ...pieces, ...types], uses, visible);
}
