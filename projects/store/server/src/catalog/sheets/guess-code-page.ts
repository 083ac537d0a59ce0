import iconv from 'iconv-lite';
import type { Encoding } from '#store/contracts/catalog';
import type { Detection } from './detect-encoding.ts';

/** The accented letters of each language. A word keeps to one language. */
const WESTERN = [
  'àâæçéèêëîïôœùûüÿ',
  'äöüßé',
  'áéíñóúü',
  'áàâãçéêíóôõúü',
  'àèéìíïòóùúüç',
  'åäæéöøü',
  'áæðéíóöøúýþ',
];
const CENTRAL = [
  'ąćęłńóśźż',
  'áčďéěíňóřšťúůýž',
  'áäčďéíĺľňóôŕšťúýž',
  'áéíóöőúüű',
  'ăâîşţ',
  'čćđšž',
  'äöüß',
];
const TURKISH = ['âçğıîöşûü'];
const BALTIC = ['ąčęėįšųūž', 'āčēģīķļņšūž', 'äõöüšž'];

const latin = (alphabets: string[]): RegExp =>
  new RegExp(`^(${alphabets.map((letters) => `[a-z${letters}]+`).join('|')})$`);
const [WEST, CENTRE, TURKEY] = [latin(WESTERN), latin(CENTRAL), latin(TURKISH)];
const CYRILLIC = /^(?![ъыь])[а-яёєіїґўјљњћђџ]+$/;

/** What a word looks like in each code page, and the languages whose Windows writes it. */
const CODE_PAGES: readonly (readonly [Encoding, word: RegExp, languages?: RegExp])[] = [
  ['windows-1252', WEST],
  ['windows-1250', CENTRE, /^(pl|cs|sk|hu|ro|hr|sl|bs)\b/],
  ['windows-1254', TURKEY, /^tr\b/],
  ['windows-1257', latin(BALTIC), /^(lt|lv|et)\b/],
  ['windows-1251', CYRILLIC, /^(ru|uk|bg|be|sr|mk)\b/],
  ['windows-1253', /^(?!.*ς.)(?!.*[ά-ίό-ώΐΰ].*[ά-ίό-ώΐΰ])[ΐά-ώ]+$/, /^el\b/],
  ['windows-1255', /^(?!.*[ךםןףץ].)[א-ת]+$/, /^he\b/],
  ['windows-1256', /^\p{Script=Arabic}+$/u, /^(ar|fa)\b/],
  ['windows-874', /^\p{L}(?<=\p{Script=Thai})\p{Script=Thai}+$/u, /^th\b/],
  ['iso-8859-2', CENTRE],
  ['koi8-r', CYRILLIC],
  ['macintosh', WEST],
  ['mac-centeuro', CENTRE],
  ['mac-cyrillic', CYRILLIC],
  ['cp850', WEST],
  ['cp852', CENTRE],
  ['cp857', TURKEY],
  ['cp866', CYRILLIC],
  ['shift_jis', /^[a-z]*[\u3040-\u30ff\u4e00-\u9fff]{2,}[a-z]*$/, /^ja\b/],
  ['gb18030', /^[a-z]*[\u4e00-\u9fff]{2,}[a-z]*$/, /^zh\b/],
  ['big5', /^[a-z]*[\u4e00-\u9fff]{2,}[a-z]*$/, /^zh\b/],
  ['euc-kr', /^([\uac00-\ud7af]|[a-z]*[\uac00-\ud7af]{2,}[a-z]*)$/, /^ko\b/],
];

/** Signs, where product names have them: anywhere, before a word, after one, inside one, and in units. */
const SIGNS = new RegExp(
  [
    /[\s、。（）]/u,
    /(?<!\p{L})([“‘„«¡]|[£¥¢§×÷№µ±°•·](?![^\P{L}cfgmlx])|[¼½¾ºªØø](?![^\P{L}gklop]))/u,
    /[€©®™”“’»°…–—•](?!\p{L})(?<!\p{L}[–—])/u,
    /(?<=\p{L})[’´·](?=\p{L})|(?<=\p{L}{2})[•…–—](?=\p{L}{3}|$)|^’(?=n)/u,
    /(?<=^[ckd]?m|^)[²³]$|(?<=^n)º|(?<=^[a-z]{0,2})×(?=[a-z]{0,2}$)/u,
  ]
    .map(({ source }) => source)
    .join('|'),
  'giu',
);
/** Where no Western language puts a letter, and no language at all has a run of accents. */
const MISPLACED =
  /è[aeiouyáéí]|^è.|[ìù]\p{L}|ñ(?![aeiouáéíóú])|œ(?![uiln])|^ÿ|ø[íáý]|[íý].*ø|^[à-ž]{3,}$|[à-ÿ]{4}/u;
