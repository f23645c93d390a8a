import type { ProjectModule } from '../load/project-module.ts';
import type { Resolver } from '../load/resolve.ts';
import type { Ending } from './specifiers.ts';

/** An output, as the code that is carried into it sees it. */
export interface Target {
  readonly source: ProjectModule;
  /** The module whose private state it may copy: its source, unless it serves several. */
  readonly home: ProjectModule | undefined;
  readonly output: string;
  readonly typescript: boolean;
  readonly isEsm: boolean;
  /** It is written with `require`. TypeScript is written with `import` for both module systems. */
  readonly commonJs: boolean;
  readonly copyClosures: boolean;
  /** What is imported from the project's TypeScript is copied instead, where that is exact. */
  readonly copiesImports: boolean;
  /** The specifier of Valibot. */
  readonly valibot: string;
  readonly ending: Ending;
  readonly resolver: Resolver;
  /** How messages write a path. */
  display(file: string): string;
}
