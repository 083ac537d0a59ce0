import { Location } from '@angular/common';
import { provideLocationMocks } from '@angular/common/testing';
import { ApplicationRef } from '@angular/core';
import { TestBed } from '@angular/core/testing';
import { Router } from '@angular/router';
import { RouterTestingHarness } from '@angular/router/testing';
import { provideTestAuth, TestAuth, TestAuthOptions } from '@lemonmart/auth/testing';
import type { Manifest } from '#contracts/manifest';
import { shellConfigSchema } from '#contracts/shell-config';
import { loadChecks } from '../config/load-shell-config';
import { SHELL_CONFIG } from '../config/shell-config';
import { Federation } from '../remotes/loaders/federation';
import { RemoteFiles } from '../remotes/remote-files';
import { provideShellRouter } from '../routing/provide-shell-router';

export const inline = (manifest: Manifest) => ({
  url: `/${manifest.name}/remote.manifest.json`,
  manifest,
});

interface Options {
  auth?: TestAuthOptions;
  remotes: unknown[];
  /** What each remote exports, by its name. */
  modules: Record<string, unknown>;
  config?: object;
  providers?: unknown[];
}

/** The shell's real router and remotes, with the network and the bundler left out. */
export async function openShell(
  url: string,
  { auth, remotes, modules, config, providers = [] }: Options,
) {
  const importModule = jasmine
    .createSpy()
    .and.callFake(async ({ name }: Manifest) => modules[name]);
  const fetchFiles = jasmine.createSpy().and.resolveTo();
  const oidc = { provider: 'oidc', issuer: '/oidc', clientId: 'x' };
  TestBed.configureTestingModule({
    providers: [
      provideShellRouter(),
      provideLocationMocks(),
      provideTestAuth(auth),
      {
        provide: SHELL_CONFIG,
        useValue: shellConfigSchema.parse({ auth: oidc, remotes, ...config }),
      },
      { provide: RemoteFiles, useValue: { fetch: fetchFiles } },
      { provide: Federation, useValue: { importModule } },
      providers,
    ],
  });
  const router = TestBed.inject(Router);
  router.setUpLocationChangeListener();
  const harness = await RouterTestingHarness.create(url);
  const page = harness.fixture.nativeElement as HTMLElement;
  const settle = async () => {
    // A hand-written manifest waits for these.
    await loadChecks();
    // The router hears of Back a task later.
    await new Promise((resolve) => setTimeout(resolve));
    await TestBed.inject(ApplicationRef).whenStable();
    await harness.fixture.whenStable();
  };
  const heading = async () => {
    await settle();
    return page.querySelector('h1')?.textContent;
  };
  return {
    page,
    settle,
    heading,
    importModule,
    fetchFiles,
    router,
    auth: TestBed.inject(TestAuth),
    location: TestBed.inject(Location),
  };
}

/** Resolves once the condition holds. The spec's own time limit ends the wait. */
export async function eventually(condition: () => unknown) {
  while (!condition()) await new Promise((resolve) => setTimeout(resolve));
}

/** Holds back the shell's time limits. The result lets all that have been set run out. */
export function holdTimeLimits() {
  const held: (() => void)[] = [];
  const real = setTimeout;
  spyOn(window, 'setTimeout').and.callFake(((run: () => void, ms = 0) =>
    ms < 2000 ? real(run, ms) : -held.push(run)) as typeof setTimeout);
  return () => held.splice(0).forEach((run) => run());
}
