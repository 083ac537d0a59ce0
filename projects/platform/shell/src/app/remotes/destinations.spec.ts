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
const links = (roles) =>
  menuFor([depot, office], roles).flatMap(({ items }) => items.map(({ link }) => link));

describe('destinations', () => {
  it('lists what the roles may open, in the order that the manifests ask for', () => {
    expect(links(['boss'])).toEqual(['/office', '/depot', '/depot/costs', '/depot/costs/years']);
    expect(links([])).toEqual([]);
  });

  it('hides an item that lies below a guarded one', () => {
    expect(links(['packer'])).toEqual(['/depot']);
  });

  it("guards an item's path and all below it, by whole segments", () => {
    expect(mayOpen(depot, ['costs', '12'], ['packer'])).toBeFalse();
    expect(mayOpen(depot, ['costsheet'], ['packer'])).toBeTrue();
  });

  it("never lets an item's roles widen the remote's", () => {
    const wide = manifestOf('x', {
      requiredRoles: ['boss'],
      nav: [{ label: 'A', path: 'a', requiredRoles: ['*'] }],
    });
    expect(mayOpen(wide, ['a'], ['packer'])).toBeFalse();
  });

  it("lets the home item's roles guard the home alone", () => {
    const remote = manifestOf('x', { nav: [{ label: 'A', path: '', requiredRoles: ['boss'] }] });
    expect(mayOpen(remote, [], [])).toBeFalse();
    expect(mayOpen(remote, ['b'], [])).toBeTrue();
  });

  it('lands on the first offer that the user may open', () => {
    expect(landingFor([depot, office], ['packer', 'boss'])).toBe('/office');
    expect(landingFor([depot, office], ['packer'])).toBe('/depot');
    expect(landingFor([depot, office], ['other'])).toBeUndefined();
  });

  it('marks the longest link that the URL is at or below', () => {
    const all = ['/depot', '/depot/costs'];
    expect(activeLink(all, '/depot/costs/12?a=/b#c')).toBe('/depot/costs');
    expect(activeLink(all, '/depot/costsheet')).toBe('/depot');
    expect(activeLink(all, '/depots')).toBeUndefined();
  });
});
