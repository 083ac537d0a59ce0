// The one place where the platform and the store meet.
import type { Plugin } from '#server/core';

const STORE = new URL('store/server/src/plugin.ts', import.meta.url);

const found = await import('./store/server/src/plugin.ts').catch((error: unknown) => {
  // With its folder deleted, the platform runs alone.
  if ((error as { url?: string }).url === STORE.href) return undefined;
  throw error;
});

/** Every plug-in that is installed. The config's `plugins` chooses among them. */
export const PLUGINS: readonly Plugin[] = found ? [found.store] : [];
