import type { StoreSettings } from '#store/contracts/settings';

// These words are model-made, in the languages of the rare headings.

const TAX = String.raw`(?:\d+ ?% ?)?(?:vat|tax(?:es)?|gst|mwst|ust|steuer|tva|iva|btw|moms|mva|alv|dph|[aá]fa|φπα|kdv|ндс)\.?`;

/** Whole words, except that German and its neighbours join `brutto` to the next one. */
const anyOf = (joined: string, before: string, after: string, alone: string): RegExp =>
  new RegExp(
    String.raw`${joined}|(?<!\p{L})(?:(?:${before})\.?[ _]?${TAX}|${TAX}[ _-](?:${after})\.?|${alone})(?!\p{L})`,
    'iu',
  );

const WITH_TAX = anyOf(
  'brutt[oó]',
  'in[ck][a-z]*|with|mit|avec|con|com|c/|met|med|sis|z|s|vč|včetně|cu|με|с',
  'in[ck][a-zí]*|compris[e]?|compresa|dahil',
  String.raw`gross|brut[o]?|t\.?t\.?c\.?|ivato|verollinen`,
);
const WITHOUT_TAX = anyOf(
  'nett[oó]',
  String.raw`e[xk][a-z]*|without|before|plus|\+|ohne|zzgl|hors|sans|sin|senza|sem|s/|zonder|utan|uden|uten|bez|f[aă]r[aă]|χωρίς|без`,
  'ex[a-zí]*|esclusa|no incluido|hariç',
  String.raw`net[o]?|h\.?t\.?|veroton`,
);

/** What the customer pays, which in these countries includes tax. */
const FINAL_PRICE = /^(p\.?v\.?p\.?|endpreis|ladenpreis|prix public|prezzo al pubblico)(?!\p{L})/iu;

/** Whether a heading says that its prices include tax, and what is left of it without those words. */
export function readTaxWords(heading: string): { includesTax?: boolean; rest: string } {
  if (WITHOUT_TAX.test(heading)) {
    return { includesTax: false, rest: heading.replace(WITHOUT_TAX, ' ') };
  }
  return WITH_TAX.test(heading)
    ? { includesTax: true, rest: heading.replace(WITH_TAX, ' ') }
    : { includesTax: FINAL_PRICE.test(heading) || undefined, rest: heading };
}

/** For a price's heading that differs from the store on whether prices include tax. */
export function taxWarning(heading: string, settings: StoreSettings): string | undefined {
  const { includesTax } = readTaxWords(heading);
  if (includesTax === undefined || includesTax === settings.pricesIncludeTax) return undefined;
  const effect = includesTax
    ? "includes tax, but the store's prices do not include tax. The till would add it a second time"
    : "is before tax, but the store's prices include tax. The till would not add it";
  return `"${heading}" ${effect}. Check the store's settings before you import.`;
}
