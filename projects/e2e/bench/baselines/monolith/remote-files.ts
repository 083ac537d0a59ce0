import { Service } from '@angular/core';
import { importRoutes } from './loaders/import-routes';

/** When the shell is idle it asks for the other routes, which load as a preloading strategy's do. */
@Service()
export class RemoteFiles {
  fetch: (manifest: { name: string }, ...how: unknown[]) => Promise<void> = async ({ name }) =>
    void (await importRoutes(name));
}
