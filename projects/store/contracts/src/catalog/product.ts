import * as z from 'zod/mini';
import { pageQueryShape } from '#contracts/http';
import { idSchema, lineSchema, MAX_QUANTITY } from '../stock/public-api.ts';
import { BARCODE_PATTERN, isScientific } from './codes.ts';
import { CATALOG_LIMITS } from './limits.ts';

const amount = z.int().check(z.gte(0), z.lte(CATALOG_LIMITS.amount));
const soldBy = z.enum(['piece', 'weight']);

const whole = z.refine<string>((code) => !isScientific(code), {
  error: 'A spreadsheet has rounded this code. Enter all of its digits.',
});

const barcode = z
  .string()
  .check(
    z.trim(),
    z.maxLength(CATALOG_LIMITS.codeLength),
    z.regex(BARCODE_PATTERN, 'A barcode is letters and digits, with no spaces or commas.'),
    whole,
  );

export const productInputSchema = z.object({
  sku: lineSchema(CATALOG_LIMITS.codeLength).check(whole),
  name: lineSchema(CATALOG_LIMITS.nameLength),
  barcodes: z._default(z.array(barcode).check(z.maxLength(CATALOG_LIMITS.barcodes)), []),
  categoryId: z._default(z.nullable(idSchema), null),
  price: amount,
  cost: z._default(z.nullable(amount), null),
  /** The store's default rate when left out. */
  taxRateId: z.optional(idSchema),
  soldBy: z._default(soldBy, 'piece'),
  /** The cashier enters its price. When left out: false for a new product, and else unchanged. */
  openPrice: z.optional(z.boolean()),
  reorderLevel: z._default(z.int().check(z.gte(0), z.lte(MAX_QUANTITY)), 0),
});

/** `version` is the one that the editor loaded. The edit is refused if it has moved on. */
export const productEditSchema = z.extend(productInputSchema, { version: z.int32() });

export const productSchema = z.object({
  id: z.string(),
  sku: z.string(),
  name: z.string(),
  barcodes: z.array(z.string()),
  categoryId: z.nullable(z.string()),
  categoryName: z.nullable(z.string()),
  /** In minor units, for one piece, kilogram or pound. */
  price: z.int(),
  /** Null when unknown. Absent for a caller without `stock:read`. */
  cost: z.optional(z.nullable(z.int())),
  taxRateId: z.string(),
  soldBy,
  /** Present when the cashier enters the price. `price` is then a suggestion. */
  openPrice: z.optional(z.boolean()),
  /** In thousandths. Stock at or below it is low. */
  reorderLevel: z.int(),
  /** In thousandths. Negative after more was sold than was recorded. */
  onHand: z.int(),
  archived: z.boolean(),
  /** Rises with each edit. Stock movements leave it alone. */
  version: z.int(),
});

export const productQuerySchema = z.object({
  ...pageQueryShape,
  search: z.optional(z.string().check(z.maxLength(CATALOG_LIMITS.nameLength))),
  /** A category's id, or `none`. */
  categoryId: z.optional(idSchema),
  /** `reorder` is `low` and `out` together. */
  stock: z.optional(z.enum(['low', 'out', 'reorder'])),
  status: z._default(z.enum(['active', 'archived']), 'active'),
  /** By default a search puts the closest word first, and a plain list goes by name. */
  sort: z.optional(z.enum(['name', 'sku', 'price', 'stock'])),
  order: z._default(z.enum(['asc', 'desc']), 'asc'),
});

/** Products in the order they last changed, archived ones too, for a till's own copy. */
export const productChangesSchema = z.object({
  items: z.array(productSchema),
  /** Send it back to get what follows, now or later. */
  cursor: z.string(),
  more: z.boolean(),
});

export type Product = z.infer<typeof productSchema>;
export type SoldBy = Product['soldBy'];
export type ProductInput = z.infer<typeof productInputSchema>;
export type ProductEdit = z.infer<typeof productEditSchema>;
export type ProductQuery = z.infer<typeof productQuerySchema>;
export type ProductChanges = z.infer<typeof productChangesSchema>;
