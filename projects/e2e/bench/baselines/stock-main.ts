import { initFederation } from '@angular-architects/module-federation';

const entries = ['manager', 'inventory', 'pos'].map((name) => [
  name,
  `/stock/${name}/remoteEntry.js`,
]);

void initFederation(Object.fromEntries(entries)).then(
  () => import('../../../platform/shell/src/main'),
);
