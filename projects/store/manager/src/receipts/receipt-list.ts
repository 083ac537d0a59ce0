import { Component, computed, inject, signal } from '@angular/core';
import { MatButton } from '@angular/material/button';
import { MatIcon } from '@angular/material/icon';
import { RouterLink } from '@angular/router';
import { MoneyPipe, SALE_FLAG_LABELS, Store, StoreDatePipe } from '@lemonmart/store-ui';
import {
  ChoiceFilter,
  DAY_PATTERN,
  DayRange,
  describeError,
  injectApi,
  listState,
  Loaded,
  Notice,
  PageHeader,
  Pager,
  saveFile,
  SearchField,
  Toasts,
} from '@lemonmart/ui';
import type { StoreApi } from '#store/contracts/api';
import { periodFault } from '#store/contracts/sales';
import { loadCashiers } from '../filters/cashiers';
import { AmountFilter } from './amount-filter';
import { ProductFilter } from './product-filter';

const NO_FILTERS = {
  receipt: '',
  from: '',
  to: '',
  cashierId: '',
  productId: '',
  total: '',
  flagged: '',
};

/** Finds receipts, newest first, and exports what it found. */
@Component({
  selector: 'lm-receipt-list',
  imports: [
    AmountFilter,
    ChoiceFilter,
    DayRange,
    Loaded,
    MatButton,
    MatIcon,
    MoneyPipe,
    Notice,
    PageHeader,
    Pager,
    ProductFilter,
    RouterLink,
    SearchField,
    StoreDatePipe,
  ],
  templateUrl: './receipt-list.html',
  styleUrls: [
    '../../../../platform/ui/styles/filters.css',
    '../../../../platform/ui/styles/table.css',
  ],
  styles: '.clear { align-self: center; justify-self: start; }',
})
export class ReceiptList {
  readonly #api = injectApi<StoreApi>();
  readonly #store = inject(Store);
  readonly #toasts = inject(Toasts);

  protected readonly flagLabels = SALE_FLAG_LABELS;
  protected readonly noFilters = NO_FILTERS;
  protected readonly cashiers = loadCashiers();
  protected readonly list = listState(NO_FILTERS, {
    from: DAY_PATTERN,
    to: DAY_PATTERN,
    total: /^\d{1,12}$/,
    flagged: ['true'],
  });

  protected readonly periodFault = computed(() => periodFault(this.list.value()));

  /** The API's filters, or undefined while the period or the receipt's number is wrong. */
  protected readonly filters = computed(() => {
    if (this.periodFault()) return undefined;
    const { receipt, total, from, to, cashierId, productId, flagged } = this.list.query();
    const key = receipt ? readReceiptKey(receipt) : {};
    const amount = total === undefined ? undefined : Number(total);
    return key && { from, to, cashierId, productId, total: amount, flagged, ...key };
  });
  protected readonly filtered = computed(() =>
    Object.keys(NO_FILTERS).some((name) => name in this.list.query()),
  );

  protected readonly receipts = this.#api.resource('/sales', () => {
    const filters = this.filters();
    const { page, pageSize } = this.list.value();
    return filters && { query: { ...filters, page, pageSize } };
  });

  protected readonly exporting = signal(false);

  protected async export(): Promise<void> {
    const query = this.filters();
    if (!query || this.exporting()) return;
    this.exporting.set(true);
    try {
      const file = await this.#api.download('/sales/export', {
        query: { ...query, refunds: 'true', spreadsheet: 'true' },
      });
      saveFile(file, `receipts-${this.#store.today()}.csv`);
    } catch (error) {
      this.#toasts.show(`Nothing was exported. ${describeError(error)}`, { kind: 'error' });
    } finally {
      this.exporting.set(false);
    }
  }
}

type ReceiptKey = { number: number } | { reference: string };

/** Reads what a customer's receipt shows: its number, or the reference of one printed offline. */
function readReceiptKey(text: string): ReceiptKey | undefined {
  // Eight digits may be either. A reference is likelier than a store's ten-millionth receipt.
  if (/^[\da-f]{8}$/i.test(text)) return { reference: text.toLowerCase() };
  const digits = /^(?:#|no\.?)?\s*0*([1-9]\d{0,8})$/i.exec(text)?.[1];
  return digits ? { number: Number(digits) } : undefined;
}
