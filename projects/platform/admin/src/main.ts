// Runs only under `ng serve`. In a shell, the remote starts at routes.ts.
import { PLATFORM_PERMISSIONS } from '#contracts/access';
import manifest from '../remote.manifest.json';

const permissions = { admin: PLATFORM_PERMISSIONS };

// Shared packages load asynchronously, so nothing that uses Angular can be imported above.
const routes = (): Promise<typeof import('./routes')> => import('./routes');
void import('@lemonmart/ui/standalone').then(({ runAlone }) =>
  runAlone({ manifest, routes, permissions }),
);
