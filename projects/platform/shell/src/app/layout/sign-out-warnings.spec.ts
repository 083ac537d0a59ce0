import { provideAppInitializer } from '@angular/core';
import { TestBed } from '@angular/core/testing';
import { beforeSignOut, SignOutCheck } from '@lemonmart/ui/host';
import { manifestOf } from '../testing/manifest-of';
import { eventually, holdTimeLimits, inline, openShell } from '../testing/open-shell';
import { SignOutDialog, SignOutWarnings } from './sign-out-warnings';

async function open(checks: SignOutCheck[], changes = {}) {
  const providers = [provideAppInitializer(() => checks.forEach(beforeSignOut))];
  const shell = await openShell('/status', {
    remotes: [inline(manifestOf('outbox', { startBeforeSignOut: true, ...changes }))],
    modules: { outbox: { routes: [{ path: '', providers, children: [] }] } },
  });
  const element = TestBed.createComponent(SignOutDialog).nativeElement as HTMLElement;
  const dialog = async () => {
    await eventually(() => element.querySelector('dialog[open]'));
    return element.querySelector('dialog')!;
  };
  return { ...shell, dialog, warnings: TestBed.inject(SignOutWarnings) };
}

describe('signing out', () => {
  for (const [choice, goesOn] of [
    ['Stay signed in', false],
    ['Sign out anyway', true],
  ] as const) {
    it(`shows each warning as text, and obeys "${choice}"`, async () => {
      const { warnings, dialog } = await open([
        () => '<b>2</b> unsent',
        () => undefined,
        async () => 'A draft',
      ]);
      const confirming = warnings.confirm();
      expect(warnings.confirm()).toBe(confirming);
      const shown = await dialog();
      expect([...shown.querySelectorAll('p')].map((line) => line.textContent)).toEqual([
        '<b>2</b> unsent',
        'A draft',
      ]);
      expect(document.activeElement?.textContent?.trim()).toBe('Stay signed in');

      [...shown.querySelectorAll('button')]
        .find((button) => button.textContent?.includes(choice))!
        .click();
      expect(await confirming).toBe(goesOn);
    });
  }

  it('cannot be stopped by a check that refuses, throws or hangs', async () => {
    const log = spyOn(console, 'error');
    const runOut = holdTimeLimits();
    const hangs = jasmine.createSpy().and.returnValue(new Promise(() => undefined));
    const { warnings } = await open([
      () => false as never,
      () => Promise.reject(new Error('Broken')),
      hangs,
    ]);
    const confirming = warnings.confirm();
    await eventually(() => hangs.calls.any());
    runOut();
    expect(await confirming).toBeTrue();
    expect(log).toHaveBeenCalledTimes(1);
  });

  for (const [why, changes] of [
    ['did not ask for it', { startBeforeSignOut: undefined }],
    ['the user may not open', { requiredRoles: ['admin'] }],
  ] as const) {
    it(`starts no remote that ${why}`, async () => {
      const { warnings, importModule } = await open([() => 'Wait'], changes);
      expect(await warnings.confirm()).toBeTrue();
      expect(importModule).not.toHaveBeenCalled();
    });
  }
});
