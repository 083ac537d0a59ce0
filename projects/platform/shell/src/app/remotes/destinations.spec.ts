import { manifestOf } from '../testing/manifest-of';
import { activeLink, landingFor, mayOpen, menuFor } from './destinations';

const depot = manifestOf('depot', {
  order: 2,
  requiredRoles: ['packer', 'boss'],
  landingFor: ['packer'],
  nav: [
    { label: 'Home', path: '' },
    { label: 'Costs', path: 'costs', requiredRoles: ['boss'] },
    { label: 'By year', path: 'costs/years' },
  ],
});
const office = manifestOf('office', {
  order: 1,
  requiredRoles: ['boss'],
  landingFor: ['boss', 'packer'],
});
const holding = (roles, permissions: string[] = []) => ({
  user: () => ({}),
  roles: () => roles,
  permissions: () => permissions,
});
const links = (roles) =>
  menuFor([depot, office], holding(roles)).flatMap(({ items }) => items.map(({ link }) => link));

describe('destinations', () => {
  it("lights a hash router's item, and else the app's home", () => {
    const items = ['/mail', '/mail#/inbox', '/mail#/in'];
    expect(activeLink(items, '/mail#/inbox/7?unread')).toBe('/mail#/inbox');
    expect(activeLink(items, '/mail?x#/sent')).toBe('/mail');
  });

  it('lists what the roles may open, in the order that the manifests ask for', () => {
    expect(links(['boss'])).toEqual(['/office', '/depot', '/depot/costs', '/depot/costs/years']);
    expect(links([])).toEqual([]);
  });

  it('hides an item that lies below a guarded one', () => {
    expect(links(['packer'])).toEqual(['/depot']);
  });

  it("guards an item's path and all below it, by whole segments", () => {
    expect(mayOpen(depot, ['costs', '12'], holding(['packer']))).toBeFalse();
    expect(mayOpen(depot, ['costsheet'], holding(['packer']))).toBeTrue();
  });

  it("never lets an item's roles widen the remote's", () => {
    const wide = manifestOf('x', {
      requiredRoles: ['boss'],
      nav: [{ label: 'A', path: 'a', requiredRoles: ['*'] }],
    });
    expect(mayOpen(wide, ['a'], holding(['packer']))).toBeFalse();
  });

  it("lets the home item's roles guard the home alone", () => {
    const remote = manifestOf('x', { nav: [{ label: 'A', path: '', requiredRoles: ['boss'] }] });
    expect(mayOpen(remote, [], holding([]))).toBeFalse();
    expect(mayOpen(remote, ['b'], holding([]))).toBeTrue();
  });

  it('admits by any one permission, and by both lists where roles are given too', () => {
    const byPermission = { requiredRoles: undefined, requiredPermissions: ['a:read', 'b:read'] };
    expect(mayOpen(manifestOf('x', byPermission), [], holding([], ['b:read']))).toBeTrue();
    expect(mayOpen(manifestOf('x', byPermission), [], holding(['a:read']))).toBeFalse();

    const both = manifestOf('x', { ...byPermission, requiredRoles: ['boss'] });
    expect(mayOpen(both, [], holding(['boss'], ['a:read']))).toBeTrue();
    expect(mayOpen(both, [], holding(['boss']))).toBeFalse();
    expect(mayOpen(both, [], holding([], ['a:read']))).toBeFalse();
  });

  it('hides and guards an item by its permissions', () => {
    const remote = manifestOf('x', {
      nav: [{ label: 'A', path: 'a', requiredPermissions: ['a:read'] }],
    });
    expect(menuFor([remote], holding([]))).toEqual([]);
    expect(mayOpen(remote, ['a', '1'], holding([]))).toBeFalse();
    expect(mayOpen(remote, ['a', '1'], holding([], ['a:read']))).toBeTrue();
  });

  it("lists for a visitor only a public remote's unguarded items", () => {
    const nav = [
      { label: 'A', path: 'a' },
      { label: 'B', path: 'b', requiredRoles: ['*'] },
    ];
    const help = manifestOf('help', { requiredRoles: undefined, public: true, nav });
    const menu = menuFor([help, manifestOf('x')], { ...holding([]), user: () => null });
    expect(menu.flatMap(({ items }) => items.map(({ link }) => link))).toEqual(['/help/a']);
  });

  it('lands on the first offer that the user may open', () => {
    expect(landingFor([depot, office], holding(['packer', 'boss']))).toBe('/office');
    expect(landingFor([depot, office], holding(['packer']))).toBe('/depot');
    expect(landingFor([depot, office], holding(['other']))).toBeUndefined();
  });

  it('marks the longest link that the URL is at or below', () => {
    const all = ['/depot', '/depot/costs'];
    expect(activeLink(all, '/depot/costs/12?a=/b#c')).toBe('/depot/costs');
    expect(activeLink(all, '/depot/costsheet')).toBe('/depot');
    expect(activeLink(all, '/depots')).toBeUndefined();
  });
});
