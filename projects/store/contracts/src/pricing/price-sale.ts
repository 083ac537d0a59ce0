import { HUNDRED_PERCENT, multiply, scale, spread, sum } from './arithmetic.ts';

/** A percentage in thousandths of a percent, or an amount in minor units. */
export interface Discount {
  readonly kind: 'percent' | 'amount';
  readonly value: number;
}

export interface LineToPrice {
  readonly unitPrice: number;
  readonly quantity: number;
  /** The price on a scale's label. It stands for price times quantity, which may miss it by a cent. */
  readonly labelPrice?: number | undefined;
  /** In thousandths of a percent. */
  readonly taxRate: number;
  readonly discount?: Discount | undefined;
}

export interface SaleToPrice<Line extends LineToPrice> {
  readonly lines: readonly Line[];
  readonly discount?: Discount | undefined;
  readonly pricesIncludeTax: boolean;
}

export interface LineAmounts {
  /** Price times quantity. */
  gross: number;
  lineDiscount: number;
  /** This line's share of the discount on the whole sale. */
  saleDiscount: number;
  tax: number;
  /** What the customer pays for this line, tax included. */
  total: number;
}

export interface TaxTotal {
  rate: number;
  /** What was taxed, without the tax. */
  net: number;
  tax: number;
}

export interface SaleTotals {
  /** The lines after their own discounts. */
  subtotal: number;
  saleDiscount: number;
  tax: number;
  total: number;
  /** By rising rate. */
  taxes: TaxTotal[];
}

export interface PricedSale<Line> extends SaleTotals {
  lines: (Line & LineAmounts)[];
}

/** Prices a sale. The till and the server both ask here, so they cannot disagree. */
export function priceSale<Line extends LineToPrice>(sale: SaleToPrice<Line>): PricedSale<Line> {
  const lines = sale.lines.map((line) => {
    const gross = line.labelPrice ?? multiply(line.unitPrice, line.quantity);
    const lineDiscount = discountOn(gross, line.discount);
    return { ...line, gross, lineDiscount, saleDiscount: 0, tax: 0, total: gross - lineDiscount };
  });

  const subtotal = sum(lines.map((line) => line.total));
  for (const [line, share] of sharesOf(discountOn(subtotal, sale.discount), lines)) {
    line.saleDiscount = share;
    line.total -= share;
  }

  for (const [rate, taxed] of byRate(lines)) {
    const base = sum(taxed.map((line) => line.total));
    const tax = scale(base, rate, HUNDRED_PERCENT + (sale.pricesIncludeTax ? rate : 0));
    for (const [line, share] of sharesOf(tax, taxed)) {
      line.tax = share;
      if (!sale.pricesIncludeTax) line.total += share;
    }
  }
  return { lines, ...totalsOf(lines) };
}

/** Adds up priced lines. It rounds nothing, so it serves stored lines too. */
export function totalsOf(lines: readonly (LineAmounts & { taxRate: number })[]): SaleTotals {
  return {
    subtotal: sum(lines.map((line) => line.gross - line.lineDiscount)),
    saleDiscount: sum(lines.map((line) => line.saleDiscount)),
    tax: sum(lines.map((line) => line.tax)),
    total: sum(lines.map((line) => line.total)),
    taxes: byRate(lines).map(([rate, taxed]) => ({
      rate,
      net: sum(taxed.map((line) => line.total - line.tax)),
      tax: sum(taxed.map((line) => line.tax)),
    })),
  };
}

/** What a discount takes off an amount. It never takes more than there is. */
export function discountOn(amount: number, discount: Discount | undefined): number {
  if (!discount) return 0;
  const { kind, value } = discount;
  return Math.min(amount, kind === 'percent' ? scale(amount, value, HUNDRED_PERCENT) : value);
}

function sharesOf<Line extends { total: number }>(amount: number, lines: Line[]): [Line, number][] {
  const shares = spread(
    amount,
    lines.map((line) => line.total),
  );
  return lines.map((line, index) => [line, shares[index] ?? 0]);
}

function byRate<Line extends { taxRate: number }>(lines: readonly Line[]): [number, Line[]][] {
  return [...new Set(lines.map((line) => line.taxRate))]
    .sort((a, b) => a - b)
    .map((rate) => [rate, lines.filter((line) => line.taxRate === rate)]);
}
