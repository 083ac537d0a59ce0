/** Starts the part of a portal's address that stands for a path outside the app's own folder. */
const OUTSIDE = '/~/';

/**
 * What follows a framed app's base path in the portal, for one of the app's own addresses.
 * @param home The app's start page. Its folder is left out.
 */
export function portalPathOf({ pathname, search, hash }: URL, home: URL): string {
  if (pathname === home.pathname) return search + hash;
  const folder = new URL('.', home).pathname;
  const below = pathname.slice(folder.length - 1);
  const isInside = pathname.startsWith(folder) && !below.startsWith(OUTSIDE);
  return (isInside ? below : OUTSIDE + pathname.slice(1)) + search + hash;
}

/** The reverse of {@link portalPathOf}. Whatever the path is, the address is on the app's origin. */
export function frameAddressOf(portalPath: string, home: URL): URL {
  const [, path = '', search = '', hash = ''] = /^([^?#]*)([^#]*)(.*)$/s.exec(portalPath) ?? [];
  const address = new URL(home);
  if (path.startsWith(OUTSIDE)) address.pathname = path.slice(OUTSIDE.length - 1);
  else if (path) address.pathname = new URL('.', home).pathname + path.slice(1);
  if (path || search) address.search = search;
  if (path || search || hash) address.hash = hash;
  return address;
}
