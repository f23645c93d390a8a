import { existsSync } from 'node:fs';
import { resolve } from 'node:path';
import type { ToModuleOptions } from '../codegen/to-module.ts';
import type { SerializedSchema } from '../document/envelope.ts';
import { withinStack } from '../document/limits.ts';
import { fileError } from '../generator/place.ts';
import type { COMMAND_FLAGS } from './flags.ts';
import { withoutNotice } from './header.ts';
import { loadGenerator } from './load-generator.ts';
import { type Choice, listOf, type PrintOptions } from './options.ts';
import type { InputSettings } from './read/import.ts';

/** What a schema can be written as. */
export type Form = Choice<typeof COMMAND_FLAGS.to>;

/** `PrintOptions` with the kind of module decided. */
export type PrintSettings = InputSettings &
  PrintOptions &
  Required<Pick<PrintOptions, 'module' | 'typescript'>>;

/** Where a printed schema goes. */
export interface Destination {
  /** The file that imports are relative to. */
  readonly output: string;
  /** The root's name in code. */
  readonly name?: string | undefined;
  /** The sentence that marks the file as ours. */
  readonly notice?: string | undefined;
  onWarning(warning: string): void;
}

type Printer = (
  document: SerializedSchema,
  settings: PrintSettings,
  to: Destination,
) => Promise<string>;

/** Each loads only the part of the library that it needs. */
export const PRINTERS: Record<Form, Printer> = {
  async ast(document, _, { notice }) {
    if (!notice) return printJson(document);
    // The notice goes before the bulk, where `readHeader` looks for it.
    const { kind, vendor, version, format, metadata, ...bulk } = document;
    const marked = Object.assign({ generated: notice }, metadata, { generated: notice });
    return printJson({ kind, vendor, version, format, metadata: marked, ...bulk });
  },

  async 'json-schema'(document, settings, { notice, onWarning }) {
    const { toJsonSchema } = await import('../json-schema/export/to-json-schema.ts');
    const { target, typeMode, errorMode, dateStrategy, bigintStrategy, undefinedStrategy, limits } =
      settings;
    const schema = toJsonSchema(document, {
      target,
      typeMode,
      // Few tables have only rules that JSON Schema can say, and the database checks them all.
      errorMode: errorMode ?? (settings.rules === 'database' ? 'warn' : undefined),
      dateStrategy,
      bigintStrategy,
      undefinedStrategy,
      limits,
      profile: settings.profile,
      ignoreActions: listOf(settings.ignoreActions).flatMap((types) => types.split(',')),
      onWarning: ({ message }) => onWarning(message),
    });
    if (!notice) return printJson(schema);
    const key = target === 'openapi-3.0' ? 'x-generated' : '$comment';
    const { $schema, [key]: comment = '', ...keywords } = schema as Record<string, unknown>;
    const marked = `${notice} ${withoutNotice(`${comment}`)}`.trimEnd();
    return printJson({ $schema, [key]: marked, ...keywords });
  },

  async code(document, settings, to) {
    const { toModule } = await import('../codegen/to-module.ts');
    return withNotice(toModule(document, await moduleOptions(document, settings, to)), to.notice);
  },

  async standalone(document, settings, to) {
    const { toStandalone } = await import('../compile/standalone/to-standalone.ts');
    return withNotice(
      toStandalone(document, await moduleOptions(document, settings, to)),
      to.notice,
    );
  },
};

/** Puts the notice above code. */
export function withNotice(code: string, notice: string | undefined): string {
  return notice ? `// ${notice}\n\n${code}` : code;
}

/** JSON as it goes into a file or to stdout. */
export function printJson(value: unknown): string {
  return `${withinStack(() => JSON.stringify(value, null, 2))}\n`;
}

async function moduleOptions(
  document: SerializedSchema,
  { module, typescript, limits, dictionary, cwd }: PrintSettings,
  { output, name, onWarning }: Destination,
): Promise<ToModuleOptions> {
  const options = { module, typescript, limits, name };
  if (dictionary) {
    const file = resolve(cwd, dictionary);
    if (!existsSync(file))
      throw fileError(
        `--dictionary ${dictionary}`,
        'there is no such file. Give its path with its ending.',
      );
    const { importSpecifier } = await loadGenerator();
    const dictionaryModule = importSpecifier(output, file);
    if (document.dictionary?.length && /\.[cm]?tsx?$/.test(dictionaryModule)) {
      onWarning(
        `the code imports "${dictionaryModule}", which is TypeScript, so it needs a runtime or a bundler that reads that.`,
      );
    }
    return { ...options, dictionaryModule };
  }
  if (document.dictionary?.length) {
    onWarning(
      `the code imports ${document.dictionary.join(', ')} from ./dictionary.js. Name another module with --dictionary.`,
    );
  }
  return options;
}
