import * as z from 'zod/mini';
import { HUNDRED_PERCENT, MAX_AMOUNT, MAX_QUANTITY } from '../pricing/public-api.ts';

export const amount = z.int().check(z.gte(0), z.lte(MAX_AMOUNT));
export const quantity = z.int().check(z.gte(1), z.lte(MAX_QUANTITY));
export const unit = z.enum(['piece', 'weight']);
export const paymentMethod = z.enum(['cash', 'card']);

/** An id that the client made. Letter case is folded, so that one id cannot be spent twice. */
export const clientId = z.uuid().check(z.toLowerCase());

export const text = (most: number): z.ZodMiniString<string> =>
  z.string().check(z.trim(), z.maxLength(most), z.regex(/^[^\0]*$/, 'Remove the null character.'));

/** The id of something that the server made. */
export const reference = text(200).check(z.minLength(1));

/** A date in the store, as `2026-03-29`. */
export const day = z.iso.date();

export const discount = z.discriminatedUnion('kind', [
  z.object({ kind: z.literal('percent'), value: z.int().check(z.gte(0), z.lte(HUNDRED_PERCENT)) }),
  z.object({ kind: z.literal('amount'), value: amount }),
]);

export const currencyShape = { currency: z.string(), currencyDecimals: z.int() };
