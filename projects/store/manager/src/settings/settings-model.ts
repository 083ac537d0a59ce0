import { applyEach, required, schema, validate } from '@angular/forms/signals';
import { requiredText, satisfies, textUpTo } from '@lemonmart/ui';
import { scaleLayoutFault, sharedPrefixFault } from '#store/contracts/catalog';
import { HUNDRED_PERCENT } from '#store/contracts/pricing';
import type { WeightUnit } from '#store/contracts/pricing';
import { isSetUp } from '#store/contracts/settings';
import type { StoreSettings, StoreSettingsInput } from '#store/contracts/settings';

/** The settings as they are edited: a number is null while its field is empty. */
export interface SettingsModel extends Omit<
  StoreSettingsInput,
  'pricesIncludeTax' | 'taxRates' | 'cashierDiscountLimit' | 'smallestCoin' | 'scaleLabels'
> {
  /** Null until a new store's manager has said. */
  pricesIncludeTax: boolean | null;
  taxRates: { id: string; name: string; rate: number | null }[];
  cashierDiscountLimit: number | null;
  weightUnit: WeightUnit;
  /** Null when cash is not rounded. */
  smallestCoin: number | null;
  /** One layout on each line. */
  scaleLabels: string;
}

export const SETTING_LABELS = {
  name: 'the name',
  receiptHeader: 'the receipt header',
  receiptFooter: 'the receipt footer',
  currency: 'the currency',
  locale: 'the locale',
  timeZone: 'the time zone',
  pricesIncludeTax: 'whether prices include tax',
  taxRates: 'the tax rates',
  defaultTaxRateId: 'the default tax rate',
  cashierDiscountLimit: 'the discount limit',
  weightUnit: 'the unit of weight',
  smallestCoin: 'the cash rounding',
  scaleLabels: 'the scale labels',
} satisfies Record<Exclude<keyof SettingsModel, 'version'>, string>;

export function toModel(settings: StoreSettings): SettingsModel {
  const {
    weightUnit = 'kg',
    smallestCoin = 1,
    scaleLabels = [],
    ...rest
  } = structuredClone(settings);
  const model: SettingsModel & Partial<Pick<StoreSettings, 'currencyDecimals'>> = {
    weightUnit,
    smallestCoin: smallestCoin > 1 ? smallestCoin : null,
    scaleLabels: scaleLabels.join('\n'),
    ...rest,
    // No answer is right for most stores, so a new one must give its own.
    ...(!isSetUp(settings) && { locale: '', pricesIncludeTax: null }),
  };
  delete model.currencyDecimals;
  return model;
}

export function toInput(model: SettingsModel): StoreSettingsInput {
  return {
    ...model,
    pricesIncludeTax: model.pricesIncludeTax ?? false,
    taxRates: model.taxRates.map(({ id, name, rate }) => ({ id, name, rate: rate ?? 0 })),
    cashierDiscountLimit: model.cashierDiscountLimit ?? 0,
    smallestCoin: model.smallestCoin ?? 1,
    scaleLabels: layoutsIn(model.scaleLabels),
  };
}

function layoutsIn(text: string): string[] {
  return text.toUpperCase().split(/\s+/).filter(Boolean);
}

export function isLocale(tag: string): boolean {
  try {
    return Intl.NumberFormat.supportedLocalesOf(tag.trim()).length > 0;
  } catch {
    return false;
  }
}

function checkPercent(value: number | null): string | undefined {
  return value !== null && (value < 0 || value > HUNDRED_PERCENT) ? 'Enter 0 to 100.' : undefined;
}

export const settingsSchema = schema<SettingsModel>((path) => {
  requiredText(path.name);
  textUpTo(path.name, 60);
  textUpTo(path.receiptHeader, 400);
  textUpTo(path.receiptFooter, 400);
  satisfies(path.locale, (tag) =>
    isLocale(tag) ? undefined : 'Use a language tag, such as en-US.',
  );
  satisfies(path.pricesIncludeTax, (answer) =>
    answer === null ? 'Say whether your prices include tax.' : undefined,
  );
  required(path.cashierDiscountLimit);
  satisfies(path.cashierDiscountLimit, checkPercent);
  satisfies(path.smallestCoin, (coin) =>
    coin !== null && coin < 1 ? 'Enter more than 0, or nothing.' : undefined,
  );
  satisfies(
    path.scaleLabels,
    (text) =>
      layoutsIn(text).map(scaleLayoutFault).find(Boolean) ?? sharedPrefixFault(layoutsIn(text)),
  );
  applyEach(path.taxRates, (tax) => {
    requiredText(tax.name);
    textUpTo(tax.name, 40);
    validate(tax.name, ({ value, valueOf }) => {
      const fold = (name: string): string => name.trim().toLowerCase();
      const first = valueOf(path.taxRates).find(({ name }) => fold(name) === fold(value()));
      return first?.id === valueOf(tax.id)
        ? undefined
        : { kind: 'duplicate', message: 'Another rate has this name.' };
    });
    required(tax.rate);
    satisfies(tax.rate, checkPercent);
  });
});
