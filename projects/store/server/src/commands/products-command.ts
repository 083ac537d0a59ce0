import { readFile, stat } from 'node:fs/promises';
import { pipeline } from 'node:stream/promises';
import { Command, Option } from 'commander';
import type { DecimalMark, ImportProgress } from '#store/contracts/catalog';
import { checkFileSize, EXPORT_HEADER, exportRows, importProducts } from '../catalog/public-api.ts';
import { writeCsv } from '../csv/public-api.ts';
import { COMMAND_LINE } from '#server/plugin';
import type { CommandTools } from '#server/plugin';
import type { Tables } from '../database.ts';
import { printReport } from './print-report.ts';

type Tools = CommandTools<Tables>;

interface ImportFlags {
  readonly json?: boolean;
  readonly dryRun?: boolean;
  readonly decimal?: DecimalMark;
}

export function productsCommand({ dataCommand, withContext }: Tools): Command {
  const importCommand = dataCommand('import')
    .description('Adds and updates products by SKU, all or nothing.')
    .argument(
      '<file>',
      'CSV or xlsx with sku, name, price and optionally barcode, category, cost, stock',
    )
    .option('--json', 'print the result, or the error, as JSON')
    .option('--dry-run', 'check the file and show what it would change')
    .addOption(
      new Option('--decimal <mark>', 'the decimal mark, when the file does not show it').choices([
        'point',
        'comma',
      ]),
    )
    .action((path: string, flags: ImportFlags) => runImport(path, flags, withContext));

  const exportCommand = dataCommand('export')
    .description('Writes every product as CSV on standard output.')
    .option('--bom', 'start with a byte-order mark, which Excel needs to show accents')
    .action((flags: { bom?: boolean }) =>
      withContext(flags, ({ db }) =>
        pipeline(writeCsv(EXPORT_HEADER, exportRows(db), flags), process.stdout, { end: false }),
      ),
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
  const { dryRun, decimal } = flags;
  const onProgress = process.stderr.isTTY ? showProgress : undefined;
  const report = await withContext(flags, ({ db }) =>
    importProducts(db, file, { actor: COMMAND_LINE, dryRun, decimal, onProgress }),
  ).finally(() => onProgress && process.stderr.write('\r\x1b[K'));

  if (flags.json) console.log(JSON.stringify(report, null, 2));
  else printReport(report);
  if (report.errorCount > 0) process.exitCode = 1;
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
