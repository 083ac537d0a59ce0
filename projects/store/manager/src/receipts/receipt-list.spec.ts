import { fireEvent, screen } from '@testing-library/dom';
import {
  click,
  currentUrl,
  fill,
  openScreen,
  pageOf,
  refusal,
  rowsOf,
  settle,
  textOf,
  toasts,
} from '../testing/open-screen';
import { SALE } from '../testing/records';

const LEMON = { id: 'lemon', name: 'Lemon', archived: false };

async function open(query = '', replies = {}) {
  const api = await openScreen(`/receipts${query}`, {
    'GET /sales': pageOf([SALE]),
    'GET /cashiers': [{ id: 'cashier-1', name: 'Demo Cashier' }],
    'GET /products': pageOf([LEMON]),
    'GET /products/lemon': LEMON,
    ...replies,
  });
  return { api, asked: () => api.queries('GET /sales').at(-1) };
}

const PAGE = { page: '1', pageSize: '25' };

describe('the receipt look-up', () => {
  it("shows each receipt on the store's clock, in the currency that it was paid in", async () => {
    const sale = {
      ...SALE,
      currency: 'JPY',
      currencyDecimals: 0,
      refundedTotal: 100,
      flags: ['offline'],
    };
    await open('', { 'GET /sales': pageOf([sale]) });
    const [number, sold, cashier, , total] = rowsOf('Receipts')[0]!;
    expect([number, cashier, total]).toEqual(['42', 'Demo Cashier', '¥638 ¥100 refunded']);
    expect(sold).toMatch(/^Mar 7, 2026, 9:30 PM.*Sold offline$/);
  });

  for (const [typed, filter] of [
    ['42', { number: '42' }],
    ['#00042', { number: '42' }],
    ['0A1B2C3D', { reference: '0a1b2c3d' }],
  ] as const) {
    it(`finds the receipt marked ${typed}`, async () => {
      const { asked } = await open();
      await fill('Number', typed);
      expect(asked()).toEqual({ ...filter, ...PAGE });
    });
  }

  it('says what a receipt number is, instead of showing every receipt', async () => {
    await open();
    await fill('Number', 'milk');
    expect(textOf(screen.getByRole('alert'))).toContain('“milk” is not a receipt number.');
    expect(screen.queryByRole('table')).toBeNull();
  });

  it('filters by days, cashier, amount and product together, and clears them all', async () => {
    const { asked } = await open();
    await fill('From', '2026-03-01');
    await fill('To', '2026-03-08');
    await fill('Cashier', 'cashier-1');
    await fill('Amount', '$6.38');
    const product = screen.getByLabelText<HTMLInputElement>('Product');
    fireEvent.focusIn(product);
    fireEvent.input(product, { target: { value: 'lem' } });
    (await screen.findAllByRole('option', { name: 'Lemon' }))[0]!.click();
    await settle();
    expect(asked()).toEqual({
      from: '2026-03-01',
      to: '2026-03-08',
      cashierId: 'cashier-1',
      total: '638',
      productId: 'lemon',
      ...PAGE,
    });

    await click('Clear filters');
    expect([currentUrl(), product.value]).toEqual(['/manager/receipts', '']);
  });

  it('fills the filters in from a link', async () => {
    await open('?total=638&productId=lemon&cashierId=cashier-1');
    const values = ['Amount', 'Product', 'Cashier'].map(
      (label) => screen.getByLabelText<HTMLInputElement>(label).value,
    );
    expect(values).toEqual(['6.38', 'Lemon', 'cashier-1']);
  });

  it('waits for the whole year of a date that is being typed', async () => {
    await open();
    await fill('From', '0020-03-01');
    expect(currentUrl()).toBe('/manager/receipts');
  });

  it('says that a period is backwards, and not that it is empty', async () => {
    const { api } = await open('?from=2026-03-08&to=2026-03-01');
    expect(textOf(screen.getByRole('alert'))).toBe('The period ends before it starts.');
    expect(api.queries('GET /sales')).toEqual([]);
  });

  it('tells an empty store from an empty search', async () => {
    await open('', { 'GET /sales': pageOf([]) });
    expect(textOf()).toContain('Nothing has been sold yet.');
    await fill('Number', '7');
    expect(textOf()).toContain('No receipt matches');
  });

  it('exports all that the filters match, not only the page', async () => {
    const download = spyOn(HTMLAnchorElement.prototype, 'click');
    const { api } = await open('?cashierId=cashier-1&page=2', {
      'GET /sales/export': new Blob(['a,b']),
    });
    await click('Export CSV');
    expect(api.queries('GET /sales/export')).toEqual([
      { cashierId: 'cashier-1', refunds: 'true', spreadsheet: 'true' },
    ]);
    expect(download).toHaveBeenCalledTimes(1);
  });

  it('says so when the export fails', async () => {
    await open('', { 'GET /sales/export': refusal(0) });
    await click('Export CSV');
    expect(toasts()[0]).toContain('Nothing was exported.');
  });
});
