import { applyEach, required, schema, validate } from '@angular/forms/signals';
import { requiredText, satisfies, textUpTo } from '@lemonmart/ui';
import { HUNDRED_PERCENT } from '#store/contracts/pricing';
import type { StoreSettings, StoreSettingsInput } from '#store/contracts/settings';

/** The settings as they are edited: a number is null while its field is empty. */
export interface SettingsModel extends Omit<
  StoreSettingsInput,
  'taxRates' | 'cashierDiscountLimit'
> {
  taxRates: { id: string; name: string; rate: number | null }[];
  cashierDiscountLimit: number | null;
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
} satisfies Record<Exclude<keyof SettingsModel, 'version'>, string>;

export function toModel(settings: StoreSettings): SettingsModel {
  const model: SettingsModel & Partial<Pick<StoreSettings, 'currencyDecimals'>> =
    structuredClone(settings);
  delete model.currencyDecimals;
  return model;
}

export function toInput(model: SettingsModel): StoreSettingsInput {
  return {
    ...model,
    taxRates: model.taxRates.map(({ id, name, rate }) => ({ id, name, rate: rate ?? 0 })),
    cashierDiscountLimit: model.cashierDiscountLimit ?? 0,
  };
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
  required(path.cashierDiscountLimit);
  satisfies(path.cashierDiscountLimit, checkPercent);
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
