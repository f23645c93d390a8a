import { BeliktoError } from '../../document/errors.ts';
import { append } from '../../document/graph.ts';
import { systemFault } from '../paths.ts';
import { lineAt, ParseError } from '../syntax.ts';
import { HOOKS } from './instrument.ts';
import { type Module, ProjectModule } from './project-module.ts';
import type { Resolver } from './resolve.ts';
import { blameRunningCall } from './stub-blame.ts';
import { explainUnresolved } from './unresolved.ts';

/** The engine quotes the code that ran, in which hooks stand around the source's calls. */
const WATCHED_CALL = new RegExp(`${HOOKS}\\.\\w+\\(\\.\\.\\.\\)`, 'g');

/** Why a file did not load. `file` is the one at fault, which may be one that it imports. */
export class LoadFailure extends Error {
  readonly file: string;
  readonly line: number | undefined;
  /** The files of its import cycle from which loading could start instead, index files first. */
  readonly otherEntries: readonly string[];

  constructor(file: string, line: number | undefined, reason: string, entries: string[] = []) {
    super(reason);
    this.file = file;
    this.line = line;
    this.otherEntries = entries;
  }

  /** For what running `file` threw. `graph` holds the modules that were loading with it. */
  static from(error: unknown, file: string, graph: readonly Module[] = []): LoadFailure {
    if (error instanceof LoadFailure) return error;
    const cause = `${error instanceof Error ? error : `it threw ${String(error)}`}`
      .replace(/\.$/, '')
      .replace(WATCHED_CALL, '(…)');
    const module = graph.find((candidate) => candidate.file === file);
    if (!(module instanceof ProjectModule)) {
      return new LoadFailure(file, undefined, `${cause}. ${STUB_REMEDY}`);
    }
    const cycle = cycleThrough(module);
    const isEarly = /before initialization/.test(cause);
    // CommonJS and `var` give `undefined` instead of throwing, so the error comes a step later.
    const entries = isEarly || (error instanceof TypeError && cycle.length < 10) ? cycle : [];
    const remedy = isEarly && cycle.length ? CYCLE_REMEDY : (blameRunningCall() ?? STUB_REMEDY);
    return new LoadFailure(file, lineIn(error, module), `${cause}. ${remedy}`, entries);
  }

  static unreadable(error: unknown, file: string, text: string): LoadFailure {
    if (error instanceof BeliktoError) {
      return new LoadFailure(
        file,
        Number(/^:(\d+):/.exec(error.message)?.[1]) || undefined,
        error.reason,
      );
    }
    if (!(error instanceof SyntaxError))
      return new LoadFailure(file, undefined, `${systemFault(error)}. Check the file.`);
    const line = error instanceof ParseError ? lineAt(text, error.offset) : undefined;

    return new LoadFailure(file, line, `${error.message.replace(/\.$/, '')}. Correct the syntax.`);
  }

  /** The same failure, once starting from the other files has failed too. */
  final(): LoadFailure {
    return new LoadFailure(this.file, this.line, this.message);
  }
}

const STUB_REMEDY =
  'Sources are executed: correct this, or replace a module that the schemas do not need with --stub <specifier>.';
const CYCLE_REMEDY =
  'These files import each other, and load in no order. Wrap the reference in v.lazy(), or move what they share to a file of its own.';

/** A failure's reason for a file to which `--stub` does not apply. */
export function withoutStubRemedy(reason: string): string {
  return reason.replace(` ${STUB_REMEDY}`, '').replace(/, or pass --stub .*/, '.');
}

function lineIn(error: unknown, module: ProjectModule): number | undefined {
  const stack = error instanceof Error ? (error.stack ?? '') : '';
  const [, line, column] = /^(\d+):(\d+)/.exec(stack.split(`${module.file}:`)[1] ?? '') ?? [];
  return line ? module.compiled.lineOf(Number(line), Number(column)) : undefined;
}

/** The files that import `start` and are imported by it, at any distance. */
function cycleThrough(start: ProjectModule): string[] {
  const importers = new Map<Module, ProjectModule[]>();
  const reached = new Set([start]);
  for (const module of reached) {
    for (const used of module.dependencies.values()) {
      if (!(used instanceof ProjectModule)) continue;
      reached.add(used);
      append(importers, used, module);
    }
  }
  const cycle = new Set(importers.get(start));
  for (const module of cycle)
    for (const importer of importers.get(module) ?? []) cycle.add(importer);
  const reexports = ({ compiled }: ProjectModule): number =>
    compiled.locals.length ? 0 : compiled.specifiers.length;
  return [...cycle].sort((a, b) => reexports(b) - reexports(a)).map(({ file }) => file);
}

export function unresolved(specifier: string, importer: ProjectModule, resolver: Resolver): Error {
  const { text } = importer.compiled;
  const offset = Math.max(...['"', "'"].map((quote) => text.indexOf(quote + specifier + quote)));
  const failure = new LoadFailure(
    importer.file,
    offset < 0 ? undefined : lineAt(text, offset),
    `${explainUnresolved(specifier, importer.file, resolver)}, or pass --stub ${specifier} if the schemas do not need it.`,
  );
  // Code that tries an optional dependency looks at this.
  return Object.assign(failure, { code: 'MODULE_NOT_FOUND' });
}
