import { inject, Service } from '@angular/core';
import { parseJsonFile } from '#contracts/documents';
import { claimedName, ManifestSummary } from '#contracts/manifest';
import { download } from '../config/download';
import { isCheckedManifest, loadChecks } from '../config/load-shell-config';
import { messageOf } from '../config/message-of';
import { SHELL_CONFIG } from '../config/shell-config';
import { BuildSource } from './choose-build';
import { RemoteOverrides } from './remote-overrides';

/** A remote that the shell cannot offer, and why. */
export interface UnusableManifest {
  readonly url: URL;
  readonly reason: string;
  /** What its manifest claims, when there was one to read. */
  readonly name?: string;
  readonly basePath?: string;
}

export type ManifestResult =
  { readonly url: URL; readonly manifest: ManifestSummary } | UnusableManifest;

/** Gets one manifest and checks it. It never throws, so that each remote fails alone. */
@Service()
export class ManifestReader {
  readonly #origins = [location.origin, ...inject(SHELL_CONFIG).remoteOrigins].map(
    (origin) => new URL(origin).origin,
  );
  readonly #overrides = inject(RemoteOverrides).active;
  readonly #baseUrl = document.baseURI;

  /** A manifest that a server has checked needs no wait. */
  readChecked({ url: address, manifest }: BuildSource): ManifestResult | undefined {
    if (!isCheckedManifest(manifest)) return undefined;
    const url = new URL(address, this.#baseUrl);
    return this.#origins.includes(url.origin) ? { url, manifest } : undefined;
  }

  async read(source: BuildSource): Promise<ManifestResult> {
    const checked = this.readChecked(source);
    if (checked) return checked;
    const url = new URL(source.url, this.#baseUrl);
    let value = source.manifest;
    try {
      this.#checkOrigin(url);
      const fetching = async (): Promise<void> => {
        value ??= parseJsonFile(await download(url, { cache: 'no-cache' }), url.href);
      };
      const [{ checkManifest }] = await Promise.all([loadChecks(), fetching()]);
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
