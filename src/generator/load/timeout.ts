/** How long a module may await while it loads. */
const SECONDS = 30;

/**
 * Waits for a module's top-level `await`, but not for ever: a client that keeps trying to reach its
 * database would hold up the run. Where nothing is left that could settle it, it gives up at once.
 */
export function withTimeout(loading: unknown): Promise<unknown> | undefined {
  if (!(loading instanceof Promise)) return undefined;
  let stop = (): void => {};
  const abandoned = new Promise((_, reject) => {
    const never = (): void => reject(new Error('it awaits something that never happens'));
    const late = (): void => reject(new Error(`it is still waiting after ${SECONDS} seconds`));
    const timer = setTimeout(late, SECONDS * 1000).unref();
    process.once('beforeExit', never);
    stop = () => {
      clearTimeout(timer);
      process.off('beforeExit', never);
    };
  });
  return Promise.race([loading, abandoned]).finally(stop);
}
