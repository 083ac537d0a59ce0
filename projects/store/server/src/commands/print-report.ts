import { COLUMN_USES } from '#store/contracts/catalog';
import type { FileReading, ImportReport } from '#store/contracts/catalog';

const ADVICE: Readonly<Record<string, string>> = {
  'ambiguous-number': ' Add --decimal point or --decimal comma.',
  'ambiguous-stock': ' Add --stock keep or --stock set.',
  'unknown-value': ' Or say what it means with --value.',
};

/** The result goes to standard output, and errors and notes to standard error. */
export function printReport(report: ImportReport): void {
  if (report.errorCount > 0) {
    printErrors(report);
    return;
  }
  const { applied, rows, created, updated, unchanged, preview, notes } = report;
  if (!applied) printColumns(report.reading);
  for (const note of notes) console.error(`Note: ${printable(note)}`);
  printChanges(report);
  const counts = `${counted(rows, 'row')}: ${created} new, ${updated} changed, ${unchanged} unchanged.`;
  if (applied) {
    console.log(`Imported ${counts}`);
    return;
  }
  for (const row of preview) console.log(describe(row));
  const more = created + updated - preview.length;
  if (more > 0) console.log(`…and ${more} more.`);
  console.log(`Would import ${counts} This was a dry run, so nothing was saved.`);
}

/** Each column that is imported or holds a value, with what it is read as. */
export function printColumns({ layout, sheet, headerRow, columns }: FileReading): void {
  const source = [
    layout && `${layout} export`,
    sheet && `sheet "${sheet}"`,
    headerRow > 0 ? `header in row ${headerRow}` : 'no header',
  ];
  console.error(`Columns (${source.filter(Boolean).join(', ')}):`);
  for (const { letter, heading, samples, use } of columns) {
    if (use === 'skip' && samples.length === 0) continue;
    const values = samples.map((sample) => sample.slice(0, 24)).join(' | ');
    const line = `  ${letter.padEnd(2)} ${heading.padEnd(24)} ${(use ? COLUMN_USES[use] : '?').padEnd(16)} ${values}`;
    console.error(printable(line).trimEnd());
  }
}

function printChanges({
  changes,
  largePriceChanges: large,
  stockLevels: { set, kept },
  outdated,
  applied,
}: ImportReport): void {
  if (changes.length > 0) {
    console.error(
      `Changes: ${changes.map(({ what, count }) => `${what.toLowerCase()} ${count}`).join(', ')}.`,
    );
  }
  if (set > 0) {
    console.error(
      `The file overwrites ${counted(set, 'stock level')}.${applied ? '' : ' Add --stock keep to leave stock alone.'}`,
    );
  }
  if (kept > 0)
    console.error(
      `The store keeps ${counted(kept, 'stock level')}. Add --stock set to take the file's.`,
    );
  if (outdated > 0) {
    console.error(
      `The store keeps its changes to ${counted(outdated, 'product')}. Add --overwrite to undo them.`,
    );
  }
  if (large.count === 0) return;
  console.error(`${counted(large.count, 'large price change')}:`);
  for (const row of large.rows) console.error(`  ${describe(row)}`);
  if (large.count > large.rows.length)
    console.error(`  …and ${large.count - large.rows.length} more.`);
}

function describe({ row, action, sku, name, changes }: ImportReport['preview'][number]): string {
  return `Row ${row}: ${action} ${sku} ${name} (${changes.join('; ')})`;
}

function printErrors({ errors, errorCount }: ImportReport): void {
  for (const { row, column, message, code } of errors) {
    const advice = ADVICE[code ?? ''] ?? '';
    console.error(`Row ${row}, column ${column}: ${message}${advice}`);
  }
  if (errorCount > errors.length) console.error(`…and ${errorCount - errors.length} more.`);
  console.error(`Nothing was imported: the file has ${counted(errorCount, 'error')}.`);
}

/** Text from a file must not move the cursor or recolour the terminal. */
function printable(text: string): string {
  return text.replace(/\p{Cc}+/gu, ' ');
}

function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? '' : 's'}`;
}
