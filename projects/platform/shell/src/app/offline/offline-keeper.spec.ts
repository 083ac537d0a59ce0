import { TestBed } from '@angular/core/testing';
import { RemoteDirectory } from '../remotes/remote-directory';
import { FakeHost, hashOf } from '../testing/fake-host';
import { openShell } from '../testing/open-shell';
import { OfflineCopy } from './offline-copy';
import { OfflineKeeper } from './offline-keeper';
import { OfflineState } from './offline-state';

describe('keeping the offline copy', () => {
  const BASE = new URL('.', document.baseURI).href;
  const copy = new OfflineCopy(BASE);
  const script = Object.assign(document.createElement('script'), { type: 'none', src: 'shell.js' });
  let host: FakeHost;
  let register: jasmine.Spy;
  let unregister: jasmine.Spy;

  /** A page load, up to the moment before the keeper acts. */
  async function load(remotes: unknown[], config = {}) {
    TestBed.resetTestingModule();
    host.release(...remotes);
    const auth = { roles: ['editor'] };
    const shell = await openShell('/no-access', { auth, remotes, modules: {}, config });
    await shell.settle();
    return { ...shell, keeper: TestBed.inject(OfflineKeeper) };
  }
  async function loadAndKeep(remotes: unknown[], config = {}) {
    const { keeper } = await load(remotes, config);
    await keeper.update();
  }
  const problemNow = () => TestBed.inject(OfflineState).problem();
  const kept = async () =>
    (await copy.index())?.remotes.map(({ name, version }) => `${name} ${version}`);

  beforeEach(async () => {
    host = new FakeHost(BASE);
    await host.releaseShell('shell.js');
    document.head.append(script);
    unregister = jasmine.createSpy();
    const active = { scriptURL: `${BASE}service-worker.js`, postMessage: () => undefined };
    const registration = { active, unregister } as unknown as ServiceWorkerRegistration;
    register = spyOn(navigator.serviceWorker, 'register').and.resolveTo(registration);
    spyOn(navigator.serviceWorker, 'getRegistration').and.resolveTo(registration);
    spyOnProperty(navigator.serviceWorker, 'ready').and.returnValue(Promise.resolve(registration));
    spyOn(console, 'warn');
  });
  afterEach(async () => {
    script.remove();
    await copy.remove();
  });

  it('takes what is opted in, by manifest or config, and nothing that the user may not open', async () => {
    const remotes = [
      await host.build('notes', '1'),
      await host.build('pages', '1', { offline: undefined }),
      await host.build('plain', '1', { offline: undefined }),
      await host.build('overruled', '1'),
      await host.build('secret', '1', { requiredRoles: ['admin'] }),
    ];
    await loadAndKeep(remotes, { offline: { pages: true, overruled: false } });
    expect(await kept()).toEqual(['notes 1', 'pages 1']);
    expect(host.requests.filter((path) => /^(plain|overruled|secret)/.test(path))).toEqual([]);
  });

  it('follows a release and a rollback, and leaves no file of the other version', async () => {
    const [first, second] = [await host.build('notes', '1'), await host.build('notes', '2')];
    for (const build of [first, second, first]) {
      await loadAndKeep([build]);
      expect(await kept()).toEqual([`notes ${build.manifest.version}`]);
    }
    expect(await copy.read(await hashOf('notes lazy.js 2'))).toBeUndefined();
  });

  it("takes the user's canary", async () => {
    const canary = { ...(await host.build('notes', '2')), roles: ['editor'] };
    await loadAndKeep([{ ...(await host.build('notes', '1')), canary }]);
    expect(await kept()).toEqual(['notes 2']);
  });

  it('registers no worker with nothing to keep, and removes the one that was there', async () => {
    const notes = await host.build('notes', '1');
    await loadAndKeep([notes]);
    register.calls.reset();
    await loadAndKeep([notes], { offline: { notes: false } });
    expect([register.calls.count(), unregister.calls.count()]).toEqual([0, 1]);
    expect(await kept()).toBeUndefined();
  });

  describe('with a whole release in it', () => {
    beforeEach(async () => {
      await loadAndKeep([await host.build('notes', '1'), await host.build('pages', '1')]);
    });

    const SETBACKS: [string, () => unknown, RegExp][] = [
      ['lacks a file', () => host.files.delete('notes/2/lazy.js'), /lazy.js answered .* 404/],
      ['has a wrong file', () => host.files.set('notes/2/lazy.js', 'x'), /not have the hash/],
      ['loses its host', () => host.goAway(), /could not be reached/],
      ['has been withdrawn since the page loaded', () => host.release(), /notes has changed/],
      ['meets a newer shell', () => host.releaseShell('newer.js'), /shell has changed/],
      [
        'fails when it is run',
        () => TestBed.inject(RemoteDirectory).at('notes')!.failing.set(true),
        /has failed here/,
      ],
    ];
    for (const [setback, cause, problem] of SETBACKS) {
      it(`stays when the next ${setback}, though a removed remote goes`, async () => {
        const { keeper } = await load([await host.build('notes', '2')]);
        await cause();
        await keeper.update();
        expect(problemNow()).toMatch(problem);
        expect(await kept()).toEqual(['notes 1']);
        expect(await copy.read(await hashOf('notes lazy.js 1'))).toBeDefined();
      });
    }

    it("stays when the next one's manifest is refused", async () => {
      spyOn(console, 'error');
      await loadAndKeep([await host.build('notes', '2', { requiredRoles: [] })]);
      expect(problemNow()).toContain('"requiredRoles" is empty');
      expect(await kept()).toEqual(['notes 1']);
      expect(unregister).not.toHaveBeenCalled();
    });

    it('takes the next once its fault is mended, with no page load', async () => {
      const { keeper } = await load([await host.build('notes', '2')]);
      host.goAway();
      await keeper.update();
      host.fault = undefined;
      await keeper.update();
      expect([await kept(), problemNow()]).toEqual([['notes 2'], undefined]);
    });
  });
});
