import { PRIMARY_OUTLET, UrlTree } from '@angular/router';
import { admits } from '#contracts/access';
import type { AccessRule, ManifestSummary, NavItem, Widget } from '#contracts/manifest';
import type { Link } from '#contracts/shell-config';

export interface MenuItem {
  readonly label: string;
  readonly icon?: string;
  readonly link: string;
  /** The link is an address to open in a new tab, and not one of the shell's. */
  readonly isOutside?: boolean;
}

export interface MenuSection {
  readonly title: string;
  readonly items: readonly MenuItem[];
}

/** Who is looking. `AuthService` is one. */
export interface Viewer {
  user(): object | null;
  roles(): readonly string[];
  permissions(): readonly string[];
}

export const PROFILE_LINK = '/user/profile';

/**
 * Whether the user may open a path, given as its segments below the remote's base path. The menu,
 * the router and the landing page all ask here, so they cannot disagree.
 */
export function mayOpen(
  manifest: ManifestSummary,
  path: readonly string[],
  viewer: Viewer,
): boolean {
  const guarding = (manifest.nav ?? []).filter((item) => covers(item, path));
  return passesAll(manifest, guarding, viewer);
}

/** The widgets that a remote offers for a slot, and that the user may see. */
export function widgetsFor(manifest: ManifestSummary, slot: string, viewer: Viewer): Widget[] {
  return (manifest.widgets ?? []).filter(
    (widget) => widget.slot === slot && passesAll(manifest, [widget], viewer),
  );
}

/** The segments of a URL's path. The first is a remote's base path. */
export function pathOf({ root }: UrlTree): string[] {
  return root.children[PRIMARY_OUTLET]?.segments.map(({ path }) => path) ?? [];
}

function passesAll(
  manifest: ManifestSummary,
  narrower: readonly AccessRule[],
  viewer: Viewer,
): boolean {
  if (!viewer.user() && !manifest.public) return false;
  return [manifest, ...narrower].every((rule) => passes(rule, viewer));
}

function passes({ requiredRoles, requiredPermissions }: AccessRule, viewer: Viewer): boolean {
  if (!viewer.user()) return !requiredRoles && !requiredPermissions;
  return (
    (!requiredRoles || admits(requiredRoles, viewer.roles())) &&
    (!requiredPermissions || requiredPermissions.some((one) => viewer.permissions().includes(one)))
  );
}

/** A section for each remote that has anything for this user, and then for each group of links. */
export function menuFor(
  manifests: readonly ManifestSummary[],
  viewer: Viewer,
  links: readonly Link[] = [],
): MenuSection[] {
  const framed = links.filter(({ open }) => open === 'frame').map(({ name }) => name);
  const ofRemotes = inOrder(manifests)
    .filter(({ name }) => !framed.includes(name))
    .map((manifest) => ({ title: manifest.title, items: itemsOf(manifest, viewer) }));
  const groups = new Map<string, MenuItem[]>();
  for (const link of links.filter((one) => viewer.user() && passes(one, viewer))) {
    const { name, title: label, url, icon, group = 'Links' } = link;
    const item = framed.includes(name)
      ? { label, icon, link: `/${name}` }
      : { label, icon: icon ?? 'open_in_new', link: url, isOutside: true };
    groups.set(group, [...(groups.get(group) ?? []), item]);
  }
  const ofLinks = [...groups].map(([title, items]) => ({ title, items }));
  return [...ofRemotes, ...ofLinks].filter((section) => section.items.length > 0);
}

/** The segments of a hash router's address, such as `#/reports/12`, as a menu item's path has them. */
export function hashPathOf(fragment: string | null | undefined): string[] {
  return `#${fragment ?? ''}`.replace(/[?;].*/, '').split('/');
}

/** The remote's home that its manifest offers to one of the user's roles, if any does. */
export function landingFor(
  manifests: readonly ManifestSummary[],
  viewer: Viewer,
): string | undefined {
  const offer = inOrder(manifests).find(
    (manifest) =>
      admits(manifest.landingFor ?? [], viewer.roles()) && mayOpen(manifest, [], viewer),
  );
  return offer && `/${offer.basePath}`;
}

/** The link that the URL is at or below. The longest wins, so a remote's home is not always on. */
export function activeLink(links: readonly string[], url: string): string | undefined {
  const path = url.replace(/[?#;].*/, '');
  const places = [path, path + hashPathOf(url.split('#')[1]).join('/')];
  return links
    .filter((link) => places.some((place) => `${place}/`.startsWith(`${link}/`)))
    .sort((a, b) => b.length - a.length)[0];
}

function itemsOf(manifest: ManifestSummary, viewer: Viewer): MenuItem[] {
  const items: NavItem[] = manifest.nav ?? [{ label: manifest.title, path: '' }];
  return items
    .filter((item) => mayOpen(manifest, segmentsOf(item), viewer))
    .map((item) => ({
      label: item.label,
      icon: item.icon,
      link: ['', manifest.basePath, ...segmentsOf(item)].join('/').replace('/#', '#'),
    }));
}

/** An item covers its path and all below it. The remote's home covers only itself. */
function covers(item: NavItem, path: readonly string[]): boolean {
  if (item.path === '') return path.length === 0;
  return segmentsOf(item).every((segment, index) => segment === path[index]);
}

function segmentsOf(item: NavItem): string[] {
  return item.path === '' ? [] : item.path.split('/');
}

export function inOrder(manifests: readonly ManifestSummary[]): ManifestSummary[] {
  const last = Number.MAX_SAFE_INTEGER;
  return [...manifests].sort((a, b) => (a.order ?? last) - (b.order ?? last));
}
