import process from 'node:process';
import manifest from '../../package.json' with { type: 'json' };
import { fileError } from '../generator/place.ts';

/** Loads the part of belikto that executes source modules. Only it needs native packages. */
export function loadGenerator(): Promise<typeof import('../generator/index.ts')> {
  return needingNativePackages(import('../generator/index.ts'));
}

/** Waits for a module that imports the native packages, and says why they may be missing. */
export async function needingNativePackages<TModule>(loading: Promise<TModule>): Promise<TModule> {
  try {
    return await loading;
  } catch (error) {
    // npm leaves such a package out, without a word, if it does not claim the running Node.
    if (!String(error).includes('native binding')) throw error;
    throw fileError(
      '',
      `the generator's native packages are not installed for Node ${process.versions.node} on ${process.platform}-${process.arch}. Use Node ${manifest.engines.node}, and install again with optional dependencies.`,
    );
  }
}
