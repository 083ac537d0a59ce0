import {
  HttpClient,
  provideHttpClient,
  withInterceptors,
  withRequestsMadeViaParent,
} from '@angular/common/http';
import { HttpTestingController, provideHttpClientTesting } from '@angular/common/http/testing';
import { provideLocationMocks } from '@angular/common/testing';
import {
  Component,
  inject,
  InjectionToken,
  provideZoneChangeDetection,
  provideZonelessChangeDetection,
  Service,
} from '@angular/core';
import { TestBed } from '@angular/core/testing';
import { TitleStrategy } from '@angular/router';
import { RouterTestingHarness } from '@angular/router/testing';
import { standaloneProviders } from './run-alone';
import { policyFor } from './shell-limits';

const LIMIT = new InjectionToken<number>('LIMIT');

@Service()
class Quota {
  limit = inject(LIMIT);
}

@Component({ selector: 'lm-alone-screen', template: 'Screen' })
class Screen {}

const manifest = {
  name: 'notes',
  title: 'Notes',
  basePath: 'notes',
  requiredPermissions: ['notes:read'],
  nav: [{ label: 'Bin', path: 'bin', requiredPermissions: ['notes:purge'] }],
};

function providersFor(top, changes = {}) {
  const children = [
    { path: '', component: Screen },
    { path: 'bin', component: Screen },
    { path: 'trash', redirectTo: 'bin' },
  ];
  const routes = [{ path: '', providers: top, children }];
  return standaloneProviders({ manifest, routes: async () => ({ routes }), ...changes }, routes);
}

function run(top, changes = {}) {
  TestBed.configureTestingModule({
    providers: [providersFor(top, changes), provideLocationMocks(), provideHttpClientTesting()],
  });
}

describe('a remote that runs alone', () => {
  it("starts as a role that its permissions admit, and has its menu items' guards", async () => {
    run([], { permissions: { author: [], editor: ['notes:read'] } });
    const harness = await RouterTestingHarness.create();
    for (const [url, text] of [
      ['/notes', 'Screen'],
      ['/notes/bin', 'No access'],
      ['/notes/trash', 'No access'],
    ]) {
      await harness.navigateByUrl(url!);
      expect(harness.fixture.nativeElement.textContent).withContext(url!).toContain(text);
    }
  });

  it("gives root services the top route's providers, except those that the shell keeps", () => {
    const titles = {};
    run([
      { provide: LIMIT, useValue: 5 },
      { provide: TitleStrategy, useValue: titles },
    ]);
    expect(TestBed.inject(Quota).limit).toBe(5);
    expect(TestBed.inject<unknown>(TitleStrategy)).not.toBe(titles);
  });

  it("sends requests through the top route's interceptors, and then the host's", () => {
    const prefix = (request, next) => next(request.clone({ url: `/api${request.url}` }));
    run([provideHttpClient(withInterceptors([prefix]), withRequestsMadeViaParent())]);
    TestBed.inject(HttpClient).get('/notes').subscribe();
    const { request } = TestBed.inject(HttpTestingController).expectOne('/api/notes');
    expect(request.headers.get('x-standalone-role')).toBe('admin');
  });

  it('is refused what the shell would refuse, and no more', () => {
    expect(() => providersFor([provideZoneChangeDetection()])).toThrowError(/needs zone.js/);
    expect(() => providersFor([provideZonelessChangeDetection()])).not.toThrow();
  });

  it('is warned of a provider that the shell will lack, and not of a stand-in', () => {
    const warn = spyOn(console, 'warn');
    const limit = { provide: LIMIT, useValue: 5 };
    providersFor([limit], {
      providers: [limit, { provide: Quota, useValue: {} }, provideHttpClient(withInterceptors([]))],
    });
    expect(warn).not.toHaveBeenCalled();
    providersFor([], { providers: [limit] });
    expect(warn).toHaveBeenCalledOnceWith(
      jasmine.stringContaining('Only runAlone provides InjectionToken LIMIT'),
    );
  });

  it('has no frames and no inline styles until its csp adds them', () => {
    expect(policyFor('n')).toMatch(/style-src 'self' 'nonce-n';.*frame-src 'none'/);
    const added = {
      'frame-src': ['https://charts.example.com'],
      'worker-src': ['blob:'],
      'connect-src': ['https://a.example.com'],
    };
    expect(policyFor('n', added)).toMatch(
      /frame-src https:\/\/charts.example.com;.*worker-src 'self' blob:$/,
    );
  });
});
