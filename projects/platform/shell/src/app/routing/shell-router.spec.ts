import { Component } from '@angular/core';
import { TestBed } from '@angular/core/testing';
import { Routes } from '@angular/router';
import { roleGuard } from '@lemonmart/auth';
import { RemoteDirectory } from '../remotes/remote-directory';
import { manifestOf } from '../testing/manifest-of';
import { holdTimeLimits, inline, openShell } from '../testing/open-shell';

@Component({
  selector: 'lm-remote-screen',
  template: '<h1>Remote screen</h1><input aria-label="Note" />',
})
class Screen {}

const routes: Routes = [
  { path: '', component: Screen },
  { path: 'own-guard', component: Screen, canActivate: [roleGuard('boss')] },
  { path: 'inner', component: Screen },
  { path: 'shortcut', redirectTo: 'inner' },
];
const depot = manifestOf('depot', { requiredRoles: ['packer'], landingFor: ['packer'] });
const help = manifestOf('help', {
  requiredRoles: undefined,
  public: true,
  nav: [
    { label: 'Inner', path: 'inner', requiredRoles: ['*'] },
    { label: 'Help', path: '' },
  ],
});
const visitor = { status: 'signed-out' };

const open = (url: string, auth, remotes: unknown[] = [inline(depot)]) =>
  openShell(url, { auth, remotes, modules: { depot: { routes }, help: { routes } } });

describe("the shell's router", () => {
  it('asks a visitor to sign in, and remembers the whole URL', async () => {
    const { auth, importModule } = await open('/depot?a=1#b', { status: 'signed-out' });
    expect(auth.signInRequests).toEqual([{ returnUrl: '/depot?a=1#b' }]);
    expect(importModule).not.toHaveBeenCalled();
  });

  it('opens the page when the role arrives, and loads no code before', async () => {
    const { heading, auth, importModule, location } = await open('/depot', { roles: [] });
    expect(await heading()).toBe('No access');
    expect(importModule).not.toHaveBeenCalled();

    auth.setRoles(['packer']);
    expect(await heading()).toBe('Remote screen');
    expect(location.path()).toBe('/depot');
  });

  it('closes the open page when its role is taken away', async () => {
    const { heading, auth } = await open('/depot', { roles: ['packer'] });
    expect(await heading()).toBe('Remote screen');
    auth.setRoles([]);
    expect(await heading()).toBe('No access');
  });

  it("runs a remote's own guards again when the roles change", async () => {
    const { heading, auth } = await open('/depot/own-guard', { roles: ['packer', 'boss'] });
    expect(await heading()).toBe('Remote screen');
    auth.setRoles(['packer']);
    expect(await heading()).toBe('No access');
  });

  it('keeps the open screen through a role change that does not concern it', async () => {
    const { page, heading, auth } = await open('/depot', { roles: ['packer'] });
    await heading();
    const input = page.querySelector('input')!;
    auth.setRoles(['packer', 'boss']);
    await heading();
    expect(page.querySelector('input')).toBe(input);
  });

  it('lands while another manifest is still on its way', async () => {
    spyOn(window, 'fetch').and.returnValue(new Promise(() => undefined));
    const { location } = await open('/', { roles: ['packer'] }, [
      '/slow/remote.manifest.json',
      inline(depot),
    ]);
    expect(location.path()).toBe('/depot');
  });

  for (const theirs of [
    manifestOf('depot', { requiredRoles: ['*'] }),
    manifestOf('help', { basePath: 'depot', requiredRoles: ['*'] }),
  ]) {
    it(`gives a fallback's place to ${theirs.name}, whose manifest comes later`, async () => {
      spyOn(window, 'fetch').and.callFake(async () => Response.json(theirs));
      const sources = [{ ...inline(depot), fallback: true }, '/theirs/remote.manifest.json'];
      const { heading } = await open('/depot', { roles: [] }, sources);
      const directory = TestBed.inject(RemoteDirectory);

      expect(await heading()).toBe('Remote screen');
      expect(await directory.update()).toEqual([]);
      expect(directory.manifests()).toEqual([theirs]);
      expect(directory.unusable()).toEqual([]);
    });
  }

  it('offers a fallback after a short wait for a host that hangs', async () => {
    spyOn(window, 'fetch').and.returnValue(new Promise(() => undefined));
    const sources = [{ ...inline(depot), fallback: true }, '/slow/remote.manifest.json'];
    const runOut = holdTimeLimits();
    await open('/no-access', { roles: ['packer'] }, sources);
    const directory = TestBed.inject(RemoteDirectory);
    await directory.open();
    expect(directory.manifests()).toEqual([]);
    runOut();
    expect(directory.manifests()).toEqual([depot]);
  });

  it('says what a module without routes lacks', async () => {
    spyOn(console, 'error');
    const { page, heading, importModule, auth } = await open('/depot', { roles: [] });
    await heading();
    importModule.and.resolveTo({});
    auth.setRoles(['packer']);
    expect(await heading()).toBe('DEPOT could not be loaded');
    expect(page.textContent).toContain('does not export "routes"');
  });

  it('tries the page itself on Back, and not the notice that stood in for it', async () => {
    const { heading, auth, router, location } = await open('/depot', { roles: [] });
    expect(await heading()).toBe('No access');
    await router.navigateByUrl('/status');
    auth.setRoles(['packer']);
    await heading();

    location.back();
    expect(await heading()).toBe('Remote screen');
    expect(location.path()).toBe('/depot');
  });

  it('routes to a remote that is released later, and keeps the open screen meanwhile', async () => {
    const { page, heading, router } = await open('/depot', { roles: ['packer'] });
    await heading();
    const [input, config] = [page.querySelector('input'), router.config];

    await TestBed.inject(RemoteDirectory).update([inline(help), inline(depot)]);
    await router.navigateByUrl('/depot?page=2');
    expect(page.querySelector('input')).toBe(input);

    await router.navigateByUrl('/help');
    expect(await heading()).toBe('Remote screen');
    await router.navigateByUrl('/depot');
    await heading();
    expect(page.querySelector('[data-remote=depot] h1')).not.toBeNull();
    expect(router.config).toBe(config);
  });

  it('finds no page in a remote that has been withdrawn', async () => {
    const { heading, router } = await open('/depot', { roles: ['packer'] }, [
      inline(depot),
      inline(help),
    ]);
    await TestBed.inject(RemoteDirectory).update([inline(depot)]);
    await router.navigateByUrl('/help');
    expect(await heading()).toBe('Page not found');
  });

  it("does not take a second remote of a running one's name for its new version", async () => {
    const twin = { url: '/twin/remote.manifest.json', manifest: { ...depot, version: '2.0.0' } };
    const { heading } = await open('/depot', { roles: ['packer'] }, [inline(depot), twin]);
    await heading();
    const directory = TestBed.inject(RemoteDirectory);
    expect(await directory.update()).toEqual([]);
    expect(directory.unusable().map(({ url }) => url.pathname)).toEqual([twin.url]);
    expect(await directory.update([twin])).toEqual([twin.manifest]);
    expect([directory.manifests(), directory.unusable()]).toEqual([[depot], []]);
  });

  it('gives a base path to the first remote that claims it', async () => {
    await open('/depot', { roles: ['packer'] }, [
      inline(depot),
      inline(manifestOf('rival', { basePath: 'depot' })),
    ]);
    const directory = TestBed.inject(RemoteDirectory);
    expect(directory.manifests().map(({ name }) => name)).toEqual(['depot']);
    expect(directory.unusable()[0]?.reason).toContain(
      'rival: remote.manifest.json: "basePath" is "depot"',
    );
  });
});

