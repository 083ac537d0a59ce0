import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { manyProducts, testStore } from '../../testing/test-store.ts';

async function stocked(t, settings = {}) {
  const store = await testStore(t, settings);
  await store.import('sku,name,price,barcode,stock\nJ,Jam,3.00,111,8\nT,Tea,2.00,222,20');
  return { ...store, stockOf: async (sku) => (await store.product(sku)).onHand / 1000 };
}

for (const [kind, format] of [
  ['an export for programs', {}],
  ['an export for a spreadsheet', { locale: 'en-US' }],
]) {
  describe(kind, () => {
    it('does not bring its stock back over a count and a sale', async (t) => {
      const store = await stocked(t);
      const file = await store.export(format);
      await store.import('sku,stock\nT,10');
      await store.sell('T', 3000);
      await store.import(file.replace('2.00', '2.10'));
      assert.partialDeepStrictEqual(await store.product('T'), { price: 210, onHand: 7000 });
    });

    it("takes a count that equals an earlier export's stock", async (t) => {
      const store = await stocked(t);
      await store.export(format);
      await store.sell('T', 3000);
      await store.import((await store.export(format)).replace(',17,', ',20,'));
      assert.equal(await store.stockOf('T'), 20);
    });

    it('takes a count once, when it is imported again after a sale', async (t) => {
      const store = await stocked(t);
      const file = (await store.export(format)).replace(',20,', ',15,');
      await store.import(file);
      await store.sell('T', 1000);
      await store.import(file);
      assert.equal(await store.stockOf('T'), 14);
    });

    it("keeps a colleague's changes and names the row, unless told to overwrite", async (t) => {
      const store = await stocked(t);
      const file = (await store.export(format)).replace('2.00', '2.10');
      await store.import('sku,price,barcode\nJ,3.50,333');
      await store.export(format);
      const { updated, outdated, notes } = await store.import(file);
      assert.deepEqual([updated, outdated], [1, 1]);
      assert.match(notes.join(), /Out of date.*: J\./);
      assert.partialDeepStrictEqual(await store.product('J'), { price: 350, barcodes: ['333'] });
      await store.import(file, { overwrite: 'true' });
      assert.partialDeepStrictEqual(await store.product('J'), { price: 300, barcodes: ['111'] });
    });

    it('is known in capitals, and with its accents saved apart', async (t) => {
      const store = await stocked(t);
      await store.import('sku,name\nT,Thé');
      const file = (await store.export(format)).replace(/.*/, (header) => header.toUpperCase());
      await store.import('sku,price\nJ,3.50');
      assert.partialDeepStrictEqual(await store.import(file.normalize('NFD')), {
        updated: 0,
        outdated: 1,
      });
    });

    it('says so when a cell was changed on both sides', async (t) => {
      const store = await stocked(t);
      const file = await store.export(format);
      await store.import('sku,price\nT,2.50');
      const { notes } = await store.import(file.replace('2.00', '2.10'));
      assert.match(notes.join(), /Edited in the file and in the store.*: T\./);
      assert.equal((await store.product('T')).price, 210);
    });

    it('puts prices back to those of an earlier export', async (t) => {
      const store = await testStore(t);
      await store.import(manyProducts(8, '1.00'));
      await store.import((await store.export(format)).replaceAll('1.00', '0.80'));
      const { updated } = await store.import(
        (await store.export(format)).replaceAll('0.80', '1.00'),
      );
      assert.equal(updated, 8);
    });
  });
}

describe('a file that fits two exports', () => {
  async function twoExports(t, format) {
    const store = await stocked(t);
    const file = (await store.export(format)).replace('2.00', '2.10');
    await store.sell('T', 3000);
    await store.export(format);
    return { store, file };
  }

  it('is told apart by its marks', async (t) => {
    const { store, file } = await twoExports(t, { locale: 'en-US' });
    assert.equal((await store.import(file)).updated, 1);
    assert.equal(await store.stockOf('T'), 17);
  });

  it('asks about its stock where it has no marks', async (t) => {
    const { store, file } = await twoExports(t, {});
    assert.equal((await store.import(file)).errors[0].code, 'ambiguous-stock');
    await store.import(file, { stock: 'keep' });
    assert.partialDeepStrictEqual(await store.product('T'), { price: 210, onHand: 17_000 });
  });
});

it('warns of old stock in an export that was cut down to a plain list', async (t) => {
  const store = await stocked(t);
  await store.export();
  t.mock.timers.enable({ apis: ['Date'], now: Date.now() + 60_000 });
  await store.import('sku,stock\nT,10');
  assert.match(await store.notesOf('sku,price,stock\nT,2.10,20'), /back to an earlier level.*: T/);
});

it('imports an export of version 0.1.0, whose contents the store did not note', async (t) => {
  const store = await stocked(t);
  const file = await store.export();
  await store.db.deleteFrom('exportedProducts').execute();
  t.mock.timers.enable({ apis: ['Date'], now: Date.now() + 60_000 });
  await store.import('sku,stock\nT,10');
  await store.sell('T', 3000);
  await store.import(file.replace('2.00', '2.10').replace(',8,', ',6,'));
  assert.partialDeepStrictEqual(await store.product('T'), { price: 210, onHand: 7000 });
  assert.equal(await store.stockOf('J'), 6);
});

describe('an export in a locale with a decimal comma', () => {
  async function exported(t) {
    const store = await testStore(t, { locale: 'de-DE', currency: 'EUR' });
    await store.import(
      'sku,name,price,barcode,stock,sold by\n007,3-4,12,012345678905,1.125,weight',
    );
    return { store, file: await store.export({ locale: 'de-DE' }) };
  }

  it('has semicolons, commas, and codes that a spreadsheet leaves alone', async (t) => {
    const { file } = await exported(t);
    assert.match(
      file,
      /\n'007;'3-4;"12,00";'012345678905;;;"1,125";weight;Standard;0;no;lm-\w+\n$/,
    );
  });

  it('comes back unchanged, though no number in it shows its decimal mark', async (t) => {
    const { store, file } = await exported(t);
    const report = await store.import(file.replace('12,00', '12'));
    assert.partialDeepStrictEqual(report, { unchanged: 1, errorCount: 0, notes: [] });
  });

  it('names the cause when a spreadsheet has saved each row as one cell', async (t) => {
    const { store } = await exported(t);
    const rows = (await store.export()).trim().split('\n');
    await assert.rejects(store.import(rows.map((row) => `"${row}"`).join('\n')), /wrong separator/);
  });
});
