import { VERSION_KEY } from '#contracts/frames';
import type { Relay } from './relay';

const { UNSENT, OPENED, HEADERS_RECEIVED, LOADING, DONE } = XMLHttpRequest;

const METHODS = ['setRequestHeader', 'send', 'abort', 'getResponseHeader', 'getAllResponseHeaders'];
const GETTERS = [
  'readyState',
  'status',
  'statusText',
  'responseURL',
  'response',
  'responseText',
  'responseXML',
];

type Method = (this: XMLHttpRequest, ...values: unknown[]) => unknown;

/**
 * Has each `XMLHttpRequest` for an API answer from a {@link RelayedCall}. The class itself stays, as
 * zone.js and others look for its members on its own prototype.
 */
export function relayXhr(relay: Relay): void {
  const { prototype } = XMLHttpRequest;
  const calls = new WeakMap<XMLHttpRequest, RelayedCall>();
  const nativeOf = (name: string): Method => {
    const member = Object.getOwnPropertyDescriptor(prototype, name);
    return Object.values(member ?? {}).find((part) => typeof part === 'function') as Method;
  };
  const [open, setHeader] = [nativeOf('open'), nativeOf('setRequestHeader')];

  for (const name of [...METHODS, ...GETTERS]) {
    const [native, isMethod] = [nativeOf(name), METHODS.includes(name)];
    const member: Method = function (...values) {
      const call = calls.get(this);
      if (!call) return native.apply(this, values);
      const own: unknown = Reflect.get(call, name);
      return isMethod ? (Reflect.apply(own as Method, call, values) as unknown) : own;
    };
    Object.defineProperty(prototype, name, isMethod ? { value: member } : { get: member });
  }

  prototype.open = function (method: string, address: string | URL, ...rest: unknown[]) {
    const url = URL.parse(address, document.baseURI);
    const version = relay.versionFor(url);
    calls.get(this)?.drop();
    calls.delete(this);
    if (url && relay.takes(url)) {
      if (rest[0] === false) throw new Error('The portal cannot relay a synchronous request.');
      calls.set(this, new RelayedCall(this, relay, method, url));
    }
    open.call(this, method, address, ...rest);
    if (version && !calls.has(this)) setHeader.call(this, VERSION_KEY, version);
  };
}

/** One request, with the members and events of an `XMLHttpRequest`. */
class RelayedCall {
  readyState: number = OPENED;
  readonly #headers = new Headers();
  readonly #stop = new AbortController();
  #isSent = false;
  #isUploading = false;
  #answer?: Response;
  #chunks: Uint8Array<ArrayBuffer>[] = [];
  #text = '';
  #whole?: unknown;

  constructor(
    private readonly xhr: XMLHttpRequest,
    private readonly relay: Relay,
    private readonly method: string,
    private readonly url: URL,
  ) {}

  get status(): number {
    return this.#answer?.status ?? 0;
  }

  get statusText(): string {
    return this.#answer?.statusText ?? '';
  }

  get responseURL(): string {
    return this.#answer?.url ?? '';
  }

  get responseText(): string {
    return this.#text;
  }

