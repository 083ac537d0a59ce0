import { inject, Service } from '@angular/core';
import { parseJsonFile } from '#contracts/documents';
import { checkManifest, claimedName, Manifest } from '#contracts/manifest';
import { download } from '../config/download';
import { messageOf } from '../config/message-of';
import { SHELL_CONFIG } from '../config/shell-config';
import { BuildSource } from './choose-build';
import { RemoteOverrides } from './remote-overrides';

/** A remote that the shell cannot offer, and why. */
export interface Refusal {
  readonly url: URL;
  readonly reason: string;
  /** What its manifest claims, when there was one to read. */
  readonly name?: string;
  readonly basePath?: string;
}

export type ManifestResult = { readonly url: URL; readonly manifest: Manifest } | Refusal;

/** Gets one manifest and checks it. It never throws, so that each remote fails alone. */
@Service()
export class ManifestReader {
  readonly #origins = [location.origin, ...inject(SHELL_CONFIG).remoteOrigins].map(
    (origin) => new URL(origin).origin,
  );
  readonly #overrides = inject(RemoteOverrides).active;

  async read(source: BuildSource): Promise<ManifestResult> {
    const url = new URL(source.url, document.baseURI);
    let value = source.manifest;
    try {
      this.#checkOrigin(url);
      value ??= parseJsonFile(await download(url, { cache: 'no-cache' }), url.href);
      return { url, manifest: checkManifest(value, url.href) };
    } catch (error) {
      const claimed = (value as { basePath?: unknown } | null | undefined)?.basePath;
      const basePath = typeof claimed === 'string' ? claimed : undefined;
      return { url, reason: messageOf(error), name: claimedName(value), basePath };
    }
  }

  #checkOrigin(url: URL): void {
    if (this.#origins.includes(url.origin)) return;
    if (this.#overrides.some((override) => override.url === url.href)) return;
    throw new Error(
      `${url.origin} may not serve remotes. Add it to "remoteOrigins" in shell.config.json.`,
    );
  }
}
