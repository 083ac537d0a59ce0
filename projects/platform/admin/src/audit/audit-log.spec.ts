import { fill, openScreen, pageOf, rowsOf } from '../testing/open-screen';

const EVENT = {
  id: '1',
  at: new Date(2026, 2, 8, 8, 0).toISOString(),
  actorId: null,
  actorName: 'Demo Admin',
  action: 'remote.rolled-back',
  summary: '<b>notes</b> is back at 1.0.0.',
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
        'Demo Admin',
        '<b>notes</b> is back at 1.0.0. Remote rolled back, by Demo Admin',
      ],
    ]);
  });

  it("filters by kind, by words and by the browser's days, the last one included", async () => {
    const api = await open('?from=2026-03-08&to=2026-03-31');
    await fill('Event', EVENT.action);
    await fill('Search', 'notes');
    expect(api.queries('GET /audit').at(-1)).toEqual({
      action: EVENT.action,
      search: 'notes',
      from: new Date(2026, 2, 8).toISOString(),
      before: new Date(2026, 3, 1).toISOString(),
      page: '1',
      pageSize: '25',
    });
  });
});
