import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import iconv from 'iconv-lite';
import { testStore } from '../../testing/test-store.ts';

// The headings and units in these files are model-made.

const GROSS = {
  pricesIncludeTax: true,
  taxRates: [
    { id: 'standard', name: 'Standard', rate: 19_000 },
    { id: 'food', name: 'Food', rate: 7000 },
  ],
};

describe('a list in another language', () => {
  it('is read with its units and tax rates', async (t) => {
    const store = await testStore(t, GROSS);
    for (const [header, kilo, piece] of [
      ['Art.-Nr.;Artikel;VK brutto;MwSt in %;ME;Menge', 'kg', 'Stk.'],
      ['Artikelnr;Name;Bruttopreis;Steuersatz;Preiseinheit;Lagerbestand', 'je kg', 'Kiste'],
      ['Référence;Désignation;Prix TTC;TVA;Unité;Stock', 'Kg', 'pièce'],
      ['Réf.;Libellé;PU TTC;Code TVA;Unité de vente;Qté en stock', 'le kilo', "à l'unité"],
      ['Artikel-Nr.;Artikel;VK-Preis (brutto);MwSt.-Satz;Einheit;Bestand', 'Kilo', 'Flasche'],
      ['Cod. articolo;Descrizione articolo;Prezzo ivato;IVA %;UM;Q.tà', 'al kg', 'NR'],
      ['Código;Descripción;PVP;IVA;Unidad;Existencias', 'Kg.', 'Ud.'],
      ['Codice;Descrizione;Prezzo IVA inclusa;Aliquota IVA;U.M.;Giacenza', 'KG', 'PZ'],
      ['Referência;Designação;Preço c/ IVA;Taxa IVA;Unidade;Stock', 'quilo', 'un'],
      ['Artikelcode;Omschrijving;Prijs incl. BTW;BTW;Eenheid;Voorraad', 'per kg', 'per stuk'],
      ['Artikelnr;Benämning;Pris inkl. moms;Moms;Enhet;Saldo', 'kg', 'st'],
      ['Kod;Nazwa;Cena brutto;VAT;J.m.;Stan', 'kg', 'szt.'],
    ]) {
      assert.deepEqual(
        await store.previewOf(`${header}\nA;Kiwi;2,10;7 %;${kilo};40\nB;Gin;9,00;19,0;${piece};6`),
        [
          'A Kiwi: Price: $2.10, Stock: 40.000 kg, Sold by: weight, Tax: Food',
          'B Gin: Price: $9.00, Stock: 6',
        ],
        header,
      );
    }
  });

  it('may give a tax rate as a fraction', async (t) => {
    const store = await testStore(t, GROSS);
    const file = (rate) => `Artikelnr;Name;Preis;MwSt\nA;Kiwi;2,10;${rate}`;
    assert.deepEqual(await store.previewOf(file('0,07')), ['A Kiwi: Price: $2.10, Tax: Food']);
    assert.match((await store.errorsOf(file('0,07 %'))).join(), /does not name/);
  });

  it('is read in the code page that Excel saves', async (t) => {
    const store = await testStore(t, { ...GROSS, locale: 'de-DE' });
    const file =
      'Art.-Nr.;Bezeichnung;Preis;Einheit\r\nA;Möhren;0,99;kg\r\nB;Brezel;0,80;Stück\r\n';
    await store.import(iconv.encode(file, 'windows-1252'));
    assert.partialDeepStrictEqual(await store.product('A'), { name: 'Möhren', soldBy: 'weight' });
    assert.equal((await store.product('B')).soldBy, 'piece');
  });
});

describe('a price that says whether it includes tax', () => {
  const warningOf = async (store, heading, column?) =>
    (await store.import(`sku;name;${heading}\nA;Gin;9`, { dryRun: true, column })).taxWarning;

  it('warns where the store differs, in a column that was chosen by hand too', async (t) => {
    const [net, gross] = [await testStore(t), await testStore(t, GROSS)];
    for (const heading of [
      'Preis brutto',
      'Prix TTC',
      'Price (incl. VAT)',
      'PVP',
      'Bruttobetrag',
    ]) {
      assert.match(await warningOf(net, heading, 'C=price'), /add it a second time/, heading);
      assert.equal(await warningOf(gross, heading, 'C=price'), undefined, heading);
    }
    assert.match(await warningOf(net, 'Preis brutto'), /add it a second time/);
    assert.match(await warningOf(gross, 'Prix HT'), /would not add it/);
  });

  it("is the store's kind, where the file has both", async (t) => {
    const file = 'Kod;Nazwa;Cena netto;Cena brutto\nA;Gin;10,00;11,90';
    assert.deepEqual(await (await testStore(t)).previewOf(file), ['A Gin: Price: $10.00']);
    assert.deepEqual(await (await testStore(t, GROSS)).previewOf(file), ['A Gin: Price: $11.90']);
  });
});

