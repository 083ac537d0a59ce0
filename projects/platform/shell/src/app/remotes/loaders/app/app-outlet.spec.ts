import { CSP_NONCE } from '@angular/core';
import { TestBed } from '@angular/core/testing';
import { Host, injectRemoteEvents, Toasts, ɵSIGN_OUT_CHECKS } from '@lemonmart/ui/host';
import { ReleaseWatcher } from '../../release-watcher';
import { manifestOf } from '../../../testing/manifest-of';
import { eventually, holdTimeLimits, inline, openShell } from '../../../testing/open-shell';

const notes = manifestOf('notes', {
  kind: 'app',
  requiredRoles: ['author'],
  nav: [{ label: 'Bin', path: 'bin', requiredRoles: ['admin'] }],
});

async function open(url = '/notes', first?: (element, host) => unknown) {
  const unmount = jasmine.createSpy('unmount');
  const draw = (element: HTMLElement) => {
    element.innerHTML = '<h1>Notes</h1>';
    return unmount;
  };
  const mount = jasmine
    .createSpy('mount')
    .and.callFake((element, host) =>
      first && mount.calls.count() === 1 ? first(element, host) : draw(element),
    );
  const shell = await openShell(url, {
    auth: { roles: ['author'] },
    remotes: [inline(notes)],
    modules: { notes: { mount } },
    config: { remoteSettings: { notes: { size: 5 }, other: { secret: 1 } } },
    providers: [
      { provide: CSP_NONCE, useValue: 'abc' },
      {
        provide: ReleaseWatcher,
        useValue: { start: () => undefined, check: async () => undefined },
      },
    ],
  });
  await shell.settle();
  return { ...shell, mount, unmount, host: mount.calls.mostRecent()?.args[1] as Host };
}

const otherRemote = () =>
  TestBed.runInInjectionContext(() => injectRemoteEvents<{ ping: number }>());

