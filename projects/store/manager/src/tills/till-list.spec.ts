import { screen } from '@testing-library/dom';
import { click, fill, openScreen, pageOf, rowsOf, textOf } from '../testing/open-screen';
import { OPEN_TILL } from '../testing/records';

const CLOSING = 'POST /tills/till-1/closing';
const closed = (difference: number) => ({
  ...OPEN_TILL,
  id: `closed${difference}`,
  closedAt: '2026-03-07T22:00:00.000Z',
  closedByName: 'Demo Cashier',
  countedCash: OPEN_TILL.expectedCash + difference,
  difference,
});

describe('till closings', () => {
  it('say in words whether each drawer was short or over', async () => {
    await openScreen('/tills', {
      'GET /tills': pageOf([OPEN_TILL, closed(0), closed(-150), closed(5)]),
    });
    expect(rowsOf('Tills').map((cells) => cells.slice(2, 5))).toEqual([
      ['$106.38', '', 'Still open'],
      ['$106.38', '$106.38', 'Balanced'],
      ['$106.38', '$104.88', '$1.50 short'],
      ['$106.38', '$106.43', '$0.05 over'],
    ]);
  });

  it('are filtered on the server', async () => {
    const api = await openScreen('/tills?from=2026-03-01', { 'GET /tills': pageOf([]) });
    await fill('Status', 'open');
    expect(api.queries('GET /tills').at(-1)).toEqual({
      status: 'open',
      from: '2026-03-01',
      page: '1',
      pageSize: '25',
    });
  });

  it('say that a period is backwards', async () => {
    await openScreen('/tills?from=2026-03-08&to=2026-03-01', {});
    expect(textOf(screen.getByRole('alert'))).toBe('The period ends before it starts.');
  });

  it('warn of a part payment made since the list was loaded, and count card refunds', async () => {
    const api = await openScreen('/tills', { 'GET /tills': pageOf([OPEN_TILL]) });
    const figures = { partPaid: { cash: 500, card: 0 }, cardSales: 1000, expectedCard: 700 };
    api.replies['GET /tills'] = pageOf([{ ...OPEN_TILL, ...figures }]);
    await click(/^Details/);
    await screen.findByText(/\$5\.00 in cash was taken for a sale that is not complete/);
    expect(textOf(screen.getByRole('dialog'))).toMatch(/Card total after refunds\s*\$7\.00/);
  });

  it('let a manager close a till that was left open, once its cash is counted', async () => {
    const api = await openScreen('/tills', {
      'GET /tills': pageOf([OPEN_TILL]),
      [CLOSING]: closed(-38),
    });
    await click(/^Details/);
    await click('Close till');
    expect(textOf()).toContain('Count the cash in the drawer.');

    api.replies['GET /tills'] = pageOf([closed(-38)]);
    await fill('Counted cash', '106');
    await click('Close till');
    expect(api.bodies(CLOSING)).toEqual([{ countedCash: 10_600, note: '' }]);
    await screen.findByText('$0.38 short');
  });
});
