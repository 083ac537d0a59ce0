import {
  cashRoundingOf,
  exceedsDiscountLimit,
  formatMoney,
  MAX_AMOUNT,
  priceSale,
  settle,
  sum,
  weightFor,
} from '#store/contracts/pricing';
import type { Discount, PricedSale } from '#store/contracts/pricing';
import type { SaleInput, SaleLine, SaleLineInput } from '#store/contracts/sales';
import { fitsUnit } from '#store/contracts/stock';
import type { StoreSettings } from '#store/contracts/settings';
import { priceHistory } from '../../catalog/public-api.ts';
import { Problem } from '#server/plugin';
import type { Database, Tables } from '../../database.ts';
import { readStoreSettingsVersion } from '../../settings/public-api.ts';
import type { TillRow } from '../tables.ts';
import { priceAsPaid, takenFor } from './price-as-paid.ts';

type Product = Tables['products'];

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
  /** Whether it has more off than the seller may give. */
  readonly needsApproval: boolean;
  readonly discount?: Discount | undefined;
  readonly rounding: number;
}

/** What the seller may do beyond selling at the store's prices. */
export interface SellerRights {
  readonly anyDiscount: boolean;
  /** A manager vouches for what was paid, whether or not it adds up. */
  readonly anyPrice: boolean;
}

/** What the sale's transaction has read. */
interface Shop {
  readonly till: TillRow;
  readonly current: StoreSettings;
  readonly products: ReadonlyMap<string, Product>;
}

/**
 * Prices a sale from the catalog, and checks the till's total and the payments against that.
 * @throws Problem
 */
export async function quoteSale(
  db: Database,
  sale: SaleInput,
  { till, current, products }: Shop,
  rights: SellerRights,
): Promise<Quote> {
  const settings = await settingsOf(db, sale, current, rights);
  if (settings.version < till.settingsVersion && !rights.anyPrice) {
    throw refusal(
      'old-settings',
      'It was priced under settings that had changed before its till opened.',
    );
  }

  const lines: (QuotedLine & Pick<SaleLineInput, 'labelPrice'>)[] = [];
  let outdated = settings.pricesIncludeTax !== current.pricesIncludeTax;
  for (const line of sale.lines) {
    const product = products.get(line.productId);
    if (!product) throw refusal('unknown-product', `There is no product ${line.productId}.`);
    if (!rights.anyPrice) {
      checkQuantity(line, product);
      await checkPrice(db, line, product, settings, sale.offlineAt ? till : undefined);
    }
    // A till charges no tax at a rate that its settings lack.
    const taxRate =
      rateOf(settings, line.taxRateId ?? product.taxRateId) ?? (rights.anyPrice ? 0 : undefined);
    if (taxRate === undefined)
      throw refusal('unknown-rate', `${product.name} has an unknown tax rate.`);
    outdated ||= !product.openPrice && line.unitPrice !== product.price;
    outdated ||= taxRate !== rateOf(current, product.taxRateId);
    const { productId, quantity, unitPrice, labelPrice, discount } = line;
    const { sku, name, soldBy: unit } = product;
    lines.push({ productId, sku, name, unit, quantity, unitPrice, labelPrice, taxRate, discount });
  }

  const { discount, rounding = 0 } = sale;
  const order = { lines, discount, pricesIncludeTax: settings.pricesIncludeTax };
  const priced = rights.anyPrice
    ? priceAsPaid(order, takenFor(sale), settings.smallestCoin)
    : { ...priceSale(order), discount, rounding };
  // It is stored as the line's gross.
  for (const line of priced.lines) delete line.labelPrice;
  const exceeds = ({ cashierDiscountLimit }: StoreSettings): boolean =>
    !rights.anyDiscount && exceedsDiscountLimit(priced.lines, cashierDiscountLimit);
  const needsApproval = exceeds(settings);
  outdated ||= exceeds(current) && !needsApproval;
  const quote = { ...priced, settings, outdated, needsApproval };
  checkSize(quote);
  if (!rights.anyPrice) checkAmounts(sale, quote);
  if (till.currency !== settings.currency) {
    const detail = `This till holds ${till.currency}, and the sale is in ${settings.currency}.`;
    throw new Problem(409, detail, { code: 'wrong-currency' });
  }
  return quote;
}

