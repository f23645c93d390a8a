import { basename, dirname, resolve } from 'node:path';
import { capitalize } from '../../codegen/words.ts';
import type { SerializedSchema } from '../../document/envelope.ts';
import { BeliktoError } from '../../document/errors.ts';
import { resolveLimits } from '../../document/limits.ts';
import { displayPath, isSourceModule, realPath } from '../../generator/paths.ts';
import { aboutFile } from '../../generator/place.ts';
import type { SharedPlace } from '../../generator/types.ts';
import { loadHooks } from '../config/load-config.ts';
import { noticeFor } from '../header.ts';
import { loadGenerator } from '../load-generator.ts';
import { listOf } from '../options.ts';
import { PRINTERS, withNotice } from '../print.ts';
import { loadCoercing } from '../read/coerce.ts';
import { detectKind } from '../read/detect.ts';
import { importValue, readCatalog } from '../read/import.ts';
import { fileInput, readValue, readValues } from '../read/input.ts';
import type { Resource } from '../read/references.ts';
import { outputIsInput } from '../write.ts';
import type { Job } from './find-jobs.ts';
import type { RunListener } from './result.ts';
import type { Settings } from './settings.ts';

/** A job's output before formatting. With neither text nor errors, it has nothing to generate. */
export interface Rendered extends Job {
  readonly text?: string;
  readonly exports: readonly string[];
  /** For a source module, the schemas behind `exports`. A barrel has those of other files. */
  readonly schemas?: readonly object[] | undefined;
  readonly errors: readonly BeliktoError[];
}

/** What rendering collects beside the outputs. */
export interface Findings extends RunListener {
  readonly warnings: string[];
  /** Every file that was read or looked for. */
  readonly dependencies: Set<string>;
}

/** Gives every job its text, sorted by source, and then the shared module's. Nothing is written. */
export async function renderJobs(
  jobs: readonly Job[],
  settings: Settings,
  findings: Findings,
  sharedPlace?: SharedPlace,
): Promise<Rendered[]> {
  for (const { source } of jobs) findings.dependencies.add(source);
  if (settings.dictionary) findings.dependencies.add(resolve(settings.cwd, settings.dictionary));
  // The generator would take an input at an output's path for its own output, and skip its exports.
  const sources = new Set(jobs.map(({ source }) => realPath(source)));
  const blocked = jobs.filter(({ output }) => sources.has(realPath(output)));
  const open = jobs.filter((job) => !blocked.includes(job));
  const modules = open.filter(({ source }) => isSourceModule(source));
  const data = open.filter(({ source }) => !isSourceModule(source));
  if (settings.job?.hasHooks && !data.length) {
    findings.warnings.push(
      'preprocess and override are for JSON Schemas and OpenAPI descriptions, and this job has none.',
    );
  }
  const rendered = [
    ...blocked.map((job) => failed(job, outputIsInput(displayPath(job.output, settings.cwd)))),
    ...(modules.length ? await renderModules(modules, settings, findings, sharedPlace) : []),
    ...(data.length ? await renderData(data, settings, findings) : []),
  ];
  const isShared = ({ output }: Job): number => Number(output === sharedPlace?.output);
  return rendered.sort((a, b) => isShared(a) - isShared(b) || (a.source < b.source ? -1 : 1));
}

