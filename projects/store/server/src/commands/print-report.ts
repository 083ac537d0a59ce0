import type { ImportReport } from '#store/contracts/catalog';

/** The result goes to standard output, and errors and notes to standard error. */
export function printReport(report: ImportReport): void {
  if (report.errorCount > 0) {
    printErrors(report);
    return;
  }
  const { applied, rows, created, updated, unchanged, preview, notes } = report;
  for (const note of notes) console.error(`Note: ${note}`);
  const counts = `${counted(rows, 'row')}: ${created} new, ${updated} changed, ${unchanged} unchanged.`;
  if (applied) {
    console.log(`Imported ${counts}`);
    return;
  }
  for (const { row, action, sku, name, changes } of preview) {
    console.log(`Row ${row}: ${action} ${sku} ${name} (${changes.join('; ')})`);
  }
  const more = created + updated - preview.length;
  if (more > 0) console.log(`…and ${more} more.`);
  console.log(`Would import ${counts} This was a dry run, so nothing was saved.`);
}

function printErrors({ errors, errorCount }: ImportReport): void {
  for (const { row, column, message, code } of errors) {
    const advice = code === 'ambiguous-number' ? ' Add --decimal point or --decimal comma.' : '';
    console.error(`Row ${row}, column ${column}: ${message}${advice}`);
  }
  if (errorCount > errors.length) console.error(`…and ${errorCount - errors.length} more.`);
  console.error(`Nothing was imported: the file has ${counted(errorCount, 'error')}.`);
}

function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? '' : 's'}`;
}
