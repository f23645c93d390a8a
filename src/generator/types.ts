import type { SerializedSchema } from '../document/envelope.ts';
import type { BeliktoError } from '../document/errors.ts';
import type { DataSource } from '../edit/coerce/readings.ts';
import type { AnySchema } from '../valibot/live.ts';

/** A file to load, and where its output goes. Both paths are absolute. */
export interface Source {
  readonly file: string;
  readonly output: string;
}

export interface LoadOptions {
  /** The folder that `dictionary`, `stubs` and the paths in messages are relative to. */
  readonly cwd: string;
  /** A module whose default export is a plain object of what the output imports, not copies. */
  readonly dictionary?: string | undefined;
  /** Specifiers to replace with a stand-in, besides `server-only` and the like. */
  readonly stubs?: readonly string[] | undefined;
  /** What the schemas of drizzle's tables agree with. Default `adapter`. */
  readonly rules?: 'adapter' | 'database' | undefined;
  /** Gives the exports of a specifier that is not to be looked for on disk. */
  readonly provide?: ((specifier: string) => object | undefined) | undefined;
  /** Hears of each of the project's files before it is read and run. */
  readonly onRead?: ((file: string) => void) | undefined;
}

export interface CodeOptions {
  readonly module: 'esm' | 'cjs';
  readonly typescript: boolean;
  /** Whether the run-time values that callbacks close over may be written as constants. */
  readonly copyClosures?: boolean | undefined;
  /** The schemas also take their data as it comes from there. */
  readonly coerce?: DataSource | undefined;
}

export interface Progress {
  readonly phase: 'load' | 'render';
  readonly file: string;
  readonly done: number;
  readonly total: number;
}

export interface DocumentOptions {
  /** `name` makes up keys for callbacks that are not in the dictionary, from their code. */
  readonly callbacks?: 'name' | undefined;
}

/** Where the outputs of a run may share code. All paths are absolute. */
export interface SharedPlace {
  readonly output: string;
  /** The module that is there now, and the generated files that import it. */
  readonly code?: string | undefined;
  readonly users: readonly string[];
  /** The generated files that are removed unless a source fails. */
  readonly orphans: readonly string[];
}

export interface RenderOptions extends LoadOptions, CodeOptions, DocumentOptions {
  readonly emit: 'code' | 'document';
  /** Without it, each output declares all that no other output exports. */
  readonly shared?: SharedPlace | undefined;
  readonly onProgress?: ((progress: Progress) => void) | undefined;
}

/** A source's result. With no errors, code or document, it has nothing to generate. */
export interface RenderedFile extends Source {
  /** The module, without a header. Absent if there are errors. */
  readonly code?: string;
  /** The exports as a document's definitions. Absent if there are errors. */
  readonly document?: SerializedSchema;
  /** The names of the schemas that the output exports or re-exports. */
  readonly exports: readonly string[];
  /** Those schemas themselves. Absent if there are none. */
  readonly schemas?: readonly AnySchema[];
  /** Each message starts with the file, and names the line and the export where there is one. */
  readonly errors: readonly BeliktoError[];
}

export interface RenderResult {
  /** One for each source, in the same order. */
  readonly files: readonly RenderedFile[];
  /** The shared module, without a header. Absent if there is none to write. */
  readonly shared?: { readonly code: string; readonly exports: readonly string[] } | undefined;
  readonly warnings: readonly string[];
  /** The project's files that were read, also those that failed to load. Absolute. */
  readonly dependencies: readonly string[];
}

/** A source module, read for conversion. */
export interface LoadedDocument {
  /** The default export is the root, and named exports are definitions. */
  toDocument(options?: DocumentOptions): SerializedSchema;
  /** A module with the callbacks copied. Its imports are right for a file at `output`. */
  toCode(
    options: CodeOptions & { readonly output: string; readonly name?: string | undefined },
  ): string;
  /** The live schemas by export name. The root is `default`. */
  readonly schemas: ReadonlyMap<string, AnySchema>;
  /** The project's files that were read. Absolute. */
  readonly dependencies: readonly string[];
  /** Grows as the functions above are called. */
  readonly warnings: readonly string[];
}
