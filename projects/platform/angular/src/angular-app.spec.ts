import { Location } from '@angular/common';
import {
  FetchBackend,
  HttpBackend,
  HttpClient,
  HttpResponse,
  HttpXhrBackend,
  provideHttpClient,
  withXhr,
} from '@angular/common/http';
import { ApplicationRef, Component, inject, Injector } from '@angular/core';
import { provideRouter, Router, RouterOutlet, type Routes } from '@angular/router';
import { failQuietly, roleGuard, signedInGuard, StepUpError } from '@lemonmart/auth';
import type { Host, HostLocation } from '@lemonmart/host';
import { firstValueFrom, of } from 'rxjs';
import { angularApp } from './angular-app';

let injector: Injector;

@Component({ selector: 'lm-root', imports: [RouterOutlet], template: '<router-outlet />' })
class Root {
  constructor() {
    injector = inject(Injector);
  }
}

@Component({ selector: 'lm-page', template: 'page' })
class Page {}

@Component({ selector: 'lm-refusal', template: 'our own refusal' })
class Refusal {}

const nextTask = () => new Promise((resolve) => setTimeout(resolve));

/** A host whose navigations take a moment, and of which a later one overtakes an earlier one. */
function fakeHost(url: string, roles: string[] | null) {
  const entries: HostLocation[] = [{ url, state: null, trigger: 'shell' }];
  const user = roles && { id: '1', name: 'Demo User' };
  let state = { status: user ? 'signed-in' : 'signed-out', user, roles, permissions: [] };
  const [onAuth, onLocation] = [new Set<(to) => void>(), new Set<(to) => void>()];
  const listen = (listeners) => (listener) => (listeners.add(listener), () => undefined);
  let latest = 0;
  const host = {
    remote: { name: 'notes' },
    basePath: '/notes',
    signal: new AbortController().signal,
    auth: { state: () => state, onChange: listen(onAuth), signIn: jasmine.createSpy() },
    fetch: jasmine.createSpy().and.resolveTo(Response.json('answer')),
    location: () => entries.at(-1),
    onLocationChange: listen(onLocation),
    async navigate(to: string, options = { replace: false, state: null }) {
      const id = ++latest;
      await nextTask();
      if (id !== latest) return false;
      if (options.replace) entries.pop();
      entries.push({ url: to, state: options.state, trigger: 'app' });
      onLocation.forEach((listener) => listener(entries.at(-1)));
      return true;
    },
    href: (to: string) => to,
    beforeLeave: () => undefined,
    setTitle: () => undefined,
  };
  const setRoles = (others: string[]) => {
    state = { ...state, roles: others };
    onAuth.forEach((listener) => listener(state));
  };
  return { host, entries, setRoles };
}

