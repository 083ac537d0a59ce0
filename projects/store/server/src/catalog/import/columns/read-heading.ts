import type { ColumnUse } from '#store/contracts/catalog';
import { COLUMN_USES } from '#store/contracts/catalog';
import type { StoreSettings } from '#store/contracts/settings';
import { RARE, useOf } from './columns.ts';

/** What a heading says of its column. */
export interface HeadingMeaning {
  readonly use: ColumnUse;
  /** Of two columns for one field, the lower wins. */
  readonly rank: number;
  /** It counts kilograms or grams, or is the price of a kilogram. */
  readonly byWeight?: boolean;
  readonly currency?: string;
  /** What the user should know if the column is imported. */
  readonly note?: string;
  /** Its brackets hold something unknown, so it does not win over another column unasked. */
  readonly isVague?: boolean;
  /** Why the column cannot be imported until the user says so. */
  readonly doubt?: string;
}

const BRACKETS = /\((.*?)\)|\[(.*?)\]/g;
const BARE_CURRENCY = /(?<=price|cost)[ _](usd|eur|gbp|chf|cad|aud|jpy)\s*$/i;
const BARE_UNIT =
  /[ _/]+((?:in[ _]|per[ _])?(?:cents|pence|g|grams|kg|lbs?|oz|100 ?g)|(?:inc|ex)[a-z]*\.?[ _](?:vat|tax|gst))$/i;

const CENTS =
  /^(in )?((euro|us|usd|eur) ?)?(cents?|centimes|centavos|pence|pennies|[öø]re|grosze?|groszy|kuruş|paise|rappen|p|ct|¢)$/;
const GRAMS = /^(in )?(g|gr|grams?|grammes?)$/;
const KILOGRAMS = /^(in |per |\S{0,3} ?\/ ?)?(kgs?|kilos?|kilograms?)$/;
const PIECES = /^(per |\/)?(-+|pcs?|pieces?|each|ea|units?|items?|qty|retail|sell|selling|new)?$/;
const OTHER_MEASURE =
  /\b(lbs?|pounds?(?<=per pound)|oz|ounces?|m?g|grams?|ml|tonnes?|tons?|dozens?|doz|thousands?|cents?|pence|minor|\d*000s?)\b|(per |(?<!\d)\/ ?|\bx ?)\d{2}|\d ?(g|ml)\b|\bof \d|^%$/;
const BUYING = /\b(cost|buy|buying|purchase|wholesale|supplier|supply|trade)\b/;
const NOT_CURRENT = /\b(old|previous|was|before|compare|change|difference)\b/;
const NOT_A_LEVEL =
  /\b(value|y\/n|yes\/no|ordered|on order|sold|received|incoming|reserved|max)\b|\p{Sc}/u;
const WITH_TAX = /\b(inc[a-z]*\.?|with) (\d+ ?% )?(vat|tax|gst)|\b(gross|brutto|ttc)\b/;
const WITHOUT_TAX = /\b(ex[a-z]*\.?|without|before) (\d+ ?% )?(vat|tax|gst)|\b(net|netto|ht)\b/;
const CURRENCY_CODES = new Set(Intl.supportedValuesOf('currency'));

/** Reads a heading with its unit, as in `Unit_Price (€)`, `Stock [g]` or `price_cents`. */
export function readHeading(heading: string, settings: StoreSettings): HeadingMeaning | undefined {
  const units = Array.from(
    heading.matchAll(BRACKETS),
    ([, round, square]) => round ?? square ?? '',
  );
  const bare = heading.replace(BRACKETS, '').trim();
  // "In stock?" asks for a yes or a no.
  if (bare.endsWith('?') && useOf(bare)?.use === 'stock') return undefined;
  const currency = BARE_CURRENCY.exec(bare);
  const tail = currency ?? (useOf(bare) ? null : BARE_UNIT.exec(bare));
  const named = useOf(bare.slice(0, tail?.index));
  if (!named) return undefined;
  const plain = { ...named, rank: tail && !currency ? RARE : named.rank };
  const unit = [...units, tail?.[1] ?? ''].join(' ').replaceAll('_', ' ').trim().toLowerCase();
  if (PIECES.test(unit)) return plain;

  const { use, rank } = plain;
  const isMoney = use === 'price' || use === 'cost';
  if (!isMoney && use !== 'stock' && use !== 'reorderLevel') return plain;
  if (KILOGRAMS.test(unit)) return { use, rank, byWeight: true };
  if (isMoney && CENTS.test(unit) && settings.currencyDecimals === 2) {
    return { use: `${use}Cents`, rank, note: `"${heading}" is read in cents: 360 is 3.60.` };
  }
  if (!isMoney && GRAMS.test(unit)) {
    const note = `"${heading}" is read in grams: 2500 is 2.5 kg.`;
    return { use: use === 'stock' ? 'stockGrams' : 'reorderGrams', rank, byWeight: true, note };
  }
  if (use === 'stock' && /^(min|reorder)/.test(unit)) return { use: 'reorderLevel', rank: RARE };
  if (!isMoney && NOT_A_LEVEL.test(unit)) return undefined;
  if (OTHER_MEASURE.test(unit)) {
    const doubt = `The column "${heading}" is in a unit that the store does not use (${unit}). Convert it to pieces or kilograms at the whole price, or say what to read it as.`;
    return { use, rank: RARE + 2, doubt };
  }
  const readAs = (field: ColumnUse): string =>
    `"${heading}" is read as the ${COLUMN_USES[field].toLowerCase()}, as it stands.`;
  if (use === 'price' && BUYING.test(unit))
    return { use: 'cost', rank: RARE - 1, note: readAs('cost') };
  if (use === 'price' && (WITH_TAX.test(unit) || WITHOUT_TAX.test(unit))) {
    if (WITH_TAX.test(unit) === settings.pricesIncludeTax) return plain;
    const note = `${readAs(use)} But the store's prices ${settings.pricesIncludeTax ? 'include' : 'do not include'} tax.`;
    return { use, rank: rank + 0.5, note };
  }
  if (NOT_CURRENT.test(unit)) return undefined;
  if (isMoney && (/^\p{Sc}$/u.test(unit) || CURRENCY_CODES.has(unit.toUpperCase()))) {
    return { use, rank, currency: unit.toUpperCase() };
  }
  return { use, rank, note: readAs(use), isVague: true };
}
