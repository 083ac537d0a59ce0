import { NO_POSTGRES, PostgresCluster } from '../../../tooling/src/suites/postgres-cluster.ts';
import type { BenchRow, BenchTable } from '../bench-table.ts';
import { BenchStore } from './bench-store.ts';
import { checkoutRow } from './checkout-row.ts';
import { readRows } from './read-rows.ts';
import { figure } from './rows.ts';
import { exportJob, transferRows } from './transfer-rows.ts';

const SIZES = [
  { products: 10_000, sales: 100_000 },
  { products: 100_000, sales: 1_000_000 },
];

/** The server's tables of `npm run bench`. They take a few minutes, and 3 GB of temporary files. */
export async function serverTables(): Promise<BenchTable[]> {
  const stores: BenchStore[] = [];
  try {
    const [imports, productExports, saleExports] = [[], [], []];
    for (const { products, sales } of SIZES) {
      console.error(`Filling a store with ${products} products and ${sales} sales…`);
      const store = await BenchStore.open();
      stores.push(store);
      imports.push(await store.importProducts(products));
      await store.addSales(sales);
      productExports.push(await exportJob(store, '/products/export', products));
      saleExports.push(await exportJob(store, '/sales/export', sales));
    }
    console.error('Timing reads and checkouts…');
    const large = stores.at(-1)!;
    const reads = await readRows(stores);
    const checkouts = [
      await checkoutRow('SQLite, the larger store', large),
      ...(await onPostgres()),
    ];
    const transfers = [
      ...transferRows('Import of products', imports),
      ...transferRows('Export of products', productExports),
      ...transferRows('Export of receipts', saleExports),
      figure('Peak memory, over all of the run', await large.peakMegabytes(), 'MB', {
        atMost: 300,
      }),
    ];
    return [
      { title: 'Reads at 100,000 products and 1,000,000 sales, against a tenth', rows: reads },
      { title: 'Checkouts from 8 tills, against the same SQL run directly', rows: checkouts },
      { title: 'Import and export amid checkouts, against a tenth of the rows', rows: transfers },
    ];
  } finally {
    await Promise.all(stores.map(({ server }) => server.close()));
  }
}

async function onPostgres(): Promise<BenchRow[]> {
  if (NO_POSTGRES) return [];
  const postgres = await PostgresCluster.start({ durable: true });
  let store;
  try {
    store = await BenchStore.open({ DATABASE_URL: postgres.url });
    await store.importProducts(10_000);
    return [await checkoutRow('PostgreSQL, 10,000 products', store)];
  } finally {
    await store?.server.close();
    await postgres.close();
  }
}

if (import.meta.main) {
  for (const { title, rows } of await serverTables()) {
    console.log(title);
    console.table(rows);
  }
}
