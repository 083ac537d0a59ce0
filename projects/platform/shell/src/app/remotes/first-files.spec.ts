import { summaryOf } from '#contracts/manifest';
import { shellConfigSchema } from '#contracts/shell-config';
import { manifestOf } from '../testing/manifest-of';
import { firstFilesAt } from './first-files';

const BASE = 'https://portal.example/';

const build = (version: string) => ({
  url: `/remotes/depot/${version}/remote.manifest.json`,
  manifest: manifestOf('depot', {
    version,
    requiredRoles: ['packer'],
    landingFor: ['packer'],
    nav: [{ label: 'Safe', path: 'safe', requiredPermissions: ['safe:open'] }],
    preload: ['first.js'],
    styles: ['look.css'],
    files: { 'remoteEntry.js': 'a', 'first.js': 'b', 'look.css': 'c', 'lazy.js': 'd' },
  }),
});

function filesFor(roles: string[], path: string[], remote: object = build('1')) {
  const config = shellConfigSchema.parse({
    auth: { provider: 'oidc', issuer: '/oidc', clientId: 'x' },
    permissions: { boss: ['safe:open'] },
    remotes: ['/other/remote.manifest.json', remote],
  });
  return firstFilesAt(config, { user: { id: 'u', name: 'U' }, roles }, path, BASE);
}

describe('the files that are asked for before the shell runs', () => {
  it("are the first ones of the address's remote, each with its hash", () => {
    expect(filesFor(['packer'], ['depot', 'crates'])).toEqual([
      { href: `${BASE}remotes/depot/1/remoteEntry.js`, as: 'script', integrity: 'a' },
      { href: `${BASE}remotes/depot/1/first.js`, as: 'script', integrity: 'b' },
      { href: `${BASE}remotes/depot/1/look.css`, as: 'style', integrity: 'c' },
    ]);
  });

  it("are those of the user's landing page at the root", () => {
    expect(filesFor(['packer'], [])).toHaveSize(3);
    expect(filesFor(['boss'], [])).toEqual([]);
  });

  it("are the canary's for its audience alone", () => {
    const remote = { ...build('1'), canary: { ...build('2'), roles: ['tester'] } };
    expect(filesFor(['packer', 'tester'], ['depot'], remote)[0]?.href).toContain('/2/');
    expect(filesFor(['packer'], ['depot'], remote)[0]?.href).toContain('/1/');
  });

  it('are none for a user who may not open the remote, or that page of it', () => {
    expect(filesFor(['boss'], ['depot'])).toEqual([]);
    expect(filesFor(['packer'], ['depot', 'safe'])).toEqual([]);
    expect(filesFor(['packer', 'boss'], ['depot', 'safe'])).toHaveSize(3);
  });

  it("are none at the shell's own pages, from another origin, or from a summary", () => {
    const { url, manifest } = build('1');
    expect(filesFor(['packer'], ['status'])).toEqual([]);
    expect(filesFor(['packer'], ['depot'], { url: 'https://cdn.example/m', manifest })).toEqual([]);
    expect(filesFor(['packer'], ['depot'], { url, manifest: summaryOf(manifest) })).toEqual([]);
  });
});
