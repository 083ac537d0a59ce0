import { pageOf } from '../testing/fake-api';
import { fill, openScreen, rowsOf } from '../testing/open-screen';
import { dayStart } from './day-start';

const EVENT = {
  id: '1',
  at: '2026-03-08T12:00:00.000Z',
  actorId: null,
  actorName: 'Demo Manager',
  action: 'remote.rolled-back',
  summary: '<b>pos</b> is back at 1.0.0.',
};
const open = (query = '') =>
  openScreen(`/audit${query}`, {
    'GET /audit': pageOf([EVENT]),
    'GET /audit/actions': { actions: [EVENT.action] },
  });

describe('the audit log', () => {
  it('shows who did what and when, with markup as text', async () => {
    await open();
    expect(rowsOf('Events')).toEqual([
      [
        'Mar 8, 2026 8:00 AM',
        'Demo Manager',
        '<b>pos</b> is back at 1.0.0. Remote rolled back, by Demo Manager',
      ],
    ]);
  });

  it("filters by kind, by words and by the store's days, one of 23 hours too", async () => {
    const api = await open('?from=2026-03-08&to=2026-03-08');
    await fill('Event', EVENT.action);
    await fill('Search', 'pos');
    expect(api.queries('GET /audit').at(-1)).toEqual({
      action: EVENT.action,
      search: 'pos',
      from: '2026-03-08T05:00:00.000Z',
      before: '2026-03-09T04:00:00.000Z',
      page: '1',
      pageSize: '25',
    });
  });

  for (const [zone, day, start] of [
    ['Pacific/Kiritimati', '2026-01-01', '2025-12-31T10:00:00.000Z'],
    ['Asia/Kathmandu', '2026-01-01', '2025-12-31T18:15:00.000Z'],
    // Clocks went from 23:59 to 01:00, so that day had no midnight.
    ['America/Sao_Paulo', '2018-11-04', '2018-11-04T03:00:00.000Z'],
  ] as const) {
    it(`knows when ${day} began in ${zone}`, () => {
      expect(dayStart(day, zone)).toBe(start);
    });
  }
});
