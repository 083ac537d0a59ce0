import { searchWords } from '#store/contracts/catalog';

/** `weight` names no unit, and `other` is a measure that the store cannot sell by. */
export type Unit = 'piece' | 'weight' | 'kg' | 'g' | 'lb' | 'other';

/** Model-made, in the languages of the rare headings. Case, accents and punctuation do not count. */
const WORDS: Record<Unit, string> = {
  piece: `piece pieces pc pcs each ea unit units item items pack bottle can jar bag bunch box crate
    stück stueck stk st stck packung pck pkg flasche fl dose glas beutel becher bund kiste kasten
    karton schale tafel tüte netz paket laib rolle
    pce unité unités u paquet bouteille boîte botte sachet barquette pot bocal
    unidad unidades ud uds pieza paquete botella
    lata caja bolsa bote scatola pezzo pezzi pz unità cad nr confezione conf bottiglia unidade un und peça pacote
    garrafa caixa stuk stuks pak fles doos zak blik styck stykk kpl kappale szt sztuka sztuk opak ks kus db darab buc bucată
    τεμ τεμάχιο adet шт штука`,
  weight: 'weight weighed gewicht lose poids vrac peso granel sfuso vikt vægt vekt paino waga váha',
  kg: `kg kgs kilo kilos kilogram kilograms kilogramm kilogramme kilogrammes kilogramo kilogramos
    chilo chilogrammo chilogrammi quilo quilograma κιλό κιλά кг килограмм`,
  g: 'g gr gram grams gramm gramme grammes gramo gramos grammo grammi grama gramas г гр',
  lb: 'lb lbs pound pounds',
  other:
    'oz ounce ounces hg etto dag l lt ltr liter litre liters litres litro litri ml cl dl m л мл',
};

const BY_WORD = new Map(
  Object.entries(WORDS).flatMap(([unit, words]) =>
    searchWords(words).map((word) => [word, unit as Unit] as const),
  ),
);

/** What stands between a price and its unit. */
export const PER = String.raw`(?:/|(?<!\p{L})(?:per|pro|je|par|au|le|la|à la|por|al|pr\.?|za|за)[ _]|(?<!\p{L})(?:à )?l['’])`;
const RATE = new RegExp(String.raw`^(.*?)\s*${PER}\s*((?:\d+ ?)?\p{L}+\.?)$`, 'iu');
const CURRENCY = /^(\p{Sc}|eur|euro|usd|gbp|chf|kr\.?|zł|kč|ft)$/iu;

export function unitNamed(word: string): Unit | undefined {
  return BY_WORD.get(searchWords(word).join(' '));
}

/** `12.00 €/kg` as `12.00 €` and its unit. Undefined for text that does not end in a rate. */
export function splitRate(text: string): { amount: string; unit: Unit } | undefined {
  const [, amount = '', per] = (text.length <= 60 && RATE.exec(text)) || [];
  const [, times = '1', word = ''] = /^(\d+)? ?(.*)$/.exec(per ?? '') ?? [];
  const unit = unitNamed(word);
  return unit && { amount, unit: times === '1' ? unit : 'other' };
}

/** What a cell says a price is for, as `Stück`, `kg`, `€/kg` or just `€` do. */
export function readUnit(text: string): { unit: Unit; isRate: boolean } | undefined {
  const rate = splitRate(text);
  if (rate) return /\d/.test(rate.amount) ? undefined : { unit: rate.unit, isRate: true };
  const unit = CURRENCY.test(text) ? 'piece' : unitNamed(text);
  return unit && { unit, isRate: false };
}
