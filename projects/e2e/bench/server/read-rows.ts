import assert from 'node:assert/strict';
import { addDays } from '#store/contracts/pricing';
import { bodyOf } from '../../cluster/staff.ts';
import type { BenchStore } from './bench-store.ts';
import { barcodeOf } from './catalog-file.ts';
import { comparison, median, timed } from './rows.ts';

const [WARM_UP, SAMPLES] = [10, 41];

/** What each screen asks for. */
async function casesFor({ staff }: BenchStore): Promise<Record<string, string[]>> {
  const read = async (path: string) => bodyOf(await staff.manager.get(path));
  const lastPage = async (path: string) =>
    `${path}page=${Math.ceil((await read(path)).total / 25)}`;
  const today = new Date().toISOString().slice(0, 10);
  const dashboard = (days: number) => [
    `/reports/sales?from=${addDays(today, 1 - days)}&to=${today}`,
    '/products?stock=reorder&sort=stock&pageSize=8',
  ];
  const [receipt] = (await read('/sales?number=54321')).items;
  const [line] = (await read(`/sales/${receipt.id}`)).lines;
  return {
    'Product search: a word': ['/products?search=lemon'],
    'Product search: two words': ['/products?search=organic+lemon'],
    'Product search: a word in 5% of names': ['/products?search=organic'],
    'Product search: a barcode': [`/products?search=${barcodeOf(4321)}`],
    'Receipt look-up: by number, and opened': ['/sales?number=54321', `/sales/${receipt.id}`],
    'Receipt look-up: by day': [`/sales?from=${receipt.day}&to=${receipt.day}`],
    'Receipt look-up: by cashier': [`/sales?cashierId=${receipt.cashierId}`],
    'Receipt look-up: by product': [`/sales?productId=${line.productId}`],
    'Last page: products': [await lastPage('/products?')],
    'Last page: receipts': [await lastPage('/sales?')],
    "Last page: a cashier's receipts": [await lastPage(`/sales?cashierId=${receipt.cashierId}&`)],
    'Dashboard: 7 days': dashboard(7),
    'Dashboard: 30 days': dashboard(30),
    "Inventory's overview": ['/stock/summary'],
  };
}

/** The median time of each read, asked of the two stores by turns. */
export async function readRows(stores: readonly BenchStore[]) {
  const cases = await Promise.all(stores.map(casesFor));
  const rows = [];
  for (const name of Object.keys(cases[0]!)) {
    const times = stores.map((): number[] => []);
    for (let sample = 0; sample < WARM_UP + SAMPLES; sample++) {
      for (const [index, { staff }] of stores.entries()) {
        const ms = await timed(async () => {
          for (const path of cases[index]![name]!) {
            assert.notEqual(bodyOf(await staff.manager.get(path)).items?.length, 0, path);
          }
        });
        if (sample >= WARM_UP) times[index]!.push(ms);
      }
    }
    rows.push(comparison(name, times.map(median), 'ms', { atMost: 2 }));
  }
  return rows;
}
