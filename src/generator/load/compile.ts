import { SourceMap, type SourceMapPayload } from 'node:module';
import { compileFunction } from 'node:vm';
import { type TransformResult, transformSync } from 'oxc-transform';
import { onDemand } from '../on-demand.ts';
import { isTypeScript, languageOf, ParseError, parse } from '../syntax.ts';
import { declarationComments } from './doc-comments.ts';
import { instrument } from './instrument.ts';
import { type Linkable, link } from './link.ts';

type Steps = Generator<undefined> | AsyncGenerator<undefined>;

/** A file of the project, ready to be evaluated any number of times. */
export interface Compiled extends Linkable {
  readonly text: string;
  /**
   * The offsets of the functions that may read a global such as `process` or `window`, or test
   * whether one exists. `undefined` stands for the code outside all functions.
   */
  readonly globalReaders: ReadonlySet<number | undefined>;
  /** The doc comments of its declarations, by name. That of a type is under `type Name`. */
  readonly comments: ReadonlyMap<string, string>;
  bind(scope: object): () => Steps;
  /** The source's line for a position in a stack trace. */
  lineOf(line: number, column: number): number;
}

function toJavaScript(file: string, code: string, sourcemap: boolean): TransformResult {
  return transformSync(file, code, {
    lang: languageOf(file),
    sourceType: 'unambiguous',
    target: `node${process.versions.node}`,
    decorator: { legacy: true },
    sourcemap,
  });
}

/** Decorators and `using` need helpers at run time, which jiti's slower transform has built in. */
function withHelpers(file: string, source: string): string {
  const jiti = onDemand('jiti').createJiti(file, { fsCache: false, jsx: true });
  return jiti.transform({ source, filename: file, ts: isTypeScript(file), retainLines: true });
}

export function compile(file: string, text: string): Compiled {
  const program = parse(file, text);
  const { code: traced, globalReaders } = instrument(text, program);
  const result = toJavaScript(file, traced, false);
  const [error] = result.errors.filter(({ severity }) => severity === 'Error');
  if (error) {
    const [original] = toJavaScript(file, text, false).errors;
    throw new ParseError(error.message, original?.labels[0]?.start ?? 0);
  }
  const needsHelpers = Object.keys(result.helpersUsed).length > 0;
  const linkable = link(needsHelpers ? withHelpers(file, traced) : result.code);
  return {
    ...linkable,
    text,
    globalReaders,
    comments: declarationComments(text, program),
    bind: compileFunction(linkable.code, [], { filename: file }) as Compiled['bind'],
    lineOf(line, column) {
      if (needsHelpers) return line;
      const map = new SourceMap(toJavaScript(file, traced, true).map as SourceMapPayload);
      const entry = map.findEntry(line - 1, column - 1);
      return 'originalLine' in entry ? entry.originalLine + 1 : line;
    },
  };
}
