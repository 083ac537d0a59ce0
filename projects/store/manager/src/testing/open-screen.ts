import type { TestAuthOptions } from '@lemonmart/auth/testing';
import { TEST_SETTINGS } from '@lemonmart/store-ui';
import { openRoutes } from '@lemonmart/ui/screens';
import { ROLE_PERMISSIONS } from '#store/contracts/roles';
import { routes } from '../routes';

export * from '@lemonmart/ui/screens';

/** Goes to one of the remote's screens, with a manager signed in. */
export const openScreen = (
  path: string,
  replies: Record<string, unknown>,
  auth: TestAuthOptions = {},
) =>
  openRoutes(
    [
      { path: 'manager', children: routes },
      { path: 'admin', children: [{ path: '**', children: [] }] },
    ],
    `/manager${path}`,
    { 'GET /store': TEST_SETTINGS, ...replies },
    { roles: ['manager'], permissions: ROLE_PERMISSIONS, ...auth },
  );
