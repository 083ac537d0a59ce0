import { hash } from 'node:crypto';
import { readdirSync, statSync } from 'node:fs';
import type { IncomingMessage, ServerResponse } from 'node:http';
import { extname, join } from 'node:path';
import { contentType } from 'mime-types';
import { isPage } from '#contracts/manifest';
import type { Manifest } from '#contracts/manifest';
import { findFile } from '#server/frames';
import type { PackedRemote } from '../pack-remote.ts';
import { decodePath } from './base-href.ts';
import { isNavigation, RELOAD_PATH, sendPage } from './dev-page.ts';
import type { DevApp } from './serve-frame.ts';

/** It is polled, since a bundler deletes the folder, and that ends a watch of it. */
const POLL_MS = 300;

/** A build's folder, served as the server would, whose pages reload when it changes. */
export class WatchedFolder implements DevApp {
  readonly #folder: string;
  readonly #pack: () => PackedRemote;
  readonly #portal: string | undefined;
  readonly #listeners = new Set<ServerResponse>();
  #remote: PackedRemote;
  /** The folder's state at the last poll, and when it was last packed. */
  #seen: string;
  #packed: string;

  constructor(folder: string, pack: () => PackedRemote, portal?: string) {
    this.#folder = folder;
    this.#pack = pack;
    this.#portal = portal;
    this.#seen = this.#packed = stateOf(folder);
    this.#remote = pack();
    setInterval(() => this.#poll(), POLL_MS).unref();
  }

  manifest(): Manifest {
    this.#packAgain();
    return this.#remote.manifest;
  }

  answer(request: IncomingMessage, response: ServerResponse): void {
    const [, address = '', search = ''] = /^([^?]*)(.*)$/.exec(request.url ?? '') ?? [];
    const { manifest, files } = this.#remote;
    const found = findFile(manifest, decodePath(address));
    if (address === RELOAD_PATH) {
      this.#listen(response);
    } else if (request.method !== 'GET' && request.method !== 'HEAD') {
      response.writeHead(405, { allow: 'GET, HEAD' }).end();
    } else if (found === 'folder') {
      response.writeHead(302, { location: `${address}/${search}` }).end();
    } else {
      const path = found?.path ?? (isNavigation(request) ? manifest.entry : '');
      const bytes = files.get(path);
      if (bytes && isPage(path) && isNavigation(request)) {
        const base = manifest.baseHref ?? '/';
        sendPage(response, bytes, { portal: this.#portal, base, build: this.#build });
      } else {
        const type = contentType(extname(path)) || 'application/octet-stream';
        const headers = { 'content-type': type, 'cache-control': 'no-store' };
        response.writeHead(bytes ? 200 : 404, headers).end(bytes);
      }
    }
  }

  /** Unlike the version, which a team may have fixed, it changes with every file. */
  get #build(): string {
    return hash('sha256', JSON.stringify(this.#remote.manifest.files));
  }

  #listen(response: ServerResponse): void {
    response.writeHead(200, { 'content-type': 'text/event-stream', 'cache-control': 'no-store' });
    response.write(`data: ${this.#build}\n\n`);
    this.#listeners.add(response.on('close', () => this.#listeners.delete(response)));
  }

  /** Waits for two polls to agree, so as not to show half a build. */
  #poll(): void {
    const state = stateOf(this.#folder);
    if (state === this.#seen && state !== this.#packed && state !== '') {
      this.#packed = state;
      this.#packAgain();
    }
    this.#seen = state;
  }

  #packAgain(): void {
    try {
      this.#remote = this.#pack();
      for (const listener of this.#listeners) listener.write(`data: ${this.#build}\n\n`);
    } catch (error) {
      console.error(`${(error as Error).message}\nThe last good build is still served.`);
    }
  }
}

/** Empty while the folder is empty, gone, or changing under the listing. */
function stateOf(folder: string): string {
  try {
    return readdirSync(folder, { recursive: true, withFileTypes: true })
      .filter((entry) => entry.isFile())
      .map(({ parentPath, name }) => join(parentPath, name))
      .map((file) => `${file} ${statSync(file).ctimeMs}`)
      .join('\n');
  } catch {
    return '';
  }
}
