import * as core from '@angular/core';
import {
  APP_INITIALIZER,
  ApplicationRef,
  Component,
  EnvironmentInjector,
  inject,
  InjectionToken,
  NgZone,
  provideAppInitializer,
  provideZoneChangeDetection,
  RendererFactory2,
} from '@angular/core';
import { TestBed } from '@angular/core/testing';
import { Router } from '@angular/router';
import { AUTH_BACKEND } from '@lemonmart/auth';
import { Drafts } from '@lemonmart/ui';
import { REMOTE_CONTEXT } from '@lemonmart/ui/host';
import { Subject } from 'rxjs';
import { manifestOf } from '../../../testing/manifest-of';
import { eventually, holdTimeLimits, inline, openShell } from '../../../testing/open-shell';
import { RemoteDirectory } from '../../remote-directory';
import { coreForRemotes } from './remote-injector';

const MISSING = new InjectionToken('MISSING');

@Component({ selector: 'lm-started-screen', template: '<h1>Started</h1>' })
class Started {}

@Component({ selector: 'lm-needy-screen', template: '' })
class Needy {
  missing = inject(MISSING);
}

const open = (url: string, providers: unknown[], children: unknown[] = []) => {
  const routes = [
    { path: '', providers, children: [{ path: '', component: Started }, ...children] },
  ];
  return openShell(url, {
    remotes: ['one', 'two'].map((name) => inline(manifestOf(name))),
    modules: { one: { routes }, two: { routes } },
  });
};

async function rootOf(name: string) {
  const { pages } = await TestBed.inject(RemoteDirectory).at(name)!.load();
  return pages['create']().injector as EnvironmentInjector;
}

describe("a routes remote's root", () => {
  it("holds its root services, which see its own context and its top route's providers", async () => {
    const LIMIT = new InjectionToken<number>('LIMIT');
    const factory = () => [inject(REMOTE_CONTEXT).name, inject(LIMIT), inject(Router)];
    const bundled = coreForRemotes(core);
    // As the compiler writes @Injectable({ providedIn: 'root' }) and @Service().
    const [Injectable, Service] = [bundled.ɵɵdefineInjectable, bundled.ɵɵdefineService].map(
      (define) => {
        const token = class {
          readonly name = 'service';
        };
        return Object.assign(token, {
          ɵprov: define({ token, providedIn: 'root', factory } as never),
        });
      },
    );
    const TOKEN = new bundled.InjectionToken('TOKEN', { factory });
    const { router } = await open('/one', [{ provide: LIMIT, useValue: 5 }]);

    for (const name of ['one', 'two']) {
      const root = await rootOf(name);
      for (const token of [Injectable!, Service!, TOKEN])
        expect(root.get<unknown>(token)).toEqual([name, 5, router]);
    }
  });

  it("gives encrypted storage to a bundled Drafts, and leaves a library's DRAFT_STORAGE alone", async () => {
    const bundled = coreForRemotes(core);
    const [libraries, ours] = [Started, Drafts].map((token) => {
      const storage = new bundled.InjectionToken('DRAFT_STORAGE', {
        factory: () => () => localStorage,
      });
      bundled.ɵɵdefineService({ token, factory: () => null });
      return storage;
    });
    await open('/one', [{ provide: AUTH_BACKEND, useValue: { draftStorage: sessionStorage } }]);

    const root = await rootOf('one');
    expect(root.get(libraries!)()).toBe(localStorage);
    expect(root.get(ours!)()).toBe(sessionStorage);
  });

  it('is what a library finds through ApplicationRef', async () => {
    await open('/one', []);
    const root = await rootOf('one');
    expect(root.get(ApplicationRef).injector).toBe(root);
    expect(root.get(ApplicationRef).viewCount).toBe(TestBed.inject(ApplicationRef).viewCount);
  });

  it('runs its initializers once, to their end, before its first screen', async () => {
    const work = new Subject<void>();
    const initializer = jasmine.createSpy().and.callFake(() => inject(REMOTE_CONTEXT) && work);
    const { page, router, heading } = await open('/status', [provideAppInitializer(initializer)]);
    void router.navigateByUrl('/one');
    await eventually(() => work.observed);
    work.next();
    await new Promise((resolve) => setTimeout(resolve));
    expect(page.textContent).not.toContain('Started');

    work.complete();
    expect(await heading()).toBe('Started');
    await router.navigateByUrl('/status');
    await router.navigateByUrl('/one');
    expect(initializer).toHaveBeenCalledTimes(1);
  });

  it('logs an initializer that fails, spares the shell, and runs it again on the next try', async () => {
    const [log, error] = [spyOn(console, 'error'), new Error('No settings')];
    const initializer = jasmine.createSpy().and.rejectWith(error);
    const { heading, router } = await open('/one', [
      provideAppInitializer(() => inject(ApplicationRef) && initializer()),
    ]);
    expect(await heading()).toBe('ONE could not be loaded');
    expect(log).toHaveBeenCalledOnceWith(jasmine.stringContaining('one 1.0.0: No settings'), error);

    initializer.and.resolveTo();
    await router.navigateByUrl('/one');
    expect(await heading()).toBe('Started');
  });

  it('gives up on an initializer that hangs', async () => {
    spyOn(console, 'error');
    const runOut = holdTimeLimits();
    const hangs = jasmine.createSpy().and.returnValue(new Promise(() => undefined));
    const { page, router, settle } = await open('/status', [provideAppInitializer(hangs)]);
    void router.navigateByUrl('/one');
    await eventually(() => hangs.calls.any());
    runOut();
    await settle();
    expect(page.textContent).toContain('Its initializers did not finish within 8 seconds.');
  });

  it('warns of an initializer that is lower down', async () => {
    const warn = spyOn(console, 'warn');
    await open(
      '/one',
      [],
      [{ path: 'deep', component: Started, providers: [provideAppInitializer(() => undefined)] }],
    );
    expect(warn).toHaveBeenCalledOnceWith(
      jasmine.stringContaining('on the route "deep" never runs'),
    );
  });

  for (const [provider, cause] of [
    [{ provide: RendererFactory2, useValue: {} }, 'provideAnimations()'],
    [provideZoneChangeDetection(), 'needs zone.js'],
    [provideAppInitializer(() => void new NgZone({})), 'It needs zone.js'],
    [{ provide: APP_INITIALIZER, useExisting: APP_INITIALIZER }, 'depends on itself'],
  ] as const) {
    it(`is refused with the cause, "${cause}", and the way out`, async () => {
      spyOn(console, 'error');
      const { page, settle } = await open('/one', [provider]);
      await settle();
      expect(page.textContent).toContain(cause);
      expect(page.textContent).toContain('"kind": "app"');
    });
  }

  it('explains a missing provider, and logs the error itself', async () => {
    const log = spyOn(console, 'error');
    const { page, heading } = await open('/one/needy', [], [{ path: 'needy', component: Needy }]);
    expect(await heading()).toBe('ONE could not be shown');
    expect(page.textContent).toContain("only the providers of the remote's top route");
    expect(log).toHaveBeenCalledOnceWith(jasmine.stringContaining('one 1.0.0'), jasmine.any(Error));
  });
});
