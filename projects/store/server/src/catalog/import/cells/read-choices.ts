import type { SoldBy } from '#store/contracts/catalog';
import { formatPercent, parseDecimal } from '#store/contracts/pricing';
import type { StoreSettings } from '#store/contracts/settings';
import type { Cell } from '../../sheets/sheet.ts';
import { CellFault, cellText, quoted } from './cell-text.ts';

export function readYesOrNo(cell: Cell): boolean | CellFault {
  return readEither(cell, ['yes', /^(y|yes|true|1)$/i], ['no', /^(n|no|false|0)$/i]);
}

/** Shopify's statuses count too. */
export function readArchived(cell: Cell): boolean | CellFault {
  if (typeof cell !== 'string' || !/^(archived|active|draft|unlisted)$/i.test(cell))
    return readYesOrNo(cell);
  return cell.toLowerCase() === 'archived';
}

export function readSoldBy(cell: Cell): SoldBy | CellFault {
  const isPiece = readEither(
    cell,
    ['piece', /^(pieces?|each|ea|pcs?|units?)$/i],
    ['weight', /^(weight|kg|kilo(gram)?s?)$/i],
  );
  if (isPiece instanceof CellFault) return isPiece;
  return isPiece ? 'piece' : 'weight';
}

/** The id of the rate that a cell names, or whose percentage it gives. */
export function readTaxRate(cell: Cell, { taxRates, locale }: StoreSettings): string | CellFault {
  const text = cellText(cell);
  if (text instanceof CellFault) return text;
  const named = taxRates.find(({ name }) => name.toLowerCase() === text.toLowerCase());
  if (named) return named.id;
  const percent = parseDecimal(text.slice(0, 20).replace(/\s*%$/, ''), 3);
  const fitting = taxRates.filter(({ rate }) => 'value' in percent && rate === percent.value);
  const [first, second] = fitting;
  if (first && !second) return first.id;
  if (first) {
    const names = new Intl.ListFormat('en').format(fitting.map(({ name }) => name));
    return new CellFault(
      `${fitting.length} of the store's tax rates are ${formatPercent(first.rate, locale)}: ${names}. Write the name of one.`,
    );
  }
  const names = taxRates
    .map(({ name, rate }) => `${name} (${formatPercent(rate, locale)})`)
    .join(', ');
  return new CellFault(`${quoted(text)} does not name one of the store's tax rates: ${names}.`);
}

type Answer = readonly [word: string, spellings: RegExp];

/** True for the first answer, and false for the second. */
function readEither(cell: Cell, first: Answer, second: Answer): boolean | CellFault {
  const text = cellText(cell);
  if (text instanceof CellFault) return text;
  if (first[1].test(text) || second[1].test(text)) return first[1].test(text);
  return new CellFault(`${quoted(text)} must be "${first[0]}" or "${second[0]}".`);
}
