import { inject, Service } from '@angular/core';
import { MANIFEST_FILE } from '#contracts/manifest';
import { SHELL_CONFIG } from '../config/shell-config';

/** A remote that this browser loads from a developer's own machine. */
export interface Override {
  readonly name: string;
  readonly url: string;
}

const KEY = 'lemonmart.remote-overrides.v1';

/** The manifest's URL on a dev server, or undefined when the address is not on this machine. */
export function devManifestUrl(address: string): string | undefined {
  const text = address.trim();
  const url = URL.parse(text.includes('://') ? text : `http://${text}`);
  if (url?.protocol !== 'http:' || !['localhost', '127.0.0.1'].includes(url.hostname)) return;
  if (url.pathname.endsWith('.json')) return url.href;
  return `${url.origin}${url.pathname.replace(/\/?$/, '/')}${MANIFEST_FILE}`;
}

/** Overrides come only from the status page's form. Nothing here reads the page's URL. */
@Service()
export class RemoteOverrides {
  readonly allowed = inject(SHELL_CONFIG).allowRemoteOverrides;
  /** Those in force. A change takes effect at the next page load, as running code cannot be swapped. */
  readonly active: readonly Override[] = this.allowed ? read() : [];

  add(override: Override): void {
    this.#save([...read().filter(({ name }) => name !== override.name), override]);
  }

  remove(name: string): void {
    this.#save(read().filter((override) => override.name !== name));
  }

  #save(overrides: readonly Override[]): void {
    localStorage.setItem(KEY, JSON.stringify(overrides));
    location.reload();
  }
}

function read(): Override[] {
  try {
    const stored = JSON.parse(localStorage.getItem(KEY) ?? '[]') as Override[];
    return stored.filter(
      ({ name, url }) => typeof name === 'string' && devManifestUrl(url) === url,
    );
  } catch {
    return [];
  }
}
