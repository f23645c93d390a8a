import type { Node } from 'oxc-parser';
import type { ProjectModule, Site } from '../load/project-module.ts';
import type { Tracer } from '../load/tracer.ts';
import type { Project } from '../project.ts';
import type { Declared } from './exporters.ts';
import type { Holders } from './holders.ts';
import type { ImportList } from './import-list.ts';
import type { Piece, Snippet } from './pieces.ts';
import type { Target } from './target.ts';

/** What carrying a variable needs of the `Carrier`, to write the values that the variable holds. */
export interface ValueWriter {
  readonly project: Project;
  readonly target: Target;
  readonly imports: ImportList;
  readonly holders: Holders;
  readonly tracer: Tracer;
  schema(schema: object): Snippet;
  fromDictionary(value: unknown): Snippet | undefined;
  copy(module: ProjectModule, node: Node): Snippet;
  expression(value: unknown): Snippet;
  data(value: unknown): Snippet | undefined;
  constant(
    piece: Piece,
    code: Snippet,
    value: unknown,
    declared: Declared & { site?: Site },
  ): Snippet;
}
