import * as z from 'zod/mini';

/** What a column of a file can be read as. */
export const COLUMN_USES = {
  skip: 'Not imported',
  sku: 'SKU',
  name: 'Name',
  skuAndName: 'Name, and SKU too',
  variant: 'Variant, added to the name',
  price: 'Price',
  priceCents: 'Price in cents',
  barcode: 'Barcode',
  category: 'Category',
  cost: 'Cost',
  costCents: 'Cost in cents',
  stock: 'Stock',
  stockGrams: 'Stock in grams',
  soldBy: 'Sold by (piece or weight)',
  unit: 'Unit, for new products',
  weighed: 'Sold by weight (yes or no)',
  taxRate: 'Tax rate',
  reorderLevel: 'Reorder level',
  reorderGrams: 'Reorder level in grams',
  archived: 'Archived (yes or no)',
  active: 'Active (yes or no)',
} as const;

/** The encodings that a text file can be read in, the most usual of each script first. */
export const ENCODINGS = {
  'utf-8': 'UTF-8',
  'utf-16le': 'UTF-16',
  'utf-16be': 'UTF-16 (big-endian)',
  'utf-32': 'UTF-32',
  'windows-1252': 'Windows-1252 (Western European)',
  'windows-1250': 'Windows-1250 (Central European)',
  'windows-1254': 'Windows-1254 (Turkish)',
  'windows-1257': 'Windows-1257 (Baltic)',
  'windows-1251': 'Windows-1251 (Cyrillic)',
  'windows-1253': 'Windows-1253 (Greek)',
  'windows-1255': 'Windows-1255 (Hebrew)',
  'windows-1256': 'Windows-1256 (Arabic)',
  'windows-874': 'Windows-874 (Thai)',
  'iso-8859-2': 'ISO 8859-2 (Central European)',
  'iso-8859-15': 'ISO 8859-15 (Western European)',
  'koi8-r': 'KOI8-R (Cyrillic)',
  macintosh: 'Mac (Western European)',
  'mac-centeuro': 'Mac (Central European)',
  'mac-cyrillic': 'Mac (Cyrillic)',
  cp850: 'DOS 850 (Western European)',
  cp437: 'DOS 437 (United States)',
  cp852: 'DOS 852 (Central European)',
  cp857: 'DOS 857 (Turkish)',
  cp866: 'DOS 866 (Cyrillic)',
  shift_jis: 'Shift JIS (Japanese)',
  gb18030: 'GB 18030 (Simplified Chinese)',
  big5: 'Big5 (Traditional Chinese)',
  'euc-kr': 'EUC-KR (Korean)',
} as const;

/** The fields whose columns have only a few values, which the user can map one by one. */
export const MAPPED_FIELDS = ['soldBy', 'taxRate', 'archived'] as const;

export type MappedField = (typeof MAPPED_FIELDS)[number];
export type ColumnUse = keyof typeof COLUMN_USES;
export type Encoding = keyof typeof ENCODINGS;

export const columnUseSchema = z.enum(Object.keys(COLUMN_USES) as ColumnUse[]);
export const encodingSchema = z.enum(Object.keys(ENCODINGS) as Encoding[]);
export const decimalMarkSchema = z.enum(['point', 'comma']);

const uses = Object.keys(COLUMN_USES);
const columnChoiceSchema = z
  .string()
  .check(
    z.regex(
      new RegExp(`^.{1,100}=(${uses.join('|')})$`),
      `Give a column's letter or heading, then "=" and one of: ${uses.join(', ')}.`,
    ),
  );

export const VALUE_CHOICE_HINT =
  'Write soldBy:<value>=piece or weight, taxRate:<value>=<rate>, or archived:<value>=yes or no.';
const valueChoiceSchema = z
  .string()
  .check(
    z.regex(
      /^(soldBy:.{1,100}=(piece|weight)|taxRate:.{1,100}=[^=]{1,40}|archived:.{1,100}=(yes|no))$/,
      VALUE_CHOICE_HINT,
    ),
  );

/** How to read a file. What is left out is remembered from an earlier import, or worked out. */
export const importChoicesSchema = z.object({
  sheet: z.optional(z.string().check(z.maxLength(100))),
  /** As a spreadsheet numbers it, or 0 for a file with no header. */
  headerRow: z.optional(z.coerce.number().check(z.multipleOf(1), z.gte(0), z.lte(1_048_576))),
  encoding: z.optional(encodingSchema),
  /** The file's decimal mark, for numbers such as `1,234` when nothing else in it tells. */
  decimal: z.optional(decimalMarkSchema),
  /** Such as `D=price` or `Shelf price=price`. */
  column: z.optional(z.union([columnChoiceSchema, z.array(columnChoiceSchema)])),
  /** What a value means, such as `soldBy:Crate=piece`. A tax rate goes by its id, name or percentage. */
  value: z.optional(z.union([valueChoiceSchema, z.array(valueChoiceSchema)])),
  /** For products that the store has: `keep` their stock, or `set` it even from an old export. */
  stock: z.optional(z.enum(['set', 'keep'])),
  /** Takes an export's unedited cells too, stock apart, and so undoes what has changed since. */
  overwrite: z.optional(z.enum(['true', 'false'])),
  /** Drops what was remembered for the file's headings. */
  forget: z.optional(z.enum(['true', 'false'])),
});

export type DecimalMark = z.infer<typeof decimalMarkSchema>;
export type ImportChoices = z.infer<typeof importChoicesSchema>;