describe('angularApp', () => {
  let unmount: () => unknown;
  // Each app says that it runs in development mode.
  beforeEach(() => spyOn(console, 'log'));
  afterEach(() => unmount());

  async function mount(url: string, routes: Routes, roles: string[] | null = [], own = []) {
    const shell = fakeHost(url, roles);
    const element = document.createElement('div');
    const providers = [provideRouter(routes), provideHttpClient(withXhr()), own];
    unmount = await angularApp(Root, { providers })(element, shell.host as unknown as Host);
    const settle = async () => {
      for (let turn = 0; turn < 4; turn++) await nextTask();
      await injector.get(ApplicationRef).whenStable();
      return element.textContent;
    };
    await settle();
    return { ...shell, settle, router: injector.get(Router) };
  }

  const anywhere: Routes = [{ path: '**', component: Page }];

  it('keeps a new entry of the history when the app replaces it at once', async () => {
    const { entries, router, settle } = await mount('/notes', anywhere);
    await router.navigateByUrl('/list');
    await router.navigateByUrl('/list?page=1#top', { replaceUrl: true, state: { from: 'menu' } });
    await settle();

    expect(entries.map(({ url }) => url)).toEqual(['/notes', '/notes/list?page=1#top']);
    expect(entries[1]!.state).toEqual(jasmine.objectContaining({ from: 'menu' }));
    expect(injector.get(Location).getState()).toEqual(entries[1]!.state);
    expect(router.url).toBe('/list?page=1#top');
  });

  it("follows the app's own call of host.navigate", async () => {
    const { host, router, settle } = await mount('/notes?a=1', anywhere);
    expect(router.url).toBe('/?a=1');
    await host.navigate('/notes/7');
    await settle();
    expect(router.url).toBe('/7');
  });

  it('closes and opens a screen as roles change, at the same address', async () => {
    const routes = [{ path: 'drafts', canMatch: [roleGuard('editor')], component: Page }];
    const { entries, setRoles, settle } = await mount('/notes/drafts', routes, ['editor']);

    setRoles([]);
    expect(await settle()).toContain('No access');
    setRoles(['editor']);
    expect(await settle()).toBe('page');
    expect(entries.map(({ url }) => url)).toEqual(['/notes/drafts']);
  });

  it("shows the app's own page for no access, where it has one", async () => {
    const { settle } = await mount('/notes', [
      { path: 'no-access', component: Refusal },
      { path: '', canActivate: [roleGuard('admin')], component: Page },
    ]);
    expect(await settle()).toBe('our own refusal');
  });

  it("returns from a sign-in to the shell's address of the guarded screen", async () => {
    const routes = [{ path: 'mine', canActivate: [signedInGuard], component: Page }];
    const { host } = await mount('/notes/mine?a=1', routes, null);
    expect(host.auth.signIn).toHaveBeenCalledOnceWith({ returnUrl: '/notes/mine?a=1' });
  });

  it('sends requests through the host with their switches, though the app asks for XHR', async () => {
    const { host } = await mount('/notes', anywhere);
    const request = injector.get(HttpClient).post('/api', { a: 1 }, { context: failQuietly() });

    expect(await firstValueFrom(request)).toBe('answer');
    expect(host.fetch).toHaveBeenCalledOnceWith(
      '/api',
      jasmine.objectContaining({ body: '{"a":1}', anonymous: false, failQuietly: true }),
    );
  });

  for (const useClass of [HttpXhrBackend, FetchBackend]) {
    it(`sends through the host where the app provides ${useClass.name} by its class`, async () => {
      await mount('/notes', anywhere, [], [{ provide: HttpBackend, useClass }] as never);
      expect(await firstValueFrom(injector.get(HttpClient).get('/api'))).toBe('answer');
    });
  }

  it("keeps the app's own backend, and says how that gets the token", async () => {
    class CachingBackend {
      readonly next = inject(FetchBackend);
      handle = (request) =>
        request.url === '/cached'
          ? of(new HttpResponse({ body: 'own' }))
          : this.next.handle(request);
    }
    const info = spyOn(console, 'info');
    const own = [{ provide: HttpBackend, useClass: CachingBackend }];
    const { host } = await mount('/notes', anywhere, [], own as never);
    const get = (url: string) => firstValueFrom(injector.get(HttpClient).get(url));

    expect([await get('/cached'), await get('/api')]).toEqual(['own', 'answer']);
    expect(host.fetch).toHaveBeenCalledOnceWith('/api', jasmine.anything());
    expect(info).toHaveBeenCalledOnceWith(
      jasmine.stringMatching(/^notes keeps its own HttpBackend, CachingBackend\..*FetchBackend/),
    );
  });

  it("gives a cancelled step-up as the app's own error, and not as a network that is down", async () => {
    const { host } = await mount('/notes', anywhere);
    const shells = { name: 'StepUpError', code: 'step-up-cancelled' };
    host.fetch.and.rejectWith(Object.assign(new Error('Cancelled.'), shells));
    const { status, error } = await firstValueFrom(injector.get(HttpClient).get('/api')).then(
      () => fail('It succeeded.'),
      (failure) => failure,
    );
    expect([status, error instanceof StepUpError, error.code]).toEqual([403, true, shells.code]);
  });
});
