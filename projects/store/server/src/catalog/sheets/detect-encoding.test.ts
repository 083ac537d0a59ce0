import assert from 'node:assert/strict';
import { it } from 'node:test';
import iconv from 'iconv-lite';
import { detectEncoding } from './detect-encoding.ts';

async function read(text, encoding, locale = 'en-US') {
  const bytes = iconv.encode(text, encoding);
  const { encoding: found, isSure, candidates } = await detectEncoding(bytes, locale);
  const offered = candidates.map(({ name }) => iconv.decode(bytes, name));
  return { sure: isSure ? iconv.decode(bytes, found) : undefined, offered };
}

const LISTS = [
  ['Mąka żytnia,Śledź,Jabłka,Mięso', 'windows-1250 iso-8859-2 cp852 mac-centeuro'],
  ['Pečivo,Koření,Třešně,Růže', 'windows-1250 cp852'],
  ['Szőlő,Fűszer,Tejföl', 'windows-1250'],
  ['Brânză,Şuncă,Zahăr', 'windows-1250'],
  ['Kaşar,Tereyağı,Pirinç,İncir', 'windows-1254 cp857'],
  ['Sūris,Dešra,Varškė', 'windows-1257'],
  ['Сыр,Рис,Мёд 1 кг', 'windows-1251 koi8-r cp866 mac-cyrillic'],
  ['Γάλα,Ψωμί,Μέλι', 'windows-1253'],
  ['Brötchen,Äpfel,Gemüse,Soße', 'macintosh cp850 cp437'],
  ['Gruyère râpé,Pêches,Maïs', 'macintosh cp850'],
  ['しょうゆ,牛乳,ラーメン', 'shift_jis'],
  ['绿茶,酱油', 'gb18030'],
  ['김치,우유', 'euc-kr'],
];

it('reads a short list in its code page, or asks and offers it', async () => {
  for (const [list, encodings] of LISTS) {
    for (const encoding of encodings.split(' ')) {
      const { sure, offered } = await read(list, encoding);
      assert.ok(
        sure === undefined ? offered.includes(list) : sure === list,
        `${encoding}: ${sure}`,
      );
    }
  }
});

it('asks nothing about Western names, even one alone', async () => {
  const names =
    'Crème brûlée,Bœuf,Huile d’olive,WEIßWURST,Jalapeño,Maçã,Limões,Tiramisù,Blåbær,Øl,Cola®,£1 bag,½ loaf,6×330ml,Foil 5 m²,25µg,Nº 3,180°C,Eggs – large,„Bio“';
  for (const text of [names, ...names.split(',')]) {
    assert.equal((await read(text, 'windows-1252')).sure, text);
  }
});

it("lets statistics, or the store's language, settle what the letters leave open", async () => {
  const long =
    'Молоко топленое,Хлеб пшеничный,Масло сливочное,Колбаса вареная,Печенье овсяное,Сметана домашняя,Кофе растворимый,Вода минеральная';
  assert.equal((await read(long, 'windows-1251')).sure, long);
  assert.equal((await read('Сыр,Рис', 'windows-1251', 'ru-RU')).sure, 'Сыр,Рис');
  // It passes for Portuguese, so only a Romanian store has reason to ask.
  assert.equal((await read('Făină', 'windows-1250', 'ro-RO')).sure, undefined);
});
