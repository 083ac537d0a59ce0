import type { Category, ImportReport, Product } from '#store/contracts/catalog';
import type { Movement } from '#store/contracts/stock';

export const DAIRY: Category = { id: 'dairy', name: 'Dairy', productCount: 2, archivedCount: 0 };
export const FRUIT: Category = { id: 'fruit', name: 'Fruit', productCount: 1, archivedCount: 3 };

export const MILK: Product = {
  id: 'milk',
  sku: 'DAI-1',
  name: 'Milk',
  barcodes: ['111'],
  categoryId: 'dairy',
  categoryName: 'Dairy',
  price: 230,
  cost: 120,
  taxRateId: 'zero',
  soldBy: 'piece',
  reorderLevel: 5000,
  onHand: 12_000,
  archived: false,
  version: 1,
};

export const PEARS: Product = {
  ...MILK,
  id: 'pears',
  sku: 'FRU-1',
  name: 'Pears',
  barcodes: ['222'],
  categoryId: 'fruit',
  categoryName: 'Fruit',
  soldBy: 'weight',
  onHand: 1250,
};

export const DELIVERY: Movement = {
  id: 'milk.1',
  at: '2026-03-01T14:30:00.000Z',
  kind: 'delivery',
  productId: 'milk',
  productName: 'Milk',
  soldBy: 'piece',
  quantity: 12_000,
  balance: 12_000,
  reason: 'Note 88',
  actorName: 'Demo Clerk',
};

export const PREVIEW: ImportReport = {
  applied: false,
  rows: 3,
  skipped: 0,
  created: 1,
  updated: 1,
  unchanged: 1,
  errorCount: 0,
  errors: [],
  preview: [
    { row: 2, action: 'create', sku: 'T', name: 'Tea', changes: ['Price: $1.00'] },
    { row: 3, action: 'update', sku: 'DAI-1', name: 'Milk', changes: ['Price: $2.30 → $2.40'] },
  ],
  notes: ['New categories: Drinks.'],
  changes: [{ what: 'Price up', count: 1 }],
  largePriceChanges: { count: 0, rows: [] },
  outdated: 0,
  stockLevels: { set: 0, kept: 0 },
  reading: {
    remembered: false,
    sheets: [],
    headerRow: 1,
    encoding: 'utf-8',
    encodings: [],
    columns: [
      { letter: 'A', heading: 'Code', samples: ['T', 'DAI-1'], use: 'sku' },
      { letter: 'B', heading: 'List price', samples: ['1.00', '2.40'], use: 'price' },
      { letter: 'C', heading: 'Shelf', samples: ['1.20', '2.90'], use: 'skip' },
    ],
  },
};

export function pageOf<T>(items: T[], total = items.length) {
  return { items, total, page: 1, pageSize: 25 };
}
