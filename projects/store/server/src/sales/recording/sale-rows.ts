import { settle, totalsOf } from '#store/contracts/pricing';
import type { Discount, Payment } from '#store/contracts/pricing';
import type { Refund, Sale, SaleFlag, SaleSummary } from '#store/contracts/sales';
import type { StoreSettings } from '#store/contracts/settings';
import type { Quote } from './quote-sale.ts';
import type { DiscountColumns, RefundRow, SaleLineRow, SaleRow } from '../tables.ts';

/** A sale as it is stored. */
export interface SaleRows {
  readonly sale: SaleRow;
  readonly lines: SaleLineRow[];
}

/** All that is known of a sale besides its pricing. */
export interface SaleFacts extends Pick<
  SaleRow,
  'number' | 'id' | 'digest' | 'soldAt' | 'day' | 'tillId' | 'cashierId' | 'cashierName'
> {
  readonly discount?: Discount | undefined;
  readonly payments: readonly Payment[];
  readonly flags: readonly SaleFlag[];
  /** The ids of the products whose stock it took below zero. */
  readonly oversold: readonly string[];
}

export function toRows(
  facts: SaleFacts,
  { lines, settings, tax, total, rounding }: Quote,
): SaleRows {
  const { discount, payments, flags, oversold, ...columns } = facts;
  const { cash, card } = settle(total, payments, rounding);
  return {
    sale: {
      ...columns,
      ...discountColumns(discount),
      settingsVersion: settings.version,
      currency: settings.currency,
      currencyDecimals: settings.currencyDecimals,
      lineCount: lines.length,
      tax,
      total,
      cash,
      card,
      payments: JSON.stringify(payments),
      refundedTotal: 0,
      flags: flags.join(' '),
      // Having been offline is worth knowing, but needs nobody's attention.
      flagged: Number(flags.some((flag) => flag !== 'offline')),
    },
    lines: lines.map(({ discount, ...line }, index) => ({
      ...line,
      ...discountColumns(discount),
      number: facts.number,
      day: facts.day,
      position: index + 1,
      oversold: Number(oversold.includes(line.productId)),
      refundedQuantity: 0,
    })),
  };
}

/** The response schemas leave out the columns that are the server's own. */
export function toSummary(row: SaleRow, timeZone: string | undefined): SaleSummary {
  return { ...row, timeZone, flags: row.flags === '' ? [] : (row.flags.split(' ') as SaleFlag[]) };
}

export function toSale(
  { sale, lines }: SaleRows,
  settings: StoreSettings,
  refunds: readonly RefundRow[] = [],
): Sale {
  const payments = JSON.parse(sale.payments) as Payment[];
  const { name, receiptHeader, receiptFooter, timeZone, locale, pricesIncludeTax } = settings;
  const rounding = sale.cash + sale.card - sale.total;
  return {
    ...toSummary(sale, timeZone),
    ...totalsOf(lines),
    store: { name, receiptHeader, receiptFooter, timeZone, weightUnit: settings.weightUnit },
    locale,
    pricesIncludeTax,
    lines: lines.map((line) => ({
      ...line,
      discount: discountOf(line),
      oversold: line.oversold === 1,
    })),
    discount: discountOf(sale),
    payments,
    change: settle(sale.total, payments, rounding).change,
    rounding,
    smallestCoin: settings.smallestCoin,
    refunds: refunds.map((refund) => ({
      ...refund,
      restock: refund.restock === 1,
      lines: JSON.parse(refund.lines) as Refund['lines'],
    })),
  };
}

function discountColumns(discount: Discount | undefined): DiscountColumns {
  return { discountKind: discount?.kind ?? null, discountValue: discount?.value ?? null };
}

function discountOf({ discountKind, discountValue }: DiscountColumns): Discount | undefined {
  return discountKind ? { kind: discountKind, value: discountValue ?? 0 } : undefined;
}
