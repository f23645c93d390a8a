import { runningCall } from './call-stack.ts';
import type { Site } from './project-module.ts';
import { isStub } from './stubs.ts';

function holdsStub(site: Site, name: string): boolean {
  try {
    return isStub(site.read(name));
  } catch {
    // A keyword, a property or a word in a string.
    return false;
  }
}

/** What to say of an exception, if a call that it has interrupted was given a stub. */
export function blameRunningCall(): string | undefined {
  let unnamed: string | undefined;
  for (let site = runningCall(); site; site = site.caller) {
    const { text, imports } = site.module.compiled;
    const words =
      text.slice(site.start, site.end).match(/(?<![\w$]|[^.]\.)[A-Za-z_$][\w$]*/g) ?? [];
    for (const name of new Set(words)) {
      if (!holdsStub(site, name)) continue;
      const specifier = imports.get(name)?.specifier;
      if (specifier)
        return `The call uses ${name} from "${specifier}", which is a stub. Leave that module out of --stub.`;
      unnamed ??= `The call uses ${name}, which is a stub. Leave its module out of --stub.`;
    }
  }
  return unnamed;
}
