import { spawn, spawnSync } from 'node:child_process';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { delimiter, dirname, extname, join } from 'node:path';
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
      const native = `@biomejs/cli-${process.platform}-${process.arch}/biome`;
      const biome = programOf(manifest, native, 'bin/biome');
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
      const deno = findDeno(folder);
      if (!deno) return undefined;
      return (text, file) =>
        pipeThrough(
          [...deno, 'fmt', '--ext', extname(file).replace(/^\.[cm]?/, ''), '-'],
          text,
          file,
        );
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

/** The running Deno, the project's, or the one on the PATH. */
function findDeno(folder: string): CommandLine | undefined {
  const { platform, arch, env, execPath, versions } = process;
  if (versions.deno) return [execPath];
  const installedIn = (place: string): CommandLine | undefined => {
    const manifest = resolveFrom(place, 'deno/package.json');
    const native = `@deno/${platform}-${arch}${platform === 'linux' ? '-glibc' : ''}/deno`;
    return manifest ? programOf(manifest, native, 'bin.cjs') : undefined;
  };
  // On Windows, a global install by npm puts a shim on the PATH, and the package beside it.
  const shimmed = env.PATH?.split(delimiter).find((place) => existsSync(join(place, 'deno.cmd')));
  return (
    installedIn(folder) ?? (canRun('deno') ? ['deno'] : shimmed ? installedIn(shimmed) : undefined)
  );
}

/**
 * The program of an npm package: its native binary, or else its launcher, which is slow to start.
 * Never what is in `node_modules/.bin`, which on Windows is a shim that only a shell can run.
 */
function programOf(manifest: string, native: string, launcher: string): CommandLine {
  const folder = dirname(manifest);
  const binary = resolveFrom(folder, process.platform === 'win32' ? `${native}.exe` : native);
  return binary && canRun(binary) ? [binary] : [process.execPath, join(folder, launcher)];
}

/** A folder above the project may not be readable. */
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
