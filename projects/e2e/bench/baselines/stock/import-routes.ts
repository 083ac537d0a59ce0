import { loadRemoteModule } from '@angular-architects/module-federation';

/** With an eager host, no entry need be loaded up front. */
export const importRoutes = (name: string) =>
  loadRemoteModule({
    type: 'module',
    remoteEntry: `/federated/${name}/remoteEntry.js`,
    exposedModule: './routes',
  });
