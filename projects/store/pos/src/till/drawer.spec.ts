import { HttpErrorResponse } from '@angular/common/http';
import { TestBed } from '@angular/core/testing';
import { BANANAS, FakeApi, LEMON, LEMONADE, MILK, PIN, REFERENCE } from '../testing/fake-api';
import { loadTill, textOf, till, until, useFreshUser } from '../testing/test-till';
import { TillSync } from './till-sync';

describe('the drawer', () => {
  const who = useFreshUser();
  let api: FakeApi;

  async function load(role = 'cashier') {
    await loadTill(api, { ...who, role });
    await till.ready();
  }

  /** The next refund or cash movement is recorded, and gets no reply. */
  function loseReply({ andGoOffline }: { andGoOffline: boolean }) {
    api.onMovement = () => {
      api.onMovement = () => undefined;
      api.online = !andGoOffline;
      throw new HttpErrorResponse({ status: 0 });
    };
  }

  const shows = (text: string) => until(() => till.dialog().includes(text));
  const amounts = () => api.movements.map(({ cash }) => cash);

  beforeEach(async () => {
    api = new FakeApi();
    await load();
  });

  describe('taking cash out', () => {
    async function takeOut(amount: string) {
      await till.fill('Amount', amount);
      await till.fill('Reason', 'Window cleaner\n');
    }

    beforeEach(() => till.press('Cash in/out'));

    it('finds out at once that a lost reply was a yes, and lists the movement', async () => {
      loseReply({ andGoOffline: false });
      await takeOut('20');
      await till.closed();
      expect([till.toasts(), amounts()]).toEqual([['$20.00 was taken out.'], [2000]]);
      await till.press('Cash in/out');
      await shows('Cash out: Window cleaner -$20.00');
    });

    it('says what happened after a cancel and a reload, and queries the same again', async () => {
      loseReply({ andGoOffline: true });
      await takeOut('20');
      await shows('The cash-out of $20.00 (Window cleaner) may have been recorded.');
      await till.press('Cancel');
      api.online = true;
      await load();
      await until(() => till.page().includes('was recorded. Do not enter it again.'));
      await till.press('Cash in/out');
      await takeOut('20');
      await till.press('Record no more');
      await till.closed();
      expect(amounts()).toEqual([2000]);
      expect(till.page()).not.toContain('Do not enter it again.');
    });

    it('takes a changed form only as a second entry, and only when told to', async () => {
      loseReply({ andGoOffline: true });
      await takeOut('20');
      await shows('may have been recorded.');
      api.online = true;
      await takeOut('25');
      await shows('The cash-out of $20.00 (Window cleaner) reached the server');
      await till.press('Record another');
      await till.closed();
      expect(amounts()).toEqual([2000, 2500]);
    });

    it('says that a request which never arrived was not recorded, and takes it again', async () => {
      api.online = false;
      await takeOut('20');
      await shows('may have been recorded.');
      api.online = true;
      await TestBed.inject(TillSync).refresh();
      await until(() => till.page().includes('(Window cleaner) was not recorded.'));
      await takeOut('20');
      await till.closed();
      expect(amounts()).toEqual([2000]);
    });
  });

  describe('a refund', () => {
    async function findReceipt() {
      await till.press('Refund');
      await till.fill('Reference', `${REFERENCE}\n`);
      await shows('Refund receipt 7');
    }

    async function approve() {
      await until(() => document.querySelector('lm-approval-dialog option'));
      await till.fill('PIN', `${PIN}\n`);
    }

    it('is not made by a second Enter after the reference', async () => {
      await findReceipt();
      const choice = await until(() => document.querySelector<HTMLElement>('[type=radio]'));
      const enter = new KeyboardEvent('keydown', { key: 'Enter', bubbles: true, cancelable: true });
      expect(choice.dispatchEvent(enter)).toBeFalse();
    });

    it('picks what is scanned, leaves the basket alone, and prints a slip', async () => {
      await findReceipt();
      till.scan(LEMON, BANANAS, LEMON, LEMONADE);
      await shows('Lemonade is not on this receipt.');
      await till.press('Refund $2.13');
      await approve();
      await shows('Refund complete Cash back $2.13');
      const slip = textOf(document.querySelector('lm-receipt'));
      expect(slip).toMatch(/Refund on receipt 7.*2 × Lemon -\$1\.38 0\.500 kg × Bananas -\$0\.75/);
      expect(slip).not.toMatch(/Milk|Subtotal/);
      expect(till.lines()).toEqual([]);
    });

    it('picks no more than was sold', async () => {
      await findReceipt();
      till.scan(MILK, MILK);
      await shows('No more of Milk is left to refund.');
      expect(till.dialog()).toContain('Give back $2.30 in cash.');
    });

    for (const code of [MILK.barcodes[0], '4006381333931', '036000291452', 'SKU-016']) {
      it(`ignores a scan of ${code} in the PIN dialog`, async () => {
        await findReceipt();
        await till.press('Refund $');
        await until(() => document.querySelector('lm-approval-dialog option'));
        await till.fill('PIN', PIN.slice(0, 3));
        till.type(`${code}\n`, 5);
        await shows('A scan was ignored.');
        till.type(`${PIN.slice(3)}\n`);
        await shows('Refund complete');
        expect([api.pinsTried, till.lines(), amounts()]).toEqual([[PIN], [], [512]]);
      });
    }

    it('counts once when its reply is lost, and it is entered again', async () => {
      const refundLemon = async () => {
        await findReceipt();
        till.scan(LEMON);
        await till.press('Refund $0.69');
      };
      loseReply({ andGoOffline: true });
      await refundLemon();
      await approve();
      await shows('The refund of $0.69 in cash on receipt 7 may have been recorded.');
      await till.press('Cancel');
      await till.closed();
      api.online = true;
      await refundLemon();
      await till.press('Record no more');
      await shows('Refund complete Cash back $0.69');
      expect(amounts()).toEqual([69]);
    });

    it('is queried when it is more than the drawer holds', async () => {
      await findReceipt();
      api.till = { ...api.till, expectedCash: 500 };
      await till.press('Refund $5.12');
      await shows('Give back $5.12 in cash? The drawer should hold only $5.00.');
      await till.press('No');
      await shows('Refund receipt 7');
      expect(amounts()).toEqual([]);
    });
  });

  it('says that the typed float was not used, when another device has opened the till', async () => {
    const opened = api.till;
    api.till = null;
    await load();
    await till.press('Open till');
    api.till = { ...opened, openingFloat: 10_000 };
    await till.fill('Float', '50\n');
    await till.closed();
    expect(till.toasts()[0]).toContain(
      'open already, with a float of $100.00. The $50.00 that you typed was not recorded.',
    );
  });

  it("closes with another device's part payment named, and card refunds counted", async () => {
    const partPaid = { cash: 500, card: 0 };
    api.till = { ...api.till, partPaid, cardSales: 1000, cardRefunds: 300, expectedCard: 700 };
    await till.press('Close till');
    await shows('$5.00 in cash was taken for a sale that is not complete.');
    expect(till.dialog()).toContain('to check on the terminal $7.00');
  });
});
