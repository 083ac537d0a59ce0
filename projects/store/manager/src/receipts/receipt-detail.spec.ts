import { screen } from '@testing-library/dom';
import { click, fill, openScreen, pageOf, refusal, textOf } from '../testing/open-screen';
import { OPEN_TILL, SALE } from '../testing/records';

const REFUNDS = 'POST /sales/sale-1/refunds';
const REFUNDED = {
  ...SALE,
  lines: SALE.lines.map((line) => ({ ...line, refundedQuantity: line.quantity })),
  refunds: [
    {
      id: 'r',
      at: SALE.soldAt,
      byName: 'Demo Manager',
      method: 'cash',
      cash: 638,
      card: 0,
      restock: true,
      reason: 'Flat',
      tillId: null,
      total: 638,
      tax: 76,
      lines: [],
    },
  ],
};

const open = (replies = {}, auth = {}) =>
  openScreen(
    '/receipts/sale-1',
    {
      'GET /sales/sale-1': SALE,
      'GET /tills': pageOf([OPEN_TILL]),
      'GET /tills/current': { till: null },
      [REFUNDS]: REFUNDED,
      ...replies,
    },
    auth,
  );

describe('a receipt', () => {
  it('is reprinted as a copy', async () => {
    const print = spyOn(window, 'print');
    await open();
    await click('Reprint');
    expect(print).toHaveBeenCalledTimes(1);
    expect(textOf(document.querySelector('lm-receipt')!)).toMatch(/copy/i);
  });

  it('offers no refund without the permission', async () => {
    await open({}, { permissions: ['sales:read'] });
    expect(textOf(screen.getByRole('heading', { level: 1 }))).toBe('Receipt 42');
    expect(screen.queryByRole('button', { name: 'Refund' })).toBeNull();
  });

  it('is refunded whole, from the till that sold it', async () => {
    const api = await open();
    await click('Refund');
    await click('Refund $6.38');
    expect(api.bodies(REFUNDS)).toEqual([
      {
        id: jasmine.any(String),
        lines: [
          { position: 1, quantity: 2000 },
          { position: 2, quantity: 1000 },
        ],
        restock: true,
        method: undefined,
        reason: '',
        tillId: 'till-1',
      },
    ]);
    await screen.findByRole('button', { name: 'Fully refunded' });
    expect(textOf(screen.getByRole('region', { name: 'Refunds' }))).toContain('$6.38 in cash');
  });

  it("is refunded from the manager's own till, whatever id the provider gives them", async () => {
    const own = { ...OPEN_TILL, id: 'till-2', cashierId: 'person-9' };
    const api = await open(
      { 'GET /tills': pageOf([OPEN_TILL, own]), 'GET /tills/current': { till: own } },
      { user: { id: 'auth0|123' } },
    );
    await click('Refund');
    await click('Refund $6.38');
    expect(api.bodies(REFUNDS)[0]!['tillId']).toBe('till-2');
  });

  it('gives each tender back what it paid', async () => {
    await open({ 'GET /sales/sale-1': { ...SALE, card: 400, cash: 238 } });
    await click('Refund');
    expect(textOf(screen.getByRole('dialog'))).toContain(
      'Give back $4.00 to a card and $2.38 in cash.',
    );
  });

  it("takes an earlier day's cash from the only open till", async () => {
    const api = await open({ 'GET /tills': pageOf([{ ...OPEN_TILL, id: 'today' }]) });
    await click('Refund');
    await click('Refund $6.38');
    expect(api.bodies(REFUNDS)[0]!['tillId']).toBe('today');
  });

  it('asks where the cash comes from when no till is the obvious one', async () => {
    const api = await open({ 'GET /tills': pageOf([]) });
    await click('Refund');
    await click('Refund $6.38');
    expect(textOf(screen.getByRole('alert'))).toContain('Choose where the cash comes from.');
    await fill('Cash comes from', 'none');
    await click('Refund $6.38');
    expect(api.bodies(REFUNDS).map((body) => body['tillId'])).toEqual([null]);
  });

  it('is refunded by line, at the price paid, to a card and without restocking', async () => {
    const api = await open();
    await click('Refund');
    await click('Some items', 'radio');
    await fill('Quantity of Lemonade', '1');
    await fill('Quantity of Bananas', '0.5');
    await click('Put the goods back in stock', 'checkbox');
    await click('To a card', 'radio');
    await click('Refund $3.19');
    expect(api.bodies(REFUNDS)[0]).toEqual(
      jasmine.objectContaining({
        lines: [
          { position: 1, quantity: 1000 },
          { position: 2, quantity: 500 },
        ],
        restock: false,
        method: 'card',
        tillId: undefined,
      }),
    );
  });

  it('refuses nothing at all, and more than is left', async () => {
    const api = await open({
      'GET /sales/sale-1': { ...SALE, lines: [{ ...SALE.lines[0], refundedQuantity: 1000 }] },
    });
    await click('Refund');
    await click('Some items', 'radio');
    await click('Refund $0.00');
    expect(textOf()).toContain('Enter how many');
    await fill('Quantity of Lemonade', '2');
    await click('Refund $0.00');
    expect(textOf()).toContain('More than is left.');
    expect(api.bodies(REFUNDS)).toEqual([]);
  });

  it('sends the same refund again after a lost reply, so that it is paid once', async () => {
    const api = await open({ [REFUNDS]: refusal(0) });
    await click('Refund');
    await click('Refund $6.38');
    expect(textOf(screen.getByRole('alert'))).toContain('cannot be reached');
    await click('Refund $6.38');
    const [first, second] = api.bodies(REFUNDS);
    expect(second).toEqual(first!);

    api.replies['GET /sales/sale-1'] = REFUNDED;
    await click('Cancel');
    expect(await screen.findByRole('button', { name: 'Fully refunded' })).toBeDefined();
  });
});
