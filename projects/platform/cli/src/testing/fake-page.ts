import { createHash } from 'node:crypto';
import { createContext, runInContext } from 'node:vm';
import type { PackedRemote } from '../pack/pack-remote.ts';

export const HOST = 'https://remotes.example.com/notes/';

/** Runs a packed remote as a shell's page does: classic scripts, each checked against its hash. */
export class FakePage {
  /** What the remote passed to the global `log`. */
  readonly log: unknown[] = [];
  readonly requests: string[] = [];
  /** Stands in for the files whose names match. With no text, the request fails. */
  broken?: { on: RegExp; text?: string };
  readonly #remote;
  readonly #document = {
    currentScript: null,
    createElement: () => ({ remove: () => undefined }),
    head: { append: (script) => setImmediate(() => this.#run(script)) },
  };
  readonly #context;

  constructor(remote: PackedRemote) {
    this.#remote = remote;
    const log = (value) => this.log.push(value);
    this.#context = createContext({ document: this.#document, log, URL, setTimeout, clearTimeout });
  }

  /** @param shared The exports of each package that the shell shares. */
  async open(shared: Record<string, object> = {}) {
    const { manifest } = this.#remote;
    const prepare = (script) => (script.integrity = manifest.files[script.src.slice(HOST.length)]);
    const { promise, resolve: deliver } = Promise.withResolvers();
    this.#run({ src: HOST + manifest.entry, deliver, prepare });
    const container = await promise;
    const scope = Object.entries(shared).map(([name, values]) => [
      name,
      { '1.0.0': { get: async () => () => values } },
    ]);
    await container.init(Object.fromEntries(scope));
    return (await container.get('./mount'))();
  }

  #run(script) {
    const address = script.src.slice(HOST.length);
    const path = address.replace(/\?.*/, '');
    this.requests.push(address);
    const bytes = this.#remote.files.get(path)!;
    const hash = `sha384-${createHash('sha384').update(bytes).digest('base64')}`;
    const text = this.broken?.on.test(path) ? this.broken.text : String(bytes);
    if (text === undefined || (!script.deliver && script.integrity !== hash)) {
      return script.onerror();
    }
    this.#document.currentScript = script;
    runInContext(text, this.#context);
    this.#document.currentScript = null;
    script.onload?.();
  }
}
