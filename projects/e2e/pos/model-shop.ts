import assert from 'node:assert/strict';
import { randomUUID } from 'node:crypto';
import { setImmediate } from 'node:timers/promises';
import { refundShare, refundTenders, sum } from '#store/contracts/pricing';
import { openTestShop } from '../../store/server/src/sales/testing/test-shop.ts';
import { checkBooks } from './model-books.ts';

/** What can happen in a shop, and how often. */
export const STEPS = {
  scan: 12,
  pay: 8,
  partPay: 4,
  removeLine: 3,
  discount: 1,
  park: 1,
  resume: 2,
  changePrice: 1,
  network: 3,
  reload: 1,
  crash: 2,
  signOut: 1,
  count: 3,
  refund: 3,
  moveCash: 2,
  close: 2,
};

const MUST_SEE = [
  'offline sale',
  'split refund',
  'given back',
  'repriced',
  'closing held up',
  'count with unsent sales',
  'only rounding due',
  'crash while recording',
  'part-paid at sign-out',
  'cash recorded after all',
  'refund recorded after all',
  'two refunds at once',
  'sale beside a price change',
];
const FLOAT = 50_000;

/**
 * The real till on the real server, beside a model of what is physically there: the cash in the
 * drawer, the card terminal's total, and the shelves. The cashier moves money only as the till says.
 */
