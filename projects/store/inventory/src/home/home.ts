import { Component } from '@angular/core';
import { MatButton } from '@angular/material/button';
import { RouterLink } from '@angular/router';
import { MoneyPipe, QuantityPipe } from '@lemonmart/store-ui';
import { injectApi, Loaded, PageHeader } from '@lemonmart/ui';
import type { StoreApi } from '#store/contracts/api';
import { MovementTable } from '../ledger/movement-table';
import { StockFigure } from '../ledger/stock-figure';

/** The stock's value, what is low or out, and what moved last. */
@Component({
  selector: 'lm-inventory-home',
  imports: [
    Loaded,
    MatButton,
    MoneyPipe,
    MovementTable,
    PageHeader,
    QuantityPipe,
    RouterLink,
    StockFigure,
  ],
  templateUrl: './home.html',
  styleUrls: [
    '../../../../platform/ui/styles/panel.css',
    '../../../../platform/ui/styles/table.css',
    './home.css',
  ],
})
export class Home {
  readonly #api = injectApi<StoreApi>();

  protected readonly summary = this.#api.resource('/stock/summary');
  protected readonly toReorder = this.#api.resource('/products', () => ({
    query: { stock: 'reorder', sort: 'stock', pageSize: 10 },
  }));
}
