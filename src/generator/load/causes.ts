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

let open: Set<Cause> | undefined;

/** Where a sensor notes what is being read, if any code of interest is running. */
export function openCauses(): Set<Cause> | undefined {
  return open;
}

export function reportTo(causes: Set<Cause> | undefined): void {
  open = causes;
}

/** Runs `load`, and adds what it reads to `causes`. */
export function whileLoading<T>(causes: Set<Cause>, load: () => T): T {
  const before = open;
  open = causes;
  try {
    return load();
  } finally {
    open = before;
  }
}
