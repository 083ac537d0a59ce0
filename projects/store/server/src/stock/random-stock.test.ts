import assert from 'node:assert/strict';
import { randomUUID } from 'node:crypto';
import { it } from 'node:test';
import { parse } from 'csv-parse/sync';
import { stringify } from 'csv-stringify/sync';
import * as fc from 'fast-check';
import { unsavedRest } from '#store/contracts/stock';
import { importProducts } from '../catalog/public-api.ts';
import { line, openTestShop } from '../sales/testing/test-shop.ts';

/** What two people do to two products, beside what each product should then be. */
async function backRoom(shop) {
  const post = (entry) => shop.manager.post('/stock/entries', entry);
  const upload = async (file) => {
    const options = { actor: { name: 'Test' } };
    const { errors } = await importProducts(shop.server.context.db, Buffer.from(file), options);
    assert.deepEqual(errors, []);
  };
  const items = [];
  for (const price of [100, 200]) {
    const { id, sku } = await shop.product(price);
    items.push({ id, sku, price, stock: 100_000, countedAt: 0, moved: 0 });
  }
  const move = (item, quantity) => {
    item.stock += quantity;
    item.moved += quantity;
  };
  // A figure that the product has had would be no edit, or the same file again.
  let figure = 0;
  const newFigure = () => (figure += 1000);
  const countNow = (item) => {
    Object.assign(item, { stock: newFigure() * 1000, countedAt: Date.now() });
    return figure;
  };

  const acts = {
    async sell(_person, item, pieces) {
      await shop.sell([line(item, pieces * 1000)], item.price * pieces);
      move(item, -pieces * 1000);
    },
    /** The first time counts a shelf, and the second saves that count. */
    async count(person, item, pieces) {
      if (!person.count) {
        const { stock, moved } = item;
        person.count = { item, at: Date.now(), expected: stock, moved, quantity: pieces * 1000 };
        return;
      }
      const { item: counted, at, expected, moved, quantity } = person.count;
      person.count = undefined;
      const countedAt = new Date(at).toISOString();
      const lines = [{ productId: counted.id, quantity, expected, countedAt }];
      assert.equal((await post({ id: randomUUID(), kind: 'count', lines })).status, 201);
      if (at < counted.countedAt) return;
      Object.assign(counted, { stock: quantity + counted.moved - moved, countedAt: at });
    },
    /** The reply to a delivery is lost. One more piece is scanned, and it is saved twice. */
    async deliver(_person, item, pieces) {
      const [first] = items;
      const entry = { id: randomUUID(), kind: 'delivery' };
      await post({ ...entry, lines: [{ productId: first.id, quantity: pieces * 1000 }] });
      const arrived = new Map([[first, pieces * 1000]]);
      arrived.set(item, (arrived.get(item) ?? 0) + 1000);
      const lines = [...arrived].map(([{ id }, quantity]) => ({ productId: id, quantity }));
      const { saved } = (await post({ ...entry, lines })).body;
      const { rest } = unsavedRest({ ...entry, lines }, saved);
      const again = { ...entry, id: randomUUID(), lines: rest };
      await Promise.all([post(again), post(again)]);
      for (const [one, quantity] of arrived) move(one, quantity);
    },
    async reprice(_person, item) {
      await shop.edit(item, { price: (item.price = newFigure()) });
    },
    importCount: (_person, item) => upload(`sku,stock\n${item.sku},${countNow(item)}`),
    /** The first time exports, and the second imports that export with one cell edited. */
    async roundTrip(person, item, pieces) {
      if (!person.file) {
        person.file = await shop.read('/products/export?spreadsheet=true');
        return;
      }
      const rows = parse(person.file, { columns: true, bom: true, delimiter: ';' });
      person.file = undefined;
      const row = rows.find(({ sku }) => sku.endsWith(item.sku));
      if (pieces % 2) row.stock = countNow(item);
      else row.price = ((item.price = newFigure()) / 100).toFixed(2).replace('.', ',');
      await upload(stringify(rows, { header: true, delimiter: ';' }));
    },
  };
  return { items, acts };
}

it('ends every step with the latest count, what has moved since, and the latest price', async (t) => {
  const shop = await openTestShop({ locale: 'de-DE' });
  t.after(() => shop.server.close());
  t.mock.timers.enable({ apis: ['Date'], now: Date.now() });
  const twice = ['sell', 'count', 'roundTrip'];
  const step = fc.tuple(
    fc.constantFrom(...twice, ...twice, 'deliver', 'reprice', 'importCount'),
    fc.nat(1),
    fc.nat(1),
    fc.integer({ min: 1, max: 20 }),
  );

  await fc.assert(
    fc.asyncProperty(fc.array(step, { maxLength: 40, size: 'max' }), async (steps) => {
      const { items, acts } = await backRoom(shop);
      const people = [{}, {}];
      for (const [act, who, which, pieces] of steps) {
        t.mock.timers.tick(100);
        await acts[act](people[who], items[which], pieces);
        for (const { id, stock, price } of items) {
          const product = await shop.read(`/products/${id}`);
          assert.deepEqual([product.onHand, product.price], [stock, price]);
        }
      }
    }),
    { seed: Number(process.env.LEMONMART_SEED ?? 24), numRuns: 12 },
  );
});
