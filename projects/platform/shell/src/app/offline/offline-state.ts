import { Service, signal } from '@angular/core';
import type { KeptRemote } from './offline-copy';

/** What the keeper has to tell the status page, which can so do without the keeper's code. */
@Service()
export class OfflineState {
  /** What opens on this device with the server gone. */
  readonly kept = signal<readonly KeptRemote[]>([]);
  /** Why the copy is not that of this page. */
  readonly problem = signal<string | undefined>(undefined);
}
