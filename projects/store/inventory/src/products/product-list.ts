import { Component, computed, inject } from '@angular/core';
import { MatButton } from '@angular/material/button';
import { MatInputModule } from '@angular/material/input';
import { MatSort, MatSortHeader } from '@angular/material/sort';
import { RouterLink } from '@angular/router';
import { MoneyPipe, Store } from '@lemonmart/store-ui';
import { injectApi, listState, Loaded, PageHeader, Pager, SearchField } from '@lemonmart/ui';
import type { StoreApi } from '#store/contracts/api';
import { allCategories } from '../categories/category-api';
import { StockFigure } from '../ledger/stock-figure';

const VIEWS = [
  { label: 'Not archived', stock: '', status: '' },
  { label: 'Low or out', stock: 'reorder', status: '' },
  { label: 'Running low', stock: 'low', status: '' },
  { label: 'Out of stock', stock: 'out', status: '' },
  { label: 'Archived', stock: '', status: 'archived' },
];

/** Products with their stock. The server searches, filters, sorts and pages as the URL says. */
@Component({
  selector: 'lm-product-list',
  imports: [
    Loaded,
    MatButton,
    MatInputModule,
    MatSort,
    MatSortHeader,
    MoneyPipe,
    PageHeader,
    Pager,
    RouterLink,
    SearchField,
    StockFigure,
  ],
  templateUrl: './product-list.html',
  styleUrls: [
    '../../../../platform/ui/styles/filters.css',
    '../../../../platform/ui/styles/table.css',
  ],
  styles: 'lm-search-field { grid-column: span 2; }',
})
export class ProductList {
  protected readonly views = VIEWS;
  protected readonly categories = allCategories();

  protected readonly list = listState(
    { search: '', categoryId: '', stock: '', status: '', sort: '', order: 'asc' },
    {
      categoryId: /^[\w-]{1,64}$/,
      stock: ['reorder', 'low', 'out'],
      status: ['archived'],
      sort: ['name', 'sku', 'price', 'stock'],
      order: ['asc', 'desc'],
    },
  );

  protected readonly store = inject(Store);
  protected readonly products = injectApi<StoreApi>().resource('/products', () => ({
    query: this.list.query(),
  }));

  protected readonly whenEmpty = computed(() => {
    const { search, categoryId, stock, status } = this.list.value();
    return search + categoryId + stock + status === ''
      ? 'There are no products yet. Add one, or import a file.'
      : 'No product matches.';
  });

  protected show(index: number): void {
    const { stock = '', status = '' } = VIEWS[index] ?? {};
    this.list.set({ stock, status });
  }
}
