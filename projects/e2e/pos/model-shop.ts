import assert from 'node:assert/strict';
import { randomUUID } from 'node:crypto';
import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { build } from 'esbuild';
import { sum } from '#store/contracts/pricing';
import { openTestShop } from '../../store/server/src/sales/testing/test-shop.ts';

/** What can happen in a shop, and how often. */
export const STEPS = {
  scan: 12,
  pay: 6,
  partPay: 4,
  removeLine: 3,
  discount: 1,
  park: 1,
  resume: 2,
  changePrice: 1,
  network: 3,
  reload: 1,
  count: 3,
  refund: 2,
  moveCash: 1,
  close: 2,
};

const MUST_SEE = [
  'offline sale',
  'split refund',
  'given back',
  'repriced',
  'closing held up',
  'count with unsent sales',
];
const FLOAT = 50_000;

/** Compiles the till's source for Node, and gives it the little of a browser that it needs. */
export async function bundleTill(t) {
  const folder = await mkdtemp(join(tmpdir(), 'lemonmart-till-'));
  t.after(() => rm(folder, { recursive: true }));
  const outfile = join(folder, 'till.mjs');
  await build({
    entryPoints: [join(import.meta.dirname, '../../store/pos/src/testing/headless-till.ts')],
    outfile,
    bundle: true,
    format: 'esm',
    define: { ngServerMode: 'true' },
    external: ['./dialog-bundle', './confirm-dialog'],
  });
  const items = new Map();
  const localStorage = {
    getItem: (key) => items.get(key) ?? null,
    setItem: (key, value) => items.set(key, value),
    removeItem: (key) => items.delete(key),
  };
  Object.defineProperty(globalThis, 'localStorage', { value: localStorage, configurable: true });
  Object.assign(globalThis, {
    addEventListener: () => undefined,
    removeEventListener: () => undefined,
  });
  return (await import(pathToFileURL(outfile).href)).startHeadlessTill;
}

/**
 * The real till on the real server, beside a model of what is physically there: the cash in the
 * drawer, the card terminal's total, and the shelves. The cashier moves money only as the till says.
 */
