import type { BeliktoError } from '../../document/errors.ts';
import { type Piece, Refusal } from '../carry/pieces.ts';
import type { Project } from '../project.ts';
import { exportError } from '../source-exports.ts';
import type { Constant, OutputPlan } from './output-plan.ts';

/** One error for each export of the source that cannot be written. */
export function errorsOf(project: Project, plan: OutputPlan): BeliktoError[] {
  const failureOf = (piece: Piece): Constant['failure'] =>
    piece.content instanceof Refusal ? piece.content : plan.constantOf(piece)?.failure;
  const { exports, namespaces, target } = plan.output;
  const roots = [...plan.constants.values()].map(({ piece }) => piece);
  const failures = new Map<string, Refusal | BeliktoError>();
  for (const { id, origin } of [...plan.reach(roots)].some(failureOf) ? exports : []) {
    const piece = plan.constants.get(id)?.piece;
    const failure = [...plan.reach(piece ? [piece] : [])].map(failureOf).find(Boolean);
    if (failure && !failures.has(origin)) failures.set(origin, failure);
  }
  for (const [name, other] of namespaces) {
    const file = target.display(other.target.source.file);
    if (other.hasFailed) failures.set(name, new Refusal(`${file} has failed. Correct that first.`));
  }
  return [...failures].map(([origin, failure]) =>
    exportError(project, target.source, origin, failure),
  );
}
