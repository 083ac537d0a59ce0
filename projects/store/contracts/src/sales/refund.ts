import * as z from 'zod/mini';
import { MAX_LINES } from '../pricing/public-api.ts';
import { clientId, paymentMethod, quantity, text } from './fields.ts';

/** The body of `POST /sales/:id/refunds`. */
export const refundInputSchema = z.object({
  /** Made by the client. Sending the same refund again pays nothing more. */
  id: clientId,
  /** Without it, all that has not yet been refunded. */
  lines: z.optional(
    z
      .array(z.object({ position: z.int().check(z.gte(1), z.lte(MAX_LINES)), quantity }))
      .check(z.minLength(1), z.maxLength(MAX_LINES)),
  ),
  /** Whether the goods go back on the shelf. */
  restock: z.boolean(),
  /** Without it, the card gets back at most what it paid, and the rest is cash. */
  method: z.optional(paymentMethod),
  reason: z._default(text(200), ''),
  /**
   * The open till that pays it, or null for none. Without it: the caller's own, the one that made
   * the sale, or the only one that is open.
   */
  tillId: z.optional(z.nullable(clientId)),
});

export const refundSchema = z.object({
  id: z.string(),
  at: z.string(),
  byName: z.string(),
  /** The tender that got the most. */
  method: paymentMethod,
  /** What was handed back. Cash is rounded, so the two may miss the total by less than a coin. */
  cash: z.int(),
  card: z.int(),
  restock: z.boolean(),
  reason: z.string(),
  tillId: z.nullable(z.string()),
  total: z.int(),
  tax: z.int(),
  lines: z.array(z.object({ position: z.int(), quantity: z.int(), total: z.int(), tax: z.int() })),
});

export type RefundInput = z.input<typeof refundInputSchema>;
export type RefundRequest = z.output<typeof refundInputSchema>;
export type Refund = z.infer<typeof refundSchema>;
