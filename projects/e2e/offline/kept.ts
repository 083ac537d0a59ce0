import type { Tab } from '../browsers/tab.ts';
import { expect } from '../support/public-api.ts';

const KEPT = `caches.match('/offline-copy/index')
  .then((index) => index?.json())
  .then((index) => index?.remotes.map(({ name, version }) => name + ' ' + version) ?? [])`;

/** Waits on the remotes in the device's offline copy, each as its name and version. */
export function expectKept(tab: Tab) {
  return expect.poll(() => tab.evaluate<string[]>(KEPT).catch(() => undefined), 'the copy');
}