export async function openModelShop(t, startTill) {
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
  const differences = [];
  const paidBothWays = [];
  const unseen = new Set(MUST_SEE);
  const pick = (list, choice) => list[choice % list.length];
  const move = (id, quantity) => shelves.set(id, shelves.get(id) + quantity);
  let network = 'up';

  const surroundings = {
    disk: new Map(),
    async send(method, url, body) {
      if (network === 'down') return { status: 0 };
      const reply = await shop.cashier[method.toLowerCase()](
        url.replace('/api/v1', ''),
        body ?? undefined,
      );
      return network === 'loses replies'
        ? { status: 0 }
        : { status: reply.status, body: reply.body };
    },
    confirm({ message }) {
      for (const [, amount, method] of message.matchAll(/\$([\d,.]+) (?:in|by) (cash|card)/g)) {
        money[method] -= Number(amount.replace(/\D/g, ''));
        unseen.delete('given back');
      }
      return true;
    },
    async openDialog(name, { id }) {
      assert.equal(name, 'closeTill');
      const { difference } = await till.drawer.close(id, { countedCash: money.cash, note: '' });
      differences.push(difference);
      await till.drawer.open({ id: randomUUID(), openingFloat: (money.cash = FLOAT) });
      await till.sync.refresh();
      return true;
    },
  };
  let till = startTill(surroundings);
  t.after(() => (till.stop(), shop.server.close()));
  await till.sync.refresh();
  await surroundings.openDialog('closeTill', shop.till);

  const steps = {
    scan(choice) {
      const { sku, soldBy } = pick(products, choice);
      till.entry.scan(sku, soldBy === 'weight' ? 1 + (choice % 900) : undefined);
    },

    async pay(choice) {
      if (till.basket.isEmpty() || till.basket.needsManager(till.basket.contents())) return;
      const form = till.openPayment();
      if (form.settlement().cash < 0) return till.discards.payment(0);
      const method = pick(['cash', 'card'], choice);
      const told = { cash: form.dueInCash(), card: form.due() }[method];
      let payments;
      form.paid.subscribe((paid) => (payments = paid));
      if (form.due() === 0) return complete(form.payments(), 'cash', -form.settlement().change);
      if (choice % 5 === 0 && network === 'up') {
        await steps.changePrice(choice, till.basket.contents().lines[0].product);
        await till.sync.refresh();
        unseen.delete('repriced');
      }
      form.add({ method, amount: method === 'cash' ? told + 5000 : told });
      if (payments) await complete(payments, method, told);
    },

    partPay(choice) {
      if (till.basket.isEmpty()) return;
      const form = till.openPayment();
      const payment = {
        method: pick(['cash', 'card'], choice),
        amount: 5 * Math.floor(form.due() / 15),
      };
      if (payment.amount === 0 || form.obstacle()) return;
      form.acceptTotal();
      form.add(payment);
      money[payment.method] += payment.amount;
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
      await Promise.all([till.outbox.flush(), till.sync.refresh()]);
    },

    async reload() {
      till.stop();
      till = startTill(surroundings);
      await till.sync.refresh();
    },

    async count(choice) {
      const { id } = pick(products, choice);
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
      const { body: sale } = await shop.manager.get(
        `/sales/${pick([...paidBothWays.slice(-2), ...sold.slice(-2)], choice)}`,
      );
      const left = sale.lines?.filter((line) => line.refundedQuantity < line.quantity) ?? [];
      if (left.length === 0) return;
      const restock = choice % 3 > 0;
      const lines = (choice % 2 ? left : left.slice(0, 1)).map((line) => ({
        ...line,
        quantity: line.quantity - line.refundedQuantity,
      }));
      const { refunds } = (await shop.refund(sale.id, { lines, restock, method: undefined })).body;
      for (const method of ['cash', 'card']) {
        money[method] -= refunds.at(-1)[method];
        const back = sum(refunds.map((refund) => refund[method]));
        assert.ok(
          lines.length === left.length ? back === sale[method] : back <= sale[method],
          `${back} went back by ${method}, which paid ${sale[method]}.`,
        );
      }
      if (sale.cash > 0 && sale.card > 0) unseen.delete('split refund');
      if (restock) for (const { productId, quantity } of lines) move(productId, quantity);
    },

    async moveCash(choice) {
      if (network !== 'up') return;
      const [direction, amount] = [pick(['in', 'out'], choice), 1 + (choice % 500)];
      await till.drawer.moveCash(till.drawer.till().id, {
        id: randomUUID(),
        direction,
        amount,
        reason: 'Change',
      });
      money.cash += direction === 'in' ? amount : -amount;
    },

    async close() {
      if (till.basket.partPaid().length > 0) unseen.delete('closing held up');
      await till.commands.closeTill();
      assert.deepEqual(differences.filter(Boolean), [], 'The drawer differs from the till.');
    },
  };

  async function complete(payments, method, taken) {
    const { lines } = till.basket.priced();
    const { receipt } = await till.checkout.complete(till.drawer.till().id, payments);
    // After a refusal the cash is handed back, while a card stays charged.
    if (receipt || method === 'card') money[method] += taken;
    if (!receipt) return;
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

    const receipts = await Promise.all(sold.map((id) => shop.read(`/sales/${id}`)));
    const refunds = receipts.flatMap((receipt) => receipt.refunds);
    const period = `from=${shop.till.openedAt.slice(0, 10)}&to=${new Date().toISOString().slice(0, 10)}`;
    const report = await shop.read(`/reports/end-of-day?${period}`);
    const { rates } = await shop.read(`/reports/tax?${period}`);
    const total = (rows, figure) => sum(rows.map((row) => row[figure]));
    assert.deepEqual([report.sales.count, report.refusedCount], [sold.length, 0]);
    assert.equal(
      report.sales.card - report.refunds.card,
      money.card,
      'The terminal differs from the report.',
    );
    for (const [kind, rows] of Object.entries({ sales: receipts, refunds })) {
      for (const figure of ['total', 'tax', 'cash', 'card'])
        assert.equal(report[kind][figure], total(rows, figure));
      assert.equal(total(rates, `${kind}Tax`), total(rows, 'tax'));
      assert.equal(total(rates, `${kind}Net`), total(rows, 'total') - total(rows, 'tax'));
    }
  }

  return { step, endDay, neverSeen: () => [...unseen] };
}
