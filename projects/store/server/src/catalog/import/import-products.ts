import { randomUUID } from 'node:crypto';
import { setImmediate } from 'node:timers/promises';
import type {
  ImportChoices,
  ImportError,
  ImportProgress,
  ImportReport,
} from '#store/contracts/catalog';
import { Problem, recordAudit } from '#server/plugin';
import type { AuditEntry } from '#server/plugin';
import type { Database } from '../../database.ts';
import { applyBatches, changeCatalog, finishImport } from '../change-catalog.ts';
import type { ImportBatch } from '../change-catalog.ts';
import { readStoreSettings } from '../../settings/public-api.ts';
import { checkSnapshotHolds, takeSnapshot } from './plan/catalog-snapshot.ts';
import { REQUIRED_FIELDS } from './columns/columns.ts';
import { entriesOf } from './table/entries.ts';
import type { Entry } from './table/entries.ts';
import type { Table } from './table/find-table.ts';
import { ImportFindings } from './plan/import-findings.ts';
import { ImportPlanner } from './plan/import-planner.ts';
import { missingColumns, openTable } from './table/open-table.ts';
import type { OpenedTable } from './table/open-table.ts';
import { layoutKey, readRemembered, remember } from './columns/remembered-choices.ts';
import { readRow } from './cells/row-reader.ts';
import { ValueReader } from './cells/value-reader.ts';
import { EditsOnly } from './round-trip/edits-only.ts';
import { SourceExport } from './round-trip/source-export.ts';
import { discardUnaccepted, stage } from './staged-batches.ts';
import { summarizeTable } from './table/summarize-table.ts';

export interface ImportOptions extends ImportChoices {
  readonly actor: AuditEntry['actor'];
  readonly dryRun?: boolean;
  /** Called for every error, where the report keeps only the first. */
  readonly onError?: (error: ImportError) => void;
  /** Called when the whole percentage changes. */
  readonly onProgress?: (progress: ImportProgress) => void;
}

/** The least that is saved in one transaction, which is what a checkout may have to wait for. */
const ROWS_PER_BATCH = 50;
const BATCHES_STAGED_AT_ONCE = 20;

/**
 * Imports a CSV or xlsx file, all or nothing. Rows are checked and set aside in batches, with no
 * lock held. One short transaction then accepts the import, and from there it can only go
 * forward: the batches are applied one by one, with sales going on in between.
 * @throws Problem when the file as a whole cannot be read. Errors in rows are in the report.
 */
export async function importProducts(
  db: Database,
  file: Buffer,
  options: ImportOptions,
): Promise<ImportReport> {
  const { actor, dryRun = false } = options;
  const opened = await openFile(db, file, options);
  const { table } = opened;
  const source = await SourceExport.of(db, table);
  const summary = await summarizeTable(table, (entry) => source?.see(entry));
  const snapshot = await changeCatalog(db, takeSnapshot);
  const { settings } = snapshot;
  const findings = new ImportFindings(opened, summary, settings, options.onError);
  const valueReader = new ValueReader(table, settings);
  const rowContext = { table, summary, settings, decimal: options.decimal, findings, valueReader };
  // What is wrong with the sampled rows is reported when their turn comes.
  const unheard = { ...rowContext, findings: new ImportFindings(opened, summary, settings) };
  await source?.settle((entry) => readRow(entry, unheard));
  const editsOnly = source && new EditsOnly(db, source, findings, options);
  const rules = { table, stock: options.stock, editsOnly };
  const planner = new ImportPlanner(db, snapshot, findings, rules);
  const importId = randomUUID();
  const cause = { kind: 'import', actor, reason: '', reference: importId } as const;
  let staged = 0;
  const unstaged: ImportBatch[] = [];
  const stageAll = async (): Promise<void> => {
    const batches = unstaged.splice(0);
    staged += batches.length;
    await stage(db, importId, staged - batches.length, batches);
  };

  try {
    const checked = progressOf('checking', summary.rows, options);
    for await (const rows of batchesOf(table, findings)) {
      const batch = await planner.plan(rows.map((row) => readRow(row, rowContext)));
      if (!dryRun && !findings.hasErrors && batch.products.length + batch.stock.length > 0) {
        if (unstaged.push({ ...batch, cause }) === BATCHES_STAGED_AT_ONCE) await stageAll();
      }
      checked(rows.length);
      await setImmediate();
    }
    planner.finish();
    const isPartial = REQUIRED_FIELDS.some((field) => field !== 'sku' && !table.byField.has(field));
    if (isPartial && planner.matchedNothing) throw missingColumns(opened);
    if (dryRun || findings.hasErrors) return findings.report(false, valueReader.values);
    await stageAll();
    if (staged === 0) {
      await changeCatalog(db, (trx) => rememberChoices(trx, opened, options));
      return findings.report(true);
    }

    await changeCatalog(db, async (trx, revision) => {
      await checkSnapshotHolds(trx, snapshot, (product) => planner.reliesOn(product));
      if (planner.newCategories.length > 0) {
        await trx.insertInto('categories').values(planner.newCategories).execute();
      }
      await rememberChoices(trx, opened, options);
      await audit(trx, actor, findings);
      await applyBatches(trx, revision, importId, 1);
    });
  } finally {
    if (staged > 0) await discardUnaccepted(db, importId);
  }

  const saved = progressOf('saving', staged, options);
  saved(1);
  await finishImport(db, saved).catch(interrupted);
  return findings.report(true);
}