export async function openModelShop(t, browser) {
  // Time moves only between steps, so the same seed always gives the same day.
  t.mock.timers.enable({ apis: ['Date', 'setInterval'], now: Date.now() });
  t.mock.method(performance, 'now', () => Date.now());
  const shop = await openTestShop({ smallestCoin: 5 });
  const products = [
    await shop.product(69, { sku: 'lemon' }),
    await shop.product(212, { sku: 'lemonade', taxRateId: 'tax-20' }),
    await shop.product(1499, { sku: 'sweets', taxRateId: 'tax-10', soldBy: 'weight' }),
  ];
  const shelves = new Map(products.map(({ id }) => [id, 100_000]));
  const money = { cash: 0, card: 0 };
  const sold = [];
  /** What the card terminal took in each shift, by its till. */
  const shifts = new Map();
  const paidBothWays = [];
  const unseen = new Set(MUST_SEE);
  const pick = (list, choice) => list[choice % list.length];
  const move = (id, quantity) => shelves.set(id, shelves.get(id) + quantity);
  let network = 'up';
  let whileRecording;
  let wantsAnother = false;
  let toldRecorded = false;

  const surroundingsOf = (role) => ({
    role,
    async send(method, url, body) {
      const writes = method === 'POST';
      if (url.endsWith('/sales')) whileRecording?.();
      if (writes && network === 'fails before a write') network = 'down';
      if (network === 'down') return { status: 0 };
      const path = url.replace('/api/v1', '');
      const reply = await shop[role][method.toLowerCase()](path, body ?? undefined);
      if (writes && network === 'fails after a write') network = 'down';
      if (['down', 'loses replies'].includes(network)) return { status: 0 };
      return { status: reply.status, body: reply.body };
    },
    confirm({ title, message }) {
      if (title === 'This was recorded already') return ((toldRecorded = true), wantsAnother);
      for (const [, amount, method] of message.matchAll(/\$([\d,.]+) (?:in|by) (cash|card)/g)) {
        money[method] -= Number(amount.replace(/\D/g, ''));
        unseen.delete('given back');
      }
      return true;
    },
    async openDialog(name, { id }) {
      assert.equal(name, 'closeTill');
      const { difference } = await till.drawer.close(id, countDrawer(id));
      assert.equal(difference, 0, 'The drawer differs from the till.');
      await openShift();
      return true;
    },
  });
  const office = browser.startTill({ ...surroundingsOf('manager'), disk: new Map() });
  let till = browser.startTill(surroundingsOf('cashier'));
  t.after(() => (till.stop(), office.stop(), shop.server.close()));
  await till.sync.recovered;
  await till.drawer.close(shop.till.id, countDrawer(shop.till.id));
  await openShift();

  function countDrawer(tillId) {
    shifts.set(tillId, money.card - sum([...shifts.values()]));
    return { countedCash: money.cash, note: '' };
  }

  async function openShift() {
    t.mock.timers.setTime(Date.now() + 200);
    await till.drawer.open({ id: randomUUID(), openingFloat: (money.cash = FLOAT) });
    await till.sync.refresh();
    browser.flush();
  }

  /** Resolves to how a sale has ended that was being recorded. */
  async function loadPage(afterStop?) {
    till.stop();
    afterStop?.();
    till = browser.startTill(surroundingsOf('cashier'));
    await till.sync.recovered;
    const outcomes = await till.checkout.resume();
    await till.sync.refresh();
    return outcomes;
  }

  const steps = {
    scan(choice) {
      const { sku, soldBy } = pick(products, choice);
      till.entry.scan(sku, soldBy === 'weight' ? 1 + (choice % 900) : undefined);
    },

    async pay(choice) {
      const form = till.openPayment();
      if (till.basket.isEmpty() || form.obstacle()) return;
      if (form.repricedFrom() !== undefined) form.acceptTotal();
      if (form.settlement().cash < 0) return till.discards.payment(0);
      if (form.due() === 0) return complete(form.payments(), choice);
      const toTheCent = form.total() - sum(form.payments().map(({ amount }) => amount));
      const tenders = [
        { method: 'cash', amount: form.dueInCash() + 5000 },
        { method: 'cash', amount: form.dueInCash() },
        { method: 'cash', amount: toTheCent },
        { method: 'card', amount: toTheCent },
        { method: 'card', amount: toTheCent },
        { method: pick(['cash', 'card'], choice >> 4), amount: toTheCent - 1 },
      ];
      const payment = toTheCent > 1 ? pick(tenders, choice) : tenders[1];
      if (choice % 5 === 0 && network === 'up') {
        await steps.changePrice(choice, till.basket.contents().lines[0].product);
        await till.sync.refresh();
        unseen.delete('repriced');
      }
      await handOver(form, payment, choice);
    },

    async partPay(choice) {
      const form = till.openPayment();
      if (till.basket.isEmpty() || form.obstacle()) return;
      form.acceptTotal();
      const amount = Math.floor(form.due() / 3);
      if (amount > 5)
        await handOver(form, { method: pick(['cash', 'card'], choice), amount }, choice);
    },

    async removeLine(choice) {
      const line = pick(till.basket.contents().lines, choice);
      if (line) await till.discards.line(line.key);
      const { lines, payments } = till.basket.contents();
      assert.ok(lines.length > 0 || payments.length === 0, 'The next customer inherits a payment.');
    },

    discount: (choice) =>
      till.basket.isEmpty() || till.basket.setDiscount({ kind: 'percent', value: choice }),
    park: () => till.commands.park(),

    resume(choice) {
      const parked = pick(till.basket.parked(), choice);
      if (parked) till.basket.restore(parked);
    },

    changePrice: (choice, product = pick(products, choice)) =>
      shop.edit(product, { price: 20 + (choice % 1500) }),

    async network(choice) {
      network = pick(['up', 'up', 'down', 'loses replies'], choice);
      await Promise.all([till.sync.send(), till.sync.refresh()]);
    },

    reload: () => (browser.flush(), loadPage()),

    async crash() {
      const before = JSON.stringify([till.basket.contents(), till.basket.parked()]);
      await setImmediate();
      await loadPage(browser.crashPoint());
      assert.equal(JSON.stringify([till.basket.contents(), till.basket.parked()]), before);
    },

    /** The cashier leaves as things are, and a manager closes their till. */
    async signOut(choice) {
      const isPartPaid = till.basket.partPaid().length > 0;
      assert.equal(/part-paid/.test((await till.signOutWarning()) ?? ''), isPartPaid);
      if (isPartPaid) unseen.delete('part-paid at sign-out');
      await till.sync.send();
      const { id } = till.drawer.till();
      assert.equal((await shop.manager.post(`/tills/${id}/closing`, countDrawer(id))).status, 200);
      network = 'up';
      await (choice % 2 ? steps.reload() : steps.crash());
      await till.sync.send();
      await openShift();
    },

    async count(choice) {
      const { id } = pick(products, choice);
      if (shelves.get(id) < 1000) return;
      const unsent = till.outbox.sales().flatMap(({ input }) => input.lines);
      if (unsent.some(({ productId }) => productId === id))
        unseen.delete('count with unsent sales');
      // Now and then something has been stolen.
      if (choice % 4 === 0) move(id, -1000);
      const lines = [{ productId: id, quantity: shelves.get(id) }];
      const reply = await shop.manager.post('/stock/entries', {
        id: randomUUID(),
        kind: 'count',
        lines,
      });
      assert.equal(reply.status, 201);
    },

    async refund(choice) {
      if (network !== 'up') return;
      const id = pick([...paidBothWays.slice(-2), ...sold.slice(-2)], choice);
      const { body: sale } = await shop.manager.get(`/sales/${id}`);
      const left = (sale.lines ?? [])
        .map((line) => ({ ...line, back: line.quantity - line.refundedQuantity }))
        .filter(({ back }) => back > 0);
      if (left.length === 0) return;
      const restock = choice % 3 > 0;
      const refundOf = (returned) => {
        const lines = returned.map(({ position, back }) => ({ position, quantity: back }));
        const total = sum(returned.map((line) => refundShare(line, line.back).total));
        const tenders = refundTenders(sale, total);
        const request = { lines, restock, reason: '', tillId: till.drawer.till().id };
        return {
          request,
          enter: () => office.refunds.pay(sale, request, tenders),
          happen() {
            for (const method of ['cash', 'card']) money[method] -= tenders[method];
            if (restock) for (const { productId, back } of returned) move(productId, back);
          },
        };
      };
      const [some, all] = [refundOf(left.slice(0, 1)), refundOf(left)];
      const refund = choice % 2 ? all : some;
      const way = pick(['alone', 'lost', 'at once'], choice >> 3);
      if (way === 'lost') await loseReplyThenChange('refund', some, all, choice >> 5);
      else if (way === 'alone') await refund.enter().then(refund.happen);
      else {
        const [mine, theirs] = await Promise.all([
          refund.enter().catch(() => undefined),
          shop.refund(id, { ...refund.request, method: undefined }),
        ]);
        assert.notEqual(Boolean(mine), theirs.status === 201, 'Both refunded it, or neither.');
        refund.happen();
        unseen.delete('two refunds at once');
      }
      const { refunds, lines } = await shop.read(`/sales/${id}`);
      const isWhole = lines.every((line) => line.refundedQuantity === line.quantity);
      for (const method of ['cash', 'card']) {
        const back = sum(refunds.map((one) => one[method]));
        assert.ok(
          isWhole ? back === sale[method] : back <= sale[method],
          `${back} went back by ${method}, which paid ${sale[method]}.`,
        );
      }
      if (sale.cash > 0 && sale.card > 0) unseen.delete('split refund');
    },

    async moveCash(choice) {
      if (network !== 'up') return;
      const direction = pick(['in', 'out'], choice);
      const [first, second] = [1 + (choice % 500), 1 + (choice % 300)].map((amount) => ({
        enter: () =>
          till.drawer.moveCash(till.drawer.till().id, { direction, amount, reason: 'Change' }),
        happen: () => (money.cash += direction === 'in' ? amount : -amount),
      }));
      if (choice % 3 === 0) await first.enter().then(first.happen);
      else await loseReplyThenChange('cash', first, second, choice >> 3);
    },

    async close() {
      if (till.basket.partPaid().length > 0) unseen.delete('closing held up');
      await till.commands.closeTill();
    },
  };

  /** The network fails during one entry. Once it is back, the form is changed and sent again. */
  async function loseReplyThenChange(kind, first, second, choice) {
    network = pick(['fails after a write', 'fails after a write', 'fails before a write'], choice);
    await assert.rejects(first.enter());
    network = 'up';
    if (choice % 2) await steps.reload();
    [toldRecorded, wantsAnother] = [false, kind === 'cash' && choice % 5 < 2];
    await second.enter();
    if (toldRecorded) unseen.delete(`${kind} recorded after all`);
    if (toldRecorded) first.happen();
    if (!toldRecorded || wantsAnother) second.happen();
    browser.flush();
  }

  async function handOver(form, payment, choice) {
    let payments;
    form.paid.subscribe((paid) => (payments = paid));
    const before = form.payments().length;
    form.add(payment);
    if (payments) return complete(payments, choice, payment);
    // It takes nothing while it shows a new total.
    if (form.payments().length === before) return;
    money[payment.method] += payment.amount;
    assert.ok(form.due() > 0, 'Nothing is due, and yet the sale is not complete.');
    if (sum(form.payments().map(({ amount }) => amount)) >= form.total())
      unseen.delete('only rounding due');
  }

  async function complete(payments, choice, last?) {
    const { lines } = till.basket.priced();
    const mishap = pick(['none', 'none', 'crash', 'price change'], choice >> 6);
    let crash;
    if (mishap === 'crash') whileRecording = () => (crash = browser.crashPoint());
    const [outcome] = await Promise.all([
      till.checkout.complete(till.drawer.till().id, payments),
      mishap === 'price change' && steps.changePrice(choice, lines[0].product),
    ]);
    whileRecording = undefined;
    if (mishap === 'price change') unseen.delete('sale beside a price change');
    if (crash) unseen.delete('crash while recording');
    const [{ receipt }] = crash ? await loadPage(crash) : [outcome];
    // After a refusal the cash is handed back, while a card stays charged.
    if (last && (receipt || last.method === 'card')) money[last.method] += last.amount;
    if (!receipt) return assert.match(outcome.failure, /now costs/);
    money.cash -= receipt.change;
    if (receipt.number === undefined) unseen.delete('offline sale');
    for (const { product, quantity } of lines) move(product.id, -quantity);
    sold.push(receipt.id);
    if (new Set(payments.map((payment) => payment.method)).size > 1) paidBothWays.push(receipt.id);
  }

  async function step(name, choice) {
    t.mock.timers.setTime(Date.now() + 200);
    await steps[name](choice);
  }

  async function endDay() {
    await step('network', 0);
    for (const unfinished of till.basket.partPaid()) await till.discards.sale(unfinished);
    const { id } = till.drawer.till();
    await step('close', 0);
    assert.notEqual(till.drawer.till().id, id, 'The till did not close.');
    for (const product of products) {
      assert.equal(
        await shop.stockOf(product),
        shelves.get(product.id),
        `The stock of ${product.sku} is wrong.`,
      );
    }
    await checkBooks(shop, { sold, card: money.card, shifts });
  }

  return { step, endDay, neverSeen: () => [...unseen] };
}
