import type { Product } from '#store/contracts/catalog';
import { ONE } from '#store/contracts/pricing';
import type { StockEntry, StockEntryKind } from '#store/contracts/stock';

export interface EntryLine extends Pick<Product, 'name' | 'sku' | 'soldBy' | 'onHand'> {
  productId: string;
  quantity: number | null;
  /** When `onHand` was read, by this device's clock. */
  addedAt?: string;
}

export interface Scan {
  readonly product: Product;
  /** The weight or the number of pieces, when the barcode holds one. */
  readonly quantity?: number | undefined;
}

/** What the stock entry form holds, and what its draft stores. */
export interface EntryModel {
  /** Kept with the draft, so that an entry whose reply was lost is not recorded twice. */
  id: string;
  /** For a count that was changed after it had been saved: the id that it had then. */
  corrects?: string;
  reason: string;
  /** For an adjustment. Phone keypads have no minus sign, so quantities are never negative. */
  direction: 'out' | 'in';
  lines: EntryLine[];
}

export const EMPTY_ENTRY: EntryModel = { id: '', reason: '', direction: 'out', lines: [] };

/** Puts a product's line on top. A scan adds one piece, or what its label says. */
export function withProduct(entry: EntryModel, product: Product, scan?: Scan): EntryModel {
  const { id: productId, name, sku, soldBy, onHand } = product;
  const line = entry.lines.find((other) => other.productId === productId) ?? {
    productId,
    name,
    sku,
    soldBy,
    onHand,
    quantity: null,
    addedAt: new Date().toISOString(),
  };
  const added = scan && (scan.quantity ?? (soldBy === 'piece' ? ONE : undefined));
  const quantity = added ? (line.quantity ?? 0) + added : line.quantity;
  const others = entry.lines.filter((other) => other !== line);
  return {
    ...entry,
    id: entry.id || crypto.randomUUID(),
    lines: [{ ...line, quantity }, ...others],
  };
}

/** How a line changes the stock, once it has a quantity. */
export function changeOf(
  kind: StockEntryKind,
  { direction }: EntryModel,
  { quantity, onHand }: EntryLine,
): number | null {
  if (quantity === null) return null;
  if (kind === 'count') return quantity - onHand;
  return kind === 'adjustment' && direction === 'out' ? -quantity : quantity;
}

export function requestOf(kind: StockEntryKind, entry: EntryModel): StockEntry {
  return {
    id: entry.id,
    kind,
    sentAt: kind === 'count' ? new Date().toISOString() : undefined,
    corrects: entry.corrects,
    reason: entry.reason.trim() || undefined,
    lines: entry.lines.map((line) =>
      kind === 'count'
        ? {
            productId: line.productId,
            quantity: line.quantity ?? 0,
            expected: line.onHand,
            countedAt: line.addedAt,
          }
        : { productId: line.productId, quantity: changeOf(kind, entry, line) ?? 0 },
    ),
  };
}

/** A new entry, of only those lines and quantities of this one that are still to be saved. */
export function withRest(
  kind: StockEntryKind,
  entry: EntryModel,
  rest: StockEntry['lines'],
): EntryModel {
  return {
    ...entry,
    id: crypto.randomUUID(),
    ...(kind === 'count' && { corrects: entry.id }),
    lines: entry.lines.flatMap((line) => {
      const left = rest.find(({ productId }) => productId === line.productId);
      return left ? [{ ...line, quantity: Math.abs(left.quantity) }] : [];
    }),
  };
}
