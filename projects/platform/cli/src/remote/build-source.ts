import { existsSync, readdirSync, statSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { DocumentError, parseJsonFile } from '#contracts/documents';
import { MANIFEST_FILE } from '#contracts/manifest';
import { BUILD_LIMITS } from '#contracts/registry';
import { folderSource } from '#server/registry';
import type { BuildSource } from '#server/registry';
import { CommandError } from '../terminal/command-error.ts';
import { reach } from './reach.ts';

/** The build that an argument names: a folder or a URL, or the manifest in either. */
export function buildSourceAt(location: string): BuildSource {
  if (!/^https?:\/\//i.test(location)) {
    const folder = basename(location) === MANIFEST_FILE ? dirname(location) : location;
    refuseFolderOfBuilds(folder);
    return folderSource(folder);
  }
  const url = URL.parse(location);
  if (!url || url.username || url.password) {
    throw new CommandError('usage', 'The address must be a URL with no user name or password.');
  }
  if (!url.pathname.endsWith(`/${MANIFEST_FILE}`)) url.pathname = url.pathname.replace(/\/?$/, '/');
  return webSource(url);
}

/** A localized build is a folder for each locale, and each of those is a remote. */
function refuseFolderOfBuilds(folder: string): void {
  const isBuild = (one: string): boolean => existsSync(join(one, MANIFEST_FILE));
  if (isBuild(folder) || !existsSync(folder) || !statSync(folder).isDirectory()) return;
  const below = readdirSync(folder).map((name) => join(folder, name));
  const folders = below.filter(isBuild).sort().join(', ');
  if (folders === '') return;
  throw new DocumentError(folder, [`There is no ${MANIFEST_FILE} here. Name one of ${folders}.`]);
}

// The command fetches the files and uploads them, so a token cannot make the server call anywhere.
function webSource(base: URL): BuildSource {
  const origin = new URL('.', base).href;

  async function file(path: string, atMost: number): Promise<Buffer | undefined> {
    const address = origin + encodeURI(path).replaceAll(/[?#]/g, encodeURIComponent);
    // A query may be what grants access to the folder.
    const { response, bytes } = await reach(address + base.search, {}, atMost);
    if (response.ok) return bytes;
    if (response.status === 404) return undefined;
    const reason = response.status >= 500 ? 'unavailable' : 'refused';
    throw new CommandError(reason, `${origin}${path} answered ${response.status}.`);
  }

  async function manifest(): Promise<unknown> {
    const bytes = await file(MANIFEST_FILE, BUILD_LIMITS.bytes);
    if (!bytes) throw new DocumentError(origin, [`There is no ${MANIFEST_FILE} here.`]);
    return parseJsonFile(bytes, origin + MANIFEST_FILE);
  }

  return { origin, manifest, file };
}
