import { Location } from '@angular/common';
import { inject } from '@angular/core';
import { PRIMARY_OUTLET, Router } from '@angular/router';
import { AuthService } from '@lemonmart/auth';
import { mayOpen } from './destinations';
import { RemoteDirectory } from './remote-directory';

/**
 * Asks for the files of the remote that the address names, so that they travel while the shell is
 * drawn. The router would ask only afterwards.
 */
export async function fetchFirstRemote(): Promise<void> {
  const auth = inject(AuthService);
  if (!auth.user()) return;
  const { root } = inject(Router).parseUrl(inject(Location).path());
  const [basePath, ...below] =
    root.children[PRIMARY_OUTLET]?.segments.map(({ path }) => path) ?? [];
  const remotes = await inject(RemoteDirectory).atHand();
  const remote = remotes.find(({ manifest }) => manifest.basePath === basePath);
  if (remote && mayOpen(remote.manifest, below, auth)) remote.startFetching();
}
