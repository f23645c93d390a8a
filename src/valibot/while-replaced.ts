/** Runs `body` while a property is replaced. Gives `false`, and runs nothing, if it is frozen. */
export function whileReplaced(
  target: object,
  key: string,
  replacement: PropertyDescriptor,
  body: () => void,
): boolean {
  const original = Object.getOwnPropertyDescriptor(target, key);
  if (!Reflect.defineProperty(target, key, { ...replacement, configurable: true })) return false;
  try {
    body();
  } finally {
    if (original) Object.defineProperty(target, key, original);
    else Reflect.deleteProperty(target, key);
  }
  return true;
}

/** As `whileReplaced`, for a setting of the engine's. Bun notices only an assignment to those. */
export function whileAssigned(
  target: object,
  key: string,
  value: unknown,
  body: () => void,
): boolean {
  const original = Object.getOwnPropertyDescriptor(target, key);
  if (!original?.writable) return whileReplaced(target, key, { value }, body);
  Reflect.set(target, key, value);
  try {
    body();
  } finally {
    Reflect.set(target, key, original.value);
  }
  return true;
}

/** Runs `body` while the `~run` of each item is a stub. It does not run if one of them is frozen. */
export function whileStubbed<TItem extends object>(
  items: readonly TItem[],
  stubFor: (item: TItem) => unknown,
  body: () => void,
): void {
  const stubFrom = (index: number): void => {
    const item = items[index];
    if (item) whileReplaced(item, '~run', { value: stubFor(item) }, () => stubFrom(index + 1));
    else body();
  };
  stubFrom(0);
}
