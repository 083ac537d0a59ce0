import { join } from 'node:path';

/** The checkout, or the installed package, that this code belongs to. */
export const PACKAGE_ROOT = join(import.meta.dirname, '..', '..', '..', '..');

/** Where the packed libraries are, for a remote in a workspace of its own. */
export const KIT = join(PACKAGE_ROOT, 'dist', 'kit');

/** The package @lemonmart/cli, which the server's package carries to hand it on. */
export const REMOTE_CLI_TARBALL = join(PACKAGE_ROOT, 'dist', 'lemonmart-cli.tgz');
