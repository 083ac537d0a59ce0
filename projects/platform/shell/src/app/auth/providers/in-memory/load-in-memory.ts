import type { IdentityProvider } from '../identity-provider';

/** A production build replaces this file, and so holds nothing of the provider. */
export async function loadInMemory(): Promise<IdentityProvider> {
  return new (await import('./in-memory-provider')).InMemoryProvider();
}
