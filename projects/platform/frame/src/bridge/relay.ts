import type { CallMessage, CallRequest } from '#contracts/frames';
import { isApiUrl } from '#contracts/identity';
import type { Channel } from './channel';

/** Statuses whose `Response` can have no body. */
const EMPTY = [204, 205, 304];

export interface CallOptions {
  /** The body that the request was made with. */
  readonly body?: unknown;
  readonly onProgress?: (loaded: number, total: number) => void;
}

/** Hands the app's API calls to the shell, which makes them with the token. */
export class Relay {
  constructor(
    readonly channel: Channel,
    private readonly addresses: readonly string[],
    private readonly version: string | undefined,
  ) {}

  takes(url: URL | null): boolean {
    return !!url && isApiUrl(url.href.replace(/^ws/, 'http'), this.addresses, location.href);
  }

  /** The version to name in a request, if it is for one of the app's own files. */
  versionFor(url: URL | null): string | undefined {
    return url?.origin === origin && url.protocol !== 'blob:' ? this.version : undefined;
  }

  async call(request: Request, { body, onProgress }: CallOptions = {}): Promise<Response> {
    const { url, method, cache, signal } = request;
    const isForm = body instanceof FormData;
    const message: CallRequest = {
      type: 'call',
      url,
      method,
      cache,
      headers: [...request.headers].filter(([name]) => !isForm || name !== 'content-type'),
      body: isForm ? [...body] : await bodyOf(request),
      wantsProgress: onProgress !== undefined,
    };
    signal.throwIfAborted();
    const port = this.channel.open(message);

    return new Promise((resolve, reject) => {
      let stream: ReadableStreamDefaultController<Uint8Array> | undefined;
      let pulled: () => void;
      const end = (): void => {
        signal.removeEventListener('abort', abort);
        port.postMessage('abort');
        port.close();
      };
      const fail = (error: Error): void => {
        end();
        reject(error);
        stream?.error(error);
      };
      const abort = (): void => fail(signal.reason as Error);
      const source: UnderlyingDefaultSource<Uint8Array> = {
        start: (controller) => (stream = controller),
        pull: () =>
          new Promise((done) => {
            pulled = done;
            port.postMessage('pull');
          }),
        cancel: end,
      };

      signal.addEventListener('abort', abort);
      port.onmessage = ({ data }: MessageEvent<CallMessage>) => {
        if (data.type === 'progress') onProgress?.(data.loaded, data.total);
        else if (data.type === 'error') fail(new TypeError(data.message));
        else if (data.type === 'head') {
          const content = EMPTY.includes(data.status) ? null : new ReadableStream(source);
          if (!content) end();
          resolve(Object.defineProperty(new Response(content, data), 'url', { value: url }));
        } else if (data.bytes) {
          stream?.enqueue(data.bytes);
          pulled();
        } else {
          end();
          stream?.close();
        }
      };
    });
  }
}

async function bodyOf(request: Request): Promise<Blob | null> {
  const content = await request.blob();
  return content.size > 0 ? content : null;
}
