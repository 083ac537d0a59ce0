import * as z from 'zod/mini';
import type { ProblemDocument } from '#contracts/http';

export const importQuerySchema = z.object({
  dryRun: z._default(z.enum(['true', 'false']), 'false'),
  /** The file's decimal mark, for numbers such as `1,234` when nothing else in it tells. */
  decimal: z.optional(z.enum(['point', 'comma'])),
});

const importErrorSchema = z.object({
  /** As a spreadsheet numbers it. */
  row: z.int(),
  /** The column's heading in the file, or its letter when it has none. */
  column: z.string(),
  message: z.string(),
  /** `ambiguous-number` when naming the decimal mark would settle it. */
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
  rows: z.int(),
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
});

export type DecimalMark = NonNullable<z.infer<typeof importQuerySchema>['decimal']>;
export type ImportError = z.infer<typeof importErrorSchema>;
export type ImportReport = z.infer<typeof importReportSchema>;

export interface ImportProgress {
  readonly step: 'checking' | 'saving';
  /** From 0 to 100, within the step. */
  readonly percent: number;
}

/** One line of an import's `application/x-ndjson` reply. A report or a problem is the last. */
export type ImportEvent =
  | { readonly progress: ImportProgress }
  | { readonly report: ImportReport }
  | { readonly problem: Pick<ProblemDocument, 'status' | 'detail'> };
