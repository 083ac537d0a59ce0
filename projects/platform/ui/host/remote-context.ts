import { InjectionToken } from '@angular/core';

/** What the host tells a remote about itself. */
export interface RemoteContext {
  readonly name: string;
  readonly version: string;
  /** The address of a file in the remote's `public` folder. A relative URL would ask the shell. */
  assetUrl(path: string): string;
}

export const REMOTE_CONTEXT = new InjectionToken<RemoteContext>('REMOTE_CONTEXT');
