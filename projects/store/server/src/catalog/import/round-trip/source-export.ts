import { skuKey } from '#store/contracts/catalog';
import type { Database } from '../../../database.ts';
import { cellText } from '../cells/cell-text.ts';
import type { RowValues } from '../cells/row-reader.ts';
import type { Entry } from '../table/entries.ts';
import type { Table } from '../table/find-table.ts';
import { OWN } from '../table/layouts.ts';
import { markOf } from './export-mark.ts';
import { compared, differences, knownExports, toExported } from './exported-products.ts';

/** The export that a row is from, by when it began. */
export interface Source {
  readonly time: string;
  /** Another that the file fits nearly as well, or a little better. */
  readonly rival?: string | undefined;
  /** The file could as well be from the rival, so a stock figure that they differ on is unclear. */
  readonly isDoubtful?: boolean;
}

/** How many cells were edited, if a file is from the export of this time. */
interface Fit {
  readonly time: string;
  edits: number;
  stockEdits: number;
}

/** Rows are sampled from the top of the file, and as many from those that changed last. */
const SAMPLED = 200;
const KEYS_PER_QUERY = 20;
/** One cell that fits an older export is likelier a real edit, such as a count, than its trace. */
const CHANCE_CELLS = 1;
/** With a smaller lead than this, an older export is only the likelier. */
const SURE_CELLS = 5;

/** Works out which export a file is from: by its marks, or else by which one it is most like. */
export class SourceExport {
  readonly #db: Database;
  readonly #known: readonly string[];
  readonly #byMark: ReadonlyMap<string, Source> | undefined;
  readonly #changedLast: ReadonlySet<string>;
  readonly #sample: Entry[] = [];
  #likeliest: Source | undefined;

  private constructor(db: Database, table: Table, known: string[], changedLast: string[]) {
    this.#db = db;
    this.#known = known;
    this.#changedLast = new Set(changedLast);
    this.#byMark =
      table.markAt === undefined
        ? undefined
        : new Map(known.map((time) => [markOf(time), { time }]));
  }

  /** Undefined for a file that does not have the layout of the store's own export. */
  static async of(db: Database, table: Table): Promise<SourceExport | undefined> {
    if (table.layout !== OWN) return undefined;
    const known = await knownExports(db);
    const changedLast = await db
      .selectFrom('exportedProducts')
      .select('skuKey')
      .orderBy('exportedAt', 'desc')
      .limit(SAMPLED)
      .execute();
    const keys = changedLast.map((row) => row.skuKey);
    return new SourceExport(db, table, known, keys);
  }

  /** Call it for each row of a first pass over the file, and then {@link settle}. */
  see(entry: Entry): void {
    if (this.#byMark || this.#known.length < 2 || this.#sample.length >= 2 * SAMPLED) return;
    const sku = cellText(entry.cells.sku);
    if (typeof sku !== 'string') return;
    if (this.#sample.length < SAMPLED || this.#changedLast.has(skuKey(sku))) {
      this.#sample.push(entry);
    }
  }

  async settle(read: (entry: Entry) => RowValues): Promise<void> {
    const fits = await this.#fitsOf(this.#sample.splice(0).map(read));
    const fewest = Math.min(...fits.map(({ edits }) => edits));
    // Nobody imports a file with no edits. It is a later one, with its prices put back as they were.
    const chosen = fits.find(({ edits, stockEdits }) =>
      fewest === 0 ? stockEdits <= CHANCE_CELLS : edits <= fewest + CHANCE_CELLS,
    );
    if (!chosen) return;
    const rival =
      fits.find(({ edits }) => edits === fewest && edits < chosen.edits) ??
      fits.find(({ time, edits }) => time > chosen.time && edits < fewest + SURE_CELLS);
    this.#likeliest = { time: chosen.time, rival: rival?.time, isDoubtful: Boolean(rival?.edits) };
  }

  sourceOf({ mark }: RowValues): Source | undefined {
    return this.#byMark ? this.#byMark.get(mark ?? '') : this.#likeliest;
  }

  /** For each known export, the latest first. */
  async #fitsOf(rows: RowValues[]): Promise<Fit[]> {
    const fits = this.#known.map((time) => ({ time, edits: 0, stockEdits: 0 }));
    while (rows.length > 0) {
      const some = rows.splice(0, KEYS_PER_QUERY);
      const keys = some.map(({ sku = '' }) => skuKey(sku));
      const stored = await this.#db
        .selectFrom('exportedProducts')
        .selectAll()
        .where('skuKey', 'in', keys)
        .orderBy('exportedAt', 'desc')
        .execute();
      const histories = Map.groupBy(stored, (row) => row.skuKey);
      for (const values of some) {
        const row = compared(values);
        const history = (histories.get(skuKey(values.sku ?? '')) ?? []).map((one) => ({
          since: one.exportedAt,
          edited: differences(row, toExported(one.product).values),
        }));
        let at = 0;
        for (const fit of fits) {
          while ((history[at]?.since ?? '') > fit.time) at += 1;
          // To add a row is one edit.
          fit.edits += history[at]?.edited.length ?? 1;
          if (history[at]?.edited.includes('stock')) fit.stockEdits += 1;
        }
      }
    }
    return fits;
  }
}