  get responseXML(): Document | null {
    const type = /^(text\/html|.*[/+]xml)\b/.exec(this.#type)?.[0];
    if (!type || this.readyState !== DONE) return null;
    return new DOMParser().parseFromString(this.#text, type === 'text/html' ? type : 'text/xml');
  }

  get response(): unknown {
    const { responseType } = this.xhr;
    if (responseType === 'document') return this.responseXML;
    return responseType === '' || responseType === 'text' ? this.#text : (this.#whole ?? null);
  }

  get #type(): string {
    return this.getResponseHeader('content-type') ?? '';
  }

  getResponseHeader(name: string): string | null {
    return this.#answer?.headers.get(name) ?? null;
  }

  getAllResponseHeaders(): string {
    return [...(this.#answer?.headers ?? [])].map((header) => `${header.join(': ')}\r\n`).join('');
  }

  setRequestHeader(name: string, value: string): void {
    this.#headers.append(name, value);
  }

  send(given: XMLHttpRequestBodyInit | null = null): void {
    const body = /^(get|head)$/i.test(this.method) ? null : given;
    [this.#isSent, this.#isUploading] = [true, body !== null];
    progress(this.xhr, 'loadstart');
    if (this.#isUploading) progress(this.xhr.upload, 'loadstart');
    if (this.xhr.timeout > 0) setTimeout(() => this.#fail('timeout'), this.xhr.timeout);
    this.#run(body).catch(() => this.#fail('error'));
  }

  abort(): void {
    if (this.#isSent) this.#fail('abort');
    if (this.readyState === DONE) [this.readyState, this.#answer] = [UNSENT, undefined];
  }

  /** Ends it with no event, as opening the object again does. */
  drop(): void {
    this.#stop.abort();
  }

  async #run(body: XMLHttpRequestBodyInit | null): Promise<void> {
    const { xhr, method } = this;
    const { signal } = this.#stop;
    let size = typeof body === 'string' ? new Blob([body]).size : 0;
    // To report progress, the shell must take the answer whole, which text is seldom worth.
    const onProgress =
      body === null || typeof body === 'string'
        ? undefined
        : (loaded: number, total: number) =>
            progress(xhr.upload, 'progress', loaded, (size = total));
    const request = new Request(this.url, { method, headers: this.#headers, body, signal });
    const answer = await this.relay.call(request, { body, onProgress });
    signal.throwIfAborted();
    if (this.#isUploading) {
      this.#isUploading = false;
      for (const type of ['progress', 'load', 'loadend']) progress(xhr.upload, type, size, size);
    }
    this.#answer = answer;
    this.#enter(HEADERS_RECEIVED);

    const isBinary = ['blob', 'arraybuffer'].includes(xhr.responseType);
    const decoder = decoderFor(this.#type);
    const total = Number(answer.headers.get('content-length'));
    const reader = answer.body?.getReader();
    let loaded = 0;
    for (let part; (part = (await reader?.read())?.value);) {
      loaded += part.length;
      if (isBinary) this.#chunks.push(part);
      else this.#text += decoder.decode(part, { stream: true });
      this.#enter(LOADING);
      progress(xhr, 'progress', loaded, total);
    }
    this.#whole = await this.#parse();
    this.#enter(DONE);
    this.drop();
    for (const type of ['load', 'loadend']) progress(xhr, type, loaded, total);
  }

  async #parse(): Promise<unknown> {
    const blob = new Blob(this.#chunks.splice(0), { type: this.#type });
    switch (this.xhr.responseType) {
      case 'blob':
        return blob;
      case 'arraybuffer':
        return blob.arrayBuffer();
      case 'json':
        return new Response(this.#text).json().catch(() => null);
      default:
        return undefined;
    }
  }

  #enter(state: number): void {
    this.#stop.signal.throwIfAborted();
    this.readyState = state;
    this.xhr.dispatchEvent(new Event('readystatechange'));
  }

  #fail(type: 'abort' | 'error' | 'timeout'): void {
    if (this.#stop.signal.aborted) return;
    [this.#answer, this.#text] = [undefined, ''];
    this.drop();
    this.readyState = DONE;
    this.xhr.dispatchEvent(new Event('readystatechange'));
    for (const target of this.#isUploading ? [this.xhr.upload, this.xhr] : [this.xhr]) {
      progress(target, type);
      progress(target, 'loadend');
    }
  }
}

function progress(target: EventTarget, type: string, loaded = 0, total = 0): void {
  target.dispatchEvent(new ProgressEvent(type, { loaded, total, lengthComputable: total > 0 }));
}

function decoderFor(contentType: string): TextDecoder {
  try {
    return new TextDecoder(/charset="?([\w-]+)/i.exec(contentType)?.[1]);
  } catch {
    return new TextDecoder();
  }
}
