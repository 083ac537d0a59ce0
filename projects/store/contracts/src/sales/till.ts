import * as z from 'zod/mini';
import { pageQueryShape } from '#contracts/http';
import { MAX_AMOUNT } from '../pricing/public-api.ts';
import { amount, clientId, currencyShape, day, reference, text } from './fields.ts';

const tendersSchema = z.object({ cash: z.int(), card: z.int() });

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
  cardRefunds: z.optional(z.int()),
  cashIn: z.optional(z.int()),
  cashOut: z.optional(z.int()),
  /** Taken in this shift, for sales that it has not completed. */
  partPaid: z.optional(tendersSchema),
  /** Taken in an earlier shift, for sales that this one has completed or paid back. */
  paidEarlier: z.optional(tendersSchema),
  /** The float and all cash that came in during the shift, less all that went out. */
  expectedCash: z.int(),
  /** What the card terminal should show for the shift, after refunds. */
  expectedCard: z.optional(z.int()),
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

/** Money that went into or out of a till other than for a sale. Amounts are never below zero. */
export const tillMovementSchema = z.object({
  id: z.string(),
  kind: z.enum(['in', 'out', 'refund']),
  at: z.string(),
  byName: z.string(),
  ...tendersSchema.shape,
  reason: z.string(),
});

const netAmount = z.int().check(z.gte(-MAX_AMOUNT), z.lte(MAX_AMOUNT));

/** All that a till has taken so far for an unfinished sale, less what it has given back. */
export const partPaymentSchema = z.object({ saleId: clientId, cash: netAmount, card: netAmount });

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
export type TillMovement = z.infer<typeof tillMovementSchema>;
export type PartPayment = z.infer<typeof partPaymentSchema>;
