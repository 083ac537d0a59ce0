import { httpResource } from '@angular/common/http';
import { Component } from '@angular/core';
import { MatButton } from '@angular/material/button';
import { RouterLink } from '@angular/router';
import { MoneyPipe, QuantityPipe } from '@lemonmart/store-ui';
import { Loaded, PageHeader } from '@lemonmart/ui';
import type { Product } from '#store/contracts/catalog';
import type { Page } from '#contracts/http';
import type { StockSummary } from '#store/contracts/stock';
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
  protected readonly summary = httpResource<StockSummary>(() => '/api/v1/stock/summary');
  protected readonly toReorder = httpResource<Page<Product>>(() => ({
    url: '/api/v1/products',
    params: { stock: 'reorder', sort: 'stock', pageSize: 10 },
  }));
}
