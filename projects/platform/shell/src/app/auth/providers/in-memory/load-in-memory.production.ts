import { RefusedError } from '../auth-errors';
import type { IdentityProvider } from '../identity-provider';

/** Stands in for `load-in-memory.ts` in a production build. */
export async function loadInMemory(): Promise<IdentityProvider> {
  throw new RefusedError(
    'The "in-memory" provider is not part of a production build. Name another in shell.config.json.',
  );
}
