import assert from 'node:assert/strict';
import { randomUUID } from 'node:crypto';
import { after, describe, it } from 'node:test';
import { startStoreServer } from '../testing/store-server.ts';
import { checkDigit } from '#store/contracts/catalog';
import { seedDemoCatalog } from './demo/seed-catalog.ts';
import { importProducts, priceHistory } from './public-api.ts';
import { manyProducts } from './testing/test-store.ts';

const server = await startStoreServer({ demo: true });
after(() => server.close());
const [clerk, cashier] = [server.as('clerk'), server.as('cashier')];

const list = async (query, who = clerk) => (await who.get(`/products?${query}`)).body;
const names = async (query) => (await list(query)).items.map(({ name }) => name);
const create = (fields = {}) =>
  clerk.post('/products', { sku: randomUUID(), name: 'Test', price: 100, ...fields });
const category = async (name) => (await clerk.post('/categories', { name })).body;
const categories = async () => (await clerk.get('/categories?pageSize=200')).body.items;

describe('the demo grocery', () => {
  it('has 120 products with valid barcodes, and is seeded once', async () => {
    await seedDemoCatalog(server.context);
    const { items, total } = await list('pageSize=200');
    assert.equal(total, 120);
    assert.equal(checkDigit('400638133393'), '1');
    for (const {
      barcodes: [code],
    } of items)
      assert.equal(code, code.slice(0, 12) + checkDigit(code.slice(0, 12)));
  });
});

describe('finding products', () => {
  it('matches the start of any words, in any case and order, without accents', async () => {
    assert.deepEqual(await names('search=MIL+who'), ['Whole milk, 1 L']);
    assert.deepEqual(await names('search=creme+fraiche'), ['Crème fraîche, 200 g']);
    assert.deepEqual(await names('search=fru-002'), ['Bananas']);
    assert.deepEqual(await names('search=2000000001029'), ['Bananas']);
    assert.deepEqual(await names('search=ilk'), []);
    assert.deepEqual(await names('search=%25'), []);
  });

  it('puts the closest word first, and lists a product once', async () => {
    const lemons = await names('search=lemon');
    assert.deepEqual([lemons[0], lemons.at(-1)], ['Lemon', 'Cloudy lemonade, 1 L']);
    const { items, total } = await list('search=c&pageSize=200');
    assert.equal(new Set(items.map(({ id }) => id)).size, total);
    assert.equal(items.length, total);
  });

  it('filters by category and by stock level, with or without a search', async () => {
    const fruit = (await categories()).find(({ name }) => name === 'Fruit');
    assert.equal((await list(`categoryId=${fruit.id}`)).total, 12);
    assert.deepEqual(await names(`categoryId=${fruit.id}&search=lemon`), ['Lemon']);
    assert.deepEqual(await names(`categoryId=${fruit.id}&stock=low`), ['Pears']);
    assert.deepEqual(await names('stock=out'), [
      'Mint gum, 15 pieces',
      'Parmesan',
      'Sea salt, 500 g',
    ]);
    assert.equal((await list('stock=reorder')).total, 10);
  });

  it('gives the same order page by page as all at once, in every sort', async () => {
    for (const query of [
      'sort=name',
      'sort=sku',
      'sort=price&order=desc',
      'sort=stock',
      'search=c',
    ]) {
      const all = await names(`${query}&pageSize=200`);
      const pages = await Promise.all(
        [1, 2, 3, 4, 5, 6].map((page) => names(`${query}&page=${page}`)),
      );
      assert.deepEqual(pages.flat(), all, query);
    }
    assert.deepEqual(await names('sort=price&order=desc&pageSize=2'), [
      'Parmesan',
      'Sirloin steak',
    ]);
  });

  it('looks up a barcode as UPC-A or EAN-13, and a SKU in any case', async () => {
    const { body } = await create({ sku: 'Look-1', barcodes: ['036000291452'] });
    for (const code of ['036000291452', '0036000291452', 'LOOK-1']) {
      assert.equal((await cashier.get(`/products/lookup?code=${code}`)).body.id, body.id);
    }
    assert.equal((await cashier.get('/products/lookup?code=Look')).status, 404);
  });

  it('never shows a cashier a cost', async () => {
    const { body: lemon } = await clerk.get('/products/lookup?code=FRU-001');
    assert.equal(lemon.cost, 40);
    for (const path of ['', `/${lemon.id}`, '/lookup?code=FRU-001', '/changes']) {
      const { status, body } = await cashier.get(`/products${path}`);
      assert.equal(status, 200);
      assert.doesNotMatch(JSON.stringify(body), /"cost"/);
    }
    assert.equal((await cashier.get('/products/export')).status, 403);
  });

  it('sends a till the catalog compressed, if it accepts that', async () => {
    const ask = (encoding) => cashier.get('/products/changes', { 'accept-encoding': encoding });
    const [packed, plain] = [await ask('gzip'), await ask('identity')];
    assert.equal(packed.headers.get('content-encoding'), 'gzip');
    assert.equal(plain.headers.get('content-encoding'), null);
    assert.deepEqual(packed.body, plain.body);
  });

  it('tells a till what changed since it last asked', async () => {
    const { cursor } = (await cashier.get('/products/changes')).body;
    const { body: added } = await create();
    const next = (await cashier.get(`/products/changes?cursor=${cursor}`)).body;
    assert.deepEqual(
      next.items.map(({ id }) => id),
      [added.id],
    );
    assert.deepEqual((await cashier.get(`/products/changes?cursor=${next.cursor}`)).body.items, []);
  });
});

