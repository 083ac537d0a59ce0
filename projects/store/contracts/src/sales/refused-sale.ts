import * as z from 'zod/mini';
import { pageQueryShape } from '#contracts/http';
import { currencyShape, text, unit } from './fields.ts';
import { paymentSchema } from './sale-input.ts';

/** A sale that was paid for offline and that the server would not record. */
export const refusedSaleSchema = z.object({
  id: z.string(),
  cashierName: z.string(),
  soldAt: z.string(),
  /** Why it was refused, as a sentence. */
  reason: z.string(),
  ...currencyShape,
  lines: z.array(z.object({ name: z.string(), unit, quantity: z.int(), unitPrice: z.int() })),
  payments: z.array(paymentSchema),
  total: z.int(),
  /** What stayed in the till and on the terminal, after change. Recording it adds exactly this. */
  taken: z.optional(z.int()),
  /** Why a waiting sale can only be dismissed, as a sentence. */
  obstacle: z.optional(z.string()),
  status: z.enum(['waiting', 'recorded', 'dismissed']),
  settledByName: z.nullable(z.string()),
  note: z.string(),
});

export const refusedSaleQuerySchema = z.object({
  status: z._default(z.enum(['waiting', 'settled']), 'waiting'),
  ...pageQueryShape,
});

/** A manager's word on a refused sale: record it at the price paid, or set it aside and say why. */
export const decisionSchema = z.discriminatedUnion('status', [
  z.object({ status: z.literal('recorded'), note: z._default(text(200), '') }),
  z.object({ status: z.literal('dismissed'), note: text(200).check(z.minLength(1)) }),
]);

export type RefusedSale = z.infer<typeof refusedSaleSchema>;
export type RefusedSaleQuery = z.infer<typeof refusedSaleQuerySchema>;
export type Decision = z.infer<typeof decisionSchema>;
