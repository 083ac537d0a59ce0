import { createWriteStream } from 'node:fs';
import { readFile, stat } from 'node:fs/promises';
import { pipeline } from 'node:stream/promises';
import { Command, InvalidArgumentError, Option } from 'commander';
import {
  COLUMN_USES,
  ENCODINGS,
  importChoicesSchema,
  VALUE_CHOICE_HINT,
} from '#store/contracts/catalog';
import type { ImportChoices, ImportProgress } from '#store/contracts/catalog';
import {
  badRows,
  checkFileSize,
  exportHeader,
  exportRows,
  importProducts,
  questionOf,
} from '../catalog/public-api.ts';
import { writeCsv } from '../csv/public-api.ts';
import { COMMAND_LINE } from '#server/plugin';
import type { CommandTools } from '#server/plugin';
import type { Tables } from '../database.ts';
import { csvFormatOf } from '../settings/public-api.ts';
import { printColumns, printReport } from './print-report.ts';

type Tools = CommandTools<Tables>;

interface ImportFlags extends Omit<ImportChoices, 'forget' | 'overwrite'> {
  readonly json?: boolean;
  readonly dryRun?: boolean;
  readonly forget?: boolean;
  readonly overwrite?: boolean;
  readonly badRows?: string;
}

const ADVICE = {
  sheet: 'Add --sheet with its name.',
  encoding: 'Add --encoding with its name.',
  column: 'Add --column, as in --column "C=price", or --header-row.',
} as const;

export function productsCommand({ dataCommand, withContext }: Tools): Command {
  const importCommand = dataCommand('import')
    .description('Adds and updates products by SKU, all or nothing.')
    .argument(
      '<file>',
      'CSV or xlsx: a list with sku, name and price, a price list, a stock count, or the export of another system',
    )
    .option('--json', 'print the result, or the error, as JSON')
    .option('--dry-run', 'check the file and show what it would change')
    .addOption(
      new Option('--decimal <mark>', 'the decimal mark, when the file does not show it').choices([
        'point',
        'comma',
      ]),
    )
    .option(
      '--column <column=use>',
      `read a column, by letter or heading, as one of: ${Object.keys(COLUMN_USES).join(', ')} (can be repeated)`,
      addColumn,
    )
    .option(
      '--value <field:value=meaning>',
      'say what a value means, as in soldBy:Crate=piece or taxRate:A=Standard (can be repeated)',
      addValue,
    )
    .option('--header-row <number>', 'the row that has the headings, or 0 for none', rowNumber)
    .option('--sheet <name>', 'the sheet of a workbook to read')
    .addOption(
      new Option('--encoding <name>', 'the encoding of a text file').choices(
        Object.keys(ENCODINGS),
      ),
    )
    .addOption(
      new Option(
        '--stock <rule>',
        'for products that the store has: keep their stock, or set it even from an old export',
      ).choices(['keep', 'set']),
    )
    .option('--overwrite', "take an export's unedited cells too, undoing what has changed since")
    .option('--forget', 'drop the choices remembered for files with these headings')
    .option(
      '--bad-rows <file>',
      'write the rows that have errors, with the reasons, to a new CSV file',
    )
    .action((path: string, flags: ImportFlags) => runImport(path, flags, withContext));

  const exportCommand = dataCommand('export')
    .description('Writes every product as CSV on standard output.')
    .option('--bom', 'start with a byte-order mark, which Excel needs to show accents')
    .option('--spreadsheet', "write it for a spreadsheet in the store's locale, to edit and import")
    .action((flags: { bom?: boolean; spreadsheet?: boolean }) =>
      withContext(flags, async ({ db }) => {
        const asked = await csvFormatOf(db, flags.spreadsheet ? { spreadsheet: 'true' } : {});
        const format = { ...asked, bom: flags.bom };
        const csv = writeCsv(exportHeader(format), exportRows(db, format), format);
        await pipeline(csv, process.stdout, { end: false });
      }),
    );

  return new Command('products')
    .description('Imports and exports products, whether or not a server is running.')
    .addCommand(importCommand)
    .addCommand(exportCommand);
}

async function runImport(
  path: string,
  flags: ImportFlags,
  withContext: Tools['withContext'],
): Promise<void> {
  const file = await readWithinLimit(path);
  const choices = importChoicesSchema.parse({
    ...flags,
    forget: flags.forget && 'true',
    overwrite: flags.overwrite && 'true',
  });
  const onProgress = process.stderr.isTTY ? showProgress : undefined;
  const options = { ...choices, actor: COMMAND_LINE, dryRun: flags.dryRun, onProgress };
  await withContext(flags, async ({ db }) => {
    const report = await importProducts(db, file, options)
      .finally(() => onProgress && process.stderr.write('\r\x1b[K'))
      .catch((error: unknown) => withAdvice(error, flags));
    if (flags.json) console.log(JSON.stringify(report, null, 2));
    else printReport(report);
    if (report.errorCount === 0) return;
    process.exitCode = 1;
    if (flags.badRows === undefined) return;
    const { header, rows } = await badRows(db, file, choices);
    // Only a new file, so that a slip cannot overwrite the list itself.
    await pipeline(
      writeCsv(header, rows, { bom: true }),
      createWriteStream(flags.badRows, { flags: 'wx' }),
    ).catch((error: unknown) => {
      throw (error as NodeJS.ErrnoException).code === 'EEXIST'
        ? new Error(`${flags.badRows ?? ''} exists. Give --bad-rows a new name.`)
        : error;
    });
  });
}

function withAdvice(error: unknown, { json }: ImportFlags): never {
  const question = questionOf(error);
  if (question && error instanceof Error) {
    const { choose, reading } = question;
    if (choose === 'column' && !json) printColumns(reading);
    const names =
      choose === 'encoding'
        ? ` Likely: ${reading.encodings.map(({ name }) => name).join(', ')}.`
        : '';
    const name = reading.columns.find(({ use }) => use === 'name');
    const advice =
      name && error.message.includes(COLUMN_USES.skuAndName)
        ? `Add --column "${name.letter}=skuAndName", and for a size --column "<letter>=variant".`
        : ADVICE[choose];
    error.message += ` ${advice}${names}`;
  }
  throw error;
}

function addColumn(choice: string, earlier: string[] = []): string[] {
  if (importChoicesSchema.safeParse({ column: choice }).success) return [...earlier, choice];
  throw new InvalidArgumentError(
    `Give a letter or a heading, then "=" and one of: ${Object.keys(COLUMN_USES).join(', ')}.`,
  );
}

function addValue(choice: string, earlier: string[] = []): string[] {
  if (importChoicesSchema.safeParse({ value: choice }).success) return [...earlier, choice];
  throw new InvalidArgumentError(VALUE_CHOICE_HINT);
}

function rowNumber(text: string): number {
  if (/^\d{1,6}$/.test(text)) return Number(text);
  throw new InvalidArgumentError('Give the number of a row.');
}

async function readWithinLimit(path: string): Promise<Buffer> {
  const found = await stat(path).catch(() => undefined);
  if (!found) throw new Error(`There is no file at ${path}.`);
  if (found.isDirectory()) throw new Error(`${path} is a folder, not a file.`);
  checkFileSize(found.size);
  return readFile(path);
}

function showProgress({ step, percent }: ImportProgress): void {
  process.stderr.write(`\r\x1b[K${step === 'checking' ? 'Checking' : 'Saving'}: ${percent}%`);
}
