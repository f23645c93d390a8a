import { createRequire } from 'node:module';

interface Dependencies {
  jiti: typeof import('jiti');
  '@typescript-eslint/scope-manager': typeof import('@typescript-eslint/scope-manager');
}

/** Loads a dependency at its first use. Most runs need neither, and both are slow to start. */
export function onDemand<TName extends keyof Dependencies>(name: TName): Dependencies[TName] {
  return createRequire(import.meta.url)(name);
}
