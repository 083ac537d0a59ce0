import { searchWords } from '#store/contracts/catalog';
import type { ColumnUse } from '#store/contracts/catalog';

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

/**
 * Rarer headings, and those of other languages. They count only where a file has none of the
 * above for the field, and two of them for one field are both left out.
 */
const RARE_HEADINGS: Partial<Record<ColumnUse, string>> = {
  sku: `internal reference, default code, custom sku, article code, art no, stock number, artikelnummer,
    artikelnr, art nr, référence, referencia, código, codice, kod, stok kodu, артикул, код`,
  name: `item title, bezeichnung, artikelname, nom, désignation, nombre, nome, naam, nazwa, název,
    ürün adı, наименование, название, имя`,
  price: `shelf price, new price, default price, lst price, preis, verkaufspreis, prix, prix de vente,
    precio, prezzo, preço, prijs, cena, fiyat, цена, базовая цена`,
  barcode: `variant barcodes, gtin upc ean or isbn, isbn, gtin 13, upc a, ean 8, code barres,
    código de barras, kod kreskowy, barkod, штрихкод`,
  category: `categories, categ id, product category complete name, kategorie, warengruppe, catégorie,
    categoría, kategoria, kategori, категория, категории`,
  cost: `standard price, cost of goods, default unit cost, trade price, einkaufspreis, prix d'achat,
    coste, costo, custo`,
  stock: `inventory quantity, inventory qty, variant inventory qty, qty available, quantity in stock,
    stock count, counted, counted quantity, bestand, lagerbestand, en inventario, voorraad, stok, остаток`,
  weighed: 'sold by weight, vendido por peso',
  taxRate: 'vat rate',
  reorderLevel: 'low stock, low stock amount, existencias bajas, mindestbestand',
};

/** The rank of the rare headings. */
export const RARE = 10;

const FIELD_OF_USE: Partial<Record<ColumnUse, Field>> = {
  skuAndName: 'name',
  priceCents: 'price',
  costCents: 'cost',
  stockGrams: 'stock',
  reorderGrams: 'reorderLevel',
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

const BY_HEADING = new Map<string, { use: ColumnUse; rank: number }>([
  ...Object.entries(RARE_HEADINGS).flatMap(([use, headings]) =>
    headings
      .split(',')
      .map((heading) => [headingKey(heading), { use: use as ColumnUse, rank: RARE }] as const),
  ),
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
