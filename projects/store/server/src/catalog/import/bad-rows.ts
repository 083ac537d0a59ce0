import type { ImportChoices } from '#store/contracts/catalog';
import type { CsvCell, CsvRows } from '../../csv/public-api.ts';
import type { Database } from '../../database.ts';
import { shown } from '../sheets/sheet.ts';
import type { Cell } from '../sheets/sheet.ts';
import { dataRows } from './table/entries.ts';
import { importProducts, openFile } from './import-products.ts';

/** Checks a file, and gives every row that has an error, after its number and the reasons. */
export async function badRows(
  db: Database,
  file: Buffer,
  choices: ImportChoices,
): Promise<{ header: string[]; rows: AsyncIterable<CsvRows> }> {
  const reasons = new Map<number, string>();
  await importProducts(db, file, {
    ...choices,
    actor: { name: '' },
    dryRun: true,
    onError: ({ row, column, message }) =>
      reasons.set(row, `${reasons.get(row) ?? ''}${column}: ${message} `),
  });
  const { table } = await openFile(db, file, choices);

  async function* rows(): AsyncGenerator<CsvRows> {
    for await (const batch of dataRows(table)) {
      yield batch.flatMap(({ number, cells }) => {
        const reason = reasons.get(number);
        return reason === undefined
          ? []
          : [[number, reason.trimEnd(), ...Array.from(cells, asWritten)]];
      });
    }
  }
  return { header: ['Row', 'What is wrong', ...table.headings], rows: rows() };
}

function asWritten(cell: Cell | undefined): CsvCell {
  return typeof cell === 'string' ? cell : shown(cell);
}