describe('a public remote', () => {
  const remotes = [inline(help), inline(depot)];

  for (const [url, title] of [
    ['/help', 'Remote screen'],
    ['/help/nothing', 'Page not found'],
  ]) {
    it(`shows a visitor "${title}" at ${url}`, async () => {
      const { heading, auth } = await open(url!, visitor, remotes);
      expect(await heading()).toBe(title);
      expect(auth.signInRequests).toEqual([]);
    });
  }

  for (const url of ['/', '/depot', '/help/inner', '/help/shortcut', '/status']) {
    it(`does not spare a visitor the sign-in at ${url}`, async () => {
      const { heading, auth } = await open(url, visitor, remotes);
      expect(await heading()).toBeUndefined();
      expect(auth.signInRequests).toEqual([{ returnUrl: url }]);
    });
  }

  it('is not where a user lands for want of an offer', async () => {
    const { location } = await open('/', { roles: ['packer'] }, [
      inline(help),
      inline({ ...depot, landingFor: [] }),
    ]);
    expect(location.path()).toBe('/depot');
  });

  it('does not cost the visitor who then signs in their canary of another remote', async () => {
    const canary = {
      url: '/canary/remote.manifest.json',
      manifest: { ...depot, version: '2.0.0' },
      percent: 100,
    };
    const { auth, router, importModule } = await open('/help', visitor, [
      inline(help),
      { ...inline(depot), canary },
    ]);
    expect(TestBed.inject(RemoteDirectory).at('depot')?.manifest.version).toBe('1.0.0');

    auth.signInAs({ roles: ['packer'] });
    await router.navigateByUrl('/depot');
    expect(importModule.calls.mostRecent().args[0].version).toBe('2.0.0');
  });
});
