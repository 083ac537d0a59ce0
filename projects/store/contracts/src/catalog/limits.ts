/** What the API, the import and the forms all hold a product to. */
export const CATALOG_LIMITS = {
  nameLength: 200,
  codeLength: 64,
  categoryLength: 100,
  barcodes: 10,
  categories: 2000,
  /** The highest price or cost, in minor units. */
  amount: 9_999_999_999,
} as const;

export const IMPORT_LIMITS = { rows: 200_000, bytes: 50 * 1024 * 1024 } as const;
