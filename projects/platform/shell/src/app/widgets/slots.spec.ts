import { Component, inject, input } from '@angular/core';
import { REMOTE_CONTEXT, Slot } from '@lemonmart/ui/host';
import { ReleaseWatcher } from '../remotes/release-watcher';
import { manifestOf } from '../testing/manifest-of';
import { eventually, holdTimeLimits, inline, openShell } from '../testing/open-shell';

@Component({
  selector: 'lm-board',
  imports: [Slot],
  template: '<h1>Board</h1><lm-slot name="board" />',
})
class Board {}

@Component({ selector: 'lm-tally', template: 'Tally of {{ name }}' })
class Tally {
  name = inject(REMOTE_CONTEXT).name;
}

@Component({ selector: 'lm-crashing', template: '{{ unset() }}' })
class Crashing {
  readonly unset = input.required();
}

@Component({ selector: 'lm-unmakeable', template: '' })
class Unmakeable {
  constructor() {
    throw new Error('Broken');
  }
}

const widget = { name: 'tally', slot: 'board', title: 'Tally' };

async function open(tally: unknown, changes = {}, roles = ['editor']) {
  const widgets = { tally };
  const shell = await openShell('/board', {
    auth: { roles },
    remotes: [manifestOf('board'), manifestOf('offers', { widgets: [widget], ...changes })].map(
      inline,
    ),
    modules: {
      board: { routes: [{ path: '', component: Board }] },
      offers: { routes: [], mount: () => undefined, widgets },
    },
    providers: [
      {
        provide: ReleaseWatcher,
        useValue: { start: () => undefined, check: async () => undefined },
      },
    ],
  });
  const shows = (text: string) => eventually(() => shell.page.textContent?.includes(text));
  return { ...shell, widgets, shows };
}

describe('a slot', () => {
  it("shows another remote's component, with that remote's context and styles", async () => {
    const { page, shows } = await open(async () => Tally);
    await shows('Tally of offers');
    expect(page.querySelector('[aria-label=Tally] [data-remote=offers] lm-tally')).not.toBeNull();
  });

  it("mounts an app's widget, and unmounts it with the page", async () => {
    const unmount = jasmine.createSpy();
    const { router, shows } = await open(
      (element, host) => {
        element.textContent = `Mounted at ${host.basePath}`;
        return unmount;
      },
      { kind: 'app' },
    );
    await shows('Mounted at /offers');
    await router.navigateByUrl('/status');
    expect(unmount).toHaveBeenCalledTimes(1);
  });

  for (const [why, changes] of [
    ["the widget's role", { widgets: [{ ...widget, requiredRoles: ['admin'] }] }],
    [
      "its remote's role",
      { requiredRoles: ['admin'], widgets: [{ ...widget, requiredRoles: ['*'] }] },
    ],
  ] as const) {
    it(`fetches nothing for a user without ${why}, and follows that role`, async () => {
      const { page, settle, fetchFiles, auth, shows } = await open(() => Tally, changes);
      await settle();
      expect(fetchFiles.calls.allArgs().map(([{ name }]) => name)).toEqual(['board']);

      auth.setRoles(['admin']);
      await shows('Tally of offers');
      auth.setRoles([]);
      await settle();
      expect(page.textContent).toBe('Board');
    });
  }

  for (const [fault, tally] of [
    ['is not exported', undefined],
    ['does not load', () => Promise.reject(new Error('Broken'))],
    ['throws as it is made', () => Unmakeable],
    ['throws as it is drawn', () => Crashing],
  ] as const) {
    it(`keeps its page when a widget ${fault}, and offers Retry`, async () => {
      const log = spyOn(console, 'error');
      const { page, heading, widgets, shows } = await open(tally);
      await shows('Tally could not be shown.');
      expect(await heading()).toBe('Board');
      expect(log).toHaveBeenCalledOnceWith(
        jasmine.stringContaining('offers 1.0.0'),
        jasmine.any(Error),
      );

      widgets.tally = () => Tally;
      page.querySelector('button')!.click();
      await shows('Tally of offers');
      expect(page.textContent).not.toContain('could not be shown');
    });
  }

  it('shows its page at once when a widget hangs, and later gives up on the widget', async () => {
    spyOn(console, 'error');
    const runOut = holdTimeLimits();
    const hangs = jasmine.createSpy().and.returnValue(new Promise(() => undefined));
    const { heading, shows } = await open(hangs);
    await eventually(() => hangs.calls.any());
    expect(await heading()).toBe('Board');
    runOut();
    await shows('Tally could not be shown.');
  });

  it('is not shown again inside one of its own widgets', async () => {
    const log = spyOn(console, 'error');
    const { page } = await open(() => Board);
    await eventually(() => log.calls.any());
    expect(page.querySelectorAll('lm-widget').length).toBe(1);
  });
});
