import { TestBed } from '@angular/core/testing';
import { StoredBaskets } from '../basket/stored-baskets';
import { FakeApi, LEMON, MILK, PIN, problem } from '../testing/fake-api';
import { loadTill, till, until, useFreshUser } from '../testing/test-till';
import { signOutWarning } from '../till/sign-out-warning';
import { TillSync } from '../till/till-sync';

describe('a sale that is interrupted', () => {
  const who = useFreshUser();
  let api: FakeApi;

  async function load() {
    await loadTill(api, who);
    await till.ready();
  }

  /** A crash leaves IndexedDB as it is, and `localStorage` as it was some time before. */
  async function crashBackTo(items: object) {
    await TestBed.inject(StoredBaskets).saved();
    TestBed.resetTestingModule();
    localStorage.clear();
    Object.assign(localStorage, items);
    await load();
  }

  async function payPart(amount: string, method = 'Cash') {
    await till.press('Pay');
    await till.fill('Amount paid', amount);
    await till.press(method);
    await till.press('Back to basket');
    await till.closed();
  }

  async function sell() {
    await till.payCash();
    await till.press('New sale');
    await till.closed();
  }

  const send = () => TestBed.inject(TillSync).send();
  const totals = () => api.received.map(({ total }) => total);

  beforeEach(async () => {
    api = new FakeApi();
    await load();
    till.scan(MILK);
  });

  describe('by a crash', () => {
    it('stays paid, and the next sale is one of its own', async () => {
      const earlier = { ...localStorage };
      api.online = false;
      await sell();
      await crashBackTo(earlier);
      expect(till.lines()).toEqual([]);
      expect(till.page()).toContain('Last sale $2.30');
      till.scan(LEMON);
      await sell();
      api.online = true;
      await send();
      expect(totals()).toEqual([230, 69]);
    });

    it('keeps its part payment', async () => {
      const earlier = { ...localStorage };
      await payPart('2', 'Card');
      await crashBackTo(earlier);
      expect(till.page()).toContain('Paid so far $2.00');
    });

    it('is not taken for a queued sale that has its id', async () => {
      const key = `lemonmart.pos.${who.user}.baskets.v1`;
      const basket = localStorage.getItem(key)!;
      api.online = false;
      await sell();
      // An earlier release kept no copy on disk to put this right.
      localStorage.setItem(key, basket);
      await load();
      till.scan(LEMON);
      await till.payCash();
      expect(till.dialog()).toContain('Total $2.99');
      api.online = true;
      await send();
      expect(totals()).toEqual([230, 299]);
      expect(api.received[0]?.id).not.toBe(api.received[1]?.id);
    });

    it('is not taken for a recorded sale that has its id', async () => {
      api.onSale = ({ id }) =>
        id === api.received[0]?.id && Promise.reject(problem(409, 'Taken.', { code: 'id-reused' }));
      await till.payCash();
      expect(till.dialog()).toContain('Receipt 2');
    });
  });

  describe('by a change of price', () => {
    beforeEach(() => payPart('1'));

    const WARNING = 'The total was $2.30, and is now $2.90.';
    const raisePrice = () => api.changes.push({ ...MILK, price: 290 });

    it('shows both totals after a reload, until the cashier goes on', async () => {
      raisePrice();
      await load();
      await until(() => till.page().includes(WARNING));
      await till.press('Pay');
      await until(() => till.dialog().includes(WARNING));
      await till.press('Go on at $2.90');
      expect((await till.field('Amount paid')).value).toBe('1.90');
      expect(till.page()).not.toContain('Prices have changed');
    });

    it('shows both totals after parking, even if more is scanned', async () => {
      till.key('F8');
      raisePrice();
      await till.press('Parked (1)');
      await until(() => till.dialog().includes('The total was $2.30.'));
      await till.press('Resume');
      await till.closed();
      till.scan(LEMON);
      expect(till.page()).toContain('The total was $2.30, and is now $3.59.');
    });

    it("says nothing of the cashier's own changes", async () => {
      till.scan(LEMON);
      await load();
      expect(till.page()).not.toContain('Prices have changed');
    });
  });

  describe('by the end of a shift', () => {
    const reports = () => api.partPayments.map(({ tillId, cash }) => [tillId, cash]);

    it('is named at sign-out, and counts in the till that took the money', async () => {
      await payPart('1');
      expect(await TestBed.runInInjectionContext(signOutWarning)()).toContain(
        '1 sale is part-paid ($1.00 in cash).',
      );
      await until(() => reports().length === 1);
      api.till = { ...api.till, id: 'next' };
      await load();
      await sell();
      await send();
      expect([reports(), api.received[0]?.tillId]).toEqual([[['till', 100]], 'next']);
    });

    it('comes off the till that gives the money back, however late the server hears', async () => {
      api.online = false;
      await payPart('1');
      TestBed.resetTestingModule();
      api.online = true;
      api.till = { ...api.till, id: 'next' };
      await load();
      await TestBed.inject(TillSync).refresh();
      await till.press('Discard');
      await till.press('Given back');
      await until(() => reports().length === 2);
      expect(reports()).toEqual([
        ['till', 100],
        ['next', -100],
      ]);
    });
  });

  describe('before payment', () => {
    it('names a product that was archived while the sale was parked', async () => {
      till.key('F8');
      api.changes.push({ ...MILK, archived: true });
      await till.press('Parked (1)');
      await till.press('Resume');
      await till.closed();
      await until(() => till.page().includes('Milk is no longer on sale.'));
      await till.press('Pay');
      await until(() => till.toasts().join().includes('Milk is no longer on sale.'));
      expect(till.dialog()).toBe('');
    });

    it('offers no tender for a product that was archived a moment ago', async () => {
      api.changes.push({ ...MILK, archived: true });
      await till.press('Pay');
      await until(() => till.dialog().includes('Milk is no longer on sale.'));
      till.key('F9');
      expect([till.dialog().includes('Card'), till.lines().length]).toEqual([false, 1]);
    });

    async function approve() {
      await until(() => document.querySelector('lm-approval-dialog option'));
      await till.fill('PIN', `${PIN}\n`);
    }

    async function discountByHalf() {
      await till.press('Discount');
      await till.fill('Percent off', '50\n');
      await approve();
      await till.closed();
      await until(() => !till.page().includes('has to approve'));
    }

    it('asks again for an approval that has lapsed', async () => {
      await discountByHalf();
      api.approvalExpiresAt = new Date(Date.now() + 60_000).toISOString();
      await till.press('Pay');
      await until(() => till.dialog().includes('The earlier approval has lapsed.'));
      await approve();
      await till.press('Card');
      await till.button('New sale');
      expect(totals()).toEqual([115]);
    });

    it('stops at an approval that lapses, or is outgrown, while Payment is open', async () => {
      await discountByHalf();
      await till.press('Pay');
      await till.field('Amount paid');
      api.now = new Date(Date.now() + 31 * 60_000).toISOString();
      dispatchEvent(new Event('online'));
      await until(() => till.dialog().includes('A manager has to approve the discounts.'));
      api.now = undefined;
      dispatchEvent(new Event('online'));
      await till.field('Amount paid');
      till.scan(LEMON);
      expect(till.dialog()).toContain('A manager has to approve the discounts.');
    });
  });
});
