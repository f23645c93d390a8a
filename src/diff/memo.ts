/** A function of one argument that works each answer out once. */
export function memo<TKey, TResult>(compute: (key: TKey) => TResult): (key: TKey) => TResult {
  const results = new Map<TKey, TResult>();
  return (key) => {
    if (!results.has(key)) results.set(key, compute(key));
    return results.get(key) as TResult;
  };
}