describe('a price by measure', () => {
  it('sells by weight, whether a column, the heading or the cell says so', async (t) => {
    const store = await testStore(t);
    for (const file of [
      'sku,name,price,units\nA,Brie,18.00,$/Kg',
      'sku,name,price,uom\nA,Brie,18.00,kg',
      'sku,name,price,size,unit\nA,Brie,18.00,,per kg',
      'sku,name,Kilopreis\nA,Brie,18.00',
      'sku,name,price\nA,Brie,18.00/kg',
    ]) {
      assert.deepEqual(
        await store.previewOf(file),
        ['A Brie: Price: $18.00, Sold by: weight'],
        file,
      );
    }
  });

  it('is refused in a unit that the store does not sell by', async (t) => {
    const store = await testStore(t);
    for (const row of ['1.80,$/100g', '1.80,$/lb', '1.80/100 g,']) {
      assert.match((await store.errorsOf(`sku,name,price,unit\nA,Brie,${row}`)).join(), /Convert/);
    }
  });

  it('is pointed out where it may be the size of a pack, or the heading is unknown', async (t) => {
    const store = await testStore(t);
    for (const [file, note] of [
      ['sku,name,price,size,unit\nA,Oats,3.00,2,kg', /"unit" may be the unit that a price is for/],
      ['sku,name,price,basis\nA,Oats,3.00,kg', /"basis" may be the unit that a price is for/],
      ['sku,name,price,unit\nA,Oats,3.00,100 g', /Not sold by weight.*: A\./],
      ['sku,name,price,tax\nA,Oats,3.00,7', /"tax" may be the tax rate/],
      ['sku,name,price,duty\nA,Oats,3.00,7%', /"duty" may be the tax rate/],
    ]) {
      assert.deepEqual(await store.previewOf(file), ['A Oats: Price: $3.00']);
      assert.match(await store.notesOf(file), note);
    }
  });

  it('leaves a product of the store as it is sold, and says so', async (t) => {
    const store = await testStore(t);
    await store.import('sku,name,price\nA,Oats,3.00');
    const { notes } = await store.import('sku,name,price,unit\nA,Oats,3.10,kg');
    assert.equal((await store.product('A')).soldBy, 'piece');
    assert.match(notes.join(), /Sold by the piece, though the file gives a weight: A/);
  });
});

it('lists the values that it does not understand, takes their meaning, and remembers it', async (t) => {
  const store = await testStore(t, GROSS);
  const file = (sku) => `Artikelnummer;Name;Preis;MwSt;Einheit\n${sku};Feta;9,00;B;Theke`;
  const { errors, reading } = await store.import(file('A'));
  assert.deepEqual(
    [errors.map(({ code }) => code), reading.values],
    [
      ['unknown-value', 'unknown-value'],
      [
        { field: 'soldBy', text: 'Theke', meaning: undefined },
        { field: 'taxRate', text: 'B', meaning: undefined },
      ],
    ],
  );
  await store.import(file('A'), { value: ['soldBy:theke=weight', 'taxRate:B=7%'] });
  await store.import(file('B'));
  for (const sku of ['A', 'B']) {
    assert.partialDeepStrictEqual(await store.product(sku), {
      soldBy: 'weight',
      taxRateId: 'food',
    });
  }
});

describe('a list with no codes', () => {
  const SIZES = 'name,pack,price\nOats,1 kg,2.00\nOats,3 kg,5.00';
  const column = ['name=skuAndName', 'pack=variant'];

  it('is told the way in, and then has a product for each size', async (t) => {
    const store = await testStore(t);
    await assert.rejects(store.import(SIZES), /read column A as "Name, and SKU too"/);
    const { errors } = await store.import(SIZES, { column: column[0] });
    assert.match(errors[0].message, /also in row 2\. If a size tells them apart/);
    assert.equal((await store.import(SIZES, { column })).created, 2);
    assert.equal((await store.import(SIZES)).unchanged, 2);
    assert.equal((await store.product('Oats - 3 kg')).price, 500);
  });

  it('finds the product that version 0.1.0 gave the bare name as its SKU', async (t) => {
    const store = await testStore(t);
    await store.import('sku,name,price\nOats,Oats - 1 kg,2.00');
    assert.partialDeepStrictEqual(await store.import(SIZES, { column }), {
      created: 1,
      unchanged: 1,
    });
  });
});
