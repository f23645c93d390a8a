import { dirname } from 'node:path';
import { pathToFileURL } from 'node:url';
import { enterCall, enterFunction, leaveCall, runningCall } from './call-stack.ts';
import type { PropertyComment } from './doc-comments.ts';
import type { Tracing } from './instrument.ts';
import type { Host, ProjectModule, Site } from './project-module.ts';
import type { Tracer } from './tracer.ts';
import { snapshot } from './values.ts';

/** The functions that `instrument` and `link` make a module's code call. */
export function createHooks(
  module: ProjectModule,
  host: Host,
  tracer: Tracer,
): Record<string, unknown> {
  const { file } = module;
  const siteAt = (start: number, end: number, read: Site['read']): Site => ({
    module,
    start,
    end,
    read,
    caller: runningCall(),
  });
  return {
    trace: (value: unknown, start: number, end: number, read: Site['read'], name?: string) =>
      tracer.record(value, siteAt(start, end, read), name),
    ran: (start: number, end: number) => enterFunction(module, start, end),
    enter: (start: number, end: number, read: Site['read']) => enterCall(siteAt(start, end, read)),
    leave(site: Site, value: unknown, tracing?: Tracing) {
      leaveCall(site, value);
      tracer.recordResult(value, site);
      if (tracing === 'typed') return tracer.recordTyped(value, site);
      return tracing ? tracer.record(value, site) : value;
    },
    initial: (value: unknown, offset: number) => {
      module.initialValues.set(offset, snapshot(value));
      return value;
    },
    documented: (object: object, comments: PropertyComment[]) =>
      tracer.comments.record(object, comments),
    spreads(object: object, owners: unknown[]) {
      tracer.spreads.set(object, owners);
      return object;
    },
    import: (specifier: unknown) => host.import(`${specifier}`, module),
    meta: {
      url: pathToFileURL(file).href,
      filename: file,
      dirname: dirname(file),
      env: process.env,
      resolve: (specifier: string) => pathToFileURL(host.resolve(specifier, module)).href,
    },
  };
}
