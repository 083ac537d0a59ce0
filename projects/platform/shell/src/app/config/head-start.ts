import type { FetchedConfig } from './fetch-config';

export interface Preload {
  /** Resolves when the file has arrived or failed. */
  readonly ended: Promise<unknown>;
  /** Whether it has arrived, and has its hash. */
  isLoaded: boolean;
}

/** What `start.js` has asked for while the main script was on its way. The two are built apart. */
interface HeadStart {
  config?: Promise<FetchedConfig>;
  /** By address. */
  readonly preloads: Map<string, Preload>;
}

const page = globalThis as { lemonmartHeadStart?: HeadStart };

/** It is empty in a development build, which has no `start.js`. */
export const headStart = (page.lemonmartHeadStart ??= { preloads: new Map<string, Preload>() });