async function renderModules(
  jobs: readonly Job[],
  settings: Settings,
  findings: Findings,
  sharedPlace: SharedPlace | undefined,
): Promise<Rendered[]> {
  const { renderSources } = await loadGenerator();
  const { cwd, module, typescript, copyClosures, dictionary, emit } = settings;
  const { files, shared, warnings, dependencies } = await renderSources(
    jobs.map(({ source, output }) => ({ file: source, output })),
    {
      cwd,
      module,
      typescript,
      copyClosures,
      dictionary,
      stubs: listOf(settings.stub),
      rules: settings.rules,
      coerce: settings.coerce,
      emit: emit === 'code' ? 'code' : 'document',
      ...(emit === 'json-schema' && { callbacks: 'name' }),
      shared: sharedPlace,
      onProgress: findings.onProgress,
      onRead: findings.onRead,
    },
  );
  findings.warnings.push(...warnings);
  for (const file of dependencies) findings.dependencies.add(file);
  const rendered: Rendered[] = [];
  for (const [index, { code, document, exports, schemas, errors }] of files.entries()) {
    const job = { ...(jobs[index] as Job), schemas };
    if (document) rendered.push(await printDocument(job, async () => document, settings, findings));
    else if (code === undefined) rendered.push({ ...job, exports, errors });
    else rendered.push({ ...job, exports, errors, text: withNotice(code, noticeFor(job)) });
  }
  if (shared && sharedPlace) {
    const { output } = sharedPlace;
    const job = { source: dirname(output), output, named: false, schemas: [], errors: [] };
    rendered.push({ ...job, exports: shared.exports, text: withNotice(shared.code, noticeFor()) });
  }
  return rendered;
}

async function renderData(
  jobs: readonly Job[],
  settings: Settings,
  findings: Findings,
): Promise<Rendered[]> {
  const rendered: Rendered[] = [];
  const schemas = new Map<Job, Resource>();
  for (const job of jobs) {
    try {
      const resource = await readIfSchema(job, settings);
      if (resource) schemas.set(job, resource);
      else rendered.push({ ...job, exports: [], errors: [] });
    } catch (error) {
      rendered.push(failed(job, error));
    }
  }
  const catalog = await readCatalog(settings, [...schemas.values()]);
  const hooks = await loadHooks(settings);
  const onFile = (file: string): void => void findings.dependencies.add(file);
  for (const [done, [job, resource]] of [...schemas].entries()) {
    findings.onProgress?.({ phase: 'render', file: job.source, done, total: schemas.size });
    rendered.push(
      await printDocument(
        job,
        () =>
          importValue(resource, catalog, settings, {
            hooks,
            onFile,
            onWarning: (summary) =>
              findings.warnings.push(`${displayPath(job.source, settings.cwd)}: ${summary}`),
          }),
        settings,
        findings,
      ),
    );
  }
  return rendered;
}

/** A glob also meets files such as package.json, which are skipped. */
async function readIfSchema(
  { source: file, named }: Job,
  { cwd, limits }: Settings,
): Promise<Resource | undefined> {
  const input = fileInput(file, cwd);
  if (named) return { file, value: await readValue(input, resolveLimits(limits)) };
  const [first, ...others] = await readValues(input, resolveLimits(limits));
  return !others.length && detectKind(first?.value) ? { file, value: first?.value } : undefined;
}

async function printDocument(
  job: Job,
  getDocument: () => Promise<SerializedSchema>,
  settings: Settings,
  { warnings }: Findings,
): Promise<Rendered> {
  const source = displayPath(job.source, settings.cwd);
  try {
    return await aboutFile(source, async () => {
      const onWarning = (warning: string): void => void warnings.push(`${source}: ${warning}`);
      const document = (await loadCoercing(settings, onWarning)).document(await getDocument());
      const name = rootNameFor(job.source);
      const named = (document.definitions ?? [])
        .filter(({ generated }) => !generated)
        .map((one) => one.name);
      const exports = document.node ? [...named, name] : named;
      if (!exports.length) return { ...job, exports, errors: [] };
      const text = await PRINTERS[settings.emit](document, settings, {
        ...job,
        name,
        notice: noticeFor(job),
        onWarning,
      });
      return { ...job, text, exports, errors: [] };
    });
  } catch (error) {
    return failed(job, error);
  }
}

function failed(job: Job, error: unknown): Rendered {
  if (!(error instanceof BeliktoError)) throw error;
  return { ...job, exports: [], errors: [error] };
}

/** `user-profile.schema.json` exports `UserProfileSchema`, so that a barrel can re-export many. */
function rootNameFor(source: string): string {
  const stem = basename(source)
    .normalize()
    .replace(/([._-]?schema)?\.[^.]+$/i, '');
  const words = stem.match(/[\p{L}\p{Nd}]+/gu) ?? [];
  const name = words.map(capitalize).join('');
  return `${name.replace(/^\p{Nd}/u, '_$&')}Schema`;
}
