import { dirname, join } from 'node:path';
import { parse } from 'jsonc-parser';
import { missingAdapter } from '../../generator/drizzle/adapter.ts';
import { Resolver } from '../../generator/load/resolve.ts';
import { packageManagerOf, packageRootOf } from '../../generator/package-manager.ts';
import { ancestors, isInside, relativePath } from '../../generator/paths.ts';
import type { PlannedJob } from './plan-jobs.ts';
import { textOf } from './survey.ts';

/** The commands that install what the jobs, their outputs and the config's types lack. */
export function installCommands(jobs: readonly PlannedJob[], root: string): string[] {
  const resolver = new Resolver();
  const manager = packageManagerOf(root);
  const commands = new Set<string>();
  const need = (name: string, from: string, add: string): void => {
    if (resolver.resolve(name, join(from, '_.ts'))) return;
    const home = packageRootOf(from) ?? root;
    const place = home === root ? '' : `   (in ${relativePath(root, home)})`;
    commands.add(isListed(name, from, root) ? manager.install : `${add} ${name}${place}`);
  };
  need('belikto', root, manager.addDev);
  for (const { kind, files, outDir } of jobs) {
    need('valibot', outDir, manager.add);
    const [table] = kind === 'tables' ? files : [];
    if (!table) continue;
    need('drizzle-orm', dirname(table), manager.add);
    const adapter = missingAdapter(resolver, table);
    const willBeBuiltIn = isListed('drizzle-orm', dirname(table), root, /[\^~]?(1\.|beta|rc)/);
    if (adapter && (resolver.resolve('drizzle-orm', table) || !willBeBuiltIn))
      need(adapter, dirname(table), manager.addDev);
  }
  return [...commands].sort(
    (a, b) => Number(b === manager.install) - Number(a === manager.install),
  );
}

/** Whether a package.json asks for a package, in a version that starts like `version`. */
function isListed(name: string, from: string, root: string, version = /(?:)/): boolean {
  const top = packageRootOf(root) ?? root;
  return ancestors(from)
    .filter((folder) => isInside(top, folder))
    .some((folder) => {
      const manifest = parse(textOf(join(folder, 'package.json')) ?? '');
      const range = { ...manifest?.dependencies, ...manifest?.devDependencies }[name];
      return typeof range === 'string' && range.search(version) === 0;
    });
}
