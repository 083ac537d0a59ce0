import type { ColumnUse } from '#store/contracts/catalog';
import { shown } from '../../sheets/sheet.ts';
import { EXPORT_HEADER, headingKey } from '../columns/columns.ts';
import { markColumn } from '../round-trip/export-mark.ts';
import type { Entry } from './entries.ts';
import type { Parents } from './parents.ts';

/** How one system writes its export. Columns that it does not list go by their headings. */
export interface Layout {
  readonly name: string;
  /** Some heading matches each of these. */
  readonly signs: readonly RegExp[];
  /** And no heading matches this. */
  readonly unless?: RegExp;
  /** Of several for one field, the first that holds a value counts. */
  readonly columns: readonly (readonly [heading: RegExp, use: ColumnUse])[];
  /** Turns one of the system's rows into a product, or marks it to be skipped. */
  readonly shape?: (entry: Entry, read: (heading: RegExp) => string, parents: Parents) => void;
}

const HANDLE = /^(url )?handle$/i;
const OPTION_VALUE = /^(option ?\d value|opción \d valor)$/i;
const [ID, TYPE, PARENT] = [/^(external )?id$/i, /^type$/i, /^parent$/i];
const [TOKEN, COMPONENT] = [/^token$/i, /^composite_sku$/i];
const PART_OF_A_BUNDLE = 'Rows that list the parts of a bundle';

/** A product's first row has its title. Further rows under its handle are variants or pictures. */
const shopify: Layout = {
  name: 'Shopify',
  signs: [HANDLE, /^title$/i, /^(option1 value|variant (sku|price)|inventory quantity)$/i],
  columns: [
    [OPTION_VALUE, 'variant'],
    [/^product category$/i, 'category'],
    [/^(custom product )?type$/i, 'category'],
    [/^status$/i, 'archived'],
  ],
  shape(entry, read, parents) {
    const { cells } = entry;
    if (!cells.sku && !cells.price && !cells.barcode && entry.variants.length === 0) {
      entry.skip = 'Picture rows';
      return;
    }
    if (cells.category === 'Uncategorized') cells.category = read(TYPE) || cells.category;
    if (cells.stock === 'not stocked') cells.stock = undefined;
    entry.variants = entry.variants.filter((value) => value !== 'Default Title');
    entry.ownCode = [read(HANDLE), ...entry.variants].join('-');
    parents.share(read(HANDLE), entry, ['name', 'category', 'archived']);
  },
};

/** A `variable` row describes a product, and each `variation` row, which names it, is for sale. */
const wooCommerce: Layout = {
  name: 'WooCommerce',
  signs: [
    /^regular price$/i,
    /^(parent|in stock\?|published|visibility in catalog|categories)$/i,
    /^(type|parent)$/i,
  ],
  columns: [[/^attribute \d+ value\(s\)$/i, 'variant']],
  shape(entry, read, parents) {
    const { cells } = entry;
    const types = read(TYPE).split(/,\s*/);
    cells.category = firstCategory(shown(cells.category));
    // The variation's stock is counted on its parent.
    if (cells.stock === 'parent') cells.stock = undefined;
    if (read(ID)) entry.ownCode = `ID-${read(ID)}`;
    const isUntypedParent = !read(TYPE) && !read(PARENT) && !cells.price;
    if (types.includes('variable') || types.includes('grouped') || isUntypedParent) {
      parents.offer([shown(cells.sku), `id:${read(ID)}`], cells);
      entry.skip = 'Parent rows';
    }
    const parent = parents.get(read(PARENT));
    cells.category ??= parent?.category;
    cells.name ??= parent?.name;
    // WooCommerce puts the attributes in a variation's name itself, unless there are many.
    if (!parent || cells.name !== parent.name) entry.variants = [];
  },
};

/** Each row is a variation. Quantities have a column for each location. */
const square: Layout = {
  name: 'Square',
  signs: [/^item name$/i, /^(token|variation name)$/i],
  columns: [
    [/^variation name$/i, 'variant'],
    [/^new quantity\b/i, 'stock'],
    [/^current quantity\b/i, 'stock'],
    [/^stock alert count\b/i, 'reorderLevel'],
    [/^category$/i, 'category'],
    [/^categories$/i, 'category'],
    [/^reporting category$/i, 'category'],
    [/^unit and precision$/i, 'soldBy'],
  ],
  shape(entry, read) {
    const { cells } = entry;
    const categories = shown(cells.category).replace(/ \([A-Z\d]{24}\)/g, '');
    cells.category =
      categories === read(/^category$/i) ? cells.category : firstCategory(categories);
    if (/^(yes|no)$/i.test(shown(cells.stock))) cells.stock = undefined;
    entry.variants = entry.variants.filter((value) => value !== 'Regular');
    entry.ownCode = read(TOKEN);
    takeUnit(entry);
  },
};

