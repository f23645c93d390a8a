import type { SerializedSchema } from '../document/envelope.ts';
import { BeliktoError } from '../document/errors.ts';
import type { LiveItem } from '../valibot/live.ts';
import { globalCode } from './carry/globals.ts';
import { adapterCallback } from './drizzle/adapter.ts';
import { rawCalls } from './load/packages.ts';
import { FROM_A_STUB, isStub, STUB_TEXT } from './load/stubs.ts';
import { holds } from './load/values.ts';
import type { Project } from './project.ts';

/** Whether the project's code names a value or makes it. If not, it was made inside a package. */
function isFromProject({ tracer, holders }: Project, value: unknown): boolean {
  return (
    tracer.sitesOf(value).length > 0 ||
    holders.of(value).length > 0 ||
    rawCalls.has(value as object) ||
    Boolean(globalCode(value) ?? adapterCallback(value) ?? holders.reexportOf(value)) ||
    holders.around(value).length > 0
  );
}

/**
 * For a value that was made inside a package: the innermost of `items` that has it and a source.
 */
export function enclosingItem(
  project: Project,
  value: unknown,
  items: Iterable<LiveItem>,
): LiveItem | undefined {
  if (isStub(value) || isFromProject(project, value)) return undefined;
  return [...items].findLast(
    (item) => isFromProject(project, item) && holds(item, (part) => part === value),
  );
}

/** The error for a document in which a stub has turned into text, or into a number. */
export function stubFault(project: Project, document: SerializedSchema): BeliktoError | undefined {
  const json = project.hasStubs ? JSON.stringify(document) : '';
  if (!json.includes(STUB_TEXT) && !json.includes('{"tagged":"number","value":"NaN"}'))
    return undefined;
  return new BeliktoError('invalid_schema', [], FROM_A_STUB);
}

/**
 * A stub is a function, which makes for a misleading error wherever it stands for something else.
 */
export function blameStub(project: Project, schema: object, error: BeliktoError): BeliktoError {
  const isAtFault = project.hasStubs && holds(schema, isStub);
  return isAtFault ? new BeliktoError(error.code, error.path, FROM_A_STUB) : error;
}
