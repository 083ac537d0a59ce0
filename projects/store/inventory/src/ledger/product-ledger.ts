import { Component, input } from '@angular/core';
import { injectApi, listState, Loaded, Pager } from '@lemonmart/ui';
import type { StoreApi } from '#store/contracts/api';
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
  protected readonly movements = injectApi<StoreApi>().resource('/stock/movements', () => ({
    query: { ...this.list.query(), productId: this.productId() },
  }));
}
