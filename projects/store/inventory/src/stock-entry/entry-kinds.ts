import type { StockEntryKind } from '#store/contracts/stock';

export interface EntryWording {
  readonly tab: string;
  readonly title: string;
  readonly quantity: string;
  readonly reason: string;
  readonly save: string;
}

/** What the one stock entry screen says, for each kind of entry. */
export const ENTRY_KINDS: Record<StockEntryKind, EntryWording> = {
  delivery: {
    tab: 'Delivery',
    title: 'Receive a delivery',
    quantity: 'Received',
    reason: 'Supplier or delivery note',
    save: 'Save delivery',
  },
  adjustment: {
    tab: 'Adjustment',
    title: 'Adjust stock',
    quantity: 'Quantity',
    reason: 'Reason',
    save: 'Save adjustment',
  },
  count: {
    tab: 'Count',
    title: 'Count stock',
    quantity: 'Counted',
    reason: 'Note',
    save: 'Save count',
  },
};
