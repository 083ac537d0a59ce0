import { withLock } from '#contracts/locks';
import { integrityOf } from '../config/download';

/** One file of the copy. */
export interface KeptFile {
  readonly hash: string;
  /** The remote that it belongs to. The shell's files have none. */
  readonly remote?: string;
  /** The config or a manifest, of which "not found" is news and not a fault. */
  readonly isDocument?: boolean;
}

export interface KeptRemote {
  readonly name: string;
  readonly version: string;
  readonly basePath: string;
  readonly manifestUrl: string;
}

/** What the copy holds. Workers and pages of different releases share it, so it may only grow. */
export interface CopyIndex {
  /** The hash of the shell's page. */
  readonly page: string;
  /** The name of the script that the page starts, which tells one shell from another. */
  readonly mainScript: string;
  /** By address, without its query. */
  readonly files: Readonly<Record<string, KeptFile>>;
  readonly remotes: readonly KeptRemote[];
}

/** What {@link CopyIndex.files} lists an address under. */
export function keyOf(address: string | URL): string {
  const { origin, pathname } = new URL(address);
  return origin + pathname;
}

/**
 * The shell and its offline remotes, in the browser's Cache Storage. Files are stored by their
 * hash and count only once the index names them, so one write turns a whole release into the next.
 */
export class OfflineCopy {
  readonly #name: string;

  /** @param baseUrl The shell's. Shells under different paths of one origin have a copy each. */
  constructor(readonly baseUrl: string) {
    this.#name = `lemonmart.offline.v1:${new URL(baseUrl).pathname}`;
  }

  /** Every change goes in here, so that no tab sweeps away what another has just fetched. */
  exclusive<T>(change: () => Promise<T>): Promise<T> {
    return withLock(this.#name, change);
  }

  async index(): Promise<CopyIndex | undefined> {
    return (await (await this.#match('index'))?.json()) as CopyIndex | undefined;
  }

  /** The file with this hash, unless the disk has lost or changed it. */
  async read(hash: string): Promise<Response | undefined> {
    const stored = await this.#match(hash);
    if (!stored) return undefined;
    const bytes = await stored.arrayBuffer();
    if ((await integrityOf(bytes)) !== hash) return undefined;
    return new Response(bytes, { headers: stored.headers });
  }

  /** Stores an answer with the headers that decide how it is run, and resolves to its hash. */
  async write(response: Response): Promise<string> {
    const bytes = await response.arrayBuffer();
    const hash = await integrityOf(bytes);
    const headers = new Headers(response.headers);
    for (const name of ['content-encoding', 'content-length', 'vary']) headers.delete(name);
    // Or the browser's memory cache could answer in place of the network, once that is back.
    headers.set('cache-control', 'no-store');
    const cache = await caches.open(this.#name);
    await cache.put(this.#address(hash), new Response(bytes, { headers }));
    return hash;
  }

  /** Makes this the copy, and deletes every file that it does not name. */
  async commit(index: CopyIndex): Promise<void> {
    const cache = await caches.open(this.#name);
    await cache.put(this.#address('index'), new Response(JSON.stringify(index)));
    const hashes = Object.values(index.files).map(({ hash }) => hash);
    const named = new Set(['index', index.page, ...hashes].map((key) => this.#address(key)));
    for (const request of await cache.keys()) {
      if (!named.has(request.url)) await cache.delete(request);
    }
  }

  /** Deletes every remote but those that pass. It needs no network, so it cannot be put off. */
  async retain(passes: (remote: KeptRemote) => boolean): Promise<void> {
    const index = await this.index();
    if (!index || index.remotes.every(passes)) return;
    const remotes = index.remotes.filter(passes);
    const files = Object.entries(index.files).filter(
      ([, { remote }]) => remote === undefined || remotes.some(({ name }) => name === remote),
    );
    await this.commit({ ...index, remotes, files: Object.fromEntries(files) });
  }

  /** Leaves the shell alone, for its signed-out page. */
  signOut(): Promise<void> {
    return this.retain(() => false);
  }

  async remove(): Promise<void> {
    await caches.delete(this.#name);
  }

  // Unlike open(), this creates no cache.
  #match(key: string): Promise<Response | undefined> {
    return caches.match(this.#address(key), { cacheName: this.#name });
  }

  #address(key: string): string {
    return new URL(`offline-copy/${encodeURIComponent(key)}`, this.baseUrl).href;
  }
}
