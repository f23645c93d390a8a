import { BeliktoError, type ErrorCode, formatPath, type Path } from './errors.ts';

type Container = Record<string | number, unknown>;

/** Writes a path for people: entries and definitions go by their names, not their positions. */
export function describePlace(document: unknown, path: Path): string {
  const steps: (string | number)[] = [];
  let current = document as Container | undefined;
  for (let index = 0; index < path.length; index++) {
    const step = path[index] as string | number;
    current = current?.[step] as Container | undefined;
    const name = current?.key ?? current?.name;
    if (typeof step === 'number' && typeof name === 'string' && path[index + 1] === 'schema') {
      steps.push(name);
      current = current?.schema as Container | undefined;
      index++;
    } else {
      steps.push(step);
    }
  }
  return formatPath(steps);
}

/**
 * Makes a function that finds the path to an object in a document. Searching only when something
 * is wrong spares every conversion from keeping track of where it is.
 */
export function createLocator(document: object): (target: object) => Path {
  const parents = new Map<unknown, [parent: object, step: string | number] | undefined>([
    [document, undefined],
  ]);
  // A map's iterator also yields what is added later, so this is a search that can be resumed.
  const queue = parents.keys();
  return (target) => {
    while (!parents.has(target)) {
      const parent = queue.next().value as object | undefined;
      if (!parent) break;
      for (const [step, child] of Array.isArray(parent)
        ? parent.entries()
        : Object.entries(parent)) {
        if (typeof child === 'object' && child && !parents.has(child)) {
          parents.set(child, [parent, step]);
        }
      }
    }
    const path: (string | number)[] = [];
    for (let link = parents.get(target); link; link = parents.get(link[0])) path.push(link[1]);
    return path.reverse();
  };
}

/** The error for a node, or any other object, of a document, or for a place `below` it. */
export function errorAt(
  document: object,
  target: object,
  code: ErrorCode,
  reason: string,
  below: Path | Path[number] = [],
  locate: (target: object) => Path = createLocator(document),
): BeliktoError {
  const path = locate(target).concat(below);
  return new BeliktoError(code, path, reason, describePlace(document, path));
}
