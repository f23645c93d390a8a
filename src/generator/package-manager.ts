import { existsSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { ancestors } from './paths.ts';

/** A package manager's commands. */
export interface PackageManager {
  /** Installs what package.json lists. */
  readonly install: string;
  readonly add: string;
  readonly addDev: string;
  /** Runs an installed package's program. */
  readonly run: string;
}

const NPM: PackageManager = {
  install: 'npm install',
  add: 'npm install',
  addDev: 'npm install -D',
  run: 'npx',
};
const BUN = { install: 'bun install', add: 'bun add', addDev: 'bun add -d', run: 'bunx' };

const BY_LOCK_FILE: Record<string, PackageManager> = {
  'pnpm-lock.yaml': {
    install: 'pnpm install',
    add: 'pnpm add',
    addDev: 'pnpm add -D',
    run: 'pnpm',
  },
  'yarn.lock': { install: 'yarn install', add: 'yarn add', addDev: 'yarn add -D', run: 'yarn' },
  'bun.lock': BUN,
  'bun.lockb': BUN,
  'package-lock.json': NPM,
};

/** The package manager whose lock file is nearest. */
export function packageManagerOf(folder: string): PackageManager {
  const found = ancestors(folder).flatMap((above) =>
    Object.entries(BY_LOCK_FILE).filter(([lock]) => existsSync(join(above, lock))),
  );
  return found[0]?.[1] ?? NPM;
}

/** The version of the package that a file belongs to. */
export function versionOf(file: string | undefined): string | undefined {
  return (file ? ancestors(dirname(file)) : [])
    .map((folder) => join(folder, 'package.json'))
    .filter((manifest) => existsSync(manifest))
    .map((manifest) => JSON.parse(readFileSync(manifest, 'utf8')).version)
    .find(Boolean);
}

/** The nearest folder with a package.json or a deno.json, from `folder` upwards. */
export function packageRootOf(folder: string): string | undefined {
  return ancestors(folder).find((above) =>
    ['package.json', 'deno.json', 'deno.jsonc'].some((name) => existsSync(join(above, name))),
  );
}
