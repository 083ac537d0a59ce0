import { elementsOf, linksOf, scriptsOf } from '../page-elements.ts';
import type { PageElement } from '../page-elements.ts';

/** Stands for the app's own origin, when its addresses are resolved. */
export const OWN_ORIGIN = 'https://app.invalid';

/** The folder that a build expects to be served from, such as `/` or `/wiki/`. */
export function baseHrefOf(
  elements: readonly PageElement[],
  has: (path: string) => boolean,
): string {
  const href = baseOf(elements)?.attributes['href']?.trim();
  if (href !== undefined && !isRelative(href) && URL.canParse(href, OWN_ORIGIN)) {
    // "/wiki" is meant as a folder, and "/wiki/index.html" is not.
    return new URL(href, OWN_ORIGIN).pathname.replace(/[^/]*\.html?$/, '').replace(/\/?$/, '/');
  }
  const code = [...scriptsOf(elements), ...linksOf(elements, 'stylesheet', 'modulepreload')];
  const prefixes = code.flatMap((address) => prefixOf(address, has) ?? []);
  const votes = (prefix: string): number => prefixes.filter((one) => one === prefix).length;
  return [...prefixes].sort((one, other) => votes(other) - votes(one))[0] ?? '/';
}

/**
 * A page whose `<base href>`, if it has one, is that path. A relative one would lead a deep link to
 * the wrong folder, and a whole address to another host.
 */
export function withBaseHref(page: Buffer, baseHref: string): Buffer {
  // Latin-1 keeps the page's bytes, whatever its encoding.
  const html = page.toString('latin1');
  const base = baseOf(elementsOf(html));
  const at = base?.locations['href'];
  if (!at || base.attributes['href'] === baseHref) return page;
  const changed = `${html.slice(0, at.startOffset)}href="${baseHref}"${html.slice(at.endOffset)}`;
  return Buffer.from(changed, 'latin1');
}

export function baseOf(elements: readonly PageElement[]): PageElement | undefined {
  return elements.find(({ tag, attributes }) => tag === 'base' && 'href' in attributes);
}

export function isRelative(address: string): boolean {
  return !/^\s*(\/|[a-z][a-z\d+.-]*:)/i.test(address);
}

/** A path as a file's name has it. A stray `%` stands for itself. */
export function decodePath(path: string): string {
  try {
    return decodeURIComponent(path);
  } catch {
    return path;
  }
}

/** What must be dropped from an address such as `/wiki/assets/main.js` to leave a file's path. */
function prefixOf(address: string, has: (path: string) => boolean): string | undefined {
  if (!/^\/(?![/\\])/.test(address)) return undefined;
  const { pathname } = new URL(address, OWN_ORIGIN);
  return [...pathname.matchAll(/\//g)]
    .map(({ index }) => pathname.slice(0, index + 1))
    .find((prefix) => has(decodePath(pathname.slice(prefix.length))));
}
