import type { ViteServer } from './vite-types.ts';

/** Time for a hot update to reach the page, which closes the overlay when it does. */
const UPDATE_MILLISECONDS = 200;

/** Keeps Vite's overlay showing a failure for as long as it lasts, on every page. */
export class Overlay {
  readonly #socket: ViteServer['ws'];
  #message = '';
  #timer: ReturnType<typeof setTimeout> | undefined;

  constructor(socket: ViteServer['ws']) {
    this.#socket = socket;
    socket.on('connection', () => this.#show());
  }

  /** Shows a message or, if it is empty, closes the overlay. */
  set(message: string): void {
    const isMended = this.#message !== '' && message === '';
    this.#message = message;
    if (isMended) this.#socket.send({ type: 'update', updates: [] });
    else this.#show();
  }

  /** Shows the message again after a hot update. */
  restore(): void {
    clearTimeout(this.#timer);
    if (this.#message) this.#timer = setTimeout(() => this.#show(), UPDATE_MILLISECONDS);
  }

  #show(): void {
    // With no page open, Vite would keep the error for the next one, even if it is mended by then.
    if (!this.#message || !this.#socket.clients.size) return;
    const err = { message: this.#message, stack: '', plugin: 'belikto' };
    this.#socket.send({ type: 'error', err });
  }
}
