import { apiUrlsOf } from '#contracts/identity';
import { originsOf } from '#contracts/shell-config';
import type { ServerSettings } from '../core/public-api.ts';

/**
 * A worker runs under the policy that its script came with, and not under the page's. This one lets
 * it import its chunks and call what the page's APIs and the config's `csp` allow.
 */
export function workerPolicy({ shell, publicUrl }: ServerSettings): string {
  const apis = originsOf(apiUrlsOf(shell), publicUrl);
  const sockets = apis.map((origin) => origin.replace(/^http/, 'ws'));
  const directive = (name: 'script-src' | 'connect-src', ...own: string[]): string =>
    [name, ...new Set(["'self'", ...own, ...(shell.csp?.[name] ?? [])])].join(' ');
  return [
    "default-src 'none'",
    directive('script-src'),
    directive('connect-src', ...apis, ...sockets),
    "frame-ancestors 'none'",
  ].join('; ');
}
