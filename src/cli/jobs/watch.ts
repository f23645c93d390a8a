import { reportFailure } from '../report-error.ts';
import { note } from '../terminal.ts';
import { runAndReport } from './report.ts';
import type { Watcher } from './result.ts';
import type { Settings } from './settings.ts';
import { WatchSession } from './watch-session.ts';

/** Generates now and after every change to an input or to what it imports, and reports each run. */
export async function watchAndReport(settings: Settings): Promise<Watcher> {
  const session = new WatchSession(settings, {
    run: (options) => runAndReport(settings, options),
    onError: reportFailure,
  });
  const { ok = false, files = [], warnings = [] } = (await session.start()) ?? {};
  if (!settings.quiet) note('Watching for changes.');
  return { ok, files, warnings, close: () => session.close() };
}
