import { startTestServer } from '#server/testing';
import type { TestServerOptions } from '#server/testing';
import { store } from '../plugin.ts';

/** The real server with the store plugged in. */
export function startStoreServer(options: TestServerOptions = {}) {
  return startTestServer({ installed: [store], ...options });
}
