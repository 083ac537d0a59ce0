import type { TestAuthOptions } from '@lemonmart/auth/testing';
import { openRoutes } from '@lemonmart/ui/screens';
import { PLATFORM_PERMISSIONS } from '#contracts/access';
import { routes } from '../routes';

export * from '@lemonmart/ui/screens';

/** The options for someone who has only these permissions. */
export const holding = (...granted: string[]) => ({ permissions: { admin: granted } });

/** Goes to one of the remote's screens. By default the user has all the platform's permissions. */
export const openScreen = (
  path: string,
  replies: Record<string, unknown>,
  auth: TestAuthOptions = {},
) =>
  openRoutes(
    [
      { path: 'admin', children: routes },
      { path: 'no-access', children: [] },
    ],
    `/admin${path}`,
    replies,
    { roles: ['admin'], ...holding(...PLATFORM_PERMISSIONS), ...auth },
  );
