import { HttpClient, httpResource } from '@angular/common/http';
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
  listState,
  Loaded,
  Notice,
  PageHeader,
  Pager,
  saveFile,
  SearchField,
  Toasts,
} from '@lemonmart/ui';
import { firstValueFrom } from 'rxjs';
import type { Page } from '#contracts/http';
import type { SaleSummary } from '#store/contracts/sales';
import { loadCashiers } from '../filters/cashiers';
import { AmountFilter } from './amount-filter';
import { ProductFilter } from './product-filter';
import { readReceiptKey } from './receipt-key';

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
  readonly #http = inject(HttpClient);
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

  /** The API's filters, or undefined while the receipt's number cannot be read. */
  protected readonly filters = computed(() => {
    const { receipt } = this.list.value();
    const key = receipt ? readReceiptKey(receipt) : {};
    const others = Object.entries(this.list.params()).filter(
      ([name]) => name in NO_FILTERS && name !== 'receipt',
    );
    return key && { ...Object.fromEntries(others), ...key };
  });
  protected readonly filtered = computed(() =>
    Object.keys(NO_FILTERS).some((name) => name in this.list.params()),
  );

  protected readonly receipts = httpResource<Page<SaleSummary>>(() => {
    const filters = this.filters();
    const { page, pageSize } = this.list.value();
    return filters && { url: '/api/v1/sales', params: { ...filters, page, pageSize } };
  });

  protected readonly exporting = signal(false);

  protected async export(): Promise<void> {
    const params = this.filters();
    if (!params || this.exporting()) return;
    this.exporting.set(true);
    try {
      const reply = this.#http.get('/api/v1/sales/export', { params, responseType: 'blob' });
      saveFile(await firstValueFrom(reply), `receipts-${this.#store.today()}.csv`);
    } catch (error) {
      this.#toasts.show(`Nothing was exported. ${describeError(error)}`, { kind: 'error' });
    } finally {
      this.exporting.set(false);
    }
  }
}
