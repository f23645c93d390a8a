// The parts of Vite 6 to 8 that the plugin uses. They are spelled out so that belikto's types need
// no Vite, and fit whichever version a project has.

/** Vite's resolved settings. */
export interface ViteConfig {
  readonly root: string;
  readonly command: 'build' | 'serve';
  readonly server: { readonly watch?: unknown };
  readonly logger: {
    info(message: string): void;
    warn(message: string): void;
    error(message: string): void;
  };
}

/** A failure, as Vite's overlay shows it. */
export interface OverlayError {
  [name: string]: unknown;
  message: string;
  stack: string;
  plugin: string;
}

/** Vite's development server. */
export interface ViteServer {
  readonly environments: { readonly client: object };
  readonly ws: {
    readonly clients: { readonly size: number };
    send(
      payload: { type: 'error'; err: OverlayError } | { type: 'update'; updates: never[] },
    ): void;
    on(event: 'connection', listener: () => void): void;
  };
}

/** What `this` is in a hook. */
export interface HookContext {
  readonly environment?: object;
  addWatchFile(file: string): void;
}

/** A plugin for the `plugins` of a Vite config. */
export interface VitePlugin {
  name: string;
  sharedDuringBuild: boolean;
  configResolved(config: ViteConfig): void;
  configureServer(server: ViteServer): Promise<void>;
  buildStart: {
    order: 'pre';
    sequential: boolean;
    handler(this: HookContext): Promise<void>;
  };
  watchChange(): void;
  hotUpdate(): void;
  buildEnd(this: HookContext): Promise<void>;
}
