import { Location } from '@angular/common';
import { provideLocationMocks } from '@angular/common/testing';
import { TestBed } from '@angular/core/testing';
import { provideTestAuth } from '@lemonmart/auth/testing';
import { shellConfigSchema } from '#contracts/shell-config';
import { SHELL_CONFIG } from '../config/shell-config';
import { manifestOf } from '../testing/manifest-of';
import { LOADER_FOR } from './loaders/loader';
import { RemoteDirectory } from './remote-directory';
import { RemoteFiles } from './remote-files';
import { fetchFirstRemote } from './watch-remotes';

const manifest = manifestOf('depot', {
  requiredRoles: ['packer'],
  nav: [{ label: 'Safe', path: 'safe', requiredRoles: ['boss'] }],
});

/** Starts the shell at an address, beside a manifest's host that never answers. */
async function start(url: string, auth, fetch = jasmine.createSpy().and.resolveTo()) {
  spyOn(window, 'fetch').and.returnValue(new Promise(() => undefined));
  const config = shellConfigSchema.parse({
    auth: { provider: 'oidc', issuer: '/oidc', clientId: 'x' },
    remotes: ['/slow/remote.manifest.json', { url: '/depot/remote.manifest.json', manifest }],
  });
  const loader = async () => ({ pages: [] });
  TestBed.configureTestingModule({
    providers: [
      provideLocationMocks(),
      provideTestAuth(auth),
      { provide: SHELL_CONFIG, useValue: config },
      { provide: RemoteFiles, useValue: { fetch } },
      { provide: LOADER_FOR, useValue: async () => loader },
    ],
  });
  TestBed.inject(Location).go(url);
  await TestBed.runInInjectionContext(fetchFirstRemote);
  return fetch;
}

const load = () => TestBed.inject(RemoteDirectory).remotes()[0]!.load();

describe("a page load's first remote", () => {
  it('is fetched before the router asks, and not again when it does', async () => {
    const fetch = await start('/depot/crates?a=1', { roles: ['packer'] });
    expect(fetch).toHaveBeenCalledTimes(1);
    await load();
    expect(fetch).toHaveBeenCalledTimes(1);
  });

  it('is fetched again when the early try has failed', async () => {
    const failing = jasmine.createSpy().and.rejectWith(new Error('Down'));
    await start('/depot', { roles: ['packer'] }, failing);
    await new Promise((resolve) => setTimeout(resolve));
    failing.and.resolveTo();
    expect((await load()).pages).toEqual([]);
    expect(failing).toHaveBeenCalledTimes(2);
  });

  for (const [why, url, auth] of [
    ['for a visitor', '/depot', { status: 'signed-out' }],
    ['without its role', '/depot', { roles: ['boss'] }],
    ["without its page's role", '/depot/safe', { roles: ['packer'] }],
    ['at another address', '/status', { roles: ['packer'] }],
  ] as const) {
    it(`is not fetched ${why}`, async () => {
      expect(await start(url, auth)).not.toHaveBeenCalled();
    });
  }
});
