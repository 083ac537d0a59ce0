import type { SoldBy } from '#store/contracts/catalog';
import { formatPercent, parseDecimal } from '#store/contracts/pricing';
import type { StoreSettings } from '#store/contracts/settings';
import { CellFault, quoted } from './cell-text.ts';
import { readUnit } from './units.ts';

const ONE_PERCENT = 1000;

// Model-made, as the words for units are.
const YES = /^(y|yes|true|1|ja|wahr|oui|vrai|s[iíì]|sim|tak|ano|igen|da|да)$/i;
const NO = /^(n|no|false|0|nein|falsch|non|faux|não|nee|nej|nei|nie|ne|nem|nu|нет)$/i;

export function readYesOrNo(text: string): boolean | CellFault {
  if (YES.test(text) || NO.test(text)) return YES.test(text);
  return unknown(`${quoted(text)} must be "yes" or "no".`);
}

/** Shopify's statuses count too. */
export function readArchived(text: string): boolean | CellFault {
  if (!/^(archived|active|draft|unlisted)$/i.test(text)) return readYesOrNo(text);
  return text.toLowerCase() === 'archived';
}

export function readSoldBy(text: string, { weightUnit = 'kg' }: StoreSettings): SoldBy | CellFault {
  const { unit } = readUnit(text) ?? {};
  if (unit === 'piece') return 'piece';
  if (unit === 'weight' || unit === weightUnit) return 'weight';
  return unknown(
    unit
      ? `The store sells by the piece or the ${weightUnit}, and not by ${quoted(text)}. Convert the price.`
      : `${quoted(text)} must be "piece" or "weight".`,
  );
}

/** The id of the rate that a text names, or whose percentage it gives. */
export function readTaxRate(text: string, { taxRates, locale }: StoreSettings): string | CellFault {
  const key = (name: string): string => name.normalize().toLowerCase();
  const named = taxRates.find(({ name }) => key(name) === key(text));
  if (named) return named.id;
  const [, figure = text] = /^[\p{L}. ]*([\d.,]+)\s*%[\p{L}. ]*$/u.exec(text.slice(0, 40)) ?? [];
  const percent = parseDecimal(figure.slice(0, 20), 3);
  const given = 'value' in percent ? percent.value : NaN;
  // A spreadsheet saves 7% as 0.07 when the cell has lost its format.
  const isFraction =
    figure === text && given < ONE_PERCENT && !taxRates.some(({ rate }) => rate === given);
  const fitting = taxRates.filter(({ rate }) => rate === (isFraction ? given * 100 : given));
  const [first, second] = fitting;
  if (first && !second) return first.id;
  if (first) {
    const names = new Intl.ListFormat('en').format(fitting.map(({ name }) => name));
    return unknown(
      `${fitting.length} of the store's tax rates are ${formatPercent(first.rate, locale)}: ${names}. Write the name of one.`,
    );
  }
  const names = taxRates
    .map(({ name, rate }) => `${name} (${formatPercent(rate, locale)})`)
    .join(', ');
  return unknown(`${quoted(text)} does not name one of the store's tax rates: ${names}.`);
}

function unknown(message: string): CellFault {
  return new CellFault(message, 'unknown-value');
}
