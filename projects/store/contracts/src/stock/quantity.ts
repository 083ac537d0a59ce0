import { ONE } from '../pricing/public-api.ts';

/** The largest quantity that can be entered, in thousandths. */
export const MAX_QUANTITY = 9_999_999 * ONE;

export const STOCK_LIMITS = { lines: 500, reasonLength: 200 } as const;

export type StockLevel = 'ok' | 'low' | 'out';

export function stockLevel(product: { onHand: number; reorderLevel: number }): StockLevel {
  if (product.onHand <= 0) return 'out';
  return product.onHand <= product.reorderLevel ? 'low' : 'ok';
}

/** Whether a product can come in this quantity: pieces are whole. */
export function fitsUnit(quantity: number, soldBy: 'piece' | 'weight'): boolean {
  return soldBy === 'weight' || quantity % ONE === 0;
}
