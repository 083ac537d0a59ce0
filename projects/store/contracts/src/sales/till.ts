import * as z from 'zod/mini';
import { pageQueryShape } from '#contracts/http';
import { amount, clientId, currencyShape, day, reference, text } from './fields.ts';

/** One cashier's drawer, from its opening to its count. */
export const tillSchema = z.object({
  id: z.string(),
  cashierId: z.string(),
  cashierName: z.string(),
  ...currencyShape,
  openedAt: z.string(),
  openingFloat: z.int(),
  saleCount: z.int(),
  cashSales: z.int(),
  cardSales: z.int(),
  cashRefunds: z.int(),
  /** The float and the cash sales, less the cash refunds. */
  expectedCash: z.int(),
  closedAt: z.nullable(z.string()),
  closedByName: z.nullable(z.string()),
  countedCash: z.nullable(z.int()),
  /** Counted less expected: below zero, the drawer is short. */
  difference: z.nullable(z.int()),
  note: z.string(),
});

export const tillOpeningSchema = z.object({ id: clientId, openingFloat: amount });

export const tillClosingSchema = z.object({
  countedCash: amount,
  note: z._default(text(200), ''),
});

export const tillQuerySchema = z.object({
  status: z.optional(z.enum(['open', 'closed'])),
  /** The store days on which the till was opened, both included. */
  from: z.optional(day),
  to: z.optional(day),
  cashierId: z.optional(reference),
  ...pageQueryShape,
});

export type Till = z.infer<typeof tillSchema>;
export type TillOpening = z.infer<typeof tillOpeningSchema>;
export type TillClosing = z.infer<typeof tillClosingSchema>;
export type TillQuery = z.infer<typeof tillQuerySchema>;
