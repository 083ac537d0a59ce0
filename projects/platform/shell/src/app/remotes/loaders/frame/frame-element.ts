import type { FrameMessage, FrameSettings, Hello, Question, ShellMessage } from '#contracts/frames';
import { withDeadline } from '../../../config/deadline';

/** All but moving the top page. With an origin of its own, `allow-same-origin` reaches only that. */
const SANDBOX =
  'allow-scripts allow-same-origin allow-forms allow-popups allow-popups-to-escape-sandbox allow-downloads allow-modals';
const FEATURES = 'clipboard-read; clipboard-write; fullscreen';
/** A page's `load` may overtake its hello, which comes from another process. */
const HELLO_AFTER_LOAD_MS = 1000;

/** The line to one document of a frame. It ends when that document does. */
export class FrameChannel {
  readonly id = crypto.randomUUID();
  readonly #port: MessagePort;
  readonly #open = new AbortController();
  readonly signal = this.#open.signal;

  constructor(port: MessagePort) {
    this.#port = port;
    this.listen(({ data }) => data.type === 'gone' && this.close());
  }

  listen(listener: (event: MessageEvent<FrameMessage>) => unknown): void {
    const guarded = (event: MessageEvent<FrameMessage>): void => {
      try {
        listener(event);
      } catch (error) {
        console.warn('A frame sent a message that makes no sense.', error);
      }
    };
    this.#port.addEventListener('message', guarded, { signal: this.signal });
    this.#port.start();
  }

  send(message: ShellMessage): void {
    this.#port.postMessage(message);
  }

  /** Resolves to false if the answer is late, so that no app can hold the shell up. */
  ask(question: Question, ms: number): Promise<boolean> {
    const { port1, port2 } = new MessageChannel();
    this.#port.postMessage(question, [port2]);
    const answer = new Promise<boolean>((resolve) => {
      port1.onmessage = ({ data }) => resolve(data === true);
    });
    return withDeadline(answer, ms, () => false).finally(() => port1.close());
  }

  close(): void {
    this.#open.abort();
    this.#port.close();
  }
}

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
    let [loads, hellos] = [0, 0];
    iframe.setAttribute('sandbox', SANDBOX);
    Object.assign(iframe, { allow: FEATURES, name: JSON.stringify(settings), src: address.href });

    const onMessage = ({ source, origin, data, ports: [port] }: MessageEvent<unknown>): void => {
      if (source !== iframe.contentWindow || origin !== address.origin || !port) return;
      if (!isHello(data) || URL.parse(data.href)?.origin !== origin) return;
      hellos = Math.max(hellos + 1, loads);
      this.#channel?.close();
      listener.connected((this.#channel = new FrameChannel(port)), data);
    };
    const onLoad = (): void => {
      listener.loaded?.();
      if (++loads <= hellos) return;
      // The app may have passed its port on before it left.
      this.#channel?.close();
      setTimeout(() => {
        if (loads <= hellos || signal.aborted) return;
        hellos = loads;
        listener.silent();
      }, HELLO_AFTER_LOAD_MS);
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
