import { alwaysThrows, dataAfter, type PipeData } from '../document/check-data.ts';
import { BeliktoError, describe, type Path } from '../document/errors.ts';
import type { LooseNode } from '../types/nodes.ts';
import { kindOf } from '../types/table.ts';
import { isLiveItem } from './live.ts';

function remedyFor(found: unknown): string {
  if (typeof found === 'function') return 'Call the builder: v.string(), not v.string';
  if (found === undefined) return 'Look for a misspelt name or a circular import';
  const { _run, _parse, vendor, format, '~standard': standard } = Object(found);
  if (standard?.vendor && standard.vendor !== 'valibot') {
    return `Convert this ${describe(standard.vendor)} schema to JSON Schema, and use fromJsonSchema()`;
  }
  if (_run || _parse) return 'Build it with Valibot 1.0 or later';
  return vendor && format
    ? 'This is a document: build it with toValibot()'
    : 'Correct the argument';
}

/** Refuses what stands in the place of a schema or an action, with the likeliest remedy. */
export function refuseItem(found: unknown, role: string, path: Path): never {
  const what = isLiveItem(found) ? `the ${found.kind} ${found.type}()` : describe(found);
  const reason = `expected a Valibot ${role}, got ${what}. ${remedyFor(found)}.`;
  throw new BeliktoError('invalid_schema', path, reason);
}

/** Whether an action in a pipe may throw on all data, which the checker will then find out. */
export function mayThrow(base: LooseNode, pipe: readonly LooseNode[]): boolean {
  let data: PipeData = kindOf(base);
  for (const item of base.pipe ? base.pipe.concat(pipe) : pipe) {
    const kind = kindOf(item);
    if (kind.fields.locales || alwaysThrows(data, item, kind)) return true;
    data = dataAfter(data, item, kind);
  }
  return false;
}
