import { searchWords } from '#store/contracts/catalog';
import type { ColumnUse } from '#store/contracts/catalog';
import { RARE_HEADINGS, VAGUE_HEADINGS } from './rare-headings.ts';

/**
 * The headings of each column. The first is the one that an export writes. When a file has
 * several, an earlier group wins: beside "Name", a "Description" is not the name.
 */
const HEADINGS = {
  sku: [
    ['sku'],
    ['sku code', 'sku number', 'sku id', 'product sku', 'item sku', 'variant sku'],
    [
      'item code',
      'item number',
      'item no',
      'product code',
      'product number',
      'product no',
      'stock code',
      'article number',
      'article no',
      'part number',
      'part no',
    ],
    ['code', 'item id', 'product id', 'reference', 'ref', 'plu'],
  ],
  name: [
    ['name'],
    ['product name', 'item name', 'article name', 'product title'],
    ['title', 'product', 'item', 'article'],
    ['description', 'product description', 'item description'],
  ],
  price: [
    ['price'],
    [
      'selling price',
      'sell price',
      'sales price',
      'retail price',
      'regular price',
      'variant price',
    ],
    ['unit price', 'sale price', 'list price', 'price each', 'retail', 'rrp'],
  ],
  barcode: [
    ['barcode'],
    [
      'barcodes',
      'variant barcode',
      'ean',
      'ean 13',
      'ean code',
      'upc',
      'upc code',
      'gtin',
      'ean upc',
      'upc ean',
    ],
  ],
  category: [
    ['category'],
    ['category name', 'product category'],
    ['department', 'dept', 'group', 'product group'],
  ],
  cost: [
    ['cost'],
    [
      'cost price',
      'unit cost',
      'cost per item',
      'purchase price',
      'buy price',
      'buying price',
      'wholesale price',
      'supply price',
    ],
  ],
  stock: [
    ['stock'],
    [
      'on hand',
      'in stock',
      'stock level',
      'stock on hand',
      'stock quantity',
      'stock qty',
      'quantity on hand',
      'qty on hand',
      'current stock',
    ],
    ['quantity', 'qty', 'inventory'],
  ],
  soldBy: [['sold by']],
  taxRate: [['tax rate']],
  reorderLevel: [['reorder level'], ['reorder point', 'minimum stock', 'min stock']],
  archived: [['archived']],
} as const;

export type Field = keyof typeof HEADINGS;

export const FIELDS = Object.keys(HEADINGS) as readonly Field[];
export const REQUIRED_FIELDS: readonly Field[] = ['sku', 'name', 'price'];
export const EXPORT_HEADER: readonly string[] = FIELDS.map((field) => HEADINGS[field][0][0]);

/** The ranks of rare headings, of vague ones, and of those in a unit that must be asked about. */
export const RARE = 10;
export const VAGUE = RARE + 1;
export const DOUBTFUL = RARE + 2;

const FIELD_OF_USE: Partial<Record<ColumnUse, Field>> = {
  skuAndName: 'name',
  priceCents: 'price',
  costCents: 'cost',
  stockGrams: 'stock',
  reorderGrams: 'reorderLevel',
  unit: 'soldBy',
  weighed: 'soldBy',
  active: 'archived',
};

/** The field that a column fills. A variant and a skipped column fill none. */
export function fieldOf(use: ColumnUse): Field | undefined {
  return FIELD_OF_USE[use] ?? FIELDS.find((field) => field === use);
}

/** A heading as it is compared: whatever its case, accents and punctuation. */
export function headingKey(heading: string): string {
  return searchWords(heading).join('');
}

type Named = readonly [key: string, meaning: { use: ColumnUse; rank: number }];

function ranked(lists: typeof RARE_HEADINGS, rank: number): Named[] {
  return Object.entries(lists).flatMap(([use, headings]) =>
    headings
      .split(',')
      .map((heading): Named => [headingKey(heading), { use: use as ColumnUse, rank }]),
  );
}

const BY_HEADING = new Map([
  ...ranked(VAGUE_HEADINGS, VAGUE),
  ...ranked(RARE_HEADINGS, RARE),
  ...FIELDS.flatMap((use) =>
    HEADINGS[use].flatMap((group, rank) =>
      group.map((heading) => [headingKey(heading), { use, rank }] as const),
    ),
  ),
]);

/** What a heading with no unit in it names. Of two for one field, the lower rank wins. */
export function useOf(heading: string): { use: ColumnUse; rank: number } | undefined {
  return (
    BY_HEADING.get(headingKey(heading.replace('#', ' number'))) ??
    BY_HEADING.get(headingKey(heading))
  );
}
