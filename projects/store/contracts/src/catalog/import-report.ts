import * as z from 'zod/mini';
import type { ProblemDocument } from '#contracts/http';
import {
  columnUseSchema,
  decimalMarkSchema,
  encodingSchema,
  importChoicesSchema,
  MAPPED_FIELDS,
} from './import-choices.ts';

export const importQuerySchema = z.extend(importChoicesSchema, {
  dryRun: z._default(z.enum(['true', 'false']), 'false'),
});

/** How a file was read, with all that it takes to choose otherwise. */
const fileReadingSchema = z.object({
  /** The system whose export this is, such as "Shopify". */
  layout: z.optional(z.string()),
  /** Whether choices from an earlier file with these headings were used. */
  remembered: z.boolean(),
  /** Empty for a text file. */
  sheets: z.array(z.string()),
  sheet: z.optional(z.string()),
  headerRow: z.int(),
  /** Absent for a workbook. */
  encoding: z.optional(encodingSchema),
  /** The likeliest encodings of a file that is not in Unicode, with some of its words in each. */
  encodings: z.array(z.object({ name: encodingSchema, sample: z.string() })),
  /** Absent unless it was chosen, now or for an earlier file. */
  decimal: z.optional(decimalMarkSchema),
  columns: z.array(
    z.object({
      letter: z.string(),
      heading: z.string(),
      samples: z.array(z.string()),
      /** Absent when the user must say. */
      use: z.optional(columnUseSchema),
    }),
  ),
  /** The first values of the columns that can be mapped. Absent until the rows have been read. */
  values: z.optional(
    z.array(
      z.object({
        field: z.enum(MAPPED_FIELDS),
        text: z.string(),
        /** `piece` or `weight`, a tax rate's id, or `yes` or `no`. Absent if it is not understood. */
        meaning: z.optional(z.string()),
      }),
    ),
  ),
});

const importErrorSchema = z.object({
  /** As a spreadsheet numbers it. */
  row: z.int(),
  /** The column's heading in the file, or its letter when it has none. */
  column: z.string(),
  message: z.string(),
  /** A choice would settle an `ambiguous-number`, an `ambiguous-stock` or an `unknown-value`. */
  code: z.optional(z.string()),
});

const previewRowSchema = z.object({
  row: z.int(),
  action: z.enum(['create', 'update']),
  sku: z.string(),
  name: z.string(),
  /** Such as "Price $2.30 → $2.40". */
  changes: z.array(z.string()),
});

export const importReportSchema = z.object({
  /** False after a dry run, and when any row has an error. */
  applied: z.boolean(),
  /** Not counting those that are skipped. */
  rows: z.int(),
  /** Rows that are not products, such as totals and pictures. The notes name them. */
  skipped: z.int(),
  created: z.int(),
  updated: z.int(),
  unchanged: z.int(),
  errorCount: z.int(),
  /** The first errors, by row. */
  errors: z.array(importErrorSchema),
  /** The first rows that change something. */
  preview: z.array(previewRowSchema),
  /** What is worth checking, and does not stop the import. */
  notes: z.array(z.string()),
  /** The note which says that the file and the store differ on whether prices include tax. */
  taxWarning: z.optional(z.string()),
  /** How many of the store's products change in each way, over the whole file. */
  changes: z.array(z.object({ what: z.string(), count: z.int() })),
  /** Prices that rise by half or fall by a third, or more. `rows` has the first of them. */
  largePriceChanges: z.object({ count: z.int(), rows: z.array(previewRowSchema) }),
  /** Of the store's products whose stock is not the file's: how many are set, and how many kept. */
  stockLevels: z.object({ set: z.int(), kept: z.int() }),
  /** Rows of an export with an unedited cell that has changed in the store, and stays as it is. */
  outdated: z.int(),
  reading: fileReadingSchema,
});

export type FileReading = z.infer<typeof fileReadingSchema>;
export type ImportError = z.infer<typeof importErrorSchema>;
export type ImportReport = z.infer<typeof importReportSchema>;

export interface ImportProgress {
  readonly step: 'checking' | 'saving';
  /** From 0 to 100, within the step. */
  readonly percent: number;
}

/** What the refusal of a whole file carries when a choice would settle it. */
export interface ImportQuestion {
  readonly choose: 'sheet' | 'encoding' | 'column';
  readonly reading: FileReading;
}

/** One line of an import's `application/x-ndjson` reply. A report or a problem is the last. */
export type ImportEvent =
  | { readonly progress: ImportProgress }
  | { readonly report: ImportReport }
  | { readonly problem: Pick<ProblemDocument, 'status' | 'detail'> & Partial<ImportQuestion> };
