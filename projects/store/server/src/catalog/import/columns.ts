import { searchWords } from '#store/contracts/catalog';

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

const BY_HEADING = new Map<string, { field: Field; rank: number }>(
  FIELDS.flatMap((field) =>
    HEADINGS[field].flatMap((group, rank) =>
      group.map((heading) => [heading.replaceAll(' ', ''), { field, rank }] as const),
    ),
  ),
);

/** The field that a heading names, whatever its case, punctuation or unit: `Unit_Price (€)`. */
export function fieldOf(heading: string): { field: Field; rank: number } | undefined {
  const bare = heading
    .slice(0, 100)
    .replace(/\(.*?\)|\[.*?\]/g, '')
    .replace(/(?<=price|cost)[ _](usd|eur|gbp|chf|cad|aud|jpy)\s*$/i, '');
  const key = (text: string): string => searchWords(text).join('');
  return BY_HEADING.get(key(bare.replace('#', ' number'))) ?? BY_HEADING.get(key(bare));
}
