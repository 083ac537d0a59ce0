import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { manyProducts, testStore } from '../../testing/test-store.ts';

const STOCKED =
  'sku,name,price,barcode,category,cost,stock,reorder level\nT,Tea,2.00,111|222,Drinks,1.00,20,5';

async function stocked(t) {
  const store = await testStore(t);
  await store.import(STOCKED);
  return store;
}

describe('a partial file', () => {
  it('changes only its columns, by SKU or by barcode', async (t) => {
    const store = await stocked(t);
    for (const [file, change] of [
      ['sku,price\nt,2.20', 'Price: $2.00 → $2.20'],
      ['Code;Counted\nT;31', 'Stock: 20 → 31'],
      ['EAN,Cost\n222,1.10', 'Cost: $1.00 → $1.10'],
      ['sku,name,price,stock\nT,,,3', 'Stock: 20 → 3'],
    ]) {
      assert.deepEqual(await store.previewOf(file), [`T Tea: ${change}`]);
    }
    assert.deepEqual(await store.errorsOf('sku,stock\nT,1\nX9,2'), [
      '3 sku: The store has no product X9, and a new one needs a name and a price.',
    ]);
  });

  it('clears a field with [clear], where the field can be empty', async (t) => {
    const store = await stocked(t);
    await store.import(
      'sku,barcode,category,cost,reorder level\nT,[clear],[Clear],[clear],[clear]',
    );
    const { barcodes, categoryId, cost, reorderLevel, price } = await store.product('T');
    assert.deepEqual([barcodes, categoryId, cost, reorderLevel, price], [[], null, null, 0, 200]);
    assert.deepEqual(await store.errorsOf('sku,name\nT,[clear]'), [
      '2 name: The name cannot be cleared.',
    ]);
  });
});

describe('stock that has moved since the file was made', () => {
  it('stays as it is when an export comes back, unless the user insists', async (t) => {
    const store = await stocked(t);
    await store.sell('T', 2000);
    const exported = await store.export();
    await store.sell('T', 7000);

    const report = await store.import(exported.replace('2.00', '2.10'));
    assert.partialDeepStrictEqual(await store.product('T'), { price: 210, onHand: 11_000 });
    assert.deepEqual(report.stockLevels, { set: 0, kept: 1 });
    assert.match(report.notes.join(), /Stock has moved since this export was made.*: T\./);
    await store.import(exported, { stock: 'set' });
    assert.equal((await store.product('T')).onHand, 18_000);
  });

  it('takes a level that was typed into the export, even one that it once had', async (t) => {
    const store = await stocked(t);
    const exported = await store.export();
    t.mock.timers.enable({ apis: ['Date'], now: Date.now() + 60_000 });
    await store.sell('T', 1000);
    await store.sell('T', 1000);
    for (const level of [19, 0]) {
      await store.import(exported.replace(',20,', `,${level},`));
      assert.equal((await store.product('T')).onHand, level * 1000);
    }
  });

  it('is set by a plain list, which says so, or else is kept on request', async (t) => {
    const store = await stocked(t);
    await store.sell('T', 7000);
    assert.match(await store.notesOf(STOCKED), /undoes the sales and deliveries since: T\./);
    await store.import(`${STOCKED}\nJ,Jam,1,,,,4,`, { stock: 'keep' });
    assert.deepEqual(
      [(await store.product('T')).onHand, (await store.product('J')).onHand],
      [13_000, 4000],
    );
    assert.deepEqual((await store.import(STOCKED)).stockLevels, { set: 1, kept: 0 });
  });
});

it('counts each kind of change past the preview, and sets large price changes apart', async (t) => {
  const store = await testStore(t);
  await store.import(manyProducts(80, '1.00'));
  const file = manyProducts(80, '1.10')
    .replace('78,1.10,5', '78,110,5')
    .replace('79,1.10,5', '79,0.60,2');
  const { changes, largePriceChanges } = await store.import(file, { dryRun: true });
  assert.deepEqual(changes, [
    { what: 'Price up', count: 79 },
    { what: 'Price down', count: 1 },
    { what: 'Stock down', count: 1 },
  ]);
  assert.deepEqual(
    [largePriceChanges.count, largePriceChanges.rows.map(({ sku }) => sku)],
    [2, ['P78', 'P79']],
  );
});
