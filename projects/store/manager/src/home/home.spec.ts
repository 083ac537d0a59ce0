import { screen } from '@testing-library/dom';
import type { SalesReport } from '#store/contracts/sales';
import {
  click,
  currentUrl,
  fill,
  openScreen,
  refusal,
  rowsOf,
  textOf,
} from '../testing/open-screen';
import { axisTicks } from './daily-sales';
import { daysOf } from './period';

const figures = (saleCount: number, sales: number, refunds: number) => ({
  saleCount,
  sales,
  tax: 0,
  refundCount: refunds ? 1 : 0,
  refunds,
  net: sales - refunds,
});

const REPORT: SalesReport = {
  from: '2026-03-07',
  to: '2026-03-08',
  currency: 'USD',
  currencyDecimals: 2,
  ...figures(3, 6000, 500),
  averageBasket: 2000,
  days: [
    { day: '2026-03-07', ...figures(1, 2000, 0) },
    { day: '2026-03-08', ...figures(2, 4000, 500) },
  ],
  topProducts: [
    { productId: 'a', name: 'Lemon', unit: 'piece', quantity: 8000, sales: 4800 },
    { productId: 'b', name: 'Bananas', unit: 'weight', quantity: 1500, sales: 1200 },
  ],
};

const open = (query = '', replies = {}) =>
  openScreen(query, {
    'GET /reports/sales': REPORT,
    ...replies,
  });

const sizes = (selector: string, side: 'width' | 'height') =>
  [...document.querySelectorAll<HTMLElement>(selector)].map((bar) => bar.style[side]);

describe('the overview', () => {
  it('shows sales, refunds and the average basket', async () => {
    await open();
    expect([...document.querySelectorAll('.figure')].map(textOf)).toEqual([
      '$60.00',
      '$5.00',
      '$55.00',
      '$20.00',
    ]);
  });

  it('draws each chart to scale, and has the same figures as a table', async () => {
    await open();
    expect(sizes('.day .sales', 'height')).toEqual(['50%', '100%']);
    expect(sizes('.day .refunds', 'height')).toEqual(['0%', '12.5%']);
    expect(sizes('li .bar', 'width')).toEqual(['100%', '25%']);

    await click('Show table');
    await click('Show table');
    expect(rowsOf('Sales by day')).toEqual([
      ['Mar 7, 2026', '1', '$20.00', '$0.00', '$20.00'],
      ['Mar 8, 2026', '2', '$40.00', '$5.00', '$35.00'],
      ['Total', '3', '$60.00', '$5.00', '$55.00'],
    ]);
    expect(rowsOf('Top products')[1]).toEqual(['Bananas', '1.500 kg', '$12.00']);
  });

  it("counts a period from the store's today, not from the browser's or UTC's", async () => {
    spyOn(Date, 'now').and.returnValue(Date.parse('2026-03-10T03:30:00Z'));
    const api = await open();
    await click('Today');
    expect(api.queries('GET /reports/sales')).toEqual([
      { from: '2026-03-03', to: '2026-03-09' },
      { from: '2026-03-09', to: '2026-03-09' },
    ]);
    expect(currentUrl()).toBe('/manager?period=today');
  });

  it('takes chosen days, and does not ask for a period that runs backwards', async () => {
    const api = await open('?from=2026-03-07&to=2026-03-08');
    await fill('From', '2026-03-09');
    expect(textOf(screen.getByRole('alert'))).toBe('The period ends before it starts.');
    expect(api.queries('GET /reports/sales')).toEqual([{ from: '2026-03-07', to: '2026-03-08' }]);
  });

  it('says when nothing was sold', async () => {
    await open('', { 'GET /reports/sales': { ...REPORT, ...figures(0, 0, 0), topProducts: [] } });
    expect(screen.getAllByText('Nothing was sold in this period.').length).toBe(2);
  });

  it('keeps its slots when the report fails, and recovers on Retry', async () => {
    const api = await open('', { 'GET /reports/sales': refusal(503) });
    expect(document.querySelectorAll('lm-slot').length).toBe(2);
    api.replies['GET /reports/sales'] = REPORT;
    await click('Retry');
    expect(textOf()).toContain('$60.00');
  });

  it('counts periods by the calendar, across a clock change and a leap day', () => {
    expect(daysOf('30-days', '2028-03-15').from).toBe('2028-02-15');
    expect(daysOf('month', '2026-11-02').from).toBe('2026-11-01');
  });

  it('gives the axis round steps that reach the highest day', () => {
    expect(axisTicks(0)).toEqual([0, 1]);
    expect(axisTicks(4000)).toEqual([0, 1000, 2000, 3000, 4000]);
    expect(axisTicks(13_001)).toEqual([0, 5000, 10_000, 15_000]);
  });
});
