import { inject, Service } from '@angular/core';
import { injectApi, problemOf } from '@lemonmart/ui';
import type { StoreApi } from '#store/contracts/api';
import { CATALOG_LIMITS, readLabel } from '#store/contracts/catalog';
import type { Label } from '#store/contracts/catalog';
import { ONE } from '#store/contracts/pricing';
import type { SaleLine } from '#store/contracts/sales';
import { Store } from '../settings/store';

export interface Scan {
  readonly product: { readonly id: string; readonly name: string };
  readonly label: Label | undefined;
}

/** A line of a receipt, with how much of it is left to refund and how much has been picked. */
export interface OpenLine extends Pick<SaleLine, 'productId' | 'unit' | 'gross'> {
  readonly left: number;
  readonly picked: number;
}

/** Which line a scan is of, and its quantity with that scan. A weighing comes back whole. */
export function pickScanned(
  lines: readonly OpenLine[],
  { product, label }: Scan,
): { index: number; quantity: number } | undefined {
  const open = lines.filter(
    ({ productId, left, picked }) => productId === product.id && picked < left,
  );
  const labelled = open.find(({ left, gross }) => left === label?.weight || gross === label?.price);
  const line = labelled ?? open[0];
  if (!line) return undefined;
  const more = line.unit === 'piece' ? (label?.count ?? ONE) : (label?.weight ?? 0) || line.left;
  return { index: lines.indexOf(line), quantity: Math.min(line.picked + more, line.left) };
}

/** Finds the product of a barcode or a scale's label, whether or not it is still on sale. */
@Service({ autoProvided: false })
export class ScanLookUp {
  readonly #api = injectApi<StoreApi>();
  readonly #store = inject(Store);

  async find(scanned: string): Promise<Scan | undefined> {
    const label = readLabel(scanned, this.#store.settings());
    // A code that is listed as it stands is no label, whatever it starts with.
    for (const code of [scanned, ...(label?.codes ?? [])]) {
      if (code.length > CATALOG_LIMITS.codeLength) continue;
      try {
        const product = await this.#api.get('/products/lookup', { query: { code } });
        return { product, label: code === scanned ? undefined : label };
      } catch (error) {
        if (problemOf(error)?.status !== 404) throw error;
      }
    }
    return undefined;
  }
}
