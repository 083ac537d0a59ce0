import { Location } from '@angular/common';
import { provideLocationMocks } from '@angular/common/testing';
import { ApplicationRef, Component } from '@angular/core';
import { TestBed } from '@angular/core/testing';
import { Routes } from '@angular/router';
import { RouterTestingHarness } from '@angular/router/testing';
import { roleGuard } from '@lemonmart/auth';
import { provideTestAuth, TestAuth } from '@lemonmart/auth/testing';
import { shellConfigSchema } from '#contracts/shell-config';
import { SHELL_CONFIG } from '../config/shell-config';
import { FederationLoader } from '../remotes/federation-loader';
import { RemoteDirectory } from '../remotes/remote-directory';
import { RemoteFiles } from '../remotes/remote-files';
import { manifestOf } from '../testing/manifest-of';
import { provideShellRouter } from './provide-shell-router';

@Component({ template: '<h1>Remote screen</h1><input aria-label="Note" />' })
class Screen {}

const ROUTES: Routes = [
  { path: '', component: Screen },
  { path: 'own-guard', component: Screen, canActivate: [roleGuard('boss')] },
];
const inline = (manifest) => ({ url: `/${manifest.name}/remote.manifest.json`, manifest });
const depot = manifestOf('depot', { requiredRoles: ['packer'], landingFor: ['packer'] });

async function open(url: string, auth, remotes: unknown[] = [inline(depot)]) {
  const importRoutes = jasmine.createSpy().and.resolveTo({ routes: ROUTES });
  const config = shellConfigSchema.parse({
    auth: { provider: 'oidc', issuer: '/oidc', clientId: 'x' },
    remotes,
  });
  TestBed.configureTestingModule({
    providers: [
      provideShellRouter(),
      provideLocationMocks(),
      provideTestAuth(auth),
      { provide: SHELL_CONFIG, useValue: config },
      { provide: RemoteFiles, useValue: { fetch: async () => undefined } },
      {
        provide: FederationLoader,
        useValue: { importRoutes, sharedVersions: async () => ({}), failedChunk: () => undefined },
      },
    ],
  });
  const harness = await RouterTestingHarness.create(url);
  const page = harness.fixture.nativeElement as HTMLElement;
  const heading = async () => {
    await TestBed.inject(ApplicationRef).whenStable();
    await harness.fixture.whenStable();
    return page.querySelector('h1')?.textContent;
  };
  return {
    page,
    heading,
    importRoutes,
    auth: TestBed.inject(TestAuth),
    location: TestBed.inject(Location),
  };
}

describe("the shell's router", () => {
  it('asks a visitor to sign in, and remembers the whole URL', async () => {
    const { auth, importRoutes } = await open('/depot?a=1#b', { status: 'signed-out' });
    expect(auth.signInRequests).toEqual([{ returnUrl: '/depot?a=1#b' }]);
    expect(importRoutes).not.toHaveBeenCalled();
  });

  it('opens the page when the role arrives, and loads no code before', async () => {
    const { heading, auth, importRoutes, location } = await open('/depot', { roles: [] });
    expect(await heading()).toBe('No access');
    expect(importRoutes).not.toHaveBeenCalled();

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

  it('says what a module without routes lacks', async () => {
    spyOn(console, 'error');
    const { page, heading, importRoutes, auth } = await open('/depot', { roles: [] });
    await heading();
    importRoutes.and.resolveTo({});
    auth.setRoles(['packer']);
    expect(await heading()).toBe('DEPOT could not be loaded');
    expect(page.textContent).toContain('does not export "routes"');
  });

  it('gives a base path to the first remote that claims it', async () => {
    await open('/depot', { roles: ['packer'] }, [
      inline(depot),
      inline(manifestOf('rival', { basePath: 'depot' })),
    ]);
    const directory = TestBed.inject(RemoteDirectory);
    expect(directory.manifests().map(({ name }) => name)).toEqual(['depot']);
    expect(directory.refusals()[0]?.reason).toContain(
      'rival: remote.manifest.json: "basePath" is "depot"',
    );
  });
});
