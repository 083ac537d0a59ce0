import * as z from 'zod/mini';
import { scaleLayoutFault } from '../catalog/public-api.ts';
import { HUNDRED_PERCENT } from '../pricing/public-api.ts';

function accepted(attempt: (value: string) => unknown): (value: string) => boolean {
  return (value) => {
    try {
      return Boolean(attempt(value));
    } catch {
      return false;
    }
  };
}

const text = (most: number): z.ZodMiniString<string> =>
  z.string().check(z.trim(), z.maxLength(most), z.regex(/^[^\0]*$/, 'Remove the null character.'));

const percent = z.int().check(z.gte(0), z.lte(HUNDRED_PERCENT));

const taxRateSchema = z.object({
  /** Products refer to this, so it outlives a change of name or rate. */
  id: z.string().check(z.regex(/^[\w-]{1,40}$/, 'Use up to 40 letters, digits and hyphens.')),
  name: text(40).check(z.minLength(1)),
  /** In thousandths of a percent: 20% is 20000. */
  rate: percent,
});

const editableShape = {
  /** The version that was read. A save is refused when another has been made since. */
  version: z.int().check(z.gte(0), z.lte(1_000_000_000)),
  name: text(60).check(z.minLength(1)),
  /** Printed under the name: an address, a tax number. It may have several lines. */
  receiptHeader: text(400),
  receiptFooter: text(400),
  currency: z.string().check(
    z.refine((code) => Intl.supportedValuesOf('currency').includes(code), {
      error: 'Use an ISO 4217 code, such as USD.',
    }),
  ),
  locale: text(35).check(
    z.refine(
      accepted((locale) => Intl.NumberFormat.supportedLocalesOf(locale).length),
      { error: 'Use a language tag, such as en-US.' },
    ),
  ),
  timeZone: text(64).check(
    z.refine(
      accepted((timeZone) => new Intl.DateTimeFormat('en', { timeZone })),
      { error: 'Use an IANA time zone, such as America/New_York.' },
    ),
  ),
  pricesIncludeTax: z.boolean(),
  taxRates: z.array(taxRateSchema).check(z.minLength(1), z.maxLength(20)),
  /** The rate that a new or imported product gets. */
  defaultTaxRateId: text(40),
  /** The largest discount that a cashier may give, in thousandths of a percent. */
  cashierDiscountLimit: percent,
  // A save that leaves one of the following out keeps it as it is.
  /** What weighed goods are priced and counted in. */
  weightUnit: z.optional(z.enum(['kg', 'lb'])),
  /** In minor units. Cash is rounded to a multiple of it. */
  smallestCoin: z.optional(z.int().check(z.gte(1), z.lte(100_000))),
  /** How the store's scales lay out a barcode, such as `21IIIIIWWWWWC`. */
  scaleLabels: z.optional(z.array(text(14)).check(z.maxLength(20))),
};

/** The body of `PUT /store`. */
export const storeSettingsInputSchema = z.object(editableShape).check(({ value, issues }) => {
  const fault = (path: (string | number)[], message: string): void => {
    issues.push({ code: 'custom', input: value, path, message });
  };
  value.taxRates.forEach(({ id, name }, index) => {
    const earlier = value.taxRates.slice(0, index);
    if (earlier.some((other) => other.id === id)) {
      fault(['taxRates', index, 'id'], 'Another rate has this id.');
    }
    if (earlier.some((other) => other.name.toLowerCase() === name.toLowerCase())) {
      fault(['taxRates', index, 'name'], 'Another rate has this name.');
    }
  });
  for (const layout of value.scaleLabels ?? []) {
    const message = scaleLayoutFault(layout);
    if (message) fault(['scaleLabels'], message);
  }
  if (!value.taxRates.some(({ id }) => id === value.defaultTaxRateId)) {
    fault(['defaultTaxRateId'], 'Choose one of the tax rates.');
  }
});

/** The reply of `GET /store`. */
export const storeSettingsSchema = z.object({
  ...editableShape,
  // What was once accepted stays readable, even if a later runtime no longer lists it.
  currency: z.string(),
  locale: z.string(),
  timeZone: z.string(),
  /** Follows from the currency. */
  currencyDecimals: z.int(),
});

export type TaxRate = z.infer<typeof taxRateSchema>;
export type StoreSettingsInput = z.infer<typeof storeSettingsInputSchema>;
export type StoreSettings = z.infer<typeof storeSettingsSchema>;
