import { Location } from '@angular/common';
import { effect, inject, untracked } from '@angular/core';
import { Router } from '@angular/router';
import { AuthService } from '@lemonmart/auth';
import { CALLBACK_PATH } from '#contracts/identity';
import { mayOpen, pathOf } from './destinations';
import { ReleaseWatcher } from './release-watcher';
import { Remote } from './remote';
import { RemoteDirectory } from './remote-directory';

/** Enough for a person's daily apps, without downloading all of a large portal. */
const MOST_PREFETCHED = 6;
/** Lets the first screen's own requests go first. */
const PREFETCH_AFTER_MS = 1500;

/**
 * Asks for the files of the remote that the address names, so that they travel while the shell is
 * drawn. The router would ask only afterwards.
 */
export async function fetchFirstRemote(): Promise<void> {
  const [auth, directory] = [inject(AuthService), inject(RemoteDirectory)];
  if (!auth.user()) return;
  const [basePath, ...below] = pathOf(inject(Router).parseUrl(inject(Location).path()));
  await directory.open();
  const remote = directory.at(basePath);
  if (remote && mayOpen(remote.manifest, below, auth)) void remote.fetch();
}

/** Reads the manifests, follows releases, and prefetches when idle. */
export function watchRemotes(): void {
  const [auth, router] = [inject(AuthService), inject(Router)];
  const [directory, releases] = [inject(RemoteDirectory), inject(ReleaseWatcher)];
  const prefetched = new WeakSet<Remote>();
  let following = false;

  effect(() => {
    // A visitor needs the public remotes' menu only on a page that they stay on.
    const stays = router.lastSuccessfulNavigation() && !router.url.startsWith(`/${CALLBACK_PATH}`);
    if (!auth.user() && !(stays && auth.status() === 'signed-out')) return;
    untracked(() => void directory.open());
  });

  effect(() => {
    if (following || !(auth.user() || directory.manifests().some((manifest) => manifest.public)))
      return;
    following = true;
    untracked(() => releases.start());
  });

  effect((onCleanup) => {
    if (!auth.user() || router.currentNavigation()) return;
    const permitted = directory.remotes().filter(({ manifest }) => mayOpen(manifest, [], auth));
    const timer = setTimeout(() => {
      for (const remote of permitted.slice(0, MOST_PREFETCHED)) {
        // A failure shows when the remote is opened, not now.
        if (!remote.requested && !prefetched.has(remote)) void remote.fetch('low');
        prefetched.add(remote);
      }
    }, PREFETCH_AFTER_MS);
    onCleanup(() => clearTimeout(timer));
  });
}
