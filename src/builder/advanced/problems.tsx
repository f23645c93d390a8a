import type { VNode } from 'preact';
import type { Path } from '../../document/errors.ts';
import type { DocumentProblem } from '../../edit/validate-document.ts';
import { Problems } from '../controls.tsx';
import { idOf } from '../model/nodes.ts';
import { asSentence } from '../model/wording.ts';
import { useEditor } from '../state/hooks.ts';

export function problemIdOf(path: Path, reasons: readonly unknown[]): string | undefined {
  return reasons.length ? `problem.${idOf(path)}` : undefined;
}

export function reasonsOf(problems: readonly DocumentProblem[]): string[] {
  return problems.map(({ reason }) => asSentence(reason));
}

/** The problems of a node as a whole, or of a reference's name, which has no input. */
export function NodeProblems({ path, isRef }: { path: Path; isRef?: boolean }): VNode {
  const own = useEditor()
    .problemsAt(path)
    .filter(
      (problem) =>
        problem.path.length === path.length || (isRef && problem.path[path.length] === 'name'),
    );
  return <Problems reasons={reasonsOf(own)} />;
}
