import process from 'node:process';
import { displayPath } from '../../generator/paths.ts';
import { reportError } from '../report-error.ts';
import { count, note, print, printable } from '../terminal.ts';
import type { FileStatus, GeneratedFile, Progress, RunResult } from './result.ts';
import type { Settings } from './settings.ts';
import { runInWorker, type WorkerOptions } from './spawn.ts';

const PHASES: Record<Progress['phase'], string> = {
  load: 'Loading',
  render: 'Generating',
  write: 'Writing',
};
const STATUSES: readonly FileStatus[] = [
  'written',
  'stale',
  'unchanged',
  'removed',
  'obsolete',
  'failed',
];
const CLEAR_LINE = '\r\x1b[2K';

/** Runs the generator once, showing its progress and then its result. */
export async function runAndReport(
  settings: Settings,
  options?: WorkerOptions,
): Promise<RunResult> {
  const started = performance.now();
  const showsProgress = process.stderr.isTTY && process.env.TERM !== 'dumb' && !settings.quiet;
  const onProgress = ({ phase, file, done, total }: Progress): void => {
    if (!showsProgress) return;
    const line = `${PHASES[phase]} ${Math.min(done + 1, total)}/${total} ${printable(displayPath(file, settings.cwd))}`;
    // The cursor goes back, so that whatever a source prints starts at the margin.
    process.stderr.write(`${CLEAR_LINE}${line.slice(0, (process.stderr.columns || 80) - 1)}\r`);
  };
  const result = await runInWorker(settings, { ...options, onProgress }).finally(
    () => showsProgress && process.stderr.write(CLEAR_LINE),
  );

  for (const file of result.files) await reportFile(file, settings);
  if (!settings.quiet) for (const warning of result.warnings) note(`warning: ${warning}`);
  for (const error of result.files.flatMap(({ errors }) => errors)) reportError(error);
  if (!settings.quiet) note(summarize(result, settings, performance.now() - started));
  return result;
}

async function reportFile(
  { source, output, status, exports }: GeneratedFile,
  settings: Settings,
): Promise<void> {
  const { cwd, check, quiet, verbose } = settings;
  const path = displayPath(output, cwd);
  if (status === 'stale' || status === 'obsolete') {
    // This list is what --check and --dry-run are asked for, so it is a result.
    const label = check ? status : status === 'stale' ? 'would write' : 'would remove';
    if (check || !quiet) await print(`${label} ${printable(path)}\n`);
  } else if (status === 'removed') {
    if (!quiet) note(`removed ${path}`);
  } else if (verbose && status === 'skipped') {
    note(`skipped ${displayPath(source, cwd)}: nothing to generate`);
  } else if (verbose && status !== 'failed') {
    note(`${status} ${path}: ${exports.join(', ')}`);
  }
}

/** One line about a run. Among several jobs, it starts with the job's place in their list. */
export function summarize(result: RunResult, settings: Settings, milliseconds: number): string {
  const { job } = settings;
  const prefix = job && job.total > 1 ? `Job ${job.index + 1}: ` : '';
  return prefix + describeRun(result, settings, milliseconds);
}

function describeRun(
  { files, schemaCount }: RunResult,
  { check, dryRun }: Settings,
  milliseconds: number,
): string {
  const having = (...statuses: FileStatus[]): GeneratedFile[] =>
    files.filter(({ status }) => statuses.includes(status));
  const tally = STATUSES.filter((status) => having(status).length).map(
    (status) => `${having(status).length} ${status}`,
  );
  const outputs = having('written', 'stale', 'unchanged');
  const time = `${(milliseconds / 1000).toFixed(1)} s`;
  if (!tally.length) {
    return `Nothing to generate: found no table or schema in ${count(files.length, 'file')}. Only exports count (${time}).`;
  }
  const outdated = having('stale', 'obsolete').length > 0;
  const advice =
    check && outdated ? ' Run without --check to update.' : dryRun ? ' Nothing was written.' : '';
  const total = outputs.length
    ? `${count(schemaCount, 'schema')} in ${count(outputs.length, 'file')}`
    : 'No output';
  return `${total}: ${tally.join(', ')} (${time}).${advice}`;
}
