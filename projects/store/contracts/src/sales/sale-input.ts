import * as z from 'zod/mini';
import { MAX_LINES } from '../pricing/public-api.ts';
import { amount, clientId, discount, paymentMethod, quantity, reference } from './fields.ts';

export const paymentSchema = z.object({ method: paymentMethod, amount });

const lineInputSchema = z.object({
  productId: reference,
  quantity,
  /** The price that the till showed. The server checks it, and never takes it on trust. */
  unitPrice: amount,
  /** The tax rate that the till applied. Without it, the product's own. */
  taxRateId: z.optional(reference),
  /** For weighed goods: the price on the scale's label, from which the quantity follows. */
  labelPrice: z.optional(amount),
  discount: z.optional(discount),
});

/** The body of `POST /sales`. */
export const saleInputSchema = z.object({
  /** Made at the till. Sending the same sale again returns the first receipt. */
  id: clientId,
  tillId: clientId,
  /** The version of the store's settings that the till priced with. Without it, the current one. */
  settingsVersion: z.optional(z.int().check(z.gte(0), z.lte(1_000_000_000))),
  lines: z.array(lineInputSchema).check(z.minLength(1), z.maxLength(MAX_LINES)),
  discount: z.optional(discount),
  payments: z.array(paymentSchema).check(z.maxLength(20)),
  total: amount,
  /** What cash rounding added to the total, or took off. Without it, the sale was paid exactly. */
  rounding: z.optional(z.int()),
  /** A manager's approval of discounts above the cashier's limit. */
  approvalId: z.optional(clientId),
  /** Set when the customer has paid and left without the server's answer: the time of the sale. */
  offlineAt: z.optional(z.iso.datetime()),
});

export type SaleInput = z.infer<typeof saleInputSchema>;
export type SaleLineInput = z.infer<typeof lineInputSchema>;