const MIXED_CASE = /\p{Ll}(?![A-Z])\p{Lu}|\p{Lu}(?![A-Z])\p{Lu}(?!ß)\p{Ll}|^(?![a-z])\p{Ll}\p{Lu}/u;
/** Possible in Windows-1252, and more often Turkish or Central European in another code page. */
const RARE_IN_THE_WEST =
  /[þðýšž]|õ(?!e)|ã(?![oeis ]|$)|û(?![tclrnm ]|$)|iê|ê[bdk]|øe|[aeiou]æ|æ[aeiou]|aè|[^aeiou]ë|áe/i;

/** chardet's names for the code pages that it knows, where they differ from ours. */
const DETECTED_AS: Readonly<Record<string, Encoding>> = {
  'iso-8859-1': 'windows-1252',
  'iso-8859-2': 'windows-1250',
  'iso-8859-7': 'windows-1253',
  'iso-8859-8': 'windows-1255',
  'iso-8859-9': 'windows-1254',
};
const BYTES_FOR_STATISTICS = 100;
const CLEAR_LEAD = 15;

interface Reading {
  readonly name: Encoding;
  readonly text: string;
  readonly oddWords: number;
  readonly isLocal: boolean;
}

/**
 * A code page does not name itself. chardet tells them apart by statistics, but it needs more text
 * than a short list has, and knows no Mac or DOS page. So the pages that spell the fewest odd
 * words are picked out first, and chardet chooses among those.
 */
export async function guessCodePage(words: Buffer, locale: string): Promise<Detection> {
  const all = CODE_PAGES.map(([name, word, languages]): Reading => {
    const text = iconv.decode(words, name);
    return { name, text, oddWords: countOdd(text, word), isLocal: !!languages?.test(locale) };
  });
  // Pages that give the same text are one reading, under the name of the first.
  const readings = [...Map.groupBy(all, ({ text }) => text).values()]
    .map((same) =>
      same.reduce((first, other) => ({
        ...first,
        oddWords: Math.min(first.oddWords, other.oddWords),
      })),
    )
    .sort((a, b) => a.oddWords - b.oddWords);
  const fewest = readings[0]?.oddWords ?? 0;
  const best = readings.filter(({ oddWords }) => oddWords === fewest);
  const western = readings.find(({ name }) => name === 'windows-1252');
  const local = best.find(({ isLocal }) => isLocal);
  const detected = await likeliest(words, best);
  const favourite = detected ?? local ?? best[0];

  let isSure: boolean;
  if (western && best.includes(western)) {
    const isRare = best.length > 1 && RARE_IN_THE_WEST.test(western.text);
    const isNonsense = fewest > 0 && /\P{ASCII}{3}/u.test(western.text);
    isSure = favourite === western && !isNonsense && (detected === western || !isRare);
  } else {
    // One odd word is too little to tell a code page from a typing mistake.
    const isClear = (western?.oddWords ?? 0) >= 2 * fewest + 2;
    isSure = isClear && (best.length === 1 || (detected ?? local) !== undefined);
  }
  const shown = new Set([favourite, ...best, ...(isSure ? [] : [western])]);
  return {
    encoding: favourite?.name ?? 'windows-1252',
    isSure,
    candidates: [...shown]
      .filter((reading) => reading !== undefined)
      .map(({ name, text }) => ({ name, sample: text.split(' ', 4).join(' ').slice(0, 50) })),
  };
}

function countOdd(text: string, pattern: RegExp): number {
  return text
    .split(/[ -@[-`{-~]/)
    .flatMap((word) => word.replace(SIGNS, ' ').split(' '))
    .filter((word) => {
      if (!/[^ -~]/.test(word)) return false;
      const lower = word.replaceAll('İ', 'i').toLowerCase();
      return (
        !pattern.test(lower) || MIXED_CASE.test(word) || (pattern === WEST && MISPLACED.test(lower))
      );
    }).length;
}

async function likeliest(words: Buffer, among: readonly Reading[]): Promise<Reading | undefined> {
  if (among.length === 1 || words.length < BYTES_FOR_STATISTICS) return undefined;
  // Few files need it, and every command would wait for it to load.
  const { analyse } = await import('chardet');
  const [first, second] = analyse(words).flatMap(({ name, confidence }) => {
    const encoding = DETECTED_AS[name.toLowerCase()] ?? name.toLowerCase();
    const reading = among.find((other) => other.name === encoding);
    return reading ? [{ reading, confidence }] : [];
  });
  return first && first.confidence >= (second?.confidence ?? 0) + CLEAR_LEAD
    ? first.reading
    : undefined;
}
