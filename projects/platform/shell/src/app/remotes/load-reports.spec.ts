import { HttpTestingController, provideHttpClientTesting } from '@angular/common/http/testing';
import { TestBed } from '@angular/core/testing';
import { AuthService, FAIL_QUIETLY } from '@lemonmart/auth';
import { SHELL_CONFIG } from '../config/shell-config';
import { LoadReports } from './load-reports';
import { RemoteOverrides } from './remote-overrides';

const URL_OF_REPORTS = '/api/v1/load-reports';
const NOTES = { name: 'notes', version: '2' };

function setUp({
  config = { loadReportUrl: URL_OF_REPORTS } as object,
  user = { id: 'someone' } as object | null,
  overrides = [] as object[],
  origin = location.origin,
} = {}) {
  TestBed.configureTestingModule({
    providers: [
      provideHttpClientTesting(),
      { provide: SHELL_CONFIG, useValue: config },
      { provide: AuthService, useValue: { user: () => user } },
      { provide: RemoteOverrides, useValue: { active: overrides } },
    ],
  });
  return {
    reports: TestBed.inject(LoadReports),
    build: {
      manifest: NOTES,
      manifestUrl: new URL('/remotes/notes/2/remote.manifest.json', origin),
    },
    sent: () => TestBed.inject(HttpTestingController).match(() => true),
  };
}

describe('load reports', () => {
  it('say once each that a version failed, loaded and crashed, and nothing else', () => {
    const { reports, build, sent } = setUp();
    reports.failed(build);
    reports.failed(build);
    reports.loaded(build, 99_999);
    reports.failed(build);
    reports.failed(build);
    expect(sent().map(({ request }) => JSON.parse(request.serializeBody() as string))).toEqual([
      { ...NOTES, outcome: 'failed' },
      { ...NOTES, outcome: 'loaded', milliseconds: 60_000 },
      { ...NOTES, outcome: 'crashed' },
    ]);
  });

  it('ask for no sign-in and throw nothing when they are refused', () => {
    const { reports, build, sent } = setUp();
    reports.loaded(build, 120);
    const [call] = sent();
    expect(call!.request.context.get(FAIL_QUIETLY)).toBeTrue();
    // RxJS throws an error that nobody handled from a timer.
    const timer = spyOn(window, 'setTimeout');
    call!.flush(null, { status: 401, statusText: 'Unauthorized' });
    expect(() => timer.calls.allArgs().forEach(([run]) => (run as () => void)())).not.toThrow();
  });

  for (const [when, options] of Object.entries({
    'on a static host': { config: {} },
    'by a visitor': { user: null },
    'for an override': { overrides: [{ name: 'notes' }] },
    'for a remote from another host': { origin: 'https://notes.example' },
  })) {
    it(`are not sent ${when}`, () => {
      const { reports, build, sent } = setUp(options);
      reports.loaded(build, 120);
      reports.failed(build);
      expect(sent()).toEqual([]);
    });
  }
});
