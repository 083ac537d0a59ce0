import * as z from 'zod/mini';
import { currencyShape } from './fields.ts';
import { tillSchema } from './till.ts';

const periodShape = { from: z.string(), to: z.string(), ...currencyShape };

// `cash` and `card` add up to `total` and `rounding`.
const takingsSchema = z.object({
  count: z.int(),
  tax: z.int(),
  total: z.int(),
  rounding: z.int(),
  cash: z.int(),
  card: z.int(),
});

export const endOfDayReportSchema = z.object({
  ...periodShape,
  sales: takingsSchema,
  refunds: takingsSchema,
  cashIn: z.int(),
  cashOut: z.int(),
  /** Sales that wait for a manager, from any day. They are in no figure. */
  refusedCount: z.int(),
  /** The tills that were opened in the period, each with the figures of its whole shift. */
  tills: z.array(tillSchema),
});

export const taxReportSchema = z.object({
  ...periodShape,
  /** By rising rate. A net amount is without its tax. */
  rates: z.array(
    z.object({
      rate: z.int(),
      salesNet: z.int(),
      salesTax: z.int(),
      refundsNet: z.int(),
      refundsTax: z.int(),
    }),
  ),
});

export type Takings = z.infer<typeof takingsSchema>;
export type EndOfDayReport = z.infer<typeof endOfDayReportSchema>;
export type TaxReport = z.infer<typeof taxReportSchema>;