/** A sale made offline was paid under the settings that its till had. */
async function settingsOf(
  db: Database,
  sale: SaleInput,
  current: StoreSettings,
  rights: SellerRights,
): Promise<StoreSettings> {
  const { offlineAt, settingsVersion = current.version } = sale;
  if (!offlineAt || settingsVersion === current.version) return current;
  const settings = await readStoreSettingsVersion(db, settingsVersion);
  if (settings) return settings;
  if (rights.anyPrice) return current;
  throw refusal(
    'unknown-settings',
    'The sale was priced under settings that this store never had.',
  );
}

function checkQuantity({ quantity, unitPrice, labelPrice }: SaleLineInput, product: Product): void {
  if (!fitsUnit(quantity, product.soldBy)) {
    throw refusal('whole-pieces', `${product.name} is sold in whole pieces.`);
  }
  if (labelPrice === undefined) return;
  if (product.soldBy !== 'weight' || quantity !== weightFor(labelPrice, unitPrice)) {
    throw refusal('wrong-label', `The price on the label does not fit that much ${product.name}.`);
  }
}

/** @param offlineTill For a sale made offline: any price since this till opened will do. */
async function checkPrice(
  db: Database,
  { unitPrice, taxRateId: claimedRateId }: SaleLineInput,
  product: Product,
  settings: StoreSettings,
  offlineTill: TillRow | undefined,
): Promise<void> {
  if (product.archived && !(offlineTill && product.revision > offlineTill.catalogRevision)) {
    throw new Problem(409, `${product.name} is no longer on sale.`, { code: 'archived' });
  }
  const hasPrice = ({ price }: Pick<Product, 'price'>): boolean =>
    product.openPrice === 1 || price === unitPrice;
  const matches = (listed: Pick<Product, 'price' | 'taxRateId'>): boolean =>
    hasPrice(listed) && listed.taxRateId === (claimedRateId ?? product.taxRateId);
  if (matches(product)) return;
  if (!offlineTill) {
    const change = hasPrice(product)
      ? 'has another tax rate'
      : `costs ${formatMoney(product.price, settings)}`;
    throw new Problem(409, `${product.name} now ${change}.`, { code: 'price-changed' });
  }
  const history = await priceHistory(db, product.id);
  const periods = history.filter(matches);
  if (periods.some(({ until }) => until === null || until >= offlineTill.openedAt)) return;
  const price = formatMoney(unitPrice, settings);
  if (periods.length > 0) {
    throw refusal(
      'old-price',
      `${product.name} has not been sold at ${price} since before the till opened.`,
    );
  }
  const rate = history.some(hasPrice) ? ' at that tax rate' : '';
  throw refusal('unknown-price', `${product.name} never cost ${price}${rate}.`);
}

function checkSize({ lines, total, settings }: Quote): void {
  if (Math.max(total, sum(lines.map((line) => line.gross))) > MAX_AMOUNT) {
    throw refusal('too-large', `A sale can come to at most ${formatMoney(MAX_AMOUNT, settings)}.`);
  }
}

function checkAmounts(sale: SaleInput, { total, rounding, settings }: Quote): void {
  const money = (amount: number): string => formatMoney(amount, settings);
  if (sale.total !== total) {
    throw new Problem(409, `The total is ${money(total)}, not ${money(sale.total)}.`, {
      code: 'wrong-total',
      total,
    });
  }
  if (rounding !== 0 && rounding !== cashRoundingOf(total, sale.payments, settings.smallestCoin)) {
    throw new Problem(409, `Cash is not rounded by ${money(rounding)} here.`, {
      code: 'wrong-total',
      total,
    });
  }
  const { due, cash } = settle(total, sale.payments, rounding);
  if (due > 0) throw refusal('underpaid', `The payments are ${money(due)} short.`);
  if (cash < 0) throw refusal('overpaid', 'The card payments come to more than the total.');
}

function rateOf(settings: StoreSettings, id: string): number | undefined {
  return settings.taxRates.find((rate) => rate.id === id)?.rate;
}

function refusal(code: string, detail: string): Problem {
  return new Problem(422, detail, { code });
}
