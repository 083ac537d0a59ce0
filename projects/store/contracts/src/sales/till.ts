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
  /** The store's time zone when it was opened. */
  timeZone: z.optional(z.string()),
  openingFloat: z.int(),
  saleCount: z.int(),
  cashSales: z.int(),
  cardSales: z.int(),
  cashRefunds: z.int(),
  cashIn: z.optional(z.int()),
  cashOut: z.optional(z.int()),
  /** The float, the cash sales and the cash put in, less the cash refunds and the cash taken out. */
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

/** Cash put into a drawer or taken out of it, other than for a sale or a refund. */
export const cashMovementInputSchema = z.object({
  /** Made by the client. Sending the same movement again records it once. */
  id: clientId,
  direction: z.enum(['in', 'out']),
  amount: amount.check(z.gte(1)),
  reason: text(200).check(z.minLength(1, 'Say why.')),
});

export const cashMovementSchema = z.extend(cashMovementInputSchema, {
  at: z.string(),
  byName: z.string(),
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
export type CashMovementInput = z.infer<typeof cashMovementInputSchema>;
export type CashMovement = z.infer<typeof cashMovementSchema>;
