import { type FrameSettings, type Hello, VERSION_KEY } from '#contracts/frames';
import { LOAD_TIMEOUT_MS } from '../../../config/download';
import type { FrameChannel } from './frame-channel';
import { FrameElement } from './frame-element';
import type { FrameTarget } from './frame-target';

export interface PageListener {
  /** The page is in the slot. Called again for each later document of the same frame. */
  arrived(connection?: { channel: FrameChannel; hello: Hello }): void;
  failed(error: Error): void;
  /** Whether the address may lead to a download, which never arrives. */
  readonly mayBeFile: boolean;
}

/**
 * An app's place in the page. Each page of the app gets a new `iframe`, since navigating the old one
 * would add to the history. The old one stays until the new one has a page.
 */
export class FrameSlot {
  #frame?: FrameElement;
  #next?: FrameElement;
  #timer?: ReturnType<typeof setTimeout>;
  #isVisible = false;

  constructor(
    private readonly target: FrameTarget,
    private readonly container: HTMLElement,
  ) {}

  get iframe(): HTMLIFrameElement | undefined {
    return this.#frame?.iframe;
  }

  get channel(): FrameChannel | undefined {
    return this.#frame?.channel;
  }

  load(page: URL, settings: FrameSettings, listener: PageListener): void {
    const { remote, version, needsBridge, onShown } = this.target;
    const address = new URL(page);
    if (version) address.search += `${address.search ? '&' : ''}${VERSION_KEY}=${version}`;
    const fail = (what: string): void => listener.failed(new Error(`${page.origin} ${what}`));

    const frame = new FrameElement(address, settings, {
      connected: (channel, hello) => {
        clearTimeout(this.#timer);
        this.#swapTo(frame);
        // The focus was the blank page's, which this one has replaced.
        if (document.activeElement === frame.iframe) frame.iframe.contentWindow?.focus();
        listener.arrived({ channel, hello });
      },
      loaded: () => {
        if (!needsBridge && frame === this.#next) {
          this.#swapTo(frame);
          listener.arrived();
        }
        onShown();
      },
      silent: () => {
        if (needsBridge) fail("did not answer with the app's page, or the app left that origin.");
      },
    });
    frame.iframe.title = remote.manifest.title;
    this.cancel();
    this.#next = frame;
    this.#place(frame.iframe, false);
    if (!this.#frame) this.#swapTo(frame);
    this.container.append(frame.iframe);
    this.focus();
    if (!needsBridge || listener.mayBeFile) return;
    const late = `did not answer within ${LOAD_TIMEOUT_MS / 1000} seconds.`;
    this.#timer = setTimeout(() => fail(late), LOAD_TIMEOUT_MS);
  }

  /** Gives up the page that is on its way to replace this one. */
  cancel(): void {
    if (this.#next) clearTimeout(this.#timer);
    this.#next?.remove();
    this.#next = undefined;
  }

  setVisible(isVisible: boolean): void {
    this.#isVisible = isVisible;
    if (this.iframe) this.#place(this.iframe, isVisible);
  }

  /** Keys reach only the document that has the focus. */
  focus(): void {
    if (this.#isVisible && !document.querySelector('dialog[open]')) this.iframe?.focus();
  }

  close(): void {
    clearTimeout(this.#timer);
    this.cancel();
    this.#frame?.remove();
  }

  #swapTo(frame: FrameElement): void {
    if (frame === this.#frame) return;
    this.#frame?.remove();
    [this.#frame, this.#next] = [frame, undefined];
    this.#place(frame.iframe, this.#isVisible);
    this.focus();
  }

  /** Out of sight it keeps its size, so that the app keeps its layout. The shell's styles do the rest. */
  #place(iframe: HTMLIFrameElement, isVisible: boolean): void {
    const size = isVisible ? undefined : this.iframe?.getBoundingClientRect();
    iframe.style.width = size ? `${size.width}px` : '';
    iframe.style.height = size ? `${size.height}px` : '';
    iframe.inert = !isVisible;
  }
}
