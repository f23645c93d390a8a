import { writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { packageManagerOf } from '../../generator/package-manager.ts';
import { relativePath, systemFault, workingFolder } from '../../generator/paths.ts';
import { fileError } from '../../generator/place.ts';
import type { Arguments } from '../arguments.ts';
import { CONFIG_NAMES, configsIn } from '../config/find-config.ts';
import { count, note, print } from '../terminal.ts';
import { UsageError } from '../usage-error.ts';
import { installCommands } from './installs.ts';
import { JobPlanner, type PlannedJob } from './plan-jobs.ts';
import { JOB_KINDS, printConfig } from './print-config.ts';
import { surveyProject } from './survey.ts';

const [NAME] = CONFIG_NAMES;

/** `belikto init`: writes a config file for the schemas that it finds, and says what to do next. */
export async function runInit({ flags, positionals }: Arguments): Promise<boolean> {
  if (positionals.length)
    throw new UsageError(
      'init takes no input. Run it in the folder that should get the config file.',
    );
  const root = workingFolder();
  const [existing] = configsIn(root);
  if (existing && !flags.dryRun) {
    throw fileError(
      basename(existing),
      'it exists, so it is kept. To see what init would write, pass --dry-run.',
    );
  }

  const survey = surveyProject(root);
  const planner = new JobPlanner(survey, root);
  const jobs = planner.plan();
  for (const job of jobs) note(describeJob(job, root));
  for (const line of planner.notes) note(line);
  if (!jobs.length)
    note('Found no drizzle table, Valibot schema, OpenAPI description or JSON Schema.');
  const written = jobs.length ? jobs : [exampleJob(root)];
  if (flags.dryRun) {
    await print(printConfig(written, root));
    return true;
  }
  try {
    writeFileSync(join(root, NAME), printConfig(written, root), { flag: 'wx' });
  } catch (error) {
    throw fileError(NAME, `cannot be written: ${systemFault(error)}.`);
  }

  note(
    jobs.length ? `Wrote ${NAME}.` : `Wrote ${NAME} as an example. Put your files in its include.`,
  );
  const installs = installCommands(written, root);
  if (installs.length) note(`\nInstall what is missing:\n  ${installs.join('\n  ')}`);
  note(`\nGenerate with:\n  ${packageManagerOf(root).run} belikto`);
  const vite = [...survey.keys()].find((file) =>
    relativePath(root, file).startsWith('vite.config.'),
  );
  if (vite) {
    note(`\nTo generate whenever Vite runs, add to ${basename(vite)}:`);
    note("  import belikto from 'belikto/vite';\n  plugins: [belikto()],");
  }
  return true;
}

function describeJob({ kind, files, namedBy }: PlannedJob, root: string): string {
  const place = files.length > 1 ? count(files.length, 'file') : relativePath(root, files[0] ?? '');
  const origin = namedBy ? `, from ${relativePath(root, namedBy)}` : '';
  return `Found ${JOB_KINDS[kind].title} in ${place}${origin}.`;
}

function exampleJob(root: string): PlannedJob {
  const globs = [join(root, 'src/db/schema.ts')];
  return { kind: 'tables', globs, files: [], outDir: join(root, 'src/generated/db') };
}
