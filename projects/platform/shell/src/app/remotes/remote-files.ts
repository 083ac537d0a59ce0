import { Service } from '@angular/core';
import type { Manifest } from '#contracts/manifest';
import { download, LOAD_TIMEOUT_MS } from '../config/download';
import { headStart } from '../config/head-start';
import { integrityOf } from './integrity';

/** Brings the files of a remote's first screen into the browser's cache, without running them. */
@Service()
export class RemoteFiles {
  /**
   * Fetches them side by side, where a script would ask for one after another. Unlike a script
   * element, a fetch can also be given up, and can say what went wrong. The browser checks each
   * hash again when it runs the file.
   */
  async fetch(manifest: Manifest, base: URL, init: RequestInit): Promise<void> {
    const { entry, preload = [], styles = [], files } = manifest;
    await Promise.all(
      [entry, ...preload, ...styles].map(async (file) => {
        const url = new URL(file, base);
        const signal = AbortSignal.timeout(LOAD_TIMEOUT_MS);
        if (init.cache !== 'reload' && (await isPreloaded(url, signal))) return;
        const bytes = await download(url, { ...init, signal });
        if ((await integrityOf(bytes)) === files[file]) return;
        const isPage = new TextDecoder().decode(bytes.subarray(0, 100)).trimStart().startsWith('<');
        const what = isPage ? 'is a web page, not the file' : 'does not have the hash';
        throw new Error(`${url.href} ${what} that the manifest lists, so it was not run.`);
      }),
    );
  }
}

/** A preload cannot say why it failed, so such a file is then fetched like any other. */
async function isPreloaded(url: URL, signal: AbortSignal): Promise<boolean> {
  const preload = headStart.preloads.get(url.href);
  if (!preload) return false;
  await Promise.race([preload.ended, new Promise((resolve) => (signal.onabort = resolve))]);
  return preload.isLoaded;
}
