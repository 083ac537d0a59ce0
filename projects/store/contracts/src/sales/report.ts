import * as z from 'zod/mini';
import { currencyShape, day, unit } from './fields.ts';

/** The period of `GET /reports/sales`, in store days. Both ends are included. */
export const reportQuerySchema = z.object({ from: day, to: day });

// A sale counts on the day that it was made, and a refund on the day that it was paid.
const figuresShape = {
  saleCount: z.int(),
  sales: z.int(),
  /** The tax within `sales`. */
  tax: z.int(),
  refundCount: z.int(),
  refunds: z.int(),
  /** Sales less refunds. */
  net: z.int(),
};

export const salesReportSchema = z.object({
  from: z.string(),
  to: z.string(),
  ...currencyShape,
  ...figuresShape,
  averageBasket: z.int(),
  /** Every day of the period in order, those without a sale too. */
  days: z.array(z.object({ day: z.string(), ...figuresShape })),
  /** The ten that took the most money, before refunds. */
  topProducts: z.array(
    z.object({ productId: z.string(), name: z.string(), unit, quantity: z.int(), sales: z.int() }),
  ),
});

export type ReportQuery = z.infer<typeof reportQuerySchema>;
export type SalesReport = z.infer<typeof salesReportSchema>;
