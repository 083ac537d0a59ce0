import { fireEvent, screen, waitFor, within } from '@testing-library/dom';
import {
  click,
  fill,
  openScreen,
  pageOf,
  refusal,
  rowsOf,
  settle,
  textOf,
  toasts,
} from '../testing/open-screen';
import { verdictOf } from './canary-verdict';

const health = (loads, failures = 0, medianMs = 200) => ({ loads, failures, medianMs, p95Ms: 900 });

const LIVE = {
  name: 'notes',
  live: '3',
  canary: null,
  bundled: null,
  followsBundle: false,
  rollbackTarget: '2',
  liveHealth: health(500, 1),
  canaryHealth: null,
};
const WITH_CANARY = {
  ...LIVE,
  canary: { version: '4', audience: { percent: 5, roles: ['CN=editors,OU=staff'] } },
  canaryHealth: health(40, 10),
};
const VERSIONS = ['4', '3', '2', '1'].map((version) => ({
  version,
  bytes: 250_000,
  publishedAt: new Date(2026, 2, 8, 8, 0).toISOString(),
  publishedBy: 'Deploy token <ci>',
  health: health(10),
}));
const DONE = { summary: 'It is done.', warnings: [] };
const RELEASE = 'POST /remotes/notes/release';
const ROLLBACK = 'POST /remotes/notes/rollback';
const PRUNE = 'POST /remotes/notes/prune';

const open = (remote: object, replies = {}) =>
  openScreen('/releases/notes', {
    'GET /remotes/notes': remote,
    'GET /remotes/notes/versions': pageOf(VERSIONS),
    [RELEASE]: DONE,
    [ROLLBACK]: DONE,
    ...replies,
  });
const panel = (name) => textOf(screen.getByRole('region', { name }));

describe('Releases', () => {
  it('lists each remote with how its canary fares, and has an empty and a failed state', async () => {
    const api = await openScreen('/releases', { 'GET /remotes': refusal(503) });
    api.replies['GET /remotes'] = pageOf([WITH_CANARY]);
    await click('Retry');
    expect(rowsOf('Remotes')).toEqual([
      [
        'notes',
        '3 1 of 500 failed, median 200 ms',
        '4 Failing For 5% of users, the role CN=editors,OU=staff',
      ],
    ]);
    api.replies['GET /remotes'] = pageOf([]);
    await fill('Rows', '10');
    expect(textOf()).toContain('No remote has been published.');
  });

  it('shows the canary beside the live version, and who published each version', async () => {
    await open(WITH_CANARY);
    expect(panel('Live')).toContain('1 (0.2%)');
    expect(panel('Canary')).toMatch(/4 Failing.*10 \(25%\)/);
    expect(rowsOf('Versions')[0]![1]).toBe('Mar 8, 2026, 8:00 AM Deploy token <ci>');
    expect(
      screen.getAllByRole('button', { name: /^Prune \d/ }).map(({ ariaLabel }) => ariaLabel),
    ).toEqual(['Prune 1']);
  });

  it('promotes the canary that it shows, and no other', async () => {
    const api = await open(WITH_CANARY);
    api.replies['GET /remotes/notes'] = { ...LIVE, live: '4' };
    await click('Promote');
    expect(api.bodies(RELEASE)).toEqual([{ version: '4', ifLive: '3', ifCanary: '4' }]);
    expect(toasts()).toEqual(['It is done.']);
    expect(panel('Canary')).toContain('None.');
    expect(document.activeElement!.querySelector('h1')!.textContent).toBe('Releases of notes');
  });

  it("shows a refusal with the state that someone else's change has left", async () => {
    const api = await open(WITH_CANARY, { [ROLLBACK]: refusal(409, { detail: 'It has ended.' }) });
    api.replies['GET /remotes/notes'] = LIVE;
    await click('End canary');
    expect(textOf(screen.getByRole('alert'))).toBe('It has ended.');
    expect(panel('Canary')).toContain('None.');
  });

  it('rolls back once for a double click', async () => {
    const api = await open(LIVE);
    for (const detail of [1, 2]) {
      fireEvent.click(screen.getByRole('button', { name: 'Roll back' }), { detail });
      await settle();
    }
    expect(api.bodies(ROLLBACK)).toEqual([{ ifLive: '3', ifCanary: null }]);
  });

  it('starts a canary only for somebody, and keeps what was typed when it is refused', async () => {
    const api = await open(LIVE, { [RELEASE]: refusal(422, { detail: 'Nobody has that email.' }) });
    await click('Canary 4');
    expect(document.activeElement).toBe(screen.getByLabelText('Percentage of users'));
    for (const [percent, fault] of [
      ['101', '100 or less'],
      ['', 'Give a percentage'],
    ]) {
      await fill('Percentage of users', percent!);
      await click('Start canary');
      expect(textOf()).toContain(fault!);
    }
    await fill('Users', ' a@example.com\n\nb@example.com');
    await click('Start canary');
    expect(textOf(screen.getByRole('alert'))).toBe('Nobody has that email.');

    api.replies[RELEASE] = { ...DONE, warnings: ['Mind the role.'] };
    await click('Start canary');
    const canary = { users: ['a@example.com', 'b@example.com'] };
    const sent = { version: '4', canary, ifLive: '3', ifCanary: null };
    expect(api.bodies(RELEASE)).toEqual([sent, sent]);
    expect(textOf()).toContain('Mind the role.');
    expect(screen.queryByRole('form')).toBeNull();
  });

  it("widens a canary's share, and leaves the rest of its audience", async () => {
    const api = await open(WITH_CANARY);
    await click('Change audience');
    await fill('Percentage of users', '50');
    await click('Save audience');
    expect(api.bodies(RELEASE)[0]!['canary']).toEqual({
      ...WITH_CANARY.canary.audience,
      percent: 50,
    });
  });

  for (const [answer, after] of [
    ['Prune', [{ versions: ['1', '0'] }]],
    ['Cancel', []],
  ] as const) {
    it(`names the old versions before it prunes them, and heeds "${answer}"`, async () => {
      const api = await open(LIVE, { [PRUNE]: { ...DONE, pruned: ['1', '0'] } });
      await click('Prune old versions');
      const dialog = await screen.findByRole('alertdialog', { name: 'Prune 2 versions of notes?' });
      expect(textOf(dialog)).toContain('This deletes 1, 0.');
      within(dialog).getByRole('button', { name: answer }).click();
      await waitFor(() => {
        if (api.queries('GET /remotes/notes').length < 2) throw new Error('Not yet refreshed.');
      });
      expect(api.bodies(PRUNE).slice(1)).toEqual([...after]);
    });
  }
});

describe("a canary's verdict", () => {
  for (const [label, canary, live] of [
    ['Too early to tell', health(0), health(500)],
    ['Too early to tell', health(19, 1), health(500)],
    ['Failing', health(2, 2), health(500)],
    ['Failing', health(100, 3), health(500)],
    ['Failing', health(100, 50), health(100, 60)],
    ['Healthy', health(100, 3), health(100, 2)],
    ['Healthy', health(20, 1, 300), health(500, 0, 60)],
    ['Healthy', health(20, 0, 3000), null],
    ['Slower', health(20, 0, 1600), health(500, 0, 1000)],
  ] as const) {
    it(`is "${label}" for ${JSON.stringify(canary)} beside ${JSON.stringify(live)}`, () => {
      expect(verdictOf(canary, live).label).toBe(label);
    });
  }
});