describe('editing products', () => {
  it('saves every field, and keeps search, look-up, price history and audit in step', async () => {
    const { status, body: created } = await create({ name: 'Quince', barcodes: ['Q1'] });
    assert.equal(status, 201);
    const { id: categoryId } = await category('Rare fruit');
    const edit = {
      sku: 'MED',
      name: 'Medlar',
      barcodes: ['M1', 'M2'],
      categoryId,
      price: 0,
      cost: 5,
      taxRateId: 'zero',
      soldBy: 'weight',
      reorderLevel: 1500,
    };
    const { body } = await clerk.put(`/products/${created.id}`, { ...edit, version: 1 });

    assert.partialDeepStrictEqual(body, { ...edit, categoryName: 'Rare fruit', version: 2 });
    assert.deepEqual(
      [await names('search=quince'), await names('search=medlar')],
      [[], ['Medlar']],
    );
    assert.equal((await clerk.get('/products/lookup?code=Q1')).status, 404);
    const [old, current] = await priceHistory(server.context.db, created.id);
    assert.deepEqual(
      [old.price, old.until, current.price, current.until],
      [100, current.since, 0, null],
    );
    const audit = await server.context.db
      .selectFrom('auditEvents')
      .selectAll()
      .where('action', '=', 'price.changed')
      .execute();
    assert.partialDeepStrictEqual(audit, [
      {
        actorName: 'Demo Clerk',
        summary: 'Changed the price of Medlar (MED) from $1.00 to $0.00.',
      },
    ]);
  });

  it('tells the second of two editors, and gives them the current product', async () => {
    const { body: product } = await create();
    const replies = await Promise.all(
      [110, 120].map((price) => clerk.put(`/products/${product.id}`, { ...product, price })),
    );
    const [won, lost] = replies.sort((a, b) => a.status - b.status);
    assert.deepEqual([won.status, lost.status, lost.body.code], [200, 409, 'conflict']);
    assert.deepEqual(lost.body.current, won.body);
  });

  it('names the field that it refuses', async () => {
    const refusals = [
      [{ sku: 'fru-001' }, 409, 'sku'],
      [{ barcodes: ['2000000001012'] }, 409, 'barcodes'],
      [{ barcodes: ['x', 'X'] }, 400, 'barcodes'],
      [{ barcodes: ['4.01E+12'] }, 400, 'barcodes.0'],
      [{ categoryId: 'gone' }, 400, 'categoryId'],
      [{ taxRateId: 'gone' }, 400, 'taxRateId'],
      [{ name: ' ' }, 400, 'name'],
      [{ name: 'a\0' }, 400, 'name'],
      [{ price: 2.3 }, 400, 'price'],
    ];
    for (const [fields, status, field] of refusals) {
      const reply = await create(fields);
      assert.deepEqual([reply.status, reply.body.errors[0].field], [status, field]);
    }
  });

  it('archives a product out of lists and searches, and restores it', async () => {
    const { body: product } = await create({ name: 'Yuzu' });
    const { total } = await list('');
    await clerk.put(`/products/${product.id}/archived`, { archived: true });
    assert.deepEqual([(await list('')).total, await names('search=yuzu')], [total - 1, []]);
    assert.deepEqual(await names('search=yuzu&status=archived'), ['Yuzu']);
    await clerk.put(`/products/${product.id}/archived`, { archived: false });
    assert.deepEqual([(await list('')).total, await names('search=yuzu')], [total, ['Yuzu']]);
  });
});

