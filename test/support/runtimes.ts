import { execFileSync } from 'node:child_process';
import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

/**
 * Installs Bun or Deno from npm into a new folder under `scratch`, and gives the path of its
 * program. The package's own scripts are not run.
 */
export function installRuntime(name: 'bun' | 'deno', scratch: string): string {
  const cwd = join(scratch, name);
  mkdirSync(cwd);
  writeFileSync(join(cwd, 'package.json'), '{ "private": true }');
  execFileSync('npm', ['install', '--ignore-scripts', '--no-audit', name], { cwd, stdio: 'pipe' });
  const arch = process.arch === 'x64' ? 'x64' : name === 'bun' ? 'aarch64' : 'arm64';
  const libc = process.platform === 'linux' ? '-glibc' : '';
  const programs = {
    deno: `@deno/${process.platform}-${arch}${libc}/deno`,
    bun: `@oven/bun-${process.platform}-${arch}/bin/bun`,
  };
  return join(cwd, 'node_modules', programs[name]);
}
