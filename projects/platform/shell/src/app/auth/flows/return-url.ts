const SITE = 'https://shell.invalid';

/** The router URL to open after sign-in. One that leaves the site, or signs in again, is ignored. */
export function safeReturnUrl(url: unknown): string {
  if (typeof url !== 'string' || !url.startsWith('/') || !URL.canParse(url, SITE)) return '/';
  const { origin, pathname } = new URL(url, SITE);
  return origin === SITE && !/^\/(\/|auth(\/|;|$))/.test(pathname) ? url : '/';
}
