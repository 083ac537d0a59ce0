import { inject, Service } from '@angular/core';
import { SafeStorage } from '@lemonmart/ui';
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
    if (!new SafeStorage('shared').set(KEY, JSON.stringify(overrides))) {
      throw new Error("The browser's storage is blocked or full, so the change cannot be kept.");
    }
    location.reload();
  }
}

function read(): Override[] {
  const stored = new SafeStorage('shared').getJson(KEY);
  return Array.isArray(stored) ? stored.filter(isOverride) : [];
}

function isOverride(value: unknown): value is Override {
  const { name, url } = (value ?? {}) as Partial<Override>;
  return typeof name === 'string' && typeof url === 'string' && devManifestUrl(url) === url;
}
