import { existsSync, statSync } from 'node:fs';
import { dirname, extname, posix, resolve } from 'node:path';
import { unescape as decodePath } from 'node:querystring';
import { pathToFileURL } from 'node:url';
import { BeliktoError } from '../../document/errors.ts';
import { withinStack } from '../../document/limits.ts';
import { displayPath } from '../../generator/paths.ts';
import { fileError } from '../../generator/place.ts';
import { isJsonObject } from '../../runtime/parts.ts';
import type { Bounds } from './bounds.ts';
import { fileInput, readValue } from './input.ts';

/** A JSON Schema or an OpenAPI description, and the file that its references start from. */
export interface Resource {
  readonly file: string;
  readonly value: unknown;
}

/** What a resource needs in order to be converted. */
export interface References {
  readonly baseUri: string;
  /** The schemas that it refers to, directly or not, by address. */
  readonly schemas: Record<string, unknown>;
  /** The files that were looked for. */
  readonly files: readonly string[];
  /**
   * Why a reference, as written, has no schema. That matters only if it is no part of an example.
   */
  readonly faults: ReadonlyMap<string, BeliktoError>;
}

const REFERRING = new Set(['$ref', '$dynamicRef', '$schema']);

/** The address that a resource gives itself, if any. */
export function addressOf({ file, value }: Resource): string | undefined {
  return ownAddress(value, pathToFileURL(file))?.href;
}

/** Reads the files that a resource refers to. `known` has schemas by the address in their `$id`. */
export async function followReferences(
  root: Resource,
  known: ReadonlyMap<string, Resource>,
  { cwd, bounds }: { readonly cwd: string; readonly bounds: Bounds },
): Promise<References> {
  const baseUri = pathToFileURL(root.file).href;
  const resources = new Map([[baseUri, root]]);
  const faults = new Map<string, BeliktoError>();
  const files: string[] = [];
  for (const [address, resource] of resources) {
    const base = ownAddress(resource.value, new URL(address)) ?? new URL(address);
    for (const [reference, target] of externalReferences(resource.value, base)) {
      if (resources.has(target) || target === addressOf(root)) continue;
      const file = known.get(target)?.file ?? fileFor(new URL(target), base, resource.file);
      if (!file) continue;
      files.push(file);
      try {
        if (!isFile(file)) {
          const missing = displayPath(file, cwd);
          throw fileError(
            '',
            `there is no file ${missing}. Correct the reference, or pass the schema with --schemas <file>.`,
            'unresolved_reference',
          );
        }
        const read = [...resources.values(), known.get(target)].find(
          (other) => other?.file === file,
        );
        resources.set(
          target,
          read ?? { file, value: await readValue(fileInput(file, cwd), bounds) },
        );
      } catch (error) {
        if (!(error instanceof BeliktoError)) throw error;
        faults.set(reference, error);
      }
    }
  }
  resources.delete(baseUri);
  const schemas = Object.fromEntries(
    [...resources].map(([address, { value }]) => [address, value]),
  );
  return { baseUri, schemas, files, faults };
}

/** Each reference to an address that a value does not define itself, with that address. */
function externalReferences(root: unknown, rootBase: URL): [string, string][] {
  const found: [string, string][] = [];
  const defined = new Set([rootBase.href]);
  const visit = (value: unknown, outer: URL): void => {
    if (typeof value !== 'object' || !value) return;
    const base = (value !== root && ownAddress(value, outer)) || outer;
    if (base !== outer && '$id' in value) defined.add(base.href);
    for (const [key, child] of Object.entries(value)) {
      const target = REFERRING.has(key) && resolveAddress(child, base);
      if (target) found.push([child, target.href]);
      visit(child, base);
    }
  };
  withinStack(() => visit(root, rootBase));
  return found.filter(([, target]) => !defined.has(target));
}

function ownAddress(value: unknown, base: URL): URL | undefined {
  if (!isJsonObject(value)) return undefined;
  if (value.openapi !== undefined && value.$self !== undefined)
    return resolveAddress(value.$self, base);
  const isDraft4 = typeof value.$schema === 'string' && value.$schema.includes('draft-04');
  return resolveAddress(isDraft4 ? value.id : value.$id, base);
}

function resolveAddress(reference: unknown, base: URL): URL | undefined {
  if (typeof reference !== 'string' || reference.startsWith('#')) return undefined;
  const address = reference.replace(/#.*/s, '');
  return URL.canParse(address, base.href) ? new URL(address, base) : undefined;
}

/**
 * A schema published at `https://example.com/a/user.json` has its `../b/id.json` at the same
 * relative place on disk. Published addresses often leave out the file's ending.
 */
function fileFor(target: URL, base: URL, from: string): string | undefined {
  if (
    target.protocol !== base.protocol ||
    target.host !== base.host ||
    !base.pathname.startsWith('/')
  )
    return undefined;
  const path = posix.relative(new URL('.', base).pathname, target.pathname);
  const file = resolve(dirname(from), decodePath(path));
  return !isFile(file) && isFile(file + extname(from)) ? file + extname(from) : file;
}

/** Not a folder, and not a device or a pipe, which reading would wait on. */
function isFile(file: string): boolean {
  return existsSync(file) && statSync(file).isFile();
}
