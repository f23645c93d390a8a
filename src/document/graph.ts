/** Lists what the starts lead to, each after its successors. Uses no recursion: chains can be long. */
export function postOrder<T>(
  starts: Iterable<T>,
  successors: (vertex: T) => readonly T[],
  onCycle?: (from: T, to: T, index: number) => void,
): T[] {
  const order: T[] = [];
  const finished = new Map<T, boolean>();
  const stack: { vertex: T; next: readonly T[]; index: number }[] = [];
  const enter = (vertex: T): void => {
    finished.set(vertex, false);
    stack.push({ vertex, next: successors(vertex), index: 0 });
  };
  for (const start of starts) {
    if (!finished.has(start)) enter(start);
    for (let top = stack.at(-1); top; top = stack.at(-1)) {
      const next = top.next[top.index++];
      if (next === undefined) {
        finished.set(top.vertex, true);
        order.push(top.vertex);
        stack.pop();
      } else if (!finished.has(next)) enter(next);
      else if (!finished.get(next)) onCycle?.(top.vertex, next, top.index - 1);
    }
  }
  return order;
}

/** Adds a value to the list that a map holds under a key. */
export function append<TKey, TValue>(lists: Map<TKey, TValue[]>, key: TKey, value: TValue): void {
  const list = lists.get(key);
  if (list) list.push(value);
  else lists.set(key, [value]);
}

/** The vertices that lead directly to each vertex. */
function predecessorsOf<T>(
  vertices: Iterable<T>,
  successors: (vertex: T) => readonly T[],
): Map<T, T[]> {
  const predecessors = new Map<T, T[]>();
  for (const vertex of vertices) {
    for (const next of successors(vertex)) append(predecessors, next, vertex);
  }
  return predecessors;
}

/** Adds to `marked` all that lead to one of its members, of those that the starts lead to. */
export function spreadBackwards<T>(
  marked: Set<T>,
  starts: Iterable<T>,
  successors: (vertex: T) => readonly T[],
): void {
  const predecessors = predecessorsOf(postOrder(starts, successors), successors);
  for (const vertex of marked)
    for (const previous of predecessors.get(vertex) ?? []) marked.add(previous);
}

/** Gives vertices that lead to each other the same leader. `order` comes from `postOrder`. */
export function componentsOf<T>(
  order: readonly T[],
  successors: (vertex: T) => readonly T[],
): Map<T, T> {
  const predecessors = predecessorsOf(order, successors);
  const leaders = new Map<T, T>();
  for (const leader of order.toReversed()) {
    const members = [leader];
    for (const member of members) {
      if (leaders.has(member)) continue;
      leaders.set(member, leader);
      for (const previous of predecessors.get(member) ?? []) members.push(previous);
    }
  }
  return leaders;
}

/** Works out a fact once for each object. */
export function memoize<TKey extends object, TValue>(
  compute: (key: TKey) => TValue,
): (key: TKey) => TValue {
  const known = new WeakMap<TKey, TValue>();
  return (key) => {
    if (!known.has(key)) known.set(key, compute(key));
    return known.get(key) as TValue;
  };
}
