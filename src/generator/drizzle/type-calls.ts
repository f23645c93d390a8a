import type { Site } from '../load/project-module.ts';
import type { Tracer } from '../load/tracer.ts';

/** The call of `.$type<T>()` that gave a column its type. */
export function typeCallOf(tracer: Tracer, column: object): Site | undefined {
  return tracer
    .builderSitesOf(column)
    .findLast(({ module, start, end }) =>
      /\.\$type\s*<.*>\(\)$/s.test(module.compiled.text.slice(start, end)),
    );
}
