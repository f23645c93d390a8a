// What loading notes of the schemas that it builds, so that they can be stored again.

/** The call that made a wrapper (a kind that `wraps`), with its arguments in the builder's order. */
export const watchedCalls: WeakMap<
  object,
  [type: string, async: boolean, args: readonly unknown[]]
> = /* @__PURE__ */ new WeakMap();

/** The names that decoded schemas had as definitions. */
export const definitionNames: WeakMap<object, string> = /* @__PURE__ */ new WeakMap();
