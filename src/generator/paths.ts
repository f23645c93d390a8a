import { existsSync, realpathSync, statSync } from 'node:fs';
import { basename, dirname, isAbsolute, join, relative, resolve, sep } from 'node:path';

/** Whether a file is code that has to be run, rather than data that can be parsed. */
export function isSourceModule(file: string): boolean {
  return /\.([cm]?[jt]s|[jt]sx)$/i.test(file);
}

/** Whether a path leads to a folder. */
export function isFolder(path: string): boolean {
  return existsSync(path) && statSync(path).isDirectory();
}

/** A relative path with forward slashes, the same on every system. */
export function relativePath(from: string, to: string): string {
  return relative(from, to).split(sep).join('/');
}

/** Whether `path` is `folder` or lies below it. */
export function isInside(folder: string, path: string): boolean {
  const below = relativePath(folder, path);
  return below !== '..' && !below.startsWith('../') && !isAbsolute(below);
}

/** How messages write a path: relative to `cwd`, unless it is far away. */
export function displayPath(file: string, cwd: string): string {
  const path = relativePath(cwd, file);
  return path.startsWith('../../../') ? file : path || '.';
}

/** The one spelling of a path, whatever links and letter case lead to it. It need not exist. */
export function realPath(path: string): string {
  try {
    return realpathSync.native(path);
  } catch {
    return dirname(path) === path ? path : join(realPath(dirname(path)), basename(path));
  }
}

/** The folder that relative paths start from. Loaders give real paths, so this is one too. */
export function workingFolder(cwd = '.'): string {
  return realPath(resolve(cwd));
}

/** A folder and each folder above it, nearest first. */
export function ancestors(folder: string): string[] {
  return dirname(folder) === folder ? [folder] : [folder, ...ancestors(dirname(folder))];
}

const SYSTEM_FAULTS: Record<string, string> = {
  ENOENT: 'there is no such file',
  EISDIR: 'it is a folder, not a file',
  ENOTDIR: 'a part of its path is a file, not a folder',
  EEXIST: 'a part of its path is a file, not a folder',
  EACCES: 'permission was denied',
  EPERM: 'permission was denied',
  EROFS: 'the file system is read-only',
  ENOSPC: 'the disk is full',
};

/** Why the file system refused, in words. */
export function systemFault(error: unknown): string {
  const { code = '', message } = error as NodeJS.ErrnoException;
  return SYSTEM_FAULTS[code] ?? message;
}
