import { AuthService } from '@lemonmart/auth';
import { AccessRule, StandaloneOptions } from './standalone-options';

/** The shell's rule: the remote admits the user, and so does each menu item that covers the path. */
export function mayOpen(
  manifest: StandaloneOptions['manifest'],
  path: string,
  auth: AuthService,
): boolean {
  const covering = (manifest.nav ?? []).filter((item) =>
    item.path === '' ? path === '' : `${path}/`.startsWith(`${item.path}/`),
  );
  const passes = ({ requiredRoles, requiredPermissions }: AccessRule): boolean =>
    (!requiredRoles || auth.hasRole(requiredRoles)) &&
    (!requiredPermissions || auth.can(requiredPermissions));
  return [manifest, ...covering].every(passes);
}
