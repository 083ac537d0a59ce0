import * as z from 'zod/mini';
import { pageQueryShape } from '#contracts/http';
import { MAX_QUANTITY, STOCK_LIMITS } from './quantity.ts';
import { idSchema, lineSchema } from './text-fields.ts';

const entryKind = z.enum(['delivery', 'adjustment', 'count']);

/** One line of the ledger. It is never changed or removed. */
export const movementSchema = z.object({
  id: z.string(),
  at: z.string(),
  kind: z.enum([...entryKind.options, 'opening', 'import', 'sale', 'refund']),
  productId: z.string(),
  productName: z.string(),
  soldBy: z.enum(['piece', 'weight']),
  /** In thousandths; negative when stock left. */
  quantity: z.int(),
  /** The product's stock after this movement. */
  balance: z.int(),
  reason: z.string(),
  actorName: z.string(),
});

export const movementQuerySchema = z.object({ ...pageQueryShape, productId: idSchema });

/** A delivery, an adjustment or a count. */
export const stockEntrySchema = z.object({
  /** Made by the client, so that sending an entry again records it once. */
  id: z.uuid(),
  kind: entryKind,
  /** The sender's clock now, which shows by how much it is wrong. */
  sentAt: z.optional(z.iso.datetime()),
  /** For a count: the id of an earlier form of it, whose figures this one replaces. */
  corrects: z.optional(z.uuid()),
  /** Required for an adjustment. */
  reason: z.optional(lineSchema(STOCK_LIMITS.reasonLength)),
  lines: z
    .array(
      z.object({
        productId: idSchema,
        /** What arrived, the signed change, or what was counted. */
        quantity: z.int().check(z.gte(-MAX_QUANTITY), z.lte(MAX_QUANTITY)),
        /**
         * For a count: the recorded stock when the shelf was counted. With it, sales made
         * between counting and saving still come off.
         */
        expected: z.optional(z.int().check(z.gte(-MAX_QUANTITY), z.lte(MAX_QUANTITY))),
        /** For a count: when the shelf was counted, by the clock that gave `sentAt`. */
        countedAt: z.optional(z.iso.datetime()),
      }),
    )
    .check(z.minLength(1), z.maxLength(STOCK_LIMITS.lines)),
});

export const stockSummarySchema = z.object({
  /** The stock on hand at cost, in minor units. Stock below zero counts as none. */
  value: z.number(),
  productCount: z.int(),
  /** Products in stock that have no cost, and so add nothing to the value. */
  uncostedCount: z.int(),
  lowCount: z.int(),
  outCount: z.int(),
  recent: z.array(movementSchema),
});

export type Movement = z.infer<typeof movementSchema>;
export type MovementKind = Movement['kind'];
export type StockEntry = z.infer<typeof stockEntrySchema>;
export type StockEntryKind = StockEntry['kind'];
export type StockSummary = z.infer<typeof stockSummarySchema>;
