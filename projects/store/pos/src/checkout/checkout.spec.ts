import { HttpErrorResponse } from '@angular/common/http';
import { TestBed } from '@angular/core/testing';
import { Router } from '@angular/router';
import { TestAuth } from '@lemonmart/auth/testing';
import { Outbox } from '../outbox/outbox';
import { FakeApi, LEMON, MILK, problem } from '../testing/fake-api';
import { loadTill, till, until, useFreshUser } from '../testing/test-till';
import { signOutWarning } from '../till/sign-out-warning';
import { TillSync } from '../till/till-sync';

describe('checkout', () => {
  const who = useFreshUser();
  let api: FakeApi;

  async function load(more = {}) {
    await loadTill(api, { ...who, ...more });
    await till.ready();
  }

  const fail = (error: unknown) => (api.onSale = () => Promise.reject(error));
  const flush = async () => {
    // The first call may join a round that began earlier.
    await TestBed.inject(Outbox).flush();
    await TestBed.inject(Outbox).flush();
    TestBed.tick();
  };

  async function sellOffline() {
    api.online = false;
    await till.payCash();
    await till.press('New sale');
    await till.closed();
  }

  beforeEach(async () => {
    api = new FakeApi();
    await load();
    till.scan(MILK);
  });

  it('takes cash, gives change, and starts the next sale at the next scan', async () => {
    till.key('F2');
    await till.fill('Amount paid', '10\n');
    await until(() => till.dialog().includes('Sale complete Change $7.70'));
    expect(api.received).toEqual([
      jasmine.objectContaining({
        tillId: 'till',
        total: 230,
        lines: [{ productId: 'Milk', quantity: 1000, unitPrice: 230, taxRateId: 'zero' }],
        payments: [{ method: 'cash', amount: 1000 }],
      }),
    ]);
    till.scan(LEMON);
    await till.closed();
    expect(till.lines()).toEqual(['Lemon 1 × $0.69']);
    expect(till.page()).toContain('Last sale $2.30, change $7.70');
    expect(till.page()).not.toMatch(/unsent|Parked/);
  });

  it('warns before a sign-out for as long as a sale is unsent', async () => {
    const warning = TestBed.runInInjectionContext(signOutWarning);
    expect(await warning()).toBeUndefined();
    await sellOffline();
    expect(await warning()).toMatch(/^1 sale has not been recorded yet/);
    api.online = true;
    await flush();
    expect(await warning()).toBeUndefined();
  });

  it('remembers the card part of a split payment over a reload, and gives no change from a card', async () => {
    await till.press('Pay');
    await till.fill('Amount paid', '5');
    await till.press('Card');
    expect(till.dialog()).toContain('A card can pay at most $2.30.');
    await till.fill('Amount paid', '2');
    await till.press('Card');
    await load();
    await till.payCash();
    expect(api.received[0]?.payments).toEqual([
      { method: 'card', amount: 200 },
      { method: 'cash', amount: 30 },
    ]);
  });

  async function payPartByCard() {
    await till.press('Pay');
    await till.fill('Amount paid', '2');
    await till.press('Card');
    await till.press('Back to basket');
    await till.closed();
  }

  it('keeps a card payment when more is scanned and paid with F2 and Enter', async () => {
    await payPartByCard();
    till.scan(LEMON);
    till.key('F2');
    await until(() => document.activeElement?.closest('mat-dialog-container'));
    await till.field('Amount paid');
    till.key('Enter');
    await till.button('New sale');
    expect(api.received[0]?.payments).toEqual([
      { method: 'card', amount: 200 },
      { method: 'cash', amount: 99 },
    ]);
  });

  it('has a payment given back before the last line goes, or the till closes', async () => {
    await payPartByCard();
    till.key('F8');
    await till.press('Close till');
    await until(() => till.toasts().join().includes('A parked sale is part-paid ($2.00 by card).'));
    await till.press('Parked (1)');
    await till.press('Resume');
    await till.closed();
    await till.press('One fewer Milk');
    await until(() => till.dialog().includes('First give back $2.00 by card.'));
    await till.press('Given back');
    await until(() => till.lines().length === 0);
    expect(till.page()).not.toContain('Paid so far');
  });

  it('stops when a price changes while Payment is open', async () => {
    await till.press('Pay');
    await till.field('Amount paid');
    api.changes.push({ ...MILK, price: 290 });
    dispatchEvent(new Event('online'));
    await until(() => till.dialog().includes('The total was $2.30, and is now $2.90.'));
    till.key('Enter');
    await till.press('Go on at $2.90');
    expect([(await till.field('Amount paid')).value, api.received]).toEqual(['2.90', []]);
  });

  it('never takes a scan for a tender, and queries an absurd one', async () => {
    await till.press('Pay');
    (await till.field('Amount paid')).select();
    till.type('123456\n', 5);
    await until(() => till.page().includes('No product has the code 123456.'));
    expect(till.dialog()).toContain('No product has the code 123456.');
    await till.fill('Amount paid', '123456\n');
    await until(() => till.dialog().includes('Was $123,456.00 handed over?'));
    await till.press('No');
    expect(api.received).toEqual([]);
  });

  it('rounds cash and not a card', async () => {
    api.settings = { ...api.settings, smallestCoin: 5 };
    await load();
    for (const method of ['Cash', 'Card']) {
      till.scan(LEMON);
      await till.press('Pay');
      await until(() => till.dialog().includes('In cash, rounded'));
      await till.press(method);
      await till.press('New sale');
      await till.closed();
    }
    expect(api.received.map(({ payments, rounding }) => [payments[0]?.amount, rounding])).toEqual([
      [300, 1],
      [69, undefined],
    ]);
  });

  it("sells offline by the store's clock, in a browser without navigator.storage", async () => {
    spyOnProperty(Navigator.prototype, 'storage').and.returnValue(undefined as never);
    api.now = '2031-05-04T16:00:00.000Z';
    await load();
    await TestBed.inject(TillSync).refresh();
    api.online = false;
    await load();
    await till.payCash();
    expect(till.dialog()).toContain('May 4, 2031');
    expect(till.page()).toContain('1 unsent');
  });

  it('says that My receipts needs the server', async () => {
    api.online = false;
    await TestBed.inject(Router).navigateByUrl('/receipts');
    await until(() => till.page().includes('You are offline'));
    api.online = true;
    await till.press('Retry');
    expect(await until(() => till.page().includes('My receipts'))).toBeTrue();
  });

  it('sends one sale for a double click', async () => {
    await till.press('Pay');
    const cash = await till.button('Cash');
    cash.click();
    cash.click();
    await till.button('New sale');
    expect(api.received.length).toBe(1);
  });

  it('opens the till on the way to the first payment', async () => {
    api.till = null;
    await load();
    await till.button('Open till');
    await till.press('Pay');
    await till.fill('Float', '50\n');
    await till.press('Cash');
    await till.button('New sale');
    expect(api.till).toEqual(
      jasmine.objectContaining({ id: api.received[0]?.tillId, openingFloat: 5000 }),
    );
  });

  it('keeps the basket, at the new price, when the server says that a price has changed', async () => {
    await till.press('Pay');
    await TestBed.inject(TillSync).refresh();
    api.changes.push({ ...MILK, price: 260 });
    fail(problem(409, 'Milk now costs $2.60.', { code: 'price-changed' }));
    await till.press('Card');
    await until(() => till.dialog().includes('Milk now costs $2.60. The sale was not made.'));
    expect(till.dialog()).toContain('Still due $0.30');
    expect(till.page()).not.toContain('unsent');
  });

  it('keeps the basket when neither the server nor the browser can take the sale', async () => {
    spyOn(IDBObjectStore.prototype, 'put').and.throwError('Quota exceeded');
    api.online = false;
    await till.press('Pay');
    await till.press('Cash');
    await until(() => till.dialog().includes('this browser cannot store the sale'));
    expect(till.lines()).toEqual(['Milk 1 × $2.30']);
  });

  it('sells with site data blocked, and blames the server only when it is silent', async () => {
    const denied = new DOMException('Access is denied.', 'SecurityError');
    spyOn(LockManager.prototype, 'query').and.rejectWith(denied);
    spyOn(LockManager.prototype, 'request').and.rejectWith(denied);
    spyOn(IDBFactory.prototype, 'open').and.throwError(denied);
    await load();
    await till.payCash();
    expect(till.dialog()).toContain('Receipt 1');
    till.scan(LEMON);
    await till.closed();
    api.online = false;
    await till.press('Pay');
    await till.press('Cash');
    await until(() => till.dialog().includes('did not answer, and this browser cannot store'));
    expect([till.lines(), api.received.length]).toEqual([['Lemon 1 × $0.69'], 1]);
  });

  for (const [what, error] of Object.entries({
    'a lost reply': new HttpErrorResponse({ status: 0 }),
    'a server fault': problem(503, 'The database does not answer.'),
    "a proxy's page": new HttpErrorResponse({ status: 403, error: '<html>' }),
  })) {
    it(`sends the same sale again after ${what}`, async () => {
      fail(error);
      await till.payCash();
      expect(till.dialog()).toContain('Receipt, number to follow');
      api.onSale = () => undefined;
      await flush();
      expect(api.received.at(-1)).toEqual({ ...api.received[0]!, offlineAt: jasmine.any(String) });
      expect(till.dialog()).toMatch(/Receipt \d/);
      expect(till.page()).not.toContain('unsent');
    });
  }

  it('starts and sells with no server, and sends each sale once, in order, on reconnect', async () => {
    await sellOffline();
    await load();
    till.scan(LEMON);
    await sellOffline();
    expect(till.page()).toContain('Offline. You can go on selling. 2 unsent');
    api.online = true;
    dispatchEvent(new Event('online'));
    await until(() => !till.page().includes('unsent'));
    expect(api.received.map(({ total }) => total)).toEqual([230, 69]);
  });

  it('does not let a sale that the server fails on hold up the rest', async () => {
    await sellOffline();
    till.scan(LEMON);
    await sellOffline();
    api.onSale = ({ total }) => total === 230 && Promise.reject(problem(500, 'The server failed.'));
    api.online = true;
    await flush();
    expect(
      TestBed.inject(Outbox)
        .waiting()
        .map(({ input }) => input.total),
    ).toEqual([230]);
    await till.press('Last sale $0.69');
    await until(() => /^Receipt \d/.test(till.dialog()));
  });

  it('holds sales through an expired sign-in, and sends them after the next', async () => {
    TestBed.inject(TestAuth).expire();
    fail(problem(401, 'Sign in again to go on.'));
    await till.payCash();
    await flush();
    expect(till.page()).toContain('Your sign-in has ended. You can go on selling. 1 unsent');
    api.onSale = () => undefined;
    TestBed.inject(TestAuth).signInAs();
    await until(() => !till.page().includes('unsent'));
    expect(new Set(api.received.map(({ id }) => id)).size).toBe(1);
  });

  it('says whose sales are waiting, and lets only a manager send them', async () => {
    await sellOffline();
    TestBed.resetTestingModule();
    api.online = true;
    await load({ user: 'someone-else' });
    await flush();
    await until(() => till.page().includes('left 1 unsent sale in this browser. They go out when'));
    expect(api.received).toEqual([]);
    await load({ user: 'a-manager', role: 'manager' });
    await till.press('Send them');
    await until(() => !till.page().includes('unsent'));
    await load();
    await flush();
    expect(api.received.map(({ total }) => total)).toEqual([230]);
  });

  it('keeps a refused sale, and sends those after it, until a manager has decided', async () => {
    await sellOffline();
    till.scan(LEMON);
    await sellOffline();
    api.onSale = ({ total }) =>
      total === 230 && Promise.reject(problem(422, 'Milk never cost $2.30.', { kept: true }));
    api.online = true;
    await flush();
    await till.press('1 unsent, 1 refused');
    await until(() => till.dialog().includes('Refused: Milk never cost $2.30. A manager decides'));
    fail(problem(409, 'A manager has dismissed this sale.', { code: 'settled', kept: true }));
    await flush();
    expect(till.dialog()).toContain('Every sale has been sent.');
    expect(till.toasts()).toContain('A manager has dismissed this sale.');
  });

  it('closes the till with its difference, but not before every sale is sent', async () => {
    await sellOffline();
    await till.press('Close till');
    await until(() =>
      till.toasts().includes('The till can be closed once its unsent sales have been sent.'),
    );
    api.online = true;
    await till.press('Close till');
    await till.fill('Counted cash', '49.5');
    expect(till.dialog()).toContain('The drawer is $0.50 short.');
    till.type('\n');
    await till.closed();
    expect([api.till, api.received.length]).toEqual([null, 1]);
    expect(till.page()).toContain('Open till');
  });
});
