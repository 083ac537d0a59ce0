import { InjectionToken } from '@angular/core';

/** What the host tells a remote about itself. */
export interface RemoteContext {
  readonly name: string;
  readonly version: string;
  /** This remote's entry in the config's `remoteSettings`, or `{}`. It is public: no secrets. */
  readonly settings?: Readonly<Record<string, unknown>>;
  /** The address of a file in the remote's `public` folder. A relative URL would ask the shell. */
  assetUrl(path: string): string;
}

/** A host gives every member. The optional ones are so for the sake of older test doubles. */
export const REMOTE_CONTEXT = new InjectionToken<Required<RemoteContext>>('REMOTE_CONTEXT');
