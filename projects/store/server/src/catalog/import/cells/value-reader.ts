import { MAPPED_FIELDS } from '#store/contracts/catalog';
import type { FileReading, MappedField } from '#store/contracts/catalog';
import type { StoreSettings } from '#store/contracts/settings';
import { shown } from '../../sheets/sheet.ts';
import type { Cell } from '../../sheets/sheet.ts';
import type { Table } from '../table/find-table.ts';
import { CellFault, cellText } from './cell-text.ts';
import { readArchived, readSoldBy, readTaxRate, readYesOrNo } from './read-choices.ts';
import { readUnit } from './units.ts';

/** `piece` or `weight`, a tax rate's id, or `yes` or `no`. Undefined for a value that says nothing. */
type Meaning = string | CellFault | undefined;

const VALUES_KEPT = 50;

/** Reads the columns that have only a few values, each as the user has mapped it or by its words. */
export class ValueReader {
  readonly #table: Table;
  readonly #settings: StoreSettings;
  readonly #seen: Record<MappedField, Map<string, Meaning>> = {
    soldBy: new Map(),
    taxRate: new Map(),
    archived: new Map(),
  };
  /** Beside `g` or `ml`, a bare `kg` is the size of a pack. */
  readonly #hasPackSizes: boolean;

  constructor(table: Table, settings: StoreSettings) {
    this.#table = table;
    this.#settings = settings;
    const at = table.byField.get('soldBy')?.at ?? -1;
    this.#hasPackSizes = table.firstRows.some(({ cells }) =>
      /^(g|ml|cl|oz)$/i.test(shown(cells[at])),
    );
  }

  /** The first values of each column, with what they were read as. */
  get values(): NonNullable<FileReading['values']> {
    return MAPPED_FIELDS.flatMap((field) =>
      Array.from(this.#seen[field], ([text, meaning]) => ({
        field,
        text,
        meaning: typeof meaning === 'string' ? meaning : undefined,
      })),
    );
  }

  read(field: MappedField, cell: Cell): Meaning {
    const text = cellText(cell);
    if (text instanceof CellFault) return text;
    const seen = this.#seen[field];
    if (seen.has(text)) return seen.get(text);
    const meaning = this.#mapped(field, text) ?? this.#byWords(field, text);
    if (seen.size < VALUES_KEPT && text.length <= 100) seen.set(text, meaning);
    return meaning;
  }

  #mapped(field: MappedField, text: string): Meaning {
    const meaning = this.#table.mappedValues.get(`${field}:${text.toLowerCase()}`);
    if (meaning === undefined || field !== 'taxRate') return meaning;
    const isId = this.#settings.taxRates.some(({ id }) => id === meaning);
    return isId ? meaning : readTaxRate(meaning, this.#settings);
  }

  #byWords(field: MappedField, text: string): Meaning {
    const use = this.#table.byField.get(field)?.use;
    if (field === 'taxRate') return readTaxRate(text, this.#settings);
    if (use === 'soldBy') return readSoldBy(text, this.#settings);
    if (use === 'unit') {
      // Such a column may hold anything, so only a rate is sure to be about the price.
      const { unit, isRate } = readUnit(text) ?? {};
      if (unit === 'piece' || isRate) return readSoldBy(text, this.#settings);
      const isWeighed = unit === 'weight' || unit === this.#settings.weightUnit;
      return isWeighed && !this.#hasPackSizes ? 'weight' : undefined;
    }
    const isYes = use === 'archived' ? readArchived(text) : readYesOrNo(text);
    if (isYes instanceof CellFault) return isYes;
    if (use === 'weighed') return isYes ? 'weight' : 'piece';
    return isYes === (use === 'archived') ? 'yes' : 'no';
  }
}
