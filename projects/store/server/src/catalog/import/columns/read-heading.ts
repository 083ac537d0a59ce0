import type { ColumnUse } from '#store/contracts/catalog';
import { COLUMN_USES } from '#store/contracts/catalog';
import type { StoreSettings } from '#store/contracts/settings';
import { PER, readUnit } from '../cells/units.ts';
import { DOUBTFUL, RARE, useOf } from './columns.ts';
import { readTaxWords } from './tax-words.ts';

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
const BARE_CURRENCY = /[ _](?:in[ _])?(usd|eur|euro|gbp|chf|cad|aud|jpy|sek|dkk|nok|pln|czk)\s*$/i;
const BARE_UNIT = new RegExp(
  String.raw`(?:[ _/]+(?:in[ _]|en[ _])?|[ _]*${PER} ?)(cents?|pence|g|grams|kg|kilo|lbs?|oz|100 ?g|stück|stk\.?)$`,
  'iu',
);
const IN_PERCENT = / (in|en|em|w|i) ?%$/i;
/** As in `Kilopreis` and `Kiloprijs`. */
const KILO_FIRST = /^(?:kilo|kg)[ -]?(?=pr|hinta)/i;

const CENTS =
  /^(in )?((euro|us|usd|eur) ?)?(cents?|centimes|centavos|pence|pennies|[öø]re|grosze?|groszy|kuruş|paise|rappen|p|ct|¢)$/;
const PIECES = /^(per |\/)?(-+|pcs?|pieces?|each|ea|units?|items?|qty|retail|sell|selling|new)?$/;
const OTHER_MEASURE =
  /\b(lbs?|pounds?(?<=per pound)|oz|ounces?|m?g|grams?|ml|tonnes?|tons?|dozens?|doz|thousands?|cents?|pence|minor|\d*000s?)\b|(per |(?<!\d)\/ ?|\bx ?)\d{2}|\d ?(g|ml)\b|\bof \d|^%$/;
const BUYING = /\b(cost|buy|buying|purchase|wholesale|supplier|supply|trade)\b/;
const NOT_CURRENT = /\b(old|previous|was|before|compare|change|difference)\b/;
const NOT_A_LEVEL =
  /\b(value|y\/n|yes\/no|ordered|on order|sold|received|incoming|reserved|max)\b|\p{Sc}/u;
const CURRENCY_CODES = new Set(Intl.supportedValuesOf('currency'));

/** Reads a heading with its unit, as in `Unit_Price (€)`, `Stock [g]` or `Preis brutto je kg`. */
export function readHeading(heading: string, settings: StoreSettings): HeadingMeaning | undefined {
  const { includesTax, rest } = readTaxWords(heading);
  const meaning = readWithUnit(rest, heading, settings);
  if (includesTax === undefined || !meaning) return meaning;
  const isBracketed = readTaxWords(heading.replace(BRACKETS, '')).includesTax === undefined;
  if (!/^(price|cost)/.test(meaning.use)) return isBracketed ? meaning : undefined;
  const rank = isBracketed ? meaning.rank : Math.max(meaning.rank, RARE);
  // A cost is usually kept without tax.
  const isWanted = includesTax === (meaning.use.startsWith('price') && settings.pricesIncludeTax);
  return { ...meaning, rank: isWanted ? rank : rank + 0.5 };
}

/** @param text The heading, less what it says of tax. */
function readWithUnit(
  text: string,
  heading: string,
  settings: StoreSettings,
): HeadingMeaning | undefined {
  const units = Array.from(text.matchAll(BRACKETS), ([, round, square]) => round ?? square ?? '');
  let bare = text.replace(BRACKETS, '').replace(IN_PERCENT, ' %').trim();
  // "In stock?" asks for a yes or a no.
  if (bare.endsWith('?') && useOf(bare)?.use === 'stock') return undefined;
  const tail = useOf(bare) ? null : BARE_UNIT.exec(bare);
  bare = bare.slice(0, tail?.index);
  const currency = BARE_CURRENCY.exec(bare);
  const isKilo = KILO_FIRST.test(bare);
  const named = useOf(bare.slice(0, currency?.index).replace(KILO_FIRST, ''));
  if (!named || (currency && named.use !== 'price' && named.use !== 'cost')) return undefined;
  const plain = { ...named, rank: tail || isKilo ? Math.max(named.rank, RARE) : named.rank };
  const unit = [...units, isKilo ? 'kg' : (tail?.[1] ?? currency?.[1] ?? '')]
    .join(' ')
    .replaceAll('_', ' ')
    .replace(/^[\s,;]+|[\s,;]+$/g, '')
    .toLowerCase()
    .replace(/^euro$/, 'eur');
  // A lone currency sign is read as a piece in a cell, but says more in a heading.
  const measure = isCurrency(unit) ? undefined : readUnit(unit.replace(/^(in|en) /, ''));
  if (PIECES.test(unit) || measure?.unit === 'piece') return plain;

  const { use, rank } = plain;
  const isMoney = use === 'price' || use === 'cost';
  if (!isMoney && use !== 'stock' && use !== 'reorderLevel') return plain;
  if (measure?.unit === 'kg') return { use, rank, byWeight: true };
  if (isMoney && CENTS.test(unit) && settings.currencyDecimals === 2) {
    return { use: `${use}Cents`, rank, note: `"${heading}" is read in cents: 360 is 3.60.` };
  }
  if (!isMoney && measure?.unit === 'g') {
    const note = `"${heading}" is read in grams: 2500 is 2.5 kg.`;
    return { use: use === 'stock' ? 'stockGrams' : 'reorderGrams', rank, byWeight: true, note };
  }
  if (use === 'stock' && /^(min|reorder)/.test(unit)) return { use: 'reorderLevel', rank: RARE };
  if (!isMoney && NOT_A_LEVEL.test(unit)) return undefined;
  if (OTHER_MEASURE.test(unit) || (measure?.isRate && measure.unit !== 'weight')) {
    const doubt = `The column "${heading}" is in a unit that the store does not use (${unit}). Convert it to pieces or kilograms at the whole price, or say what to read it as.`;
    return { use, rank: DOUBTFUL, doubt };
  }
  const readAs = (field: ColumnUse): string =>
    `"${heading}" is read as the ${COLUMN_USES[field].toLowerCase()}, as it stands.`;
  if (use === 'price' && BUYING.test(unit))
    return { use: 'cost', rank: RARE - 1, note: readAs('cost') };
  if (NOT_CURRENT.test(unit)) return undefined;
  if (isMoney && isCurrency(unit)) {
    return { use, rank, currency: unit.toUpperCase() };
  }
  return { use, rank, note: readAs(use), isVague: true };
}

function isCurrency(unit: string): boolean {
  return /^\p{Sc}$/u.test(unit) || CURRENCY_CODES.has(unit.toUpperCase());
}
