import { toDecimal } from './decimal.ts';

/** How amounts are written. The store's settings have this shape, and so does each receipt. */
export interface MoneyFormat {
  readonly currency: string;
  readonly currencyDecimals: number;
  readonly locale: string;
}

const formats = new Map<string, Intl.NumberFormat>();

// Making a format costs far more than using one.
function numberFormat(locale: string, options: Intl.NumberFormatOptions): Intl.NumberFormat {
  const key = locale + JSON.stringify(options);
  const format = formats.get(key) ?? new Intl.NumberFormat(locale, options);
  formats.set(key, format);
  return format;
}

function moneyFormat({ currency, currencyDecimals, locale }: MoneyFormat): Intl.NumberFormat {
  return numberFormat(locale, {
    style: 'currency',
    currency,
    minimumFractionDigits: currencyDecimals,
    maximumFractionDigits: currencyDecimals,
  });
}

/** Minor units as `$2.30`. The digits reach Intl as text, so no floating point touches them. */
export function formatMoney(amount: number, format: MoneyFormat): string {
  return moneyFormat(format).format(toDecimal(amount, format.currencyDecimals));
}

export function currencySymbol(format: MoneyFormat): string {
  const parts = moneyFormat(format).formatToParts(0);
  return parts.find((part) => part.type === 'currency')?.value ?? format.currency;
}

export type WeightUnit = 'kg' | 'lb';

/** Thousandths as `2` or, for what is sold by weight, `0.455 kg`. */
export function formatQuantity(
  quantity: number,
  locale: string,
  byWeight = false,
  weightUnit: WeightUnit = 'kg',
): string {
  const options: Intl.NumberFormatOptions = byWeight
    ? { style: 'unit', unit: weightUnit === 'lb' ? 'pound' : 'kilogram', minimumFractionDigits: 3 }
    : { maximumFractionDigits: 3 };
  return numberFormat(locale, options).format(toDecimal(quantity, 3));
}

/** Thousandths of a percent as `8.875%`. */
export function formatPercent(rate: number, locale: string): string {
  const options = { style: 'percent', maximumFractionDigits: 3 } as const;
  return numberFormat(locale, options).format(toDecimal(rate, 5));
}
