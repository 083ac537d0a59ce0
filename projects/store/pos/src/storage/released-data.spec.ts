import { openDB } from 'idb';
import { FakeApi, MILK } from '../testing/fake-api';
import { loadTill, till, until, useFreshUser } from '../testing/test-till';
import second from './released/1d1e331.json';
import first from './released/969d3e3.json';

// Each file is what that release's own code stored after one sale offline, with a part-paid sale
// parked and another in the basket. Never change them.
for (const [release, stored] of Object.entries({ '969d3e3': first, '1d1e331': second })) {
  describe(`what the till of ${release} stored`, () => {
    const who = useFreshUser();
    const baskets = stored.localStorage['baskets.v1'];
    let api: FakeApi;

    const openAsReleased = () =>
      openDB(`lemonmart.pos.${who.user}`, 1, {
        upgrade(db) {
          db.createObjectStore('unsent');
          db.createObjectStore('catalog', { autoIncrement: true });
        },
      });

    beforeEach(async () => {
      for (const [name, value] of Object.entries(stored.localStorage))
        localStorage.setItem(`lemonmart.pos.${who.user}.${name}`, JSON.stringify(value));
      const db = await openAsReleased();
      for (const sale of stored.unsent) await db.put('unsent', sale, sale.input.id);
      for (const page of stored.catalog) await db.add('catalog', page);
      db.close();
      api = new FakeApi();
      api.online = false;
      await loadTill(api, who);
      await till.ready();
    });

    function reconnect() {
      api.online = true;
      dispatchEvent(new Event('online'));
    }

    it('opens offline, with its basket, its parked sale and its unsent sale', async () => {
      expect(till.lines()).toEqual(['Milk 1 × $2.30 5% off', 'Lemon 3 × $0.69']);
      expect(till.page()).toContain('Paid so far $1.00');
      expect(till.page()).not.toContain('Prices have changed');
      await till.press('Parked (1)');
      await until(() => /\$0\.68.*Bananas Paid so far: \$0\.50 by card/.test(till.dialog()));
      await till.press('Close');
      await till.closed();
      await till.press('1 unsent');
      await till.press('Receipt');
      await until(() => till.dialog().includes('Total $4.58 Card $2.00 Cash $5.00 Change $2.42'));
    });

    it('is sent as it was paid, and its part payments count in their till', async () => {
      reconnect();
      await until(() => api.partPayments.length === 2 && !till.page().includes('unsent'));
      const { input, receipt } = stored.unsent[0]!;
      expect<unknown>(api.received).toEqual([{ ...input, offlineAt: receipt.soldAt }]);
      expect(api.partPayments).toEqual([
        { tillId: 'till', saleId: baskets.current.id, cash: 100, card: 0 },
        { tillId: 'till', saleId: baskets.parked[0]!.id, cash: 0, card: 50 },
      ]);
    });

    it('shows both totals when a price has changed since', async () => {
      api.changes.push({ ...MILK, price: 300 });
      reconnect();
      await until(() => till.page().includes('The total was $4.25, and is now $4.92.'));
      expect(till.total()).toBe('$4.92');
    });

    it('can be completed, and that release still finds the sale after a rollback', async () => {
      await till.payCash();
      const db = await openAsReleased();
      const sale = await db.get('unsent', baskets.current.id).finally(() => db.close());
      expect(sale.input.payments).toEqual([
        { method: 'cash', amount: 100 },
        { method: 'cash', amount: 325 },
      ]);
    });
  });
}