/** Only the first variant under a handle has the name. Prices and stock are per shop. */
const loyverse: Layout = {
  name: 'Loyverse',
  signs: [HANDLE, /^(sold by weight|vendido por peso|option 1 value|track stock)$/i],
  columns: [
    [OPTION_VALUE, 'variant'],
    [/^(price|precio) \[.*\]$/i, 'price'],
    [/^(default price|price)$/i, 'price'],
    [/^(in stock|en inventario) \[.*\]$/i, 'stock'],
    [/^(low stock|existencias bajas) \[.*\]$/i, 'reorderLevel'],
  ],
  shape(entry, read, parents) {
    if (!entry.cells.sku && !entry.cells.name && read(/^sku of included item$/i)) {
      entry.skip = PART_OF_A_BUNDLE;
      return;
    }
    entry.ownCode = [read(HANDLE), ...entry.variants].join('-');
    parents.share(read(HANDLE), entry, ['name', 'category', 'soldBy']);
  },
};

/** Vend is now Lightspeed X-Series. Stock has a column for each outlet. */
const vend: Layout = {
  name: 'Vend',
  signs: [/^retail_price$/, /^(handle|variant_option_one_value|inventory_[A-Z].*)$/],
  columns: [
    [/^variant_option_\w+_value$/, 'variant'],
    [/^inventory_(?!value|cost|policy)/i, 'stock'],
    [/^reorder_point_/, 'reorderLevel'],
    [/^(product_)?type$/, 'category'],
    [/^active$/, 'active'],
  ],
  shape(entry, read, parents) {
    if (read(COMPONENT) && !entry.cells.name) entry.skip = PART_OF_A_BUNDLE;
    else if (read(HANDLE) === 'vend-discount' || shown(entry.cells.price).startsWith('-')) {
      entry.skip = 'Discounts';
    } else parents.share(read(HANDLE), entry, ['name', 'category']);
    entry.ownCode = [read(HANDLE), ...entry.variants].join('-');
  },
};

/** The headings are the fields' labels or, in an export made for importing again, their names. */
const odoo: Layout = {
  name: 'Odoo',
  signs: [/^(internal reference|default_code)$/i],
  unless: /^sku$/i,
  columns: [
    [/^((variant|attribute) values|product_template_variant_value_ids)$/i, 'variant'],
    [/^(unit of measure|unit|uom_id)$/i, 'soldBy'],
    [/^active$/i, 'active'],
  ],
  shape(entry, read) {
    entry.ownCode =
      read(ID).replace(/^__export__\./, '') ||
      [shown(entry.cells.name), ...entry.variants].join('-');
    takeUnit(entry);
  },
};

/** The store's own export, which may have lost a column or two in a spreadsheet. */
export const OWN: Layout = { name: 'LemonMart', signs: [], columns: [] };
const ONLY_IN_OWN = EXPORT_HEADER.slice(-4);

export function layoutOf(headings: readonly string[]): Layout | undefined {
  if (markColumn(headings) !== undefined) return OWN;
  if (EXPORT_HEADER.every((own, at) => headingKey(headings[at] ?? '') === headingKey(own)))
    return OWN;
  if (ONLY_IN_OWN.filter((heading) => headings.includes(heading)).length >= 3) return OWN;
  const has = (sign: RegExp): boolean => headings.some((heading) => sign.test(heading));
  return [shopify, wooCommerce, square, vend, loyverse, odoo].find(
    ({ signs, unless }) => signs.every(has) && !(unless && has(unless)),
  );
}

/** A product here has one category. In a list, a comma that belongs to a name is written `\,`. */
function firstCategory(list: string): string | undefined {
  return (
    list
      .split(/(?<!\\),/)[0]
      ?.replaceAll('\\,', ',')
      .trim() || undefined
  );
}

function takeUnit(entry: Entry): void {
  const unit = shown(entry.cells.soldBy);
  if (/^(kg|kilogram|weight)/i.test(unit)) entry.cells.soldBy = 'weight';
  else if (/^(units?|unit\(s\)|each|piece|pcs?|per item)(?!\w)/i.test(unit))
    entry.cells.soldBy = 'piece';
  else if (!/^(y|n|yes|no|true|false|0|1)?$/i.test(unit)) {
    entry.cells.soldBy = undefined;
    entry.remark = `Sold in "${unit.slice(0, 20)}", which is not converted to pieces or kilograms`;
  }
}
