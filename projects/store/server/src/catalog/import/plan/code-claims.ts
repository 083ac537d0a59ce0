import { distance } from 'fastest-levenshtein';
import { barcodeKey, COLUMN_USES, searchWords, skuKey } from '#store/contracts/catalog';
import type { Product } from '#store/contracts/catalog';
import type { Database } from '../../../database.ts';
import { barcodesOf } from '../../read-products.ts';
import type { ProductRow } from '../../tables.ts';
import type { ImportFindings } from './import-findings.ts';
import type { RowValues } from '../cells/row-reader.ts';

/** A row's error, unless another row turns out to deal with the product that has the code now. */
interface PossibleClash {
  readonly row: number;
  readonly field: 'sku' | 'barcode';
  readonly code: string;
  readonly ownerSku: string;
  /** The two have different names, so it is only worth a note. */
  readonly isFaint?: boolean;
}

/** Makes sure that each SKU and each barcode will belong to one product. */
export class CodeClaims {
  readonly #db: Database;
  readonly #findings: ImportFindings;
  /** The row of each SKU, negated when the row leaves the product's barcodes as they are. */
  readonly #skus = new Map<string, number>();
  readonly #barcodes = new Map<string | number, number>();
  readonly #possibleClashes: PossibleClash[] = [];

  constructor(db: Database, findings: ImportFindings) {
    this.#db = db;
    this.#findings = findings;
  }

  get hasPossibleClashes(): boolean {
    return this.#possibleClashes.length > 0;
  }

  /** Returns the rows whose SKU no earlier row has. */
  async claim(
    rows: readonly RowValues[],
    existing: ReadonlyMap<string, Product>,
  ): Promise<RowValues[]> {
    const unique = rows.filter((values) => this.#claimSku(values));
    await this.#claimBarcodes(unique, existing);
    await this.#findLostZeros(unique.filter(({ sku = '' }) => !existing.has(skuKey(sku))));
    return unique;
  }

  /** Reports what only the whole file could settle. Call it after the last row. */
  settle(): void {
    for (const { row, field, code, ownerSku, isFaint } of this.#possibleClashes) {
      const ownerRow = this.#skus.get(skuKey(ownerSku));
      if (field === 'barcode' && (ownerRow ?? -1) < 0) {
        this.#findings.refuse(
          row,
          field,
          `The barcode ${code} belongs to the product with SKU ${ownerSku}.`,
        );
      } else if (isFaint && ownerRow === undefined) {
        this.#findings.remark(
          'New SKUs that the store has with leading zeros',
          `${code} (${ownerSku})`,
        );
      } else if (field === 'sku' && ownerRow === undefined) {
        const message = `${code} looks like this product's SKU ${ownerSku} with its leading zeros lost. Format the column as text, and enter it again.`;
        this.#findings.refuse(row, field, message);
      }
    }
  }

  /** Whether the file names any of a product's codes. */
  covers(product: Pick<ProductRow, 'skuKey' | 'barcodes'>): boolean {
    return (
      this.#skus.has(product.skuKey) ||
      barcodesOf(product).some((code) => this.#barcodes.has(compact(barcodeKey(code))))
    );
  }

  #claimSku({ row, sku, name, skuFrom, barcodes }: RowValues): boolean {
    if (sku === undefined) return false;
    const first = this.#skus.get(skuKey(sku));
    if (first === undefined) this.#skus.set(skuKey(sku), barcodes ? row : -row);
    else {
      const message = skuFrom
        ? `This row has no SKU, and its ${skuFrom === 'barcode' ? 'barcode' : 'name or handle'} does not tell it from row ${Math.abs(first)}.`
        : `The SKU ${sku} is also in row ${Math.abs(first)}.${sku === name ? ` If a size tells them apart, read its column as "${COLUMN_USES.variant}".` : ''}`;
      this.#findings.refuse(row, 'sku', message);
    }
    return first === undefined;
  }

  async #claimBarcodes(
    rows: readonly RowValues[],
    existing: ReadonlyMap<string, Product>,
  ): Promise<void> {
    const added = new Map<string, { row: number; code: string }>();
    for (const { row, sku = '', barcodes = [] } of rows) {
      const own = existing.get(skuKey(sku))?.barcodes.map(barcodeKey) ?? [];
      for (const code of barcodes) {
        const key = barcodeKey(code);
        const first = this.#barcodes.get(compact(key));
        if (first !== undefined) {
          this.#findings.refuse(row, 'barcode', `The barcode ${code} is also in row ${first}.`);
          continue;
        }
        this.#barcodes.set(compact(key), row);
        if (own.includes(key)) continue;
        added.set(key, { row, code });
        const whole = own.find((other) => other.startsWith('0') && withoutZeros(other) === key);
        if (whole && !barcodes.some((other) => barcodeKey(other) === whole)) {
          const message = `${code} is this product's barcode with its leading zeros lost. Format the column as text, and enter it again.`;
          this.#findings.refuse(row, 'barcode', message);
        }
      }
    }
    if (added.size === 0) return;
    const owners = await this.#db
      .selectFrom('productBarcodes')
      .innerJoin('products', 'id', 'productId')
      .select(['barcodeKey', 'sku'])
      .where('barcodeKey', 'in', [...added.keys()])
      .execute();
    for (const owner of owners) {
      const claim = added.get(owner.barcodeKey);
      if (claim) this.#possibleClashes.push({ ...claim, field: 'barcode', ownerSku: owner.sku });
    }
  }

  /** An export that was opened and saved again would otherwise add each such product twice. */
  async #findLostZeros(newRows: readonly RowValues[]): Promise<void> {
    const numeric = new Map(
      newRows
        .filter(({ sku = '' }) => /^\d+$/.test(sku) && /[1-9]/.test(sku))
        .map((values) => [withoutZeros(values.sku ?? ''), values]),
    );
    if (numeric.size === 0) return;
    const padded = [...numeric.keys()].flatMap((sku) =>
      Array.from({ length: 14 - sku.length }, (_, zeros) => '0'.repeat(zeros + 1) + sku),
    );
    if (padded.length === 0) return;
    const owners = await this.#db
      .selectFrom('products')
      .select(['sku', 'name'])
      .where('skuKey', 'in', padded)
      .execute();
    for (const owner of owners) {
      const { row, sku: code = '', name } = numeric.get(withoutZeros(owner.sku)) ?? {};
      if (row === undefined || code.length > owner.sku.length) continue;
      const isFaint = name !== undefined && !areAlike(name, owner.name);
      this.#possibleClashes.push({ row, field: 'sku', code, ownerSku: owner.sku, isFaint });
    }
  }
}

/** Whether one name could be the other, typed again or added to. */
function areAlike(one: string, other: string): boolean {
  const [a, b] = [searchWords(one), searchWords(other)];
  const shared = a.filter((word) => b.includes(word)).length;
  const [x, y] = [a.join(''), b.join('')];
  return (
    a[0] === b[0] || shared * 2 > Math.max(a.length, b.length) || distance(x, y) * 3 <= x.length
  );
}

/** A GTIN takes less memory as a number, and a file can have 200,000 of them. */
function compact(key: string): string | number {
  return /^\d{14}$/.test(key) ? Number(key) : key;
}

function withoutZeros(code: string): string {
  return code.replace(/^0+/, '');
}
