import { resolve } from 'node:path';
import ts from 'typescript';

/** What `tsc --strict` says of modules, given as text by name. They can import each other. */
export function typeErrors(modules, compilerOptions = {}) {
  const folder = resolve(import.meta.dirname, 'virtual');
  const files = new Map(
    Object.entries(modules).map(([name, text]) => [resolve(folder, name), text]),
  );
  const options = {
    strict: true,
    noEmit: true,
    skipLibCheck: true,
    allowImportingTsExtensions: true,
    target: ts.ScriptTarget.ES2022,
    module: ts.ModuleKind.ESNext,
    moduleResolution: ts.ModuleResolutionKind.Bundler,
    types: [],
    ...compilerOptions,
  };
  const host = ts.createCompilerHost(options);
  const { fileExists, readFile } = host;
  host.fileExists = (path) => files.has(resolve(path)) || fileExists(path);
  host.readFile = (path) => files.get(resolve(path)) ?? readFile(path);
  host.directoryExists = (path) => resolve(path) === folder || ts.sys.directoryExists(path);
  return ts
    .getPreEmitDiagnostics(ts.createProgram([...files.keys()], options, host))
    .map((problem) => {
      const { file, start = 0 } = problem;
      const line = file?.text.split('\n')[file.getLineAndCharacterOfPosition(start).line];
      const message = ts.flattenDiagnosticMessageText(problem.messageText, '\n').slice(0, 1500);
      return `${file?.fileName.slice(folder.length + 1)}: ${message}\n  in: ${line?.trim()}`;
    });
}

/** The options under which `typeErrors` also reports what keeps a declaration file from being written. */
export const DECLARATIONS = { declaration: true };

/** For checked modules: `const ok: Same<A, B> = true` fails unless each fits the other. */
export const SAME =
  'type Same<A, B> = 0 extends 1 & A ? false : [A, B] extends [B, A] ? true : false;';
