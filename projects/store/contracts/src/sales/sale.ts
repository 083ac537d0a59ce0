import * as z from 'zod/mini';
import { pageQueryShape } from '#contracts/http';
import { exportQuerySchema } from '../settings/public-api.ts';
import { amount, currencyShape, day, discount, reference, unit } from './fields.ts';
import { refundSchema } from './refund.ts';
import { paymentSchema } from './sale-input.ts';

const flagSchema = z.enum([
  /** More was sold than was in stock. */
  'oversold',
  /** Made without the server, and sent later. */
  'offline',
  /** At a price or a tax rate that had changed by the time it arrived. */
  'old-price',
  /** It arrived after its till was closed. */
  'late',
  /** The server refused it, and a manager had it recorded. */
  'overridden',
]);

const saleLineSchema = z.object({
  /** Counts from 1. A refund names a line by it. */
  position: z.int(),
  productId: z.string(),
  sku: z.string(),
  name: z.string(),
  unit,
  quantity: z.int(),
  unitPrice: z.int(),
  taxRate: z.int(),
  discount: z.optional(discount),
  gross: z.int(),
  lineDiscount: z.int(),
  saleDiscount: z.int(),
  tax: z.int(),
  total: z.int(),
  oversold: z.boolean(),
  refundedQuantity: z.int(),
});

/** A row of the receipt look-up. */
export const saleSummarySchema = z.object({
  id: z.string(),
  /** The receipt's number. They count from 1 and have no gaps. */
  number: z.int(),
  soldAt: z.string(),
  /** The store's date when it was sold. */
  day: z.string(),
  /** The store's time zone when it was sold. */
  timeZone: z.optional(z.string()),
  tillId: z.string(),
  cashierId: z.string(),
  cashierName: z.string(),
  ...currencyShape,
  lineCount: z.int(),
  tax: z.int(),
  total: z.int(),
  /** What was kept in cash, after change. */
  cash: z.int(),
  card: z.int(),
  refundedTotal: z.int(),
  flags: z.array(flagSchema),
});

/** Everything that a receipt shows, as it was when sold. */
export const saleSchema = z.extend(saleSummarySchema, {
  store: z.object({
    name: z.string(),
    receiptHeader: z.string(),
    receiptFooter: z.string(),
    timeZone: z.string(),
    weightUnit: z.optional(z.enum(['kg', 'lb'])),
  }),
  locale: z.string(),
  pricesIncludeTax: z.boolean(),
  lines: z.array(saleLineSchema),
  discount: z.optional(discount),
  subtotal: z.int(),
  saleDiscount: z.int(),
  taxes: z.array(z.object({ rate: z.int(), net: z.int(), tax: z.int() })),
  payments: z.array(paymentSchema),
  change: z.int(),
  /** What cash rounding added to the total, or took off. */
  rounding: z.optional(z.int()),
  smallestCoin: z.optional(z.int()),
  refunds: z.array(refundSchema),
});

/** The start of a sale's id, which every receipt shows. */
export const receiptReferenceSchema = z.string().check(z.toLowerCase(), z.regex(/^[0-9a-f]{8}$/));

/** The filters of `GET /sales` and `GET /sales/export`. A sale must pass all that are given. */
export const saleFilterSchema = z.object({
  number: z.optional(z.pipe(z.coerce.number(), z.int().check(z.gte(1), z.lte(2_000_000_000)))),
  /** The eight characters that a receipt printed offline has in place of a number. */
  reference: z.optional(receiptReferenceSchema),
  /** Both days are included. */
  from: z.optional(day),
  to: z.optional(day),
  cashierId: z.optional(reference),
  productId: z.optional(reference),
  /** The exact total, in minor units. */
  total: z.optional(z.pipe(z.coerce.number(), amount)),
  flagged: z.optional(z.literal('true')),
});

export const saleQuerySchema = z.extend(saleFilterSchema, pageQueryShape);

export const saleExportQuerySchema = z.extend(saleFilterSchema, {
  ...exportQuerySchema.shape,
  /** Adds a row for each refund that was paid on those days, and a last column, `kind`. */
  refunds: z.optional(z.literal('true')),
});

export const cashierSchema = z.object({ id: z.string(), name: z.string() });

export type SaleFlag = z.infer<typeof flagSchema>;
export type SaleLine = z.infer<typeof saleLineSchema>;
export type SaleSummary = z.infer<typeof saleSummarySchema>;
export type Sale = z.infer<typeof saleSchema>;
export type SaleFilter = z.infer<typeof saleFilterSchema>;
export type SaleQuery = z.infer<typeof saleQuerySchema>;
export type Cashier = z.infer<typeof cashierSchema>;
