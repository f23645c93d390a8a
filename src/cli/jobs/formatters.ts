import { spawn, spawnSync } from 'node:child_process';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, extname, join } from 'node:path';
import process from 'node:process';
import { pathToFileURL } from 'node:url';
import { ancestors } from '../../generator/paths.ts';
import { fileError } from '../../generator/place.ts';
import type { Settings } from './settings.ts';

/** Formats the text of a file that need not exist yet. */
export type Format = (text: string, file: string) => Promise<string>;

type CommandLine = [command: string, ...args: string[]];

type FormatterName = Exclude<Settings['formatter'], 'auto' | 'none'>;

interface Formatter {
  /** The names of its configuration files. */
  readonly config: RegExp;
  /** Its package, which in a package.json also shows that the project uses it. */
  readonly dependency?: string;
  readonly install: string;
  /** Finds the project's own installation. */
  load(folder: string): Promise<Format | undefined>;
}

/** In the order in which `auto` tries them. */
const FORMATTERS: Record<FormatterName, Formatter> = {
  biome: {
    config: /^\.?biome\.jsonc?$/,
    dependency: '@biomejs/biome',
    install: 'npm install --save-dev @biomejs/biome',
    async load(folder) {
      const manifest = resolveFrom(folder, '@biomejs/biome/package.json');
      if (!manifest) return undefined;
      // Biome's launcher takes longer to start than its binary takes to format a file.
      const { platform, arch } = process;
      const name = `@biomejs/cli-${platform}-${arch}/biome${platform === 'win32' ? '.exe' : ''}`;
      const binary = resolveFrom(dirname(manifest), name);
      const launcher: CommandLine = [process.execPath, join(dirname(manifest), 'bin/biome')];
      const biome: CommandLine = binary && canRun(binary) ? [binary] : launcher;
      return async (text, file) => {
        const formatted = await pipeThrough(
          [...biome, 'format', `--stdin-file-path=${file}`],
          text,
          file,
        );
        // Biome 1.9 rewrites characters such as ✔ for the terminal, even inside a string.
        if (nonAscii(formatted) === nonAscii(text)) return formatted;
        throw new Error('This version of Biome changes characters in strings. Upgrade it.');
      };
    },
  },
  prettier: {
    config: /^(\.prettierrc(\..+)?|prettier\.config\..+)$/,
    dependency: 'prettier',
    install: 'npm install --save-dev prettier',
    async load(folder) {
      const entry = resolveFrom(folder, 'prettier');
      if (!entry) return undefined;
      const loaded = await import(pathToFileURL(entry).href);
      const prettier: typeof import('prettier') = loaded.default ?? loaded;
      return async (text, filepath) => {
        const ignorePath = ancestors(dirname(filepath))
          .map((above) => join(above, '.prettierignore'))
          .find(existsSync);
        if (ignorePath && (await prettier.getFileInfo(filepath, { ignorePath })).ignored)
          return text;
        const options = await prettier.resolveConfig(filepath, { editorconfig: true });
        return prettier.format(text, { ...options, filepath });
      };
    },
  },
  deno: {
    config: /^deno\.jsonc?$/,
    install: 'npm install --save-dev deno',
    async load(folder) {
      const local = ancestors(folder).map((above) => join(above, 'node_modules/.bin/deno'));
      const deno = process.versions.deno ? process.execPath : (local.find(existsSync) ?? 'deno');
      if (!canRun(deno)) return undefined;
      return (text, file) =>
        pipeThrough([deno, 'fmt', '--ext', extname(file).replace(/^\.[cm]?/, ''), '-'], text, file);
    },
  },
};

/** The formatter to use for outputs in `folder`, if any. One that was asked for must be there. */
export async function findFormatter(
  name: Settings['formatter'],
  folder: string,
  cwd: string,
): Promise<Format | undefined> {
  if (name === 'none') return undefined;
  if (name === 'auto') return detectFormatter(folder);
  const format = (await FORMATTERS[name].load(folder)) ?? (await FORMATTERS[name].load(cwd));
  if (format) return format;
  throw fileError(
    `--formatter ${name}`,
    `the project does not have ${name}. Install it with: ${FORMATTERS[name].install}`,
  );
}

/** Being installed is not enough: a formatter is often only another package's dependency. */
async function detectFormatter(folder: string): Promise<Format | undefined> {
  const formatters = Object.values(FORMATTERS);
  const folders = ancestors(folder).filter(existsSync);
  const configured = folders.flatMap((above) => {
    const names = namesIn(above);
    return formatters.filter(({ config }) => names.some((name) => config.test(name)));
  });
  const listed = folders.flatMap((above) => {
    const file = join(above, 'package.json');
    const manifest = existsSync(file) ? readFileSync(file, 'utf8') : '';
    return formatters.filter(
      ({ dependency }) => dependency && manifest.includes(`"${dependency}":`),
    );
  });
  for (const formatter of new Set([...configured, ...listed])) {
    const format = await formatter.load(folder);
    if (format) return format;
  }
  return undefined;
}

/** A folder above the project may be closed to us. */
function namesIn(folder: string): string[] {
  try {
    return readdirSync(folder);
  } catch {
    return [];
  }
}

function resolveFrom(folder: string, specifier: string): string | undefined {
  try {
    return createRequire(join(folder, 'index.js')).resolve(specifier);
  } catch {
    return undefined;
  }
}

function nonAscii(text: string): string {
  return text.replace(/\p{ASCII}/gu, '');
}

function canRun(command: string): boolean {
  return spawnSync(command, ['--version']).status === 0;
}

/** Runs a formatter beside the file, which is where it starts to look for its settings. */
function pipeThrough([command, ...args]: CommandLine, text: string, file: string): Promise<string> {
  return new Promise((resolve, reject) => {
    const child = spawn(command, args, { cwd: ancestors(dirname(file)).find(existsSync) });
    const output = { stdout: '', stderr: '' };
    for (const stream of ['stdout', 'stderr'] as const) {
      child[stream].setEncoding('utf8').on('data', (chunk) => {
        output[stream] += chunk;
      });
    }
    child.on('error', reject);
    child.on('close', (code) =>
      code === 0 ? resolve(output.stdout || text) : reject(new Error(output.stderr.trim())),
    );
    // A formatter that stops reading early says why in its exit code.
    child.stdin.on('error', () => {}).end(text);
  });
}
