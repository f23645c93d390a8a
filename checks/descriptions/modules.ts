import { spawnSync } from 'node:child_process';
import { mkdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { transformSync } from 'esbuild';
import * as v from 'valibot';
import { runCommonJs } from '../../test/support/common-js.ts';
import { plainName } from './examples.ts';

const ROOT = join(import.meta.dirname, '../..');

/** A folder for generated modules, from which `valibot` resolves. */
export function outputFolder(name: string): string {
  const folder = join(ROOT, 'node_modules/.cache', name);
  mkdirSync(folder, { recursive: true });
  return folder;
}

/** Runs `belikto openapi` of the built package. Returns its messages if it fails. */
export function convertDescription(file: string, output: string): string | undefined {
  const command = [join(ROOT, 'dist/bin.js'), 'openapi', file, '-o', output, '--force'];
  const { status, stderr } = spawnSync(process.execPath, command, { encoding: 'utf8' });
  return status === 0 ? undefined : stderr.slice(-600);
}

/** The exports of a TypeScript module that imports only Valibot. */
export function loadExports(file: string): Record<string, v.GenericSchema> {
  const { code } = transformSync(readFileSync(file, 'utf8'), { loader: 'ts', format: 'cjs' });
  return runCommonJs(code, () => v);
}

/** The names of some exports by their plain names, which leave out a prefix that all have. */
export function namesOf(exports: object, prefix = ''): Map<string, string> {
  const names = Object.keys(exports).toReversed();
  return new Map(names.map((name) => [plainName(name.slice(prefix.length)), name]));
}

/** Runs `tsc --strict` on a module. Returns its errors, and its CPU seconds. */
export function typeCheck(
  file: string,
  declaration: boolean,
): { errors: string[]; seconds: number } {
  const emit = declaration
    ? ['--declaration', '--emitDeclarationOnly', '--outDir', outputFolder('declarations')]
    : ['--noEmit'];
  const options = '--strict --skipLibCheck --target es2022 --module preserve --types valibot'.split(
    ' ',
  );
  const clock = `data:text/javascript,process.on('exit', () => console.error(JSON.stringify(process.cpuUsage())))`;
  const tsc = join(ROOT, 'node_modules/typescript/lib/tsc.js');
  const { status, stdout, stderr } = spawnSync(
    process.execPath,
    ['--max-old-space-size=4096', '--import', clock, tsc, file, ...options, ...emit],
    { encoding: 'utf8', maxBuffer: 2 ** 28, cwd: ROOT },
  );
  const errors = stdout.split('\n').filter((line) => line.includes('error TS'));
  const { user = Number.NaN, system = 0 } = JSON.parse(/\{"user".*\}/.exec(stderr)?.[0] ?? '{}');
  return {
    errors: status === 0 || errors.length ? errors : [`tsc stopped: ${stderr.slice(0, 300)}`],
    seconds: (user + system) / 1e6,
  };
}
