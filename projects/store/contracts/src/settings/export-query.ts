import * as z from 'zod/mini';

export const exportQuerySchema = z.object({
  /** Writes the CSV file as a spreadsheet in the store's locale reads it. */
  spreadsheet: z.optional(z.literal('true')),
});

export type ExportQuery = z.infer<typeof exportQuerySchema>;
