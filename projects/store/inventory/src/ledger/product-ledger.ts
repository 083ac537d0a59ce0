import { httpResource } from '@angular/common/http';
import { Component, input } from '@angular/core';
import { listState, Loaded, Pager } from '@lemonmart/ui';
import type { Page } from '#contracts/http';
import type { Movement } from '#store/contracts/stock';
import { MovementTable } from './movement-table';

/** Every movement of one product, newest first. */
@Component({
  selector: 'lm-product-ledger',
  imports: [Loaded, MovementTable, Pager],
  template: `
    <ng-container *lmLoaded="movements; let page; empty: 'No stock has moved yet.'">
      <lm-movement-table label="Ledger" [movements]="page.items" />
      <lm-pager [page]="page" (turn)="list.set($event)" />
    </ng-container>
  `,
})
export class ProductLedger {
  readonly productId = input.required<string>();

  protected readonly list = listState({});
  protected readonly movements = httpResource<Page<Movement>>(() => ({
    url: '/api/v1/stock/movements',
    params: { ...this.list.params(), productId: this.productId() },
  }));
}
