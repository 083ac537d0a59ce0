import { Service } from '@angular/core';
import type { Manifest } from '#contracts/manifest';
import { download } from '../config/download';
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
        const bytes = await download(url, init);
        if ((await integrityOf(bytes)) === files[file]) return;
        const isPage = new TextDecoder().decode(bytes.subarray(0, 100)).trimStart().startsWith('<');
        const what = isPage ? 'is a web page, not the file' : 'does not have the hash';
        throw new Error(`${url.href} ${what} that the manifest lists, so it was not run.`);
      }),
    );
  }
}
