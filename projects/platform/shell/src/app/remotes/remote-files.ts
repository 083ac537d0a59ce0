import { Service } from '@angular/core';
import type { Manifest } from '#contracts/manifest';
import { download, integrityOf, LOAD_TIMEOUT_MS } from '../config/download';
import { headStart } from '../config/head-start';
import { firstFiles } from './first-files';

/** Brings the files of a remote's first screen into the browser's cache, without running them. */
@Service()
export class RemoteFiles {
  /**
   * Fetches them side by side, where a script would ask for one after another. Unlike a script
   * element, a fetch can also be given up, and can say what went wrong. The browser checks each
   * hash again when it runs the file.
   */
  async fetch(manifest: Manifest, manifestUrl: URL, init: RequestInit): Promise<void> {
    await Promise.all(
      firstFiles(manifest, manifestUrl).map(async ({ href, integrity }) => {
        const signal = AbortSignal.timeout(LOAD_TIMEOUT_MS);
        if (init.cache !== 'reload' && (await isPreloaded(href, signal))) return;
        const bytes = await download(new URL(href), { ...init, signal });
        if ((await integrityOf(bytes)) === integrity) return;
        const isPage = new TextDecoder().decode(bytes.subarray(0, 100)).trimStart().startsWith('<');
        const what = isPage ? 'is a web page, not the file' : 'does not have the hash';
        throw new Error(`${href} ${what} that the manifest lists, so it was not run.`);
      }),
    );
  }
}

/** A preload cannot say why it failed, so such a file is then fetched like any other. */
async function isPreloaded(href: string, signal: AbortSignal): Promise<boolean> {
  const preload = headStart.preloads.get(href);
  if (!preload) return false;
  await Promise.race([preload.ended, new Promise((resolve) => (signal.onabort = resolve))]);
  return preload.isLoaded;
}
