import { effect, inject, untracked } from '@angular/core';
import { Router } from '@angular/router';
import { AuthService } from '@lemonmart/auth';
import { mayOpen } from './destinations';
import { ReleaseWatcher } from './release-watcher';
import { RemoteDirectory } from './remote-directory';

/** Enough for a person's daily apps, without downloading all of a large portal. */
const MOST_PREFETCHED = 6;
/** Lets the first screen's own requests go first. */
const PREFETCH_AFTER_MS = 1500;

/** Once a user is signed in: reads the manifests, follows releases, and prefetches when idle. */
export function watchRemotes(): void {
  const [auth, router] = [inject(AuthService), inject(Router)];
  const [directory, releases] = [inject(RemoteDirectory), inject(ReleaseWatcher)];

  const opening = effect(() => {
    if (!auth.user()) return;
    opening.destroy();
    untracked(() => {
      directory.open();
      releases.start();
    });
  });

  effect((onCleanup) => {
    if (!auth.user() || router.currentNavigation()) return;
    const permitted = directory.remotes().filter(({ manifest }) => mayOpen(manifest, [], auth));
    const timer = setTimeout(() => {
      for (const remote of permitted.slice(0, MOST_PREFETCHED)) void remote.prefetch();
    }, PREFETCH_AFTER_MS);
    onCleanup(() => clearTimeout(timer));
  });
}
