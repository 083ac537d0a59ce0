import assert from 'node:assert/strict';
import { execFile } from 'node:child_process';
import { mkdtemp, readFile, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { after, it } from 'node:test';
import { productByCode } from '../catalog/public-api.ts';
import { startStoreServer } from '../testing/store-server.ts';

const folder = await mkdtemp(join(tmpdir(), 'lemonmart-test-'));
after(() => rm(folder, { recursive: true, force: true }));

function products(data, ...args) {
  const main = join(import.meta.dirname, '../../../../main.ts');
  const options = { cwd: folder, env: { ...process.env, LEMONMART_DATA: data } };
  return new Promise((resolve) => {
    execFile(process.execPath, [main, 'products', ...args], options, (error, stdout, stderr) =>
      resolve({ code: error?.code ?? 0, stdout, stderr }),
    );
  });
}

it('previews, imports and exports in a folder that no server has opened', async () => {
  await writeFile(join(folder, 'new.csv'), 'SKU;Name;Price;Qty\n007;=Tea;2,30;4\n');
  const dry = await products('new', 'import', 'new.csv', '--dry-run');
  assert.match(
    dry.stdout,
    /^Row 2: create 007 =Tea \(Price: \$2.30; Stock: 4;.*\nWould import 1 row: 1 new/,
  );

  const { stdout } = await products('new', 'import', 'new.csv');
  assert.equal(stdout, 'Imported 1 row: 1 new, 0 changed, 0 unchanged.\n');
  assert.deepEqual(await products('new', 'export'), {
    code: 0,
    stdout:
      'sku,name,price,barcode,category,cost,stock,sold by,tax rate,reorder level,archived\n' +
      "007,'=Tea,2.30,,,,4,piece,Standard,0,no\n",
    stderr: '',
  });
});

it('fails with the row, the column and the way out, then imports beside a running server', async (t) => {
  const dataFolder = join(folder, 'served');
  const { context, close } = await startStoreServer({ dataFolder, databaseUrl: undefined });
  t.after(close);
  await writeFile(join(folder, 'vague.csv'), 'sku;name;price\nA;Ham;1.200\n');

  const refused = await products(dataFolder, 'import', 'vague.csv');
  assert.equal(refused.code, 1);
  assert.match(
    refused.stderr,
    /^Row 2, column price: "1.200" is ambiguous.* --decimal comma\.\nNothing was imported/,
  );

  const { stdout } = await products(
    dataFolder,
    'import',
    'vague.csv',
    '--decimal',
    'comma',
    '--json',
  );
  assert.equal(JSON.parse(stdout).created, 1);
  assert.equal((await productByCode(context.db, 'A')).price, 120_000);
});

it('shows the columns that it cannot place, takes them as flags, and writes the bad rows', async () => {
  await writeFile(join(folder, 'own.csv'), 'Our no.;What;Shelf\nA;Ham;4\nB;Jam;ask\n');
  const asked = await products('own', 'import', 'own.csv');
  assert.match(
    asked.stderr,
    /C +Shelf +Not imported +4 \| ask\n.*could not be found.* Add --column/s,
  );

  const columns = ['A=sku', 'what=name', 'Shelf=price'].flatMap((choice) => ['--column', choice]);
  const { code } = await products('own', 'import', 'own.csv', ...columns, '--bad-rows', 'bad.csv');
  assert.equal(code, 1);
  assert.equal(
    await readFile(join(folder, 'bad.csv'), 'utf8'),
    '\ufeffRow,What is wrong,Our no.,What,Shelf\n3,"Shelf: ""ask"" is not a number.",B,Jam,ask\n',
  );
});

it('names the flags for a list with no codes or an unknown unit, and exports for a spreadsheet', async () => {
  await writeFile(join(folder, 'bare.csv'), 'Name;Preis;Einheit\n007;4,50;Theke\n');
  const run = (...flags) => products('bare', 'import', 'bare.csv', ...flags);
  assert.match((await run()).stderr, /Add --column "A=skuAndName"/);
  assert.equal((await run('--column', 'A=skuAndName', '--value', 'soldBy:Theke=weight')).code, 0);
  assert.match(
    (await products('bare', 'export', '--spreadsheet')).stdout,
    /^\ufeffsku,.*,lemonmart export\n'007,'007,4.50,,,,0,weight,/,
  );
});
