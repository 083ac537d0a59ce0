// Runs only under `ng serve`. In a shell, the remote starts at routes.ts.
import { ROLE_PERMISSIONS as permissions } from '#store/contracts/roles';
import manifest from '../remote.manifest.json';

// Shared packages load asynchronously, so nothing that uses Angular can be imported above.
const routes = (): Promise<typeof import('./routes')> => import('./routes');
void import('@lemonmart/ui/standalone').then(({ runAlone }) =>
  runAlone({ manifest, routes, permissions }),
);
