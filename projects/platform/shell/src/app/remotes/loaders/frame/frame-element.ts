import { type FrameSettings, type Hello, ROLL_CALL } from '#contracts/frames';
import { LOAD_TIMEOUT_MS } from '../../../config/download';
import { answerTo, FrameChannel } from './frame-channel';

/** All but moving the top page. With an origin of its own, `allow-same-origin` reaches only that. */
const SANDBOX =
  'allow-scripts allow-same-origin allow-forms allow-popups allow-popups-to-escape-sandbox allow-downloads allow-modals';
const FEATURES = 'clipboard-read; clipboard-write; fullscreen';
/** A page's `load` may overtake its hello, which comes from another process. */
const HELLO_AFTER_LOAD_MS = 1000;

export interface FrameListener {
  /** A document at the app's origin has the bridge. */
  connected(channel: FrameChannel, hello: Hello): void;
  loaded?(): void;
  /** The frame holds something else: a page without the bridge, another origin's, or an error. */
  silent(): void;
}

/** A sandboxed `iframe`, and the channel to whichever document of the app it holds. */
export class FrameElement {
  readonly iframe = document.createElement('iframe');
  readonly #removed = new AbortController();
  #channel?: FrameChannel;

  constructor(address: URL, settings: FrameSettings, listener: FrameListener) {
    const { iframe } = this;
    const { signal } = this.#removed;
    let isNew = false;
    iframe.setAttribute('sandbox', SANDBOX);
    Object.assign(iframe, { allow: FEATURES, name: JSON.stringify(settings), src: address.href });

    const onMessage = ({ source, origin, data, ports: [port] }: MessageEvent<unknown>): void => {
      if (source !== iframe.contentWindow || origin !== address.origin || !port) return;
      if (!isHello(data) || URL.parse(data.href)?.origin !== origin) return;
      isNew = true;
      this.#channel?.close();
      listener.connected((this.#channel = new FrameChannel(port)), data);
    };
    // The app may have passed its port on and left. Only a page of its origin can answer this.
    const checkPage = async (): Promise<void> => {
      const channel = this.#channel;
      const ms = isNew && this.channel ? LOAD_TIMEOUT_MS : HELLO_AFTER_LOAD_MS;
      isNew = false;
      const call = (reply: MessagePort): void =>
        iframe.contentWindow?.postMessage(ROLL_CALL, address.origin, [reply]);
      if ((await answerTo(call, ms)) || channel !== this.#channel || signal.aborted) return;
      channel?.close();
      listener.silent();
    };
    const onLoad = (): void => {
      const checked = checkPage();
      this.#channel?.pauseFor(checked);
      listener.loaded?.();
    };
    addEventListener('message', onMessage, { signal });
    iframe.addEventListener('load', onLoad, { signal });
  }

  get channel(): FrameChannel | undefined {
    return this.#channel?.signal.aborted ? undefined : this.#channel;
  }

  remove(): void {
    this.#removed.abort();
    this.#channel?.close();
    this.iframe.remove();
  }
}

function isHello(data: unknown): data is Hello {
  return (data as Partial<Hello> | null)?.lemonmart === 'hello';
}