describe('categories', () => {
  it('renames one, but not to the name of another', async () => {
    const { id } = await category('Herbs');
    const { body: product } = await create({ categoryId: id });
    assert.equal((await clerk.put(`/categories/${id}`, { name: ' FRUIT ' })).status, 409);
    await clerk.put(`/categories/${id}`, { name: 'Fresh herbs' });
    assert.equal((await clerk.get(`/products/${product.id}`)).body.categoryName, 'Fresh herbs');
  });

  it('keeps one that is in use, even by an archived product, until it is merged', async () => {
    const [from, into] = [await category('Teas'), await category('Hot drinks')];
    const { body: product } = await create({ categoryId: from.id });
    await create({ categoryId: into.id });
    await clerk.put(`/products/${product.id}/archived`, { archived: true });
    assert.equal((await clerk.delete(`/categories/${from.id}`)).body.code, 'in-use');
    assert.equal(
      (await clerk.post(`/categories/${from.id}/merge`, { intoId: from.id })).status,
      400,
    );

    const { body: merged } = await clerk.post(`/categories/${from.id}/merge`, { intoId: into.id });
    assert.deepEqual(merged, { ...into, productCount: 1, archivedCount: 1 });
    assert.equal((await clerk.get(`/products/${product.id}`)).body.categoryId, into.id);
    assert.ok(!(await categories()).some(({ id }) => id === from.id));
  });

  it('deletes an empty one', async () => {
    const { id } = await category('Unused');
    assert.equal((await clerk.delete(`/categories/${id}`)).status, 204);
    assert.equal((await clerk.delete(`/categories/${id}`)).status, 404);
  });
});

describe('import and export over HTTP', () => {
  const send = async (body, accept = '*/*', more = '') => {
    const headers = { authorization: `Bearer ${await clerk.token()}`, accept };
    return fetch(`${server.url}/api/v1/products/import${more}`, { method: 'POST', headers, body });
  };
  const events = async (body) =>
    (await (await send(body, 'application/x-ndjson')).text())
      .trim()
      .split('\n')
      .map((line) => JSON.parse(line));

  it('takes its own download back unchanged', async () => {
    const { body, headers } = await clerk.get('/products/export');
    assert.equal(headers.get('content-disposition'), 'attachment; filename="products.csv"');
    assert.partialDeepStrictEqual(await (await send(body)).json(), {
      applied: true,
      created: 0,
      updated: 0,
    });
  });

  it('refuses bad rows with a problem that holds the report', async () => {
    const reply = await send('sku,name,price\nA,Tea,x');
    const { detail, report } = await reply.json();
    assert.deepEqual([reply.status, report.errorCount], [422, 1]);
    assert.equal(detail, 'Nothing was imported. Row 2, column price: "x" is not a number.');
  });

  it('asks about columns, takes the answer in the address, and gives the bad rows', async () => {
    const file = 'No.,Words,Shelf\nA,Tea,x';
    const [{ problem }] = await events(file);
    assert.deepEqual([problem.choose, problem.reading.columns.length], ['column', 3]);

    const reply = await send(file, '*/*', '/bad-rows?column=A=sku&column=B=name&column=C=price');
    assert.match(await reply.text(), /\n2,"Shelf: ""x"" is not a number.",A,Tea,x\n$/);
    assert.equal((await send(file, '*/*', '?column=A=colour')).status, 400);
  });

  it('streams progress, and ends with the report or the problem', async () => {
    assert.partialDeepStrictEqual(await events('sku,name,price\nNEW,Tea,1'), [
      { progress: { step: 'checking', percent: 100 } },
      { progress: { step: 'saving', percent: 100 } },
      { report: { applied: true, created: 1 } },
    ]);
    assert.deepEqual(await events(''), [
      { problem: { status: 422, detail: 'The file is empty.' } },
    ]);
  });
});

it('finishes an import that was cut off before it serves again', async (t) => {
  const first = await startStoreServer();
  const onProgress = ({ step }) => assert.equal(step, 'checking', 'cut off');
  const file = Buffer.from(manyProducts(450));
  await assert.rejects(
    importProducts(first.context.db, file, { actor: { name: 'Test' }, onProgress }),
    /cut off/,
  );

  const second = await startStoreServer({ dataFolder: first.context.settings.dataFolder });
  t.after(() => second.close().then(first.close));
  assert.equal((await list('', second.as('clerk'))).total, 450);
});
