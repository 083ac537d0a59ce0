import type { SocketMessage } from '#contracts/frames';
import type { Relay } from './relay';

const { CONNECTING, OPEN, CLOSING, CLOSED } = WebSocket;

type Handler = EventListener | null;

/** Has the shell open each WebSocket to an API. */
export function relaySockets(relay: Relay): void {
  window.WebSocket = new Proxy(WebSocket, {
    construct(native, values: [string | URL, (string | string[])?], subclass) {
      const [address, protocols = []] = values;
      const url = URL.parse(address, document.baseURI);
      if (!url || !relay.takes(url))
        return Reflect.construct(native, values, subclass) as WebSocket;
      const href = url.href.replace(/^http/, 'ws');
      const port = relay.channel.open({ type: 'socket', url: href, protocols: [protocols].flat() });
      return new RelayedSocket(href, port);
    },
  });
}

class RelayedSocket extends EventTarget {
  readonly bufferedAmount = 0;
  readyState: number = CONNECTING;
  binaryType: BinaryType = 'blob';
  protocol = '';
  extensions = '';
  readonly #port: MessagePort;

  constructor(
    readonly url: string,
    port: MessagePort,
  ) {
    super();
    Object.assign(this, { CONNECTING, OPEN, CLOSING, CLOSED });
    for (const type of ['open', 'message', 'error', 'close']) this.#addHandlerProperty(type);
    this.#port = port;
    port.onmessage = ({ data }: MessageEvent<SocketMessage>) => this.#receive(data);
  }

  send(content: string | Blob | ArrayBuffer | ArrayBufferView<ArrayBuffer>): void {
    if (this.readyState === CONNECTING)
      throw new DOMException('The WebSocket is still connecting.', 'InvalidStateError');
    // A view would be copied with all of its buffer.
    const data = ArrayBuffer.isView(content)
      ? content.buffer.slice(content.byteOffset, content.byteOffset + content.byteLength)
      : content;
    this.#post({ type: 'message', data });
  }

  close(code?: number, reason?: string): void {
    if (this.readyState >= CLOSING) return;
    this.readyState = CLOSING;
    this.#post({ type: 'close', code, reason });
  }

  #post(message: SocketMessage): void {
    this.#port.postMessage(message);
  }

  #receive(message: SocketMessage): void {
    if (message.type === 'close') {
      this.readyState = CLOSED;
      this.#port.close();
      this.dispatchEvent(new CloseEvent('close', message));
    } else if (message.type === 'error') {
      this.dispatchEvent(new Event('error'));
    } else if (this.readyState === CLOSING) {
      return;
    } else if (message.type === 'open') {
      [this.readyState, this.protocol, this.extensions] = [
        OPEN,
        message.protocol,
        message.extensions,
      ];
      this.dispatchEvent(new Event('open'));
    } else {
      const isBlob = typeof message.data !== 'string' && this.binaryType === 'blob';
      const data = isBlob ? new Blob([message.data]) : message.data;
      this.dispatchEvent(new MessageEvent('message', { data, origin: new URL(this.url).origin }));
    }
  }

  /** `onmessage` and its like. As listeners, they run in the zone that set them. */
  #addHandlerProperty(type: string): void {
    let handler: Handler = null;
    Object.defineProperty(this, `on${type}`, {
      get: () => handler,
      set: (next: Handler) => {
        this.removeEventListener(type, handler);
        this.addEventListener(type, (handler = next));
      },
    });
  }
}
