import { TestBed } from '@angular/core/testing';
import { FakeApi, MILK } from '../testing/fake-api';
import { loadTill, till, until, useFreshUser } from '../testing/test-till';
import { TillSync } from '../till/till-sync';
import { likelyCash } from './payment-form';

describe('the payment form', () => {
  const who = useFreshUser();
  let api: FakeApi;

  async function load() {
    await loadTill(api, who);
    await till.ready();
  }

  beforeEach(async () => {
    api = new FakeApi();
    await load();
    till.scan(MILK);
  });

  for (const [price, typed, due] of [
    [138, '1.38', '0.02'],
    [138, '1.39', '0.01'],
    [133, '1.34', '0.01'],
  ] as const) {
    it(`still asks for ${due} when ${typed} is paid towards ${price} cents, rounded`, async () => {
      api.settings = { ...api.settings, smallestCoin: 5 };
      api.changes.push({ ...MILK, price });
      await TestBed.inject(TillSync).refresh();
      await till.press('Pay');
      await till.fill('Amount paid', `${typed}\n`);
      await until(() => till.dialog().includes(`Still due $${due}`));
      await till.press('Card');
      expect(till.dialog()).toContain('Only the rounding of the cash is left.');
      await till.press('Cash');
      await till.button('New sale');
      const { payments, rounding = 0 } = api.received[0]!;
      expect(payments[0]!.amount + payments[1]!.amount).toBe(price + rounding);
    });
  }

  for (const [name, key] of [
    ['cash', 'Enter'],
    ['card', 'F9'],
  ] as const) {
    it(`takes no more by ${name} when ${key} is pressed again after a part payment`, async () => {
      await till.press('Pay');
      await till.fill('Amount paid', '1');
      till.key(key);
      till.key(key, 20);
      await until(() => till.dialog().includes('Still due $1.30'));
      till.key(key, 5000);
      await till.fill('Amount paid', '0.3');
      till.key(key);
      await until(() => till.dialog().includes('Still due $1.00'));
      expect(api.received).toEqual([]);
    });
  }

  it('does not pay with an Enter that was meant for the dialog before', async () => {
    api.till = null;
    await load();
    await till.button('Open till');
    await till.press('Pay');
    await till.fill('Float', '50\n');
    (await till.field('Amount paid')).focus();
    till.key('Enter', 200);
    TestBed.tick();
    expect(till.lines().length).toBe(1);
    till.key('Enter', 3000);
    await till.button('New sale');
  });
});

describe('likelyCash', () => {
  it('offers round sums above what is due, in any currency', () => {
    expect(likelyCash(2340, 2)).toEqual([2500, 3000, 4000, 5000]);
    expect(likelyCash(1381, 0)).toEqual([1500, 2000, 5000, 10_000]);
    expect(likelyCash(1000, 2)).not.toContain(1000);
  });
});
