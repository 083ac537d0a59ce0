import { Service } from '@angular/core';
import { importRoutes } from './import-routes';

export type Share = (name: string, exports: object) => object;

/** Takes the place of the shell's own. Each baseline brings its `importRoutes`. */
@Service()
export class Federation {
  importModule: (manifest: { name: string }, ...how: unknown[]) => Promise<Record<string, never>> =
    ({ name }) => importRoutes(name) as Promise<Record<string, never>>;
}