export async function openFile(
  db: Database,
  file: Buffer,
  choices: ImportChoices,
): Promise<OpenedTable> {
  const remembered =
    choices.forget === 'true' ? new Map<string, never>() : await readRemembered(db);
  return openTable(file, { settings: await readStoreSettings(db), choices, remembered });
}

async function rememberChoices(
  trx: Database,
  { table }: OpenedTable,
  choices: ImportChoices,
): Promise<void> {
  const { remembered, chosen, mappedValues, headings, sheet } = table;
  const { encoding = remembered?.encoding, decimal = remembered?.decimal } = choices;
  const sheetName = choices.sheet === undefined ? remembered?.sheet : sheet.name;
  const hasAny =
    chosen.size + mappedValues.size > 0 ||
    (remembered ?? encoding ?? decimal ?? sheetName ?? choices.headerRow) !== undefined;
  if (!headings.some(Boolean) || !(hasAny || choices.forget === 'true')) return;
  await remember(
    trx,
    layoutKey(headings),
    hasAny
      ? { columns: [...chosen], values: [...mappedValues], sheet: sheetName, encoding, decimal }
      : undefined,
  );
}

/** The rows that are products. The others are noted. */
async function* batchesOf(table: Table, findings: ImportFindings): AsyncGenerator<Entry[]> {
  const waiting: Entry[] = [];
  for await (const entries of entriesOf(table)) {
    for (const entry of entries) {
      if (entry.skip) findings.addSkipped(entry);
      else waiting.push(entry);
    }
    while (waiting.length >= ROWS_PER_BATCH) yield waiting.splice(0, ROWS_PER_BATCH);
  }
  if (waiting.length > 0) yield waiting;
}

async function audit(
  trx: Database,
  actor: AuditEntry['actor'],
  findings: ImportFindings,
): Promise<void> {
  const { created, updated } = findings.report(true);
  const summary = `Imported products: ${created} new, ${updated} changed.`;
  await recordAudit(trx, { actor, action: 'products.imported', summary });
  if (findings.priceChanges === undefined) return;
  await recordAudit(trx, {
    actor,
    action: 'price.changed',
    summary: `Changed prices by import: ${findings.priceChanges}.`,
  });
}

function progressOf(
  step: ImportProgress['step'],
  total: number,
  { onProgress }: ImportOptions,
): (more: number) => void {
  let [done, told] = [0, -1];
  return (more) => {
    done += more;
    const percent = Math.min(Math.floor((done * 100) / total), 100);
    if (percent > told) onProgress?.({ step, percent });
    told = percent;
  };
}

function interrupted(cause: unknown): never {
  const detail =
    'The import was accepted, and the database failed while saving it. The rest is saved as soon as the database works again.';
  throw Object.assign(new Problem(503, detail), { cause });
}
