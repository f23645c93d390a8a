import { reportTo } from './causes.ts';
import type { CallRecord, ProjectModule, Site } from './project-module.ts';

/** The innermost call of a source that is running. Like the sensors, it is one for the process. */
let running: Site | undefined;

function setRunning(site: Site | undefined): void {
  running = site;
  reportTo(site && recordOf(site)?.causes);
}

export function runningCall(): Site | undefined {
  return running;
}

export function recordOf({ module, end }: Pick<Site, 'module' | 'end'>): CallRecord | undefined {
  return module.calls.get(end);
}

export function enterCall(site: Site): Site {
  const record = recordOf(site);
  if (record) record.site = site;
  else site.module.calls.set(site.end, { site, causes: new Set(), functions: new Set() });
  setRunning(site);
  return site;
}

export function leaveCall(site: Site, result: unknown): void {
  (recordOf(site) as CallRecord).result = result;
  setRunning(site.caller);
}

/** Forgets the calls that an exception or an `await` has left open. */
export function leaveAllCalls(): void {
  setRunning(undefined);
}

export function enterFunction(module: ProjectModule, start: number, end: number): void {
  let record = module.functions.get(start);
  if (!record) {
    record = { module, start, end, callers: new Set() };
    module.functions.set(start, record);
  }
  const caller = running && recordOf(running);
  if (!caller) return;
  record.callers.add(caller);
  caller.functions.add(record);
}