describe('an app remote', () => {
  it('is mounted once for all of its URLs, and unmounted when the user leaves', async () => {
    const { page, router, mount, unmount, host } = await open('/notes/12?tab=a#top');
    expect(page.querySelector('[data-remote=notes] h1')?.textContent).toBe('Notes');
    expect(host.location().url).toBe('/notes/12?tab=a#top');

    await router.navigateByUrl('/notes');
    expect([mount.calls.count(), unmount.calls.count()]).toEqual([1, 0]);
    await router.navigateByUrl('/status');
    expect([unmount.calls.count(), host.signal.aborted]).toEqual([1, true]);
  });

  it('is told of itself, and can show a toast', async () => {
    const { host } = await open();
    expect(host).toEqual(
      jasmine.objectContaining({
        version: 2,
        basePath: '/notes',
        nonce: 'abc',
        settings: { size: 5 },
        remote: { name: 'notes', version: '1.0.0' },
      }),
    );
    expect(host.assetUrl('a.svg')).toBe(`${location.origin}/notes/a.svg`);
    host.toast('Saved');
    expect(TestBed.inject(Toasts).current()[0]?.message).toBe('Saved');
  });

  it('hears who changed the URL, and gets its state back on Back', async () => {
    const { host, router, location, settle } = await open();
    const heard: unknown[] = [];
    host.onLocationChange((to) => heard.push(to));

    expect(await host.navigate('/notes/1', { state: { row: 3 } })).toBeTrue();
    await router.navigateByUrl('/notes/2');
    await host.navigate('?tab=b', { replace: true });
    location.back();
    await settle();
    await router.navigateByUrl('/status');

    expect(heard).toEqual([
      { url: '/notes/1', state: { row: 3 }, trigger: 'app' },
      { url: '/notes/2', state: null, trigger: 'shell' },
      { url: '/notes/2?tab=b', state: null, trigger: 'app' },
      { url: '/notes/1', state: { row: 3 }, trigger: 'history' },
    ]);
  });

  it('cannot navigate off the shell, nor past the roles of a menu item', async () => {
    const { host, heading } = await open();
    for (const url of ['https://example.com/', '//example.com', 'javascript:1']) {
      await expectAsync(host.navigate(url)).toBeRejectedWithError(/is not a URL of the shell/);
    }
    await host.navigate('/notes/bin');
    expect(await heading()).toBe('No access');
  });

  it('keeps its title from one of its URLs to the next, and no further', async () => {
    const { host, router } = await open();
    expect(document.title).toBe('NOTES · LemonMart');
    host.setTitle('Draft');
    await host.navigate('/notes/1');
    expect(document.title).toBe('Draft · LemonMart');
    await router.navigateByUrl('/status');
    host.setTitle('Too late');
    expect(document.title).toBe('Status · LemonMart');
  });

  it('can refuse to be left, and a refused Back leaves the history whole', async () => {
    const { host, router, location, settle } = await open();
    const guard = jasmine.createSpy().and.resolveTo(false);
    const stop = host.beforeLeave(guard);
    await host.navigate('/notes/1');
    expect(guard).not.toHaveBeenCalled();

    expect(await router.navigateByUrl('/status')).toBeFalse();
    expect(await host.navigate('/status')).toBeFalse();
    location.back();
    await settle();
    await settle();
    expect(guard.calls.allArgs().map(([to]) => to.url)).toEqual(['/status', '/status', '/notes']);
    expect(location.path()).toBe('/notes/1');

    stop();
    location.back();
    await settle();
    expect(location.path()).toBe('/notes');
  });

  it('stays through a role change, and goes without being asked when its role does', async () => {
    const { host, auth, heading, unmount } = await open();
    const [changed, moved] = [jasmine.createSpy(), jasmine.createSpy()];
    host.beforeLeave(() => false);
    host.auth.onChange(({ roles }) => changed(roles));
    host.onLocationChange(moved);

    auth.setRoles(['author', 'editor']);
    expect(await heading()).toBe('Notes');
    expect(changed).toHaveBeenCalledOnceWith(['author', 'editor']);
    expect(moved).not.toHaveBeenCalled();

    auth.setRoles([]);
    expect(await heading()).toBe('No access');
    expect(unmount).toHaveBeenCalledTimes(1);
  });

  for (const ending of ['unmount', 'sign-out']) {
    it(`loses all that it subscribed to on ${ending}`, async () => {
      const { host, router, auth } = await open();
      const [pinged, changed] = [jasmine.createSpy(), jasmine.createSpy()];
      const subscribe = () => {
        host.events.on('ping' as never, pinged);
        host.auth.onChange(({ status }) => changed(status));
        host.auth.beforeSignOut(() => 'Wait');
      };
      subscribe();
      otherRemote().emit('ping', 1);

      await (ending === 'unmount' ? router.navigateByUrl('/status') : auth.signOut());
      subscribe();
      otherRemote().emit('ping', 2);
      auth.signInAs({ roles: ['editor'] });

      expect(pinged).toHaveBeenCalledOnceWith(1);
      expect(changed.calls.allArgs()).toEqual(ending === 'unmount' ? [] : [['signed-out']]);
      expect(TestBed.inject(ɵSIGN_OUT_CHECKS).size).toBe(0);
      expect(await host.navigate('/notes/1')).toBeFalse();
    });
  }

  const broken = new Error('Broken');
  for (const [fault, first, message] of [
    [
      'throws',
      () => {
        throw broken;
      },
      'Broken',
    ],
    ['rejects', () => Promise.reject(broken), 'Broken'],
    ['returns nothing', () => undefined, 'must return a function'],
    ['calls fail()', (_, host) => (host.fail(broken), () => undefined), 'Broken'],
  ] as const) {
    it(`whose mount ${fault} says so, and is mounted afresh on Retry`, async () => {
      const log = spyOn(console, 'error');
      const { page, heading, host } = await open('/notes/1', first);
      expect(await heading()).toBe('NOTES could not be shown');
      expect(log).toHaveBeenCalledOnceWith(jasmine.stringContaining(message), jasmine.any(Error));
      expect(host.signal.aborted).toBeTrue();

      page.querySelector('button')!.click();
      expect(await heading()).toBe('Notes');
    });
  }

  it('whose mount hangs is given up on, and unmounted if it ever finishes', async () => {
    spyOn(console, 'error');
    const runOut = holdTimeLimits();
    const late = Promise.withResolvers();
    const { page, heading, mount } = await open('/notes', () => late.promise);
    runOut();
    expect(await heading()).toBe('NOTES could not be shown');
    expect(page.textContent).toContain('did not finish within 8 seconds');

    const unmount = jasmine.createSpy();
    late.resolve(unmount);
    await eventually(() => unmount.calls.any());
    expect(mount.calls.first().args[0].isConnected).toBeFalse();
  });

  it('cannot trap the user with a guard or an unmount that throws', async () => {
    const log = spyOn(console, 'error');
    const { host, router, unmount, heading } = await open();
    unmount.and.throwError('Unmount');
    host.beforeLeave(() => Promise.reject(broken));
    await router.navigateByUrl('/status');
    expect(await heading()).toBe('Status');
    expect(log).toHaveBeenCalledTimes(2);
  });
});
