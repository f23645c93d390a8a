import type { ProjectModule } from './project-module.ts';

/** Something that code can read, and that may answer otherwise in the next run. */
export type Cause =
  | 'clock'
  | 'random'
  /** The machine's locale or time zone. */
  | 'locale'
  /** Variables and other facts of the process, which a browser does not have. */
  | 'environment'
  /** The globals of one runtime or bundler, such as `window` and `import.meta.env`. */
  | 'runtime'
  | 'translation'
  | 'stub'
  /** The keys or items of a stub, which are not those of what it stands for. */
  | 'stub contents';

/** An expression of a source as it was evaluated once. */
export interface Site {
  readonly module: ProjectModule;
  readonly start: number;
  readonly end: number;
  /** Reads a variable that was in scope there. */
  read(name: string): unknown;
  /** The call that was running at the time. */
  readonly caller?: Site | undefined;
}

/** What a call in a source did, over all the times that it ran. */
export interface CallRecord {
  /** The last time. */
  site: Site;
  result?: unknown;
  /** What it read, apart from what the project's calls within it read. */
  readonly causes: Set<Cause>;
  /** The project's functions that it ran, directly or through a package. */
  readonly functions: Set<FunctionRecord>;
}

/** A function of a source that has run. */
export interface FunctionRecord {
  readonly module: ProjectModule;
  readonly start: number;
  readonly end: number;
  readonly callers: Set<CallRecord>;
}

/** The innermost call of a source that is running. Like the sensors, it is one for the process. */
let running: Site | undefined;
/** Stands in for a call while a package loads. */
let loading: Set<Cause> | undefined;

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
  running = site;
  return site;
}

export function leaveCall(site: Site, result: unknown): void {
  (recordOf(site) as CallRecord).result = result;
  running = site.caller;
}

/** Forgets the calls that an exception or an `await` has left open. */
export function leaveAllCalls(): void {
  running = undefined;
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

/** Where a sensor notes what is being read, if any code of interest is running. */
export function openCauses(): Set<Cause> | undefined {
  return loading ?? (running && recordOf(running)?.causes);
}

/** Runs `load`, and adds what it reads to `causes`. */
export function whileLoading<T>(causes: Set<Cause>, load: () => T): T {
  loading = causes;
  try {
    return load();
  } finally {
    loading = undefined;
  }
}
