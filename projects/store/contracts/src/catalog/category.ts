import * as z from 'zod/mini';
import { idSchema, lineSchema } from '../stock/public-api.ts';
import { CATALOG_LIMITS } from './limits.ts';

export const categoryInputSchema = z.object({ name: lineSchema(CATALOG_LIMITS.categoryLength) });

export const categoryMergeSchema = z.object({ intoId: idSchema });

export const categorySchema = z.object({
  id: z.string(),
  name: z.string(),
  /** Products on sale. */
  productCount: z.int(),
  archivedCount: z.int(),
});

export type Category = z.infer<typeof categorySchema>;
