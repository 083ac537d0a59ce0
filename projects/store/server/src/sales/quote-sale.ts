import type { Product } from '#store/contracts/catalog';
import {
  exceedsDiscountLimit,
  formatMoney,
  formatPercent,
  MAX_AMOUNT,
  priceSale,
  settle,
  sum,
} from '#store/contracts/pricing';
import type { PricedSale } from '#store/contracts/pricing';
import type { SaleInput, SaleLine, SaleLineInput } from '#store/contracts/sales';
import { fitsUnit } from '#store/contracts/stock';
import type { StoreSettings } from '#store/contracts/settings';
import { priceHistory, productsById } from '../catalog/public-api.ts';
import { Problem } from '#server/plugin';
import type { Database } from '../database.ts';
import { readStoreSettings, readStoreSettingsVersion } from '../settings/public-api.ts';

export type QuotedLine = Pick<
  SaleLine,
  'productId' | 'sku' | 'name' | 'unit' | 'quantity' | 'unitPrice' | 'taxRate' | 'discount'
>;

/** The server's own pricing of a sale. */
export interface Quote extends PricedSale<QuotedLine> {
  /** The settings that it was priced under. */
  readonly settings: StoreSettings;
  /** Whether the same basket would be priced or limited otherwise now. */
  readonly outdated: boolean;
}

/** What the seller may do beyond selling at the store's prices. */
export interface SellerRights {
  readonly anyDiscount: boolean;
  /** A manager vouches for the prices that were paid. */
  readonly anyPrice: boolean;
}

/**
 * Prices a sale from the catalog, and checks the till's total and the payments against that.
 * @throws Problem
 */
export async function quoteSale(
  db: Database,
  sale: SaleInput,
  rights: SellerRights,
): Promise<Quote> {
  const current = await readStoreSettings(db);
  const settings = await settingsOf(db, sale, current);
  const products = await productsById(
    db,
    sale.lines.map((line) => line.productId),
  );

  const lines: QuotedLine[] = [];
  let outdated = settings.pricesIncludeTax !== current.pricesIncludeTax;
  for (const line of sale.lines) {
    const product = products.get(line.productId);
    if (!product) throw refusal('unknown-product', `There is no product ${line.productId}.`);
    if (!rights.anyPrice) await checkLine(db, sale, line, product, settings);
    const taxRate = rateOf(settings, line.taxRateId ?? product.taxRateId);
    if (taxRate === undefined)
      throw refusal('unknown-rate', `${product.name} has an unknown tax rate.`);
    outdated ||= line.unitPrice !== product.price || taxRate !== rateOf(current, product.taxRateId);
    const { productId, quantity, unitPrice, discount } = line;
    const { sku, name, soldBy: unit } = product;
    lines.push({ productId, sku, name, unit, quantity, unitPrice, taxRate, discount });
  }

  const { pricesIncludeTax, cashierDiscountLimit, locale } = settings;
  const priced = priceSale({ lines, discount: sale.discount, pricesIncludeTax });
  if (!rights.anyDiscount) {
    if (exceedsDiscountLimit(priced.lines, cashierDiscountLimit)) {
      const limit = formatPercent(cashierDiscountLimit, locale);
      throw new Problem(403, `Only a manager may give more than ${limit} off.`, {
        code: 'discount-limit',
      });
    }
    outdated ||= exceedsDiscountLimit(priced.lines, current.cashierDiscountLimit);
  }
  const quote = { ...priced, settings, outdated };
  checkAmounts(sale, quote);
  return quote;
}

/** A sale made offline was paid under the settings that its till had. */
async function settingsOf(
  db: Database,
  sale: SaleInput,
  current: StoreSettings,
): Promise<StoreSettings> {
  const { offlineAt, settingsVersion = current.version } = sale;
  if (!offlineAt || settingsVersion === current.version) return current;
  const settings = await readStoreSettingsVersion(db, settingsVersion);
  if (settings) return settings;
  throw refusal(
    'unknown-settings',
    'The sale was priced under settings that this store never had.',
  );
}

async function checkLine(
  db: Database,
  { offlineAt }: SaleInput,
  { quantity, unitPrice, taxRateId: claimedRateId }: SaleLineInput,
  product: Product,
  settings: StoreSettings,
): Promise<void> {
  if (!fitsUnit(quantity, product.soldBy)) {
    throw refusal('whole-pieces', `${product.name} is sold in whole pieces.`);
  }
  if (product.archived && !offlineAt) {
    throw new Problem(409, `${product.name} is no longer on sale.`, { code: 'archived' });
  }
  const matches = ({ price, taxRateId }: Pick<Product, 'price' | 'taxRateId'>): boolean =>
    price === unitPrice && taxRateId === (claimedRateId ?? product.taxRateId);
  if (matches(product)) return;
  if (!offlineAt) {
    const change =
      unitPrice === product.price
        ? 'has another tax rate'
        : `costs ${formatMoney(product.price, settings)}`;
    throw new Problem(409, `${product.name} now ${change}.`, { code: 'price-changed' });
  }
  const history = await priceHistory(db, product.id);
  if (history.some(matches)) return;
  const rate = history.some(({ price }) => price === unitPrice) ? ' at that tax rate' : '';
  throw refusal(
    'unknown-price',
    `${product.name} never cost ${formatMoney(unitPrice, settings)}${rate}.`,
  );
}

function checkAmounts(sale: SaleInput, { lines, total, settings }: Quote): void {
  const money = (amount: number): string => formatMoney(amount, settings);
  if (Math.max(total, sum(lines.map((line) => line.gross))) > MAX_AMOUNT) {
    throw refusal('too-large', `A sale can come to at most ${money(MAX_AMOUNT)}.`);
  }
  if (sale.total !== total) {
    throw new Problem(409, `The total is ${money(total)}, not ${money(sale.total)}.`, {
      code: 'wrong-total',
      total,
    });
  }
  const { due, cash } = settle(total, sale.payments);
  if (due > 0) throw refusal('underpaid', `The payments are ${money(due)} short.`);
  if (cash < 0) throw refusal('overpaid', 'The card payments come to more than the total.');
}

function rateOf(settings: StoreSettings, id: string): number | undefined {
  return settings.taxRates.find((rate) => rate.id === id)?.rate;
}

function refusal(code: string, detail: string): Problem {
  return new Problem(422, detail, { code });
}
