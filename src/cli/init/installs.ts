import { dirname, join } from 'node:path';
import { parse } from 'jsonc-parser';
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
    // The database's rules, which init chooses, do without drizzle's adapter.
    if (table) need('drizzle-orm', dirname(table), manager.add);
  }
  return [...commands].sort(
    (a, b) => Number(b === manager.install) - Number(a === manager.install),
  );
}

/** Whether a package.json asks for a package. */
function isListed(name: string, from: string, root: string): boolean {
  const top = packageRootOf(root) ?? root;
  return ancestors(from)
    .filter((folder) => isInside(top, folder))
    .some((folder) => {
      const manifest = parse(textOf(join(folder, 'package.json')) ?? '');
      return name in { ...manifest?.dependencies, ...manifest?.devDependencies };
    });
}
