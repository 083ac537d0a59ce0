import { isBlank, shown } from '../../sheets/sheet.ts';
import type { Cell, Row } from '../../sheets/sheet.ts';
import type { Field } from '../columns/columns.ts';
import type { Entry } from './entries.ts';
import type { Table } from './find-table.ts';
import type { Mapping } from '../columns/match-columns.ts';

const TOTAL_WORD = String.raw`(grand |sub[ -]?)?totals?|sum|(zwischen|gesamt)?summe|gesamt|totaal|totale|totalt|razem|suma|celkem|toplam|итого|всего|合計|合计`;
const TOTAL = new RegExp(String.raw`^(${TOTAL_WORD}) ?(\(.*\))?:?$`, 'iu');
/** "Total jams" may be a subtotal or a product. */
const TOTAL_OF = new RegExp(String.raw`^(${TOTAL_WORD}):? .+$|^.+ (${TOTAL_WORD}):?$`, 'iu');
/** What stands beside the word "Total" in a row that is no product. */
const BESIDE_TOTAL =
  /^[\d-]*$|^all\b|\b(items?|products?|rows?|lines?|skus?|stock|inventory|value)$/i;
const RULED = /^\s*[-=_*]+\s*$/;
const SUMMED: readonly Field[] = ['price', 'cost', 'stock'];
const NUMERIC: readonly Field[] = [...SUMMED, 'reorderLevel'];

/** Tells the rows that people add to a list, such as headings and totals, from its products. */
export class ExtraRows {
  readonly #table: Table;
  /** Of each summed field: from the top, and since the last heading or subtotal. */
  readonly #sums = SUMMED.map((field) => ({ field, all: 0, section: 0 }));
  #products = 0;

  constructor(table: Table) {
    this.#table = table;
  }

  /** Call it for each row in turn. Undefined for a product. */
  kindOf(entry: Entry): string | undefined {
    const kind = this.#isTotal(entry) ? 'Totals rows' : this.#otherKind(entry);
    for (const sum of this.#sums) {
      const value = kind ? 0 : roughly(entry.cells[sum.field]);
      sum.all += value;
      sum.section = kind ? 0 : sum.section + value;
    }
    if (kind) return kind;
    this.#products += 1;
    if (TOTAL.test(shown(entry.cells.sku)) || TOTAL.test(shown(entry.cells.name))) {
      entry.remark ??= 'Imported as products, though they may be totals';
    }
    return undefined;
  }

  #isTotal({ row, cells }: Entry): boolean {
    const name = shown(cells.name);
    const written = shown(cells.sku ?? cells.barcode);
    const isCount = written === String(this.#products) && TOTAL.test(name) && this.#addsUp(cells);
    const code = isCount || RULED.test(written) ? '' : written;
    if (code === '' && this.#table.layout?.shape && name && !TOTAL.test(name)) return false;
    const label =
      code || shown(row.cells.find((cell) => typeof cell === 'string' && /\p{L}/u.test(cell)));
    if (label.length > 60) return false;
    if (label === '') return this.#addsUp(cells);
    if (!TOTAL.test(label)) return TOTAL_OF.test(label) && this.#addsUp(cells, 1);
    return (
      code === '' ||
      BESIDE_TOTAL.test(name) ||
      TOTAL.test(name) ||
      !cells.price ||
      this.#addsUp(cells)
    );
  }

  #addsUp(cells: Entry['cells'], leastProducts = 2): boolean {
    return (
      this.#products >= leastProducts &&
      this.#sums.some(({ field, all, section }) =>
        [all, section].some((sum) => sum > 0 && Math.abs(roughly(cells[field]) - sum) < 0.005),
      )
    );
  }

  #otherKind({ row, cells }: Entry): string | undefined {
    if (/\d/.test(shown(cells.price)) && (cells.sku ?? cells.name) !== undefined) return undefined;
    // A heading may be ruled off with dashes, or repeated along its row.
    const filled = [
      ...new Set(row.cells.filter((cell) => !isBlank(cell) && !RULED.test(shown(cell)))),
    ];
    const [only = ''] = filled;
    if (filled.length > 1 || typeof only !== 'string') {
      return Object.values(cells).some(Boolean)
        ? undefined
        : 'Rows with nothing in the imported columns';
    }
    const text = only.trim();
    const isCode = only === (cells.sku ?? cells.barcode) && /^\S*\d\S*$/.test(text);
    // A product whose cells have run together, by another separator or an open quote.
    const isWholeRow = /[;,|\t\n].*[;,|\t\n]\s*\S?\d|^\S+[;,|\t]\S?\d/.test(text.slice(0, 500));
    const isValue = NUMERIC.some((field) => cells[field]) && /^\S?[\d.,]+$/.test(text);
    return isCode || isWholeRow || isValue ? undefined : 'Headings and remarks';
  }
}

/** Whether a row holds only units, as `$`, `cents` or `g`, under the columns of numbers. */
export function isUnitsRow({ cells }: Row, { byField }: Mapping): boolean {
  const under = (field: Field): string => shown(cells[byField.get(field)?.at ?? -1]);
  const units = NUMERIC.map(under).filter(Boolean);
  return (
    /^-*$/.test(under('sku') + under('name') + under('barcode')) &&
    units.length > 0 &&
    units.every((unit) => unit.length <= 20 && !/^\S?[\d.,]+$/.test(unit))
  );
}

/** Near enough to check a total, whichever decimal mark it has. */
function roughly(cell: Cell | undefined): number {
  if (typeof cell !== 'string') return cell && 'number' in cell ? cell.number : 0;
  return (
    Number(cell) ||
    Number(
      cell
        .slice(0, 40)
        .replace(/[^\d.,-]|[.,](?=\d{3})/g, '')
        .replace(',', '.'),
    ) ||
    0
  );
}
